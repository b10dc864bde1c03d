"""Neighbour lists, from edges between names. On a large instance this is most of the reading."""

from array import array
from collections.abc import Mapping, Sequence
from itertools import chain, pairwise
from typing import TYPE_CHECKING

from reference.core.errors import InputError
from reference.core.exact import quote
from reference.core.lookalike import lookalike

if TYPE_CHECKING:
    from numpy import intc
    from numpy.typing import NDArray

MANY_EDGES = 100_000
"""From here on, NumPy repays the time that it takes to import."""


def neighbour_lists(
    edges: Sequence[Sequence[str]], index: Mapping[str, int], block_of: list[int]
) -> list[Sequence[int]]:
    """Return each vertex's neighbours in other blocks, once each. ``index`` lists the vertices in order.

    Raises
    ------
    InputError
        For a loop, or an end that is no vertex.
    """
    at_once = _at_once(edges, index, block_of) if index and len(edges) >= MANY_EDGES else None
    return at_once or _one_by_one(edges, index, block_of)


def _one_by_one(
    edges: Sequence[Sequence[str]], index: Mapping[str, int], block_of: list[int]
) -> list[Sequence[int]]:
    N: list[list[int]] = [[] for _ in block_of]
    for i, (a, b) in enumerate(edges):
        try:
            u, v = index[a], index[b]
        except KeyError as unknown:
            (name,) = unknown.args
            hint = lookalike(name, index)
            raise InputError(f"edges[{i}]: vertex {quote(name)} is in no block{hint}") from None
        if block_of[u] != block_of[v]:
            N[u].append(v)
            N[v].append(u)
        elif u == v:
            raise InputError(f"edges[{i}]: a loop at vertex {quote(a)}")
    return [around if len(set(around)) == len(around) else tuple(set(around)) for around in N]


def _at_once(
    edges: Sequence[Sequence[str]], index: Mapping[str, int], block_of: list[int]
) -> list[Sequence[int]] | None:
    """Return the same lists by sorting, which spares the cache misses, or None if anything is amiss."""
    import numpy as np

    pairs, home = _numbered(edges, index), np.array(block_of, np.intc)
    if pairs is None or (pairs[:, 0] == pairs[:, 1]).any():
        return None

    # Each edge is two arcs. They are sorted by their tails, and then by their places in the file.
    pairs = pairs.compress(home[pairs[:, 0]] != home[pairs[:, 1]], axis=0)
    tails, heads = pairs.ravel().astype(np.int64), pairs[:, ::-1].ravel()
    order = np.sort(tails << 32 | np.arange(len(tails))) & 2**32 - 1
    flat = array("i", heads[order].tobytes())
    starts = [0, *np.bincount(tails, minlength=len(index)).cumsum().tolist()]
    N: list[Sequence[int]] = [flat[start:stop] for start, stop in pairwise(starts)]
    arcs = np.sort(tails << 32 | heads)
    for v in set((arcs[1:][arcs[1:] == arcs[:-1]] >> 32).tolist()):
        N[v] = tuple(set(N[v]))
    return N


def _numbered(edges: Sequence[Sequence[str]], index: Mapping[str, int]) -> "NDArray[intc] | None":
    """Return a row for each edge with the numbers of its ends, or None if one cannot be found.

    A name is found by its 64-bit hash. Should an unknown name have a vertex's, the checker still refuses it.
    """
    import numpy as np

    known = np.fromiter(map(hash, index), np.int64, len(index))
    named = np.fromiter(map(hash, chain.from_iterable(edges)), np.int64, 2 * len(edges))
    by_hash = np.argsort(known)
    in_order = known[by_hash]

    # The low bits of the hash settle most names, and a binary search the others.
    mask = 2 ** (4 * len(index)).bit_length() - 1
    table = np.zeros(mask + 1, np.intc)
    table[known & mask] = np.arange(len(index))
    ends: NDArray[intc] = table[named & mask]
    missed = np.flatnonzero(known[ends] != named)
    ends[missed] = by_hash.take(np.searchsorted(in_order, named[missed]), mode="clip")
    if (known[ends[missed]] != named[missed]).any() or (in_order[1:] == in_order[:-1]).any():
        return None
    return ends.reshape(len(edges), 2)
