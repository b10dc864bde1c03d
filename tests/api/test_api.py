"""The NetworkX functions and the ready reductions."""

import json
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, strategies as st

import certify
import reference
from reference import InputError, InternalError, results
from reference.core.certificate import Certificate
from reference.families import szabo_tardos
from reference.reductions import correspondence_colouring, list_colouring, rainbow_matching


@pytest.fixture
def G():
    """A cycle on tuples, in four blocks of six."""
    G = nx.relabel_nodes(nx.cycle_graph(24), lambda i: (i % 4, i))
    for row, i in G:
        G.nodes[row, i].update(row=row, weight=i * 7 % 11 - 2)
    return G


def assert_transversal(G, M):
    assert sorted(row for row, _ in M) == [0, 1, 2, 3]
    assert not G.subgraph(M).edges


def test_results_hold_the_callers_nodes_and_evidence_that_survives_json(G):
    result = reference.weighted_transversal(G, "row")
    assert_transversal(G, result.transversal)
    assert result.weight == sum(G.nodes[v]["weight"] for v in result.transversal)
    assert 6 * result.weight >= sum(dict(G.nodes(data="weight")).values())
    assert str(certify.check(json.dumps(result.instance), json.dumps(result.certificate))) == result.verdict


def test_blocks_as_sets_or_as_an_attribute_agree(G):
    sets = ({v for v in G if v[0] == row} for row in range(4))
    assert reference.weighted_transversal(G, sets) == reference.weighted_transversal(G, "row")


def test_approximate(G):
    result = reference.approximate_transversal(G, "row", {v: v[1] for v in G}, loss=0.25, via="lemma-8")
    assert result.certificate["parameters"] == {"loss": "1/4"}
    assert result.weight >= Fraction(3, 4) * sum(range(24)) / 6


def test_restrictions(G):
    M = reference.independent_transversal(G, "row", avoid=[(1, 5)], include=(0, 0)).transversal
    assert_transversal(G, M)
    assert (0, 0) in M
    assert (1, 5) not in M
    M1, M2 = reference.transversal_pair(G, "row", (2, 2), (2, 6)).transversals
    assert set(M1) ^ set(M2) == {(2, 2), (2, 6)}


def test_linear_programs(G):
    full = reference.lp_transversal(G, "row", delta="2/5")
    assert full.weight >= full.value == sum(x * G.nodes[v]["weight"] for v, x in full.gamma.items())
    assert isinstance(reference.lp_transversal(G, "row", delta="1/10"), results.Infeasible)
    partial = reference.partial_transversal(G, "row", delta="1/10")
    assert partial.weight >= partial.value > 0


def test_colourings(G):
    strong = reference.strong_colouring(G, "row", from_empty=True)
    assert strong.steps >= 6
    for colour in range(6):
        assert_transversal(G, [v for v in G if strong.colours[v] == colour])
    fractional = reference.fractional_colouring(G, "row")
    for v in G:
        assert sum(f for M, f in zip(fractional.transversals, fractional.weights, strict=True) if v in M) == 1


def test_both_outcomes_of_the_search_and_of_the_decision(G):
    hard = szabo_tardos(2)
    H = nx.Graph(hard.edges)
    obstruction = reference.transversal_or_obstruction(H, hard.blocks, epsilon=0)
    assert obstruction.dominating_set == obstruction.centres | obstruction.leaves <= set(H)
    assert obstruction.blocks == obstruction.constellation_blocks
    assert isinstance(reference.decide_transversal(H, hard.blocks), results.Refutation)
    assert_transversal(G, reference.transversal_or_obstruction(G, "row").transversal)
    assert_transversal(G, reference.decide_transversal(G, "row").transversal)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_nodes_that_print_alike_stay_apart(kind):
    G = kind([(1, 2), (2, 1), ("1", "2")])
    result = reference.weighted_transversal(G, [[1, "1"], [2, "2"]], {1: 9, "2": 1})
    assert result.transversal == (1, "2")


@pytest.mark.parametrize("x", [0.1, "0.1", "1/10", np.float64(0.1), np.float32(0.1), Fraction(1, 10)])
def test_weights_are_exact(x):
    assert reference.weighted_transversal(nx.empty_graph(1), [[0]], {0: x}).weight == Fraction(1, 10)


@pytest.mark.parametrize(
    ("blocks", "options", "cause"),
    [
        ([[0, 1]], {}, "node 2 is in no block"),
        ([[0, 1], [1, 2]], {}, "already in block 0"),
        ([[0, 1, 2], []], {}, "empty"),
        ([[0, 1, 2, 9]], {}, "no node 9"),
        ([0, 1, 2], {}, "expected a set of nodes"),
        ({0: "a"}, {}, "node 1 is in no block"),
        ("part", {}, "no usable attribute 'part'"),
        ([[0, 1, 2]], {"weight": "mass"}, "no node has the attribute 'mass'"),
        ([[0, 1, 2]], {"weight": {0: float("nan")}}, "weight of node 0: nan is not a finite"),
        ([[0, 1, 2]], {"weight": {0: True}}, "not a number"),
        ([[0, 1, 2]], {"weight": {0: "1e999999999"}}, "limit"),
        ([[0, 1, 2]], {"weight": {0: "1/0"}}, "divides by zero"),
        ([[0, 1, 2]], {"via": "lemma-8"}, "no route"),
        ([[0, 1, 2]], {"epsilon": 0}, "outside"),
        ([[0, 1, 2]], {"detail": "all"}, "not one of"),
    ],
)
def test_bad_arguments_name_their_cause(blocks, options, cause):
    with pytest.raises(InputError, match=cause):
        reference.weighted_transversal(nx.path_graph(3), blocks, **{"weight": None} | options)


