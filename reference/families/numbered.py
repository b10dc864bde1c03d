"""What the generators share: checking their arguments, and naming numbered vertices."""

from collections.abc import Iterable, Sequence

from reference.core.errors import InputError
from reference.core.instance import Instance

MAX_SIZE = 50_000_000
"""The most vertices and edges, together, that a generator will make."""


def require_at_least(least: int, **arguments: int) -> None:
    """Refuse an argument below ``least``."""
    for name, value in arguments.items():
        if value < least:
            raise InputError(f"{name.replace('_', '-')} must be at least {least}, not {value}")


def require_size(n: int, degree: int) -> None:
    """Refuse a graph past `MAX_SIZE`, before any of it is built."""
    if (size := n + n * degree // 2) > MAX_SIZE:
        raise InputError(f"that is {size:,} vertices and edges, and the limit is {MAX_SIZE:,}")


def numbered_instance(
    blocks: Sequence[Sequence[int]], edges: Iterable[tuple[int, int]], weights: Sequence[int] = ()
) -> Instance:
    """Return the instance on vertices 0, 1, 2, …, each named by its number."""
    names = list(map(str, range(sum(map(len, blocks)))))
    return Instance(
        [[names[v] for v in block] for block in blocks],
        [(names[u], names[v]) for u, v in edges],
        dict(zip(names, weights, strict=False)),
    )
