"""Wrong solvers that an implementer might well write. The default campaign must catch every one."""

from typing import Any, NamedTuple

from tests.crossval.gallery import heuristics, limits
from tests.crossval.gallery.find_weight_it import VARIANTS


class Exhibit(NamedTuple):
    name: str
    task: str
    solver: Any


def _on(tasks, *solvers):
    return [Exhibit(solver.__name__, task, solver) for solver in solvers for task in tasks]


GALLERY = [
    *_on(
        ["weighted", "it"],
        heuristics.greedy_with_swaps_and_restarts,
        heuristics.simulated_annealing,
        heuristics.tabu_search,
        heuristics.lp_rounding,
    ),
    *_on(["it"], heuristics.moser_tardos, heuristics.min_conflicts),
    *_on(["strong"], heuristics.matching_for_each_block),
    *_on(["weighted", "it"], limits.fixed_array, limits.deep_recursion),
    *(Exhibit(variant.__name__, "weighted", variant.solve) for variant in VARIANTS),
]
