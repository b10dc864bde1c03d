"""Theorems 5 and 2, Corollary 6, Proposition 19, and the rounding half of Theorem 20."""

from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from reference import HypothesisError
from reference.core.graph import weight
from reference.core.instance import Instance
from reference.core.point import Point
from reference.core.run import Run
from reference.families import baited, random_instance, szabo_tardos
from reference.families.strategies import hard_instances
from reference.paper import grids
from reference.paper.blow_up import round_with_loss
from reference.paper.rounding import round_without_loss
from reference.tasks import solve
from tests.common import assert_heavy, is_transversal, mean_bound, steps_of, verified, weight_of

CHAIN = ("theorem-5", "theorem-20", "proposition-19", "lemma-18", "lemma-8", "theorem-7", "base")


@given(hard_instances(slack=1))
def test_theorem_5(instance):
    certificate = verified(instance, "weighted", detail="trace")
    assert_heavy(instance, certificate)
    assert certificate.route == (CHAIN if instance.blocks else ())


@given(hard_instances())
def test_theorem_2(instance):
    assert_heavy(instance, verified(instance, "weighted", via="theorem-2", detail="trace"))


@given(hard_instances(slack=1, weights="none"))
def test_corollary_6(instance):
    certificate = verified(instance, "it", via="corollary-6", epsilon="1/4")
    assert is_transversal(instance, certificate.answer["transversal"])


@pytest.mark.parametrize("slack", [0, 1])
@pytest.mark.parametrize("d", range(1, 7))
def test_baited_instances(d, slack):
    for seed in range(3):
        instance = baited(d, slack=slack, seed=seed)
        certificate = verified(instance, "weighted")
        assert_heavy(instance, certificate)
        assert certificate.route[0] == ("theorem-5" if slack else "theorem-2")


@st.composite
def feasible_points(draw, weights):
    """An instance with an uneven γ, some of it 0, and a δ below 1/2 at which γ is feasible."""
    instance = draw(
        hard_instances(factor=6, slack=3, max_degree=2, weights=weights).filter(lambda I: I.blocks)
    )
    G, gamma = instance.graph, []
    for block in instance.blocks:
        shares = [0, *(draw(st.integers(2, 5)) for _ in block[1:])]
        gamma += [Fraction(share, sum(shares)) for share in shares]
    point = Point.of(gamma)
    return instance, point, max(Fraction(max(point.loads(G)), point.denominator), Fraction(1, 10))


@given(feasible_points("non-negative"), st.sampled_from([Fraction(1, 20), Fraction(49, 100)]))
def test_proposition_19(case, loss):
    instance, gamma, delta = case
    M = round_with_loss(instance.graph, instance.w, gamma, delta, loss, Run())
    assert is_transversal(instance, instance.graph.named(M.values()))
    assert weight(instance.w, M) >= (1 - loss) * gamma.dot(instance.w)


@given(feasible_points("any"))
def test_theorem_20_rounds_any_feasible_point(case):
    instance, gamma, delta = case
    M = round_without_loss(instance.graph, instance.w, gamma, delta, Run())
    assert is_transversal(instance, instance.graph.named(M.values()))
    assert weight(instance.w, M) >= gamma.dot(instance.w)


@given(hard_instances(), st.data())
def test_unequal_blocks_get_the_sum_of_their_means(instance, data):
    spare = [
        [f"spare {U}.{i}" for i in range(data.draw(st.integers(0, 3)))] for U in range(len(instance.blocks))
    ]
    weights = {**instance.weights, **{v: data.draw(st.integers(-5, 200)) for block in spare for v in block}}
    grown = Instance([[*a, *b] for a, b in zip(instance.blocks, spare, strict=True)], instance.edges, weights)
    assert_heavy(grown, verified(grown, "weighted"))


@given(hard_instances(weights="non-negative") | hard_instances(slack=1, weights="non-negative"))
def test_approximate_works_wherever_weighted_does(instance):
    assert_heavy(instance, verified(instance, "approximate", {"loss": "1/5"}), Fraction(4, 5))


BAIT = baited(3, slack=1)
EDGE_CASES = {
    "empty": Instance([], []),
    "one vertex": Instance([["a"]], [], {"a": -3}),
    "one block": Instance([["a", "b", "c"]], [("a", "b")], {"a": 1, "b": 7, "c": Fraction(-1, 3)}),
    "no edges": Instance([["a"], ["b", "c"]], [], {"c": 2}),
    "inner edges": Instance(
        [["a", "b", "c"], ["d", "e", "f"]], [("a", "b"), ("b", "c"), ("a", "c"), ("a", "d")]
    ),
    "repeated edges": Instance(
        [["a", "b"], ["c", "d"]], [("a", "c"), ("c", "a"), ("a", "c")], {"a": 1, "c": 1}
    ),
    "equal weights": Instance(BAIT.blocks, BAIT.edges, dict.fromkeys(BAIT.weights, 5)),
    "huge weights": baited(3, slack=1, max_weight=10**30),
    "huge weights at 2Δ": baited(3, max_weight=10**30),
    "weights of 5,000 digits": baited(2, slack=1, max_weight=10**5000),
    "odd names": Instance([["step", '{"step":"', ""], ["\n", "é", "\ud800"]], [("step", "\n")], {"": 1}),
}


