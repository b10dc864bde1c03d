"""The evidence for proofs_notes/errata.md."""

from fractions import Fraction

import z3

from reference.core.instance import Instance
from reference.paper.degree_reduction import halved_degree
from tests.common import all_transversals, steps_of, verified, weight_of
from tests.paper.algebra.proving import proved


def test_lemma_17_is_false_without_a_bound_on_the_degree():
    b, others = 15_001, 10**9
    assert others * ((b + 1) // 2) > halved_degree(others * b)[1]


def test_proposition_19_cannot_promise_the_whole_weight_of_the_blow_up():
    instance = Instance([["a", "b"]], [], {"a": 1})
    certificate = verified(instance, "weighted")
    (outer,), (step,) = steps_of(certificate, "theorem-20"), steps_of(certificate, "proposition-19")
    b, copies_of_a = step["b"], step["multiplicities"][0]
    printed = Fraction(b, 2 + b) * (1 - Fraction(outer["loss"]) / 2) * copies_of_a
    assert printed > max(weight_of(instance, M) for M in all_transversals(instance)) >= printed / b


def test_corollary_24_counts_neighbours_in_the_whole_graph():
    instance = Instance([["a", "b", "c"], ["d", "e", "f"]], [("a", "d"), ("b", "e")])
    (step,) = steps_of(verified(instance, "pair", {"vertices": ["a", "b"]}), "corollary-24")
    assert instance.graph.with_multiplicities([0, 0, 0, 1, 1, 1]).max_degree == 0
    assert step["avoid"] == ["d", "e"]
    assert verified(Instance([["a", "b"]], []), "pair", {"vertices": ["a", "b"]}).route == ("corollary-24",)


def test_corollary_4_needs_another_epsilon_at_degree_1():
    Delta = z3.Real("Delta")
    assert not proved([Delta >= 1], 1 / Delta < 1)
    for edges in ([], [("a", "d")]):
        certificate = verified(Instance([["a", "b", "c"], ["d", "e", "f"]], edges), "it", via="corollary-4")
        assert steps_of(certificate, "theorem-3")[0]["epsilon"] == "1/2"
