"""The 29 functions on a NetworkX graph, levels of one's own, and a FindITorBD of one's own."""

import inspect
from fractions import Fraction
from pkgutil import resolve_name

import networkx as nx
import pytest

import certify
import reference
from reference import HypothesisError, InputError, Problem
from reference.families import baited
from reference.paper.index import STATEMENTS
from reference.paper.moser_tardos import Event

G = nx.relabel_nodes(nx.path_graph(12), lambda v: ("<b>", v))
BLOCKS = [[v for v in G if v[1] % 2 == side] for side in (0, 1)]
PROBLEM = Problem(G, BLOCKS, lambda v: v[1])
V = list(G)
DOUBLE = Event(frozenset("ab"), lambda X: X["a"] == X["b"])
ARGUMENTS = {
    3: {"epsilon": "1/2"},
    5: {"epsilon": 1},
    8: {"eta": 0.1},
    15: {"space": dict.fromkeys("ab", lambda random: random.randrange(6)), "bad": [DOUBLE], "p": "1/6"},
    16: {"E": DOUBLE, "probability": "1/6", "bad": [DOUBLE], "p": "1/6"},
    18: {"epsilon": "1/2", "loss": "1/10"},
    19: {"delta": "1/3", "loss": "1/10", "gamma": dict.fromkeys(V, "1/6")},
    20: {"delta": "2/5"},
    22: {"delta": "2/5"},
    23: {"L": V[:3]},
    24: {"v1": V[0], "v2": V[4]},
    25: {"v": V[4], "avoid": [V[1]]},
    28: {"g": dict.fromkeys(V, Fraction(1, 12)), "oracle": lambda w: [max(w, key=w.get)]},
}


@pytest.mark.parametrize("number", range(1, 30))
def test_every_statement_is_callable_and_has_an_example(number):
    function = resolve_name(f"reference.paper.{STATEMENTS[number - 1].function}")
    assert f"{function.__name__}" in inspect.getdoc(function).split(">>>", 1)[1]
    problem = Problem(G, BLOCKS, copies=lambda v: 2500) if number == 17 else PROBLEM
    result = problem.call(function, **ARGUMENTS.get(number, {}))
    assert result
    assert repr(result) == repr(problem.call(STATEMENTS[number - 1].name, **ARGUMENTS.get(number, {})))
    if isinstance(result, reference.results.Result):
        assert certify.check(result.instance, result.certificate)
        assert bool(result.certificate["steps"]) == (number != 19)
        assert set(getattr(result, "transversal", ())) <= set(G)


def test_results_show_themselves_with_the_nodes_as_text():
    halved = Problem(G, BLOCKS, copies=lambda v: 2500).call(17)
    assert (halved.block_size, sum(halved.copies.values())) == (7500, 15_000)
    for result in (halved, PROBLEM.levels()[0], PROBLEM.call(7)):
        assert "<b>" not in result._repr_html_()
    assert "&lt;b&gt;" in halved._repr_html_()


def test_nothing_to_avoid_is_still_theorem_23():
    assert PROBLEM.call(23, L=[]).verdict.startswith("VERIFIED")


@pytest.mark.parametrize(
    ("statement", "arguments", "error", "cause"),
    [
        (30, {}, InputError, "not one of the 29"),
        (len, {}, InputError, "not one of the 29"),
        (5, {}, InputError, "needs the argument `epsilon`"),
        (5, {"epsilon": 0}, InputError, "outside"),
        (5, {"epsilon": 2}, HypothesisError, "2 too few"),
        (7, {"eta": 1}, InputError, "no argument 'eta'"),
        (9, {"level": 1}, InputError, "level: expected"),
        (19, {"delta": "1/4", "loss": "1/4"}, HypothesisError, "it is 1/3"),
        (19, {"delta": "1/3", "loss": "1/4", "gamma": {V[0]: 1}}, HypothesisError, "block 1"),
        (19, {"delta": "1/3", "loss": "1/4", "gamma": [1]}, InputError, "expected a mapping"),
        (23, {"L": V[0]}, InputError, "is itself a node"),
        (24, {"v1": V[0], "v2": V[1]}, InputError, "share a block"),
        (25, {"v": V[0], "avoid": V[:1]}, InputError, "both included and avoided"),
        (25, {"v": 0}, InputError, "no node 0"),
    ],
)
def test_bad_calls_say_why(statement, arguments, error, cause):
    with pytest.raises(error, match=cause):
        PROBLEM.call(statement, **arguments)


