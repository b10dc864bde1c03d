"""Theorems 20 and 21 and Corollary 22, through the checker."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, strategies as st

from reference.core.errors import InputError
from reference.core.instance import Instance
from reference.core.run import Run
from reference.families import baited, random_instance, szabo_tardos
from reference.families.strategies import hard_instances, small_instances
from reference.paper.lp import lp_transversal, partial_transversal, partial_transversal_at_threshold
from reference.tasks import solve
from tests.paper.lp.cases import HAIR, WEIGHTS, regular, weighted
from tests.paper.lp.verified import verified, verified_answer

DELTAS = st.sampled_from(["1/2", "49/100", "2/5", "1/3", "1/100"])


@given(small_instances(), DELTAS)
def test_theorem_20_finds_a_transversal_or_proves_infeasibility(instance, delta):
    certificate = verified(instance, "lp", delta=delta)
    assert bool(certificate.steps) == (bool(instance.blocks) and "farkas" not in certificate.answer)


@given(hard_instances(slack=1, max_degree=3))
def test_theorem_20_reaches_the_mean_bound_on_hard_instances(instance):
    answer = verified(instance, "lp", delta="3/7").answer
    assert Fraction(answer["value"]) * instance.graph.b_min >= sum(instance.w)


@given(hard_instances(max_degree=3))
def test_theorem_20_extends_to_one_half(instance):
    assert "transversal" in verified(instance, "lp", delta="1/2").answer


@given(small_instances(), DELTAS)
def test_corollary_22_finds_a_partial_transversal(instance, delta):
    certificate = verified(instance, "pit", delta=delta)
    assert certificate.route[:1] == (("corollary-22",) if instance.blocks else ())


@given(hard_instances(slack=-1, max_degree=3))
def test_theorem_21_holds_where_there_may_be_no_transversal(instance):
    run = Run()
    answer = partial_transversal_at_threshold(instance.graph, instance.w, run)
    verified_answer(instance, "pit", answer, run, delta="1/2")


def test_a_graph_without_a_transversal_is_infeasible_and_has_a_partial_one():
    plain = szabo_tardos(3)
    instance = Instance(plain.blocks, plain.edges, dict.fromkeys(plain.graph.names, 1))
    assert list(verified(instance, "lp", delta="1/2").answer) == ["farkas"]
    assert len(verified(instance, "pit", delta="1/2").answer["partial_transversal"]) == 5


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize("offset", [-HAIR, 0, HAIR], ids=["below", "at", "above"])
def test_extreme_weights_at_the_edge_of_feasibility(kind, offset):
    instance = weighted(regular(3, 6), kind, Random(2))
    answer = verified(instance, "lp", delta=str(Fraction(3, 7) + offset)).answer
    assert ("farkas" in answer) == (offset < 0)


@pytest.mark.parametrize("blocks", [143, 500])
def test_the_exact_optimum_verifies_at_1000_and_3500_vertices(blocks):
    answer = verified(random_instance(3, block_size=7, blocks=blocks), "lp", delta="49/100").answer
    assert Fraction(answer["value"]).denominator > 2**64


@pytest.mark.parametrize(("task", "value"), [("lp", "5/2"), ("pit", "7/2")])
def test_without_edges_each_block_gives_its_best(task, value):
    instance = Instance([["dummy0", "b"], ["c", "d"]], [], {"dummy0": Fraction(7, 2), "c": -1, "d": -2})
    assert verified(instance, task, delta="1/10").answer["value"] == value


@pytest.mark.parametrize("task", ["lp", "pit"])
def test_the_empty_graph_has_value_0_and_no_steps(task):
    certificate = verified(Instance([], []), task, delta="1/2")
    assert (certificate.answer["value"], certificate.steps) == (0, [])


@pytest.mark.parametrize("task", ["lp", "pit"])
@pytest.mark.parametrize("delta", ["1/2", "49/100"])
def test_multiplicities_change_neither_program(task, delta):
    plain = baited(2, slack=1)
    copies = {name: 1 + 10**v for v, name in enumerate(plain.graph.names)}
    blown_up = Instance(plain.blocks, plain.edges, plain.weights, copies)
    first, second = (verified(instance, task, delta=delta).answer for instance in (plain, blown_up))
    assert first["value"] == second["value"]


def test_a_run_repeats_byte_for_byte():
    instance = weighted(regular(3, 12), "ties", Random(3))
    assert len({solve(instance, "lp", {"delta": "49/100"}).to_bytes() for _ in range(3)}) == 1


@pytest.mark.parametrize("statement", [lp_transversal, partial_transversal])
@pytest.mark.parametrize("delta", [0, -1, Fraction(1, 2) + HAIR])
def test_a_delta_out_of_range_is_refused(statement, delta):
    instance = baited(1)
    with pytest.raises(InputError, match=r"δ in \(0, 1/2]"):
        statement(instance.graph, instance.w, delta, Run())
