"""The large cases of a campaign: a few families, each at rising sizes."""

from random import Random
from typing import NamedTuple

from reference.core.instance import Instance
from reference.families import traps
from reference.families.cases import Case, numbered
from reference.families.scope import WEIGHTED, Scope
from reference.families.sparse import random_instance
from reference.tasks.request import settle_parameters

TIMED = "large-random"
"""The family on which the growth of a solver's time is measured. It alone climbs to the top."""


class Rung(NamedTuple):
    """A case of the ladder, with at most this many vertices."""

    vertices: int
    family: str
    degree: int


def _random(d: int, b: int, blocks: int, rng: Random) -> Instance:
    return random_instance(d, block_size=b, blocks=blocks, max_weight=100, seed=rng.getrandbits(32))


_FAMILIES: dict[str, traps.Family] = {
    TIMED: _random,
    "large-degree": _random,
    "large-matching": _random,
    "large-chain": traps.chain,
    "large-tree": traps.deep_tree,
    "large-ring": traps.ring_of_trees,
    "large-copies": traps.copies,
    "large-tight": traps.tight,
}


def rungs(scope: Scope) -> list[Rung]:
    """Return the ladder of a scope, smallest case first."""
    top = scope.ladder_top
    sizes = [n for n in (300, 1000, 3000, 10_000, 30_000, 100_000, 300_000) if 2 * n <= top]
    series = [(TIMED, 3 if scope.task == "strong" else 2, [*sizes, top]), ("large-degree", 70, [1400])]
    if scope.task == "strong":
        series += [("large-matching", 1, [600, 2400])]
    elif scope.task in WEIGHTED:
        series += [
            ("large-chain", 1, [600, 2400]),
            ("large-tree", 2, [1500]),
            ("large-copies", 2, [800, 4000]),
            ("large-tight", 2, [800, 4000]),
        ]
    else:
        series += [
            ("large-chain", 1, [600, 2400, 8000]),
            ("large-tree", 2, [800, 2400, 8000]),
            ("large-ring", 2, [1500, 5000, 24_000]),
        ]
    return sorted(
        Rung(n, family, d)
        for family, d, sizes in series
        for n in sizes
        if scope.usual_size < n <= top and n >= 4 * (scope.tightest(d) + 1)
    )


def draw_rung(scope: Scope, seed: int, rung: Rung) -> Case:
    """Return a case of the ladder. It has plain names, simple edges and small whole weights."""
    n, family, d = rung
    rng = Random(f"{scope.task}/{seed}/{family}/{n}")
    b = scope.tightest(d) + (family == TIMED)
    shape = _FAMILIES[family](d, b, n // b, rng)
    blocks, edges = shape.blocks, shape.edges
    shuffled = _FAMILIES[family] is not _random  # a trap's own order gives its answer away
    if shuffled:
        blocks = [rng.sample(block, b) for block in rng.sample(blocks, len(blocks))]
        edges = rng.sample(edges, len(edges))
    weights = shape.weights if scope.task in WEIGHTED else {}
    if scope.max_weight is not None:
        weights = {v: min(x, scope.max_weight) for v, x in weights.items()}
    given = {"vertices": blocks[0][:2]} if scope.task == "pair" else scope.fixed_parameters()
    request = Instance(blocks, edges, weights, None, scope.task, settle_parameters(shape, scope.task, given))
    return Case(family, numbered(request) if shuffled else request)
