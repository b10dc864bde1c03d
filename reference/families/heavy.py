"""A few heavy vertices that clash, among many of weight 0. Unit levels are slowest on these.

Each family has ``blocks`` blocks of 2Δ + ``slack`` vertices, for Δ = ``degree``, in a random graph.
"""

from collections import Counter
from collections.abc import Mapping

from reference.core.errors import InputError
from reference.core.exact import Number
from reference.core.instance import Instance
from reference.families.extremal import baited
from reference.families.numbered import require_at_least
from reference.families.sparse import random_instance


def heavy_edge(degree: int, *, blocks: int, slack: int = 1, max_weight: int = 1, seed: int = 0) -> Instance:
    """Return an instance in which only the two ends of one edge have any weight.

    >>> sorted(heavy_edge(3, blocks=10).w)[-3:]
    [0, 1, 1]
    """
    light = _light(degree, slack, blocks, 2, seed)
    u, v = light.blocks[0][0], light.blocks[1][0]
    return _planted(light, degree, [(u, v)], {u: max_weight, v: max_weight})


def heavy_neighbourhood(
    degree: int, *, blocks: int, slack: int = 1, max_weight: int = 1, seed: int = 0
) -> Instance:
    """Return an instance in which only one vertex and its Δ neighbours have any weight."""
    light = _light(degree, slack, blocks, degree + 1, seed)
    centre, *around = heavy = [block[0] for block in light.blocks[: degree + 1]]
    return _planted(light, degree, [(centre, v) for v in around], dict.fromkeys(heavy, max_weight))


def baited_core(
    degree: int, *, blocks: int, slack: int = 1, max_weight: int = 1000, seed: int = 0
) -> Instance:
    """Return an instance in which the first 2Δ blocks are `baited`, and the others have no weight."""
    light = _light(degree, slack, blocks, 2 * degree, seed)
    core = baited(degree, slack=slack, max_weight=max_weight, seed=seed)
    name = dict(zip(core.graph.names, light.graph.names, strict=False))
    edges = [(name[u], name[v]) for u, v in core.edges]
    return _planted(light, degree, edges, {name[v]: x for v, x in core.weights.items()})


def alternating(
    degree: int, *, blocks: int, slack: int = 1, max_weight: int = 10**9, seed: int = 0
) -> Instance:
    """Return an instance on which two obstructions take turns, so that even long levels have length 1.

    One block has two heavy vertices, 1 apart, and each has two heavy neighbours. A level lowers the
    heavier of the two by 2, which makes the other the heavier by 1.
    """
    require_at_least(2, degree=degree)
    light = _light(degree, slack, blocks, 5, seed)
    x1, x2, y1, y2, x = (block[0] for block in light.blocks[:5])
    y = light.blocks[4][1]
    weights = dict.fromkeys([x1, x2, y1, y2, x], max_weight) | {y: max_weight - 1}
    return _planted(light, degree, [(x, x1), (x, x2), (y, y1), (y, y2)], weights)


def _light(degree: int, slack: int, blocks: int, needed: int, seed: int) -> Instance:
    require_at_least(1, degree=degree)
    require_at_least(0, slack=slack)
    if blocks < needed:
        raise InputError(f"the heavy vertices take {needed} blocks, so blocks cannot be {blocks}")
    return random_instance(degree, block_size=2 * degree + slack, blocks=blocks, max_weight=0, seed=seed)


def _planted(
    light: Instance, degree: int, core: list[tuple[str, str]], weights: Mapping[str, Number]
) -> Instance:
    """Give some vertices weights and the edges ``core``. They keep as many light neighbours as Δ allows."""
    used = Counter(v for edge in core for v in edge)
    edges = list(core)
    for u, v in light.edges:
        heavy = [x for x in (u, v) if x in weights]
        if not heavy or (len(heavy) == 1 and used[heavy[0]] < degree):
            used.update(heavy)
            edges.append((u, v))
    return Instance(light.blocks, edges, {**light.weights, **weights})
