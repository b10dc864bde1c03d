"""What Python callers hold, as graphs, blocks, weights and lists of nodes."""

from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from reference import InputError, decide_transversal, independent_transversal
from reference.api.nodes import Naming, instance_of_graph
from reference.core.lookalike import lookalike
from reference.reductions import correspondence_colouring, list_colouring, rainbow_matching

PATH = nx.path_graph("abcd")
HALVES = [["a", "b"], ["c", "d"]]
MISSING = [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT, Decimal("sNaN"), ("x", float("nan"))]


def weights(weight, G=PATH):
    instance, naming = instance_of_graph(G, [list(G)], weight)
    return [instance.weights.get(name, 0) for name in naming.node]


def blocks(given, G=PATH):
    return instance_of_graph(G, given, None)[0].blocks


@pytest.mark.parametrize(
    "weight",
    [
        [1, 2, 2, 1],
        (1, "2", 2.0, Fraction(1)),
        np.array([1, 2, 2, 1]),
        np.array([1, 2, 2, 1], dtype=np.float32),
        pd.Series({"c": 2, "d": 1, "a": 1, "b": 2}),
        pd.Series([2, 2, 1, 1], index=list("bcad"), dtype="Int64"),
        dict(PATH.degree).values(),
        dict(PATH.degree).items(),
        dict(PATH.degree).get,
        PATH.degree,
        PATH.degree(weight="absent"),
        lambda v: len(PATH[v]),
    ],
)
def test_weights_in_every_form(weight):
    assert weights(weight) == [1, 2, 2, 1]


def test_a_short_float_in_a_series_means_its_own_shortest_form():
    assert weights(pd.Series({"b": 0.1}, dtype="float32")) == [0, Fraction(1, 10), 0, 0]


def test_a_sequence_is_refused_where_the_nodes_numbers_give_another_order():
    for edges in ([(0, 2), (1, 3)], [(1, 3), (2, 4)]):
        with pytest.raises(InputError, match=r"dict\(zip\(sorted\(G\), weights\)\)"):
            weights([5, 6, 7, 8], nx.Graph(edges))
        assert weights([5, 6, 6, 8], nx.Graph(edges)) == [5, 6, 6, 8]
    assert weights(pd.Series([5, 6, 7, 8]), nx.Graph([(0, 2), (1, 3)])) == [5, 7, 6, 8]


@pytest.mark.parametrize(
    ("weight", "cause"),
    [
        ([1, 2, 3], "length 3, and the graph 4 nodes"),
        ({1, 2, 3, 4}, "not set"),
        (7, "not int"),
        (np.ones((4, 2)), r"shape \(4, 2\)"),
        (sparse.eye_array(4), r"shape \(4, 4\)"),
        (pd.DataFrame({"w": [1, 2, 3, 4]}), "pass one column"),
        (pd.Series([1, 2, 3, 4]), "set_index"),
        (pd.Series([1, 2], index=["a", "a"]), "node 'a' is given twice"),
        (pd.Series({"a": 1, "b": None}, dtype="Int64"), "node 'b': <NA> is not a number"),
        (np.array([1, np.nan, 2, 3]), "node 'b'.* not a finite number"),
        (np.ma.array([1, 2, 3, 4], mask=[0, 0, 1, 0]), "node 'c'"),
        (lambda u, v, data: 1, "one argument"),
        ({"A": 1}, "there is 'a', which differs in letter case"),
    ],
)
def test_bad_weights_name_their_cause(weight, cause):
    with pytest.raises(InputError, match=cause):
        weights(weight)


