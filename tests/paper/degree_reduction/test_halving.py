"""Lemmas 17 and 18 at the paper's own constants."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings, strategies as st

from reference import HypothesisError, InternalError, LimitReached
from reference.cli import main
from reference.core.instance import Instance
from reference.families import baited
from reference.families.strategies import hard_instances
from reference.formats.canonical import instance_from_bytes
from reference.paper import degree_reduction
from reference.tasks import solve
from tests.common import ROOT, assert_heavy, steps_of, verified

EXAMPLE = ROOT / "docs" / "examples" / "halving.json"


def blown_up(instance, copies):
    return Instance(instance.blocks, instance.edges, instance.weights, dict.fromkeys(instance.index, copies))


@given(hard_instances(weights="non-negative"), st.integers(7500, 10**30), st.integers(0, 99))
def test_lemma_17(instance, copies, seed):
    G, w = blown_up(instance, copies).graph, instance.w
    if G.blocks:
        H, b = degree_reduction.halve_degrees(G, w, Random(seed)), G.b_min
        D = max(Fraction(b, 3), G.max_degree)
        assert all(kept <= copies for kept in H.m)
        assert H.b_min == H.b_max == -(-b // 2)
        # This implies (ii), as ln D is above 2/3 of the binary logarithm.
        assert max(H.max_degree - Fraction(D, 2), 0) ** 2 <= 100 * D * Fraction(2, 3) * (
            int(D).bit_length() - 1
        )
        assert Fraction(H.total(w), H.b_min) >= (1 - Fraction(1, b)) * Fraction(G.total(w), b)


def test_lemma_17_on_an_explicit_graph():
    random, b = Random(0), 15_001
    blocks = [[f"{U}.{i}" for i in range(b)] for U in range(3)]
    edges = [
        (hub, v) for U in range(3) for hub in blocks[U][:4] for v in random.sample(blocks[U - 1][4:], 5000)
    ]
    instance = Instance(blocks, edges, {v: random.randint(0, 99) for block in blocks for v in block})
    assert instance.graph.max_degree == 5000
    certificate = verified(instance, "approximate", {"loss": "1/10"}, via="lemma-17")
    (step,) = steps_of(certificate, "lemma-17")
    assert (step["b"], set(step["multiplicities"])) == (7501, {0, 1})
    assert 2300 < instance.graph.with_multiplicities(step["multiplicities"]).max_degree < 2700
    assert_heavy(instance, certificate, Fraction(9, 10))


@settings(max_examples=settings().max_examples // 2)
@given(
    hard_instances(slack=1, max_degree=3, weights="non-negative"),
    st.sampled_from([1, 10**20, 10**22, 10**23 + 1, 10**25]),
    st.sampled_from(["1/2", "9/10"]),
)
def test_lemma_18(instance, copies, loss):
    instance = blown_up(instance, copies)
    certificate = verified(instance, "approximate", {"loss": loss}, via="lemma-18", epsilon="1/3")
    assert_heavy(instance, certificate, 1 - Fraction(loss))
    b, sizes = instance.graph.b_min, [step["b"] for step in steps_of(certificate, "lemma-17")]
    q = b * Fraction(loss) / 27 / 10**20
    assert 2 ** len(sizes) <= max(q, 1) < 2 ** (len(sizes) + 1)
    assert sizes == [-(-b // 2**i) for i in range(1, len(sizes) + 1)]


def test_the_example_runs_twelve_rounds(capsys):
    G = instance_from_bytes(EXAMPLE.read_bytes()).graph
    assert (len(G.names), G.b_min, G.b_max) == (60, 10**25, 10**25)
    words = ["solve", "approximate", str(EXAMPLE), "--via", "lemma-18", "--epsilon", "1/2", "--loss", "1/2"]
    assert main(words) == 0
    assert "Lemma 17 × 12" in capsys.readouterr().out


def test_the_seed_decides_the_halves():
    instance = blown_up(baited(1, slack=1), 10**22)
    runs = [solve(instance, "approximate", {"loss": "1/2"}, seed=seed).to_bytes() for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_a_crowded_half_is_resampled(monkeypatch):
    G = blown_up(Instance([["a", "b"], ["c", "d"]], [("a", "c")]), 10**6).graph
    draws, choose = [{2: 10**6, 3: 0}, {0: 500_000, 1: 500_000}], degree_reduction._choose
    monkeypatch.setattr(degree_reduction, "_choose", lambda *given: draws.pop() if draws else choose(*given))
    assert degree_reduction.halve_degrees(G, [0] * 4, Random(0)).max_degree < 510_000
    assert not draws


PAIR = Instance([["a", "b"], ["c", "d"]], [("a", "c")], {"a": 1})


@pytest.mark.parametrize(
    ("instance", "loss", "cause"),
    [
        (blown_up(PAIR, 7499), "1/2", "2 too few"),
        (blown_up(Instance([["a"], ["b"], ["c"]], [("a", "b"), ("a", "c")]), 15_000), "1/2", "at least Δ"),
        (blown_up(PAIR, 7500), "1/15000", "may lose 1/b"),
        (blown_up(Instance([["a"], ["b"]], [("a", "b")]), 15_000), "1/2", "Lemma 8 needs b > 2Δ"),
    ],
)
def test_lemma_17_refuses_what_it_cannot_promise(instance, loss, cause):
    with pytest.raises(HypothesisError, match=cause):
        solve(instance, "approximate", {"loss": loss}, via="lemma-17")


def test_lemma_18_refuses_what_it_cannot_promise():
    with pytest.raises(HypothesisError, match=r"ε in \(0, 1\)"):
        degree_reduction.approximate_transversal(PAIR.graph, PAIR.w, Fraction(1), Fraction(1, 2), None)
    with pytest.raises(LimitReached, match="the limit is 1,000"):
        solve(blown_up(baited(1, slack=1), 10**400), "approximate")


@pytest.mark.parametrize("via", ["lemma-17", "lemma-18"])
def test_no_blocks(via):
    assert verified(Instance([], []), "approximate", via=via).answer == {"transversal": []}


@pytest.mark.parametrize(("delta", "x", "cause"), [(13, 8, "above x"), (3, 8, "not below"), (4, 8, "Δ")])
def test_each_invariant_is_really_evaluated(delta, x, cause):
    G = blown_up(PAIR, 5).graph
    degree_reduction.check_invariants(G, G.b_min, 12, 8)
    with pytest.raises(InternalError, match=cause):
        degree_reduction.check_invariants(G, G.b_min, delta, x)