def test_a_wrong_result_never_reaches_the_caller(G, monkeypatch):
    wrong = Certificate("weighted", {}, {"transversal": []}, [])
    monkeypatch.setattr("reference.api.solve", lambda *args, **options: wrong)
    with pytest.raises(InternalError, match="REJECTED"):
        reference.weighted_transversal(G, "row")


def test_every_public_name_exists():
    assert all(callable(getattr(reference, name)) and name in dir(reference) for name in reference.__all__)
    assert not hasattr(reference, "no_such_name")


GRAPHS = st.integers(0, 52).map(nx.graph_atlas)  # every graph on up to 5 nodes
LISTS = st.sets(st.integers(0, 2), min_size=1)


def choices(options):
    return [dict(zip(options, choice, strict=True)) for choice in product(*options.values())]


def assert_among(found, solutions):
    assert found in solutions if solutions else found is None


@given(GRAPHS, st.data())
def test_list_colouring_agrees_with_brute_force(G, data):
    lists = {v: data.draw(LISTS) for v in G}
    proper = [c for c in choices(lists) if all(c[u] != c[v] for u, v in G.edges)]
    assert_among(list_colouring(G, lists).solve(), proper)


@given(GRAPHS, st.data())
def test_correspondence_colouring_agrees_with_brute_force(G, data):
    lists = {v: [0, 1] for v in G}
    conflicts = {edge: list(enumerate(data.draw(st.permutations([0, 1])))) for edge in G.edges}
    proper = [c for c in choices(lists) if all((c[u], c[v]) not in conflicts[u, v] for u, v in G.edges)]
    assert_among(correspondence_colouring(G, lists, conflicts).solve(), proper)


@given(GRAPHS, st.data())
def test_rainbow_matching_agrees_with_brute_force(G, data):
    classes = {}
    for u, v in G.edges:
        G.edges[u, v]["colour"] = colour = data.draw(st.sampled_from("rg"))
        classes.setdefault(colour, []).append((u, v))
    matchings = [M for M in choices(classes) if len({v for edge in M.values() for v in edge}) == 2 * len(M)]
    assert_among(rainbow_matching(G).solve(), matchings)


@pytest.mark.parametrize(
    ("reduce", "cause"),
    [
        (lambda G: list_colouring(G, {0: [1]}), "node 1 has no list"),
        (lambda G: list_colouring(G, {0: [1], 1: []}), "nothing to choose"),
        (lambda G: list_colouring(nx.Graph([(0, 0)]), {0: [1]}), "loop"),
        (lambda G: list_colouring(G, {0: [1], 1: [2]}).decode(["x"]), "no vertex 'x'"),
        (lambda G: correspondence_colouring(G, {0: [1], 1: [1]}, {(0, 2): []}), "no edge"),
        (lambda G: correspondence_colouring(G, {0: [1], 1: [1]}, {(1, 0): [(1, 2)]}), "two lists"),
        (rainbow_matching, "no attribute 'colour'"),
    ],
)
def test_bad_reductions_name_their_cause(reduce, cause):
    with pytest.raises(InputError, match=cause):
        reduce(nx.path_graph(2))


@pytest.mark.parametrize(
    ("function", "arguments", "task"),
    [
        (reference.weighted_transversal, (None,), "heaviest"),
        (reference.approximate_transversal, (None,), "heaviest"),
        (reference.independent_transversal, (), "decide"),
        (reference.transversal_pair, (0, 0), "decide"),
        (reference.strong_colouring, (), "fractional"),
        (reference.fractional_colouring, (), "decide"),
    ],
)
def test_no_answer_points_to_a_task_that_would_help(function, arguments, task):
    with pytest.raises(reference.NoAnswer, match=f"`{task}`"):
        function(nx.path_graph(2), [[0], [1]], *arguments)


def test_results_carry_their_bound():
    G, blocks, w = nx.path_graph(8), [range(0, 8, 2), range(1, 8, 2)], range(8)
    assert reference.weighted_transversal(G, blocks, w).bound == 7
    assert reference.approximate_transversal(G, blocks, w, loss="1/7").bound == 6
    assert reference.independent_transversal(G, blocks).bound is None
    optimum = reference.lp_transversal(G, blocks, w)
    assert optimum.bound == optimum.value
    best = reference.heaviest_transversal(G, blocks, w)
    assert (best.transversal, best.bound, best.gap, best.optimal) == ((4, 7), 11, 0, True)
    assert isinstance(
        reference.heaviest_transversal(nx.path_graph(2), [[0], [1]], None), reference.results.Refutation
    )


def test_a_string_is_not_a_list_of_nodes_to_avoid():
    with pytest.raises(reference.InputError, match="avoid"):
        reference.independent_transversal(nx.empty_graph(["1", "2", "12"]), [["1", "2", "12"]], avoid="12")


def test_our_own_certificates_are_checked_however_much_work_that_takes(monkeypatch):
    monkeypatch.setattr("certify.limits.OPERATIONS", 0)
    result = reference.weighted_transversal(nx.path_graph(12), lambda v: v % 2, range(12))
    assert result.verdict.startswith("VERIFIED")
    assert "<iframe" in result._repr_html_()