@pytest.mark.parametrize("detail", ["answer", "steps", "trace"])
@pytest.mark.parametrize("name", EDGE_CASES)
def test_edge_cases(name, detail):
    instance = EDGE_CASES[name]
    certificate = verified(instance, "weighted", detail=detail)
    assert_heavy(instance, certificate)
    assert bool(certificate.steps) == (detail != "answer" and name != "empty")
    for task in ("it", "it-or-bd", "decide"):
        assert is_transversal(instance, verified(instance, task, detail=detail).answer["transversal"])


def test_epsilon_sets_delta():
    (step,) = steps_of(verified(BAIT, "weighted", epsilon="1/10"), "theorem-5")
    assert step["delta"] == "10/21"


@pytest.mark.parametrize(
    ("instance", "options", "cause"),
    [
        (szabo_tardos(3), {}, "2·Δ = 6 vertices, as Δ = 3, but block 0 has 5"),
        (BAIT, {"epsilon": 1}, "3·Δ = 9"),
        (baited(3), {"via": "theorem-5"}, "Theorem 2 allows exactly 1/2"),
        (
            Instance([["a"], ["b", "c", "d"]], [("a", "b")]),
            {},
            "around 'b' it sums to 1, which is 1/2 too much",
        ),
    ],
)
def test_unmet_hypotheses_say_by_how_much(instance, options, cause):
    with pytest.raises(HypothesisError, match=cause):
        solve(instance, "weighted", **options)


def tied_at_the_top(light):
    """Every IT takes one weight of 10³⁰, and only those through ``light`` meet the bound."""
    # A second such tie keeps 10³⁰ off the grid's lines, where a difference of 1 would show.
    weights = {"a": 10**30, "c": 10**30, light: 1, "e": 10**29, "g": 10**29}
    return Instance(["ab", "cd", "ef", "gh"], ["ac", "bd", "eg", "fh"], weights)


@pytest.mark.parametrize("light", "bd")
def test_a_tie_that_no_grid_can_break_goes_to_the_true_weights(light):
    certificate = verified(tied_at_the_top(light), "weighted", detail="trace")
    assert light in certificate.answer["transversal"]
    assert certificate.route[2] == {"b": "scale", "d": "grid"}[light]


@given(hard_instances(max_degree=3))
def test_the_true_weights_alone_meet_the_bound(instance):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(grids, "GRIDS", 0)
        assert_heavy(instance, verified(instance, "weighted", via="theorem-2"))


def test_unit_levels_take_the_true_weights_in_the_first_format(monkeypatch):
    monkeypatch.setattr(grids, "GRIDS", 0)
    certificate = verified(baited(2), "weighted", levels="unit")
    assert certificate.to_json()["format"] == "transversal-certificate/1"
    assert_heavy(baited(2), certificate)


def test_a_missed_bound_doubles_the_grid(monkeypatch):
    monkeypatch.setattr(grids, "COARSEST_GRID", Fraction(1, 8))
    instance = Instance([["light", "heavy"]], [], {"heavy": 1000})
    (grid,) = steps_of(verified(instance, "weighted", via="theorem-2"), "grid")
    assert grid["weights"] == [0, 1]


def test_the_same_seed_gives_the_same_bytes():
    first, second = (solve(random_instance(4, block_size=9, blocks=50), "weighted") for _ in range(2))
    assert first.to_bytes() == second.to_bytes()


@pytest.mark.parametrize("instance", [baited(2, slack=1), random_instance(3, block_size=7, blocks=6)])
def test_theorem_5_as_printed_rounds_the_optimum_of_p(instance):
    certificate = verified(instance, "weighted", via="theorem-20")
    assert certificate.route == CHAIN
    assert certificate.format == "transversal-certificate/2"
    first = certificate.steps[0]
    tau = Fraction(solve(instance, "lp", {"delta": first["delta"]}).answer["value"])
    assert sum(Fraction(x) * instance.weights.get(v, 0) for v, x in first["gamma"].items()) == tau
    assert weight_of(instance, certificate.answer["transversal"]) >= tau > mean_bound(instance)