@pytest.mark.parametrize(
    ("problem", "statement", "arguments", "cause"),
    [
        (Problem(G, BLOCKS), 9, {}, "no level"),
        (Problem(G, BLOCKS, {V[0]: 0.5}), 7, {}, "integer weights"),
        (Problem(G, BLOCKS, {V[0]: -1}), 18, ARGUMENTS[18], "at least 0"),
        (Problem(G, BLOCKS, {V[0]: -1}), 19, ARGUMENTS[19], "at least 0"),
    ],
)
def test_hypotheses_are_enforced(problem, statement, arguments, cause):
    with pytest.raises(HypothesisError, match=cause):
        problem.call(statement, **arguments)


STAR = {"blocks": [0, 1], "centres": [V[11]], "leaves": [V[10]]}


def test_a_level_of_ones_own_can_break_a_statement():
    assert PROBLEM.level(**STAR) == PROBLEM.levels()[0]
    assert all(PROBLEM.call(number, level=PROBLEM.level(**STAR, length=2)) for number in range(9, 15))
    too_long = PROBLEM.level(**STAR, length=7, transversal=[V[8], V[1]])
    assert too_long.swaps == ((V[10], V[8]),)
    assert repr(PROBLEM.call(10, level=too_long)).startswith("Lemma 10 fails")
    assert not PROBLEM.call(12, level=too_long)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"blocks": []}, "non-empty subset"),
        ({"blocks": [0, 2]}, "positions from 0 to 1"),
        ({"centres": [V[9]]}, "outside the graph"),
        ({"centres": []}, "does not dominate"),
        ({"length": 0}, "not a positive integer"),
        ({"transversal": V[:2]}, "an edge joins"),
        ({"transversal": V[:1]}, "has none of the vertices"),
        ({"transversal": V[:3]}, "share a block"),
    ],
)
def test_a_level_must_have_an_obstruction_and_an_it(change, cause):
    with pytest.raises(InputError, match=cause):
        PROBLEM.level(**STAR | change)


def baited_problem(slack):
    instance = baited(2, slack=slack, max_weight=20)
    H = nx.empty_graph(instance.graph.names)
    H.add_edges_from(instance.edges)
    return Problem(H, instance.blocks, instance.weights)


@pytest.mark.parametrize(
    ("number", "slack", "arguments"),
    [(7, 0, {}), (7, 1, {}), (5, 1, {"epsilon": "1/2"}), (21, 0, {}), (25, 1, {"v": "0"}), (4, 1, {})],
)
def test_ones_own_find_it_or_bd_is_the_one_that_runs(number, slack, arguments):
    calls = []

    def mine(H, blocks, epsilon):
        assert set(H) == {v for block in blocks for v in block}
        calls.append(epsilon)
        return reference.transversal_or_obstruction(H, blocks, epsilon=epsilon, detail="answer")

    result = baited_problem(slack).call(
        number, find_it_or_bd=mine, detail="trace", levels="long", **arguments
    )
    assert len(calls) == 1 + sum(step["step"] == "level" for step in result.certificate["steps"])
    assert result.verdict.startswith("VERIFIED")


@pytest.mark.parametrize(
    ("mine", "cause"),
    [
        (lambda H, blocks, epsilon: [block[0] for block in blocks], "an edge joins"),
        (lambda H, blocks, epsilon: [V[0], V[3]], "has none of the vertices"),
        (lambda H, blocks, epsilon: None, "returned None"),
        (lambda H, blocks, epsilon: STAR | {"leaves": []}, "does not dominate"),
    ],
)
def test_a_wrong_find_it_or_bd_is_blamed(mine, cause):
    with pytest.raises(InputError, match=cause):
        PROBLEM.call(7, find_it_or_bd=mine)
