"""With default options, each subtly wrong solver is caught on each of two seeds, on a small instance."""

import time
from contextlib import suppress

import pytest

import certify
from reference.crossval import SolverFailure, assert_solves
from reference.crossval.baseline import answer
from reference.crossval.runners import Function
from reference.families.scope import Scope
from reference.formats.canonical import instance_from_json
from reference.tasks.request import TASKS
from tests.crossval import solvers

FAULTS = [
    ("weighted", solvers.greedy),
    ("weighted", solvers.greedy_with_one_repair),
    ("weighted", solvers.ignores_weights),
    ("weighted", solvers.float_weights),
    ("weighted", solvers.truncates_weights),
    ("weighted", solvers.wraps_at_64_bits),
    ("weighted", solvers.assumes_non_negative),
    ("weighted", solvers.rounds_the_bound_down),
    ("weighted", solvers.reads_edges_one_way),
    ("weighted", solvers.fails_only_at_the_threshold),
    ("weighted", solvers.assumes_equal_blocks),
    ("weighted", solvers.strips_names),
    ("approximate", solvers.ignores_weights),
    ("it", solvers.forgets_avoid_beside_include),
    ("it-or-bd", solvers.short_dominating_set),
    ("pair", solvers.unrelated_pair),
    ("lp", solvers.prints_the_value_as_a_float),
    ("pit", solvers.prints_the_value_as_a_float),
    ("strong", solvers.repeats_a_colour_in_a_block),
    ("fractional", solvers.cover_off_by_a_billionth),
    ("decide", solvers.refutes_when_greedy_is_stuck),
    ("decide", solvers.counts_any_colouring_out),
    ("heaviest", solvers.calls_its_answer_optimal),
    ("heaviest", solvers.ignores_partial),
]


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(("task", "solver"), FAULTS, ids=lambda x: getattr(x, "__name__", x))
def test_is_caught_and_shrunk_inside_the_hypothesis(task, solver, seed):
    with pytest.raises(SolverFailure) as caught:
        assert_solves(task, solver, seed=seed)
    request = caught.value.request
    assert caught.value.kind == "wrong answer"
    assert sum(map(len, request["blocks"])) <= 12
    assert Scope(task).admits(instance_from_json(request))
    right = {"task": task, "parameters": request["parameters"], "answer": answer(request)}
    assert certify.check(request, right).verified


@pytest.mark.parametrize("task", TASKS)
def test_the_reference_raises_no_alarm(task):
    asked = []
    assert_solves(task, lambda request: asked.append(request) or answer(request), cases=25, timeout=60)
    assert len(asked) == 25


@pytest.mark.parametrize(
    ("solver", "options"),
    [
        (solvers.float_weights, {"integer_weights": True, "max_weight": 2**40}),
        (solvers.truncates_weights, {"integer_weights": True}),
        (solvers.assumes_non_negative, {"non_negative": True}),
        (solvers.fails_only_at_the_threshold, {"min_slack": 1}),
        (solvers.fails_only_at_the_threshold, {"min_ratio": "2.1"}),
        (solvers.assumes_equal_blocks, {"equal_blocks": True}),
        (solvers.strips_names, {"plain_names": True}),
    ],
)
def test_an_option_rules_out_what_a_solver_does_not_support(solver, options):
    assert assert_solves("weighted", solver, max_vertices=30, cases=60, **options) is None


def test_multiplicities_come_on_request_and_shrink():
    def holds_few_copies(request):
        if max(request.get("multiplicities", {}).values(), default=1) > 2:
            raise OverflowError
        return answer(request)

    assert_solves("weighted", holds_few_copies, cases=30)
    assert_solves("weighted", answer, cases=30, multiplicities=True)
    with pytest.raises(SolverFailure) as caught:
        assert_solves("weighted", holds_few_copies, multiplicities=True)
    assert 2 < sum(caught.value.request["multiplicities"].values()) < 30


def test_a_cover_answers_decide():
    covers = []

    def solver(request):
        cover = solvers.count_colours(request)
        if certify.check(request, {"task": "decide", "answer": cover}):
            covers.append(cover)
            return cover
        return answer(request)

    assert_solves("decide", solver, cases=40, max_vertices=30)
    assert covers


def test_a_large_failure_shrinks_by_halves():
    sizes = []

    def solver(request):
        sizes.append(sum(map(len, request["blocks"])))
        return answer(request) if sizes[-1] < 10 else {"transversal": []}

    with pytest.raises(SolverFailure) as caught:
        assert_solves("it", solver, min_vertices=2000, unrestricted=True, min_slack=1)
    assert sum(map(len, caught.value.request["blocks"])) == 10
    assert sum(size > 100 for size in sizes) <= 7


def test_shrinking_keeps_to_the_options_except_the_least_size():
    options = {"min_vertices": 14, "equal_blocks": True, "min_slack": 2, "plain_names": True}
    with pytest.raises(SolverFailure) as caught:
        assert_solves("weighted", solvers.ignores_weights, **options)
    G = instance_from_json(caught.value.request).graph
    assert G.n <= 8
    assert G.b_min == G.b_max >= 2 * G.max_degree + 2
    assert G.names == [str(v) for v in range(G.n)]


def test_shrinking_does_not_slip_to_another_failure():
    seen = []

    def solver(request):
        if len(request["blocks"]) >= 5:
            seen.append(request)
            raise KeyError("five")
        if seen:
            return {"transversal": []} if request["blocks"] else 1 / 0
        return answer(request)

    with pytest.raises(SolverFailure, match="KeyError: 'five'") as caught:
        assert_solves("it", solver, unrestricted=True)
    assert (caught.value.kind, caught.value.rule) == ("crash", "KeyError")
    assert caught.value.request["blocks"] == [[str(v)] for v in range(5)]


def test_without_time_to_shrink_the_solver_is_not_asked_again():
    asked = []
    with pytest.raises(SolverFailure) as caught:
        assert_solves("pair", asked.append, shrink_time=0)
    assert caught.value.kind == "unreadable output"
    assert asked == [caught.value.request]


def test_a_function_that_hangs_is_interrupted():
    def spin(request):
        while True:
            pass

    with pytest.raises(SolverFailure, match="hang"):
        assert_solves("it", spin, timeout=0.05)


def test_a_function_that_hangs_is_interrupted_again_if_the_first_exception_is_lost():
    def spin(request):
        with suppress(BaseException):
            time.sleep(30)
        time.sleep(30)

    assert Function(spin).ask(b'{"blocks": [], "edges": []}', 0.05).fault.kind == "hang"