@pytest.mark.parametrize(
    "given",
    [
        {"d": 1, "a": 0, "b": 0, "c": 1},
        {"a": "c", "b": "c", "c": "a", "d": "a"},
        {"a": (0, 0), "b": (0, 0), "c": (0, 1), "d": (0, 1)},
        {"a": {"a", "b"}, "b": {"a", "b"}, "c": {"c", "d"}, "d": {"c", "d"}},
        {"x": ["b", "a"], "y": {"c", "d"}},
        {"a": ("a", "b"), "c": ("c", "d")},
        pd.Series(list("xxyy"), index=list("abcd"), dtype="category"),
        pd.Series(HALVES),
        pd.DataFrame({"team": list("xxyy")}, index=list("abcd")).groupby("team").groups,
        np.array(HALVES),
        ["ab", "cd"],
        lambda v: v > "b",
    ],
)
def test_blocks_in_every_form(given):
    assert blocks(given) == HALVES


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"a": 0, "b": 0, "c": 1}, "node 'd' is in no block"),
        ({"a": (0, 0), "b": (0, 0), "c": (0, 1)}, "node 'd' is in no block"),
        ({"a": 0, "b": 0, "c": 1, "d": 1, "e": 1}, "no node 'e'"),
        ({"x": ["a", "b"], "y": ["c", "d "]}, r"blocks\['y'\].*there is 'd', which differs in its spaces"),
        ({"x": ["a", "b"], "y": ["c", "d"], "z": []}, r"blocks\['z'\]: the block is empty"),
        ({"a": ("a", "b"), "b": ("c", "d"), "c": (), "d": ()}, "the block is empty"),
        ({"x": ["a", "b"], np.nan: ["c", "d"]}, "missing value"),
        ({"a": [0], "b": 0, "c": 1, "d": 1}, "must be hashable"),
        (["red", "red", "blue", "blue"], r"dict\(zip\(G, labels\)\)"),
        (np.array([0, 0, 1, 1]), r"dict\(zip\(G, labels\)\)"),
        (pd.Series([0, 0, 1, 1]), "set_index"),
        (pd.DataFrame({"ab": [0], "cd": [1]}), "pass one column"),
        ([[("a", [])]], "no node"),
        (2, "not int"),
        (None, "not NoneType"),
    ],
)
def test_bad_blocks_name_their_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        blocks(given)


@pytest.mark.parametrize("missing", MISSING, ids=repr)
def test_a_missing_label_is_never_a_block(missing):
    labels = {"a": 0, "b": 0, "c": 1, "d": missing}
    G = PATH.copy()
    nx.set_node_attributes(G, labels, "team")
    for given in ("team", labels, pd.Series(labels, dtype=object), labels.get):
        with pytest.raises(InputError, match="node 'd'"):
            decide_transversal(G, given)
    with pytest.raises(InputError, match="missing value"):
        rainbow_matching(nx.Graph([(0, 1, {"colour": missing})]))


@pytest.mark.parametrize(
    ("G", "advice"),
    [
        (igraph.Graph.Ring(4), "to_networkx"),
        (np.eye(4), "from_numpy_array"),
        (sparse.eye_array(4), "from_scipy_sparse_array"),
        (pd.DataFrame({"u": [0], "v": [1]}), "from_pandas_edgelist"),
        ([(0, 1)], r"nx.Graph\(edges\)"),
        ({0: [1]}, "its neighbours"),
        ("graph.gml", "readers"),
    ],
)
def test_other_graphs_are_told_how_to_convert(G, advice):
    for call in (lambda: blocks([[0]], G), lambda: list_colouring(G, {}), lambda: rainbow_matching(G)):
        with pytest.raises(InputError, match=advice):
            call()


def test_a_list_of_nodes_is_never_one_node_taken_apart():
    naming = Naming(["1", "2", "12", 0, 1, (0, 1)])
    assert naming.names(["12", (0, 1)], "avoid") == ["12", "(0, 1)"]
    assert Naming([()]).names((), "avoid") == []
    assert naming.names(np.array([0]), "avoid") == naming.names(pd.Series({5: 0}), "avoid") == ["0"]
    for given, cause in [
        ("12", r"write \['12'\]"),
        (0, r"write \[0\]"),
        ((0, 1), "itself a node"),
        (np.array([True, False]), "not True and False"),
        ([12], "there is '12', which is of type str, not int"),
    ]:
        with pytest.raises(InputError, match=f"avoid: .*{cause}"):
            naming.names(given, "avoid")


