"""Random graphs of bounded degree on equal blocks."""

from random import Random

from reference.core.instance import Instance
from reference.families.numbered import numbered_instance, require_at_least, require_size


def random_instance(
    degree: int, *, block_size: int, blocks: int, max_weight: int = 1000, skewed: bool = False, seed: int = 0
) -> Instance:
    """Return the union of ``degree`` random matchings, less the edges inside blocks.

    Weights are uniform in 0…``max_weight``. If ``skewed``, they have a power-law tail instead: about
    one vertex in k weighs more than k times the least.
    """
    require_at_least(0, degree=degree, blocks=blocks, max_weight=max_weight)
    require_at_least(1, block_size=block_size)
    n = blocks * block_size
    require_size(n, degree)
    rng = Random(seed)
    order = list(range(n))
    edges: dict[tuple[int, int], None] = {}
    for _ in range(degree if n else 0):
        rng.shuffle(order)
        for u, v in zip(order[::2], order[1::2], strict=False):
            if u // block_size != v // block_size:
                edges[(u, v) if u < v else (v, u)] = None
    weights = [rng.randint(0, max_weight) for _ in range(n)]
    if skewed:
        weights = [max_weight // (x + 1) for x in weights]
    return numbered_instance([range(i, i + block_size) for i in range(0, n, block_size)], edges, weights)


def overloaded(degree: int = 8, *, block_size: int = 3, blocks: int = 600, seed: int = 0) -> Instance:
    """Return many blocks far below 2Δ. With ε near 1, FindITorBD's layers grow wide enough to be lazy."""
    return random_instance(degree, block_size=block_size, blocks=blocks, max_weight=0, seed=seed)
