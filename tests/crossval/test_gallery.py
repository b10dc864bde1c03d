"""The gallery on one seed. benchmarks/gallery.py has 20, and the walks that need the whole ladder."""

import pytest

from reference.crossval import SolverFailure, assert_solves
from reference.crossval.judge import put_to
from reference.crossval.runners import Function
from reference.families.ladder import draw_rung, rungs
from reference.families.scope import Scope
from tests.crossval.gallery import GALLERY, heuristics, limits
from tests.crossval.gallery.find_weight_it import AsPrinted, FindWeightIT

WALKS = (
    heuristics.simulated_annealing,
    heuristics.tabu_search,
    heuristics.moser_tardos,
    heuristics.min_conflicts,
)

ON_THE_LADDER = {
    limits.fixed_array: ("large-random", 300),
    limits.deep_recursion: ("large-chain", 2400),
    heuristics.matching_for_each_block: ("large-matching", 600),
}


@pytest.mark.parametrize(
    ("name", "task", "solver"),
    [x for x in GALLERY if not (x.task == "it" and x.solver in WALKS)],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_wrong_solver_is_caught(name, task, solver):
    if solver in ON_THE_LADDER:
        (rung,) = (x for x in rungs(Scope(task)) if (x.family, x.vertices) == ON_THE_LADDER[solver])
        fault = put_to(Function(solver), draw_rung(Scope(task), 0, rung).request, 60).fault
        assert fault.kind in ("wrong answer", "crash")
    else:
        with pytest.raises(SolverFailure, match="wrong answer"):
            assert_solves(task, solver, shrink_time=0, timeout=60)


@pytest.mark.parametrize("solver", [FindWeightIT.solve, AsPrinted.solve, limits.quadratic])
def test_what_the_variants_alter_is_right(solver):
    assert assert_solves("weighted", solver, cases=50) is None


@pytest.mark.parametrize("solver", WALKS)
def test_the_walks_solve_easy_cases(solver):
    assert assert_solves("it", solver, cases=30, min_slack=1) is None