@pytest.mark.parametrize(
    ("reduce", "cause"),
    [
        (lambda G: list_colouring(G, {0: "red", 1: ["red"]}), r"write \['red'\]"),
        (lambda G: list_colouring(G, {0: [np.nan], 1: [1]}), "missing value"),
        (lambda G: list_colouring(G, {"0": [1], "1": [1]}), "of type str"),
        (lambda G: list_colouring(G, [[1], [2]]), "expected a mapping"),
        (lambda G: list_colouring(G, {0: [1], 1: [2]}).decode("(0, 1)"), "expected a list"),
        (lambda G: correspondence_colouring(G, {0: [1], 1: [1]}, [(0, 1)]), "expected a mapping"),
        (lambda G: correspondence_colouring(G, {0: [1], 1: [1]}, {(0, 1): (1, 1)}), "ordered pair"),
        (lambda G: correspondence_colouring(G, {0: [1], 1: [2]}, {frozenset(G): [(1, 2)]}), "ordered pair"),
        (lambda G: rainbow_matching(G, {(0, 1): "red"}), "set_edge_attributes"),
    ],
)
def test_bad_reductions_name_their_cause(reduce, cause):
    with pytest.raises(InputError, match=cause):
        reduce(nx.path_graph(2))


AB = nx.path_graph("ab")
STRINGS = {
    "lists": (lambda: list_colouring(AB, {"a": "r", "b": "rg"}).solve(), {"a": "r", "b": "g"}),
    "lists beside a list": (
        lambda: list_colouring(AB, {"a": "r", "b": ["r", "g"]}).solve(),
        {"a": "r", "b": "g"},
    ),
    "bytes": (lambda: list_colouring(AB, {"a": b"r", "b": b"rg"}).solve(), {"a": ord("r"), "b": ord("g")}),
    "pairs of colours": (
        lambda: correspondence_colouring(AB, {"a": ["r"], "b": ["r", "g"]}, {("a", "b"): ["rg"]}).solve(),
        {"a": "r", "b": "r"},
    ),
    "an edge": (
        lambda: correspondence_colouring(AB, {"a": [1, 2], "b": [1]}, {"ba": [(1, 2)]}).solve(),
        {"a": 1, "b": 1},
    ),
    "avoid": (
        lambda: independent_transversal(nx.empty_graph("abc"), ["abc"], avoid="ab").transversal,
        ("c",),
    ),
    "one to avoid": (
        lambda: independent_transversal(nx.empty_graph("ab"), ["ab"], avoid="a").transversal,
        ("b",),
    ),
    "none to avoid": (
        lambda: independent_transversal(nx.empty_graph("a"), ["a"], avoid="").transversal,
        ("a",),
    ),
}


@pytest.mark.parametrize(("call", "result"), STRINGS.values(), ids=STRINGS)
def test_a_string_is_its_characters_with_a_warning_at_the_callers_line(call, result):
    with pytest.warns(UserWarning, match="one for each character") as caught:
        assert call() == result
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    "call",
    [
        lambda: list_colouring(AB, {"a": "rg", "b": ["rg", "r", "g"]}),
        lambda: correspondence_colouring(AB, {"a": ["r", "rg"], "b": ["g"]}, {("a", "b"): ["rg"]}),
        lambda: correspondence_colouring(
            nx.path_graph(["a", "b", "ab"]), {"a": [1], "b": [1], "ab": [1]}, {"ab": []}
        ),
        lambda: independent_transversal(nx.empty_graph(["a", "b", "ab"]), lambda v: 0, avoid="ab"),
    ],
)
def test_a_string_that_is_also_a_name_is_refused(call):
    with pytest.raises(
        InputError, match=r"is itself one of the .*; write \['(rg|ab)'\] for that one, or list"
    ):
        call()


def test_an_edge_may_be_a_set_if_its_order_makes_no_difference():
    lists = {"a": [1], "b": [1, 2]}
    assert correspondence_colouring(AB, lists, {frozenset("ab"): [(1, 1)]}).solve() == {"a": 1, "b": 2}


def test_a_list_colouring_that_counting_refutes_has_no_solution(monkeypatch):
    monkeypatch.setattr("reference.beyond_paper.decide.CONFLICTS", 1)
    assert list_colouring(nx.complete_graph(9), dict.fromkeys(range(9), range(8))).solve() is None


def test_lists_may_be_a_series():
    assert list_colouring(nx.path_graph(2), pd.Series({1: [5, 6], 0: [5]})).solve() == {0: 5, 1: 6}


def test_a_look_alike_shows_what_differs():
    assert r"an accent in another way: 'Zoe\u0308', not 'Zo\xeb'" in lookalike("Zo\xeb", ["Zoe\u0308"])
    assert r"'Ann\u200b'" in lookalike("Ann", ["Ann\u200b"])
    assert lookalike("Zoe", ["Zo\xeb"]) == ""
