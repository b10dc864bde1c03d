"""Theorem 23, and Corollaries 24 and 25."""

import pytest
from hypothesis import given, strategies as st

import certify
from reference import HypothesisError, InputError
from reference.core.instance import Instance
from reference.families import near_extremal
from reference.families.strategies import hard_instances
from reference.tasks import solve
from tests.common import is_transversal, verified


def tight(slack):
    return hard_instances(slack=slack, weights="none").filter(lambda instance: instance.blocks)


def rejected(instance, certificate, answer):
    return not certify.check(instance.to_json(), certificate._replace(answer=answer, steps=[]).to_bytes())


@given(tight(0) | tight(1), st.data())
def test_theorem_23(instance, data):
    # The hardest sets take all but one vertex of a block, or all the vertices that a plain run would choose.
    pools = [instance.blocks[0], solve(instance, "it").answer["transversal"], instance.graph.names]
    L = data.draw(st.sampled_from(pools).flatmap(st.permutations))[: instance.graph.b_min - 1]
    M = verified(instance, "it", {"avoid": L}, detail="trace").answer["transversal"]
    assert is_transversal(instance, M)
    assert set(L).isdisjoint(M)


@given(tight(1), st.data())
def test_corollary_24(instance, data):
    block = st.sampled_from(data.draw(st.sampled_from(instance.blocks)))
    v1, v2 = data.draw(block), data.draw(block)
    M1, M2 = verified(instance, "pair", {"vertices": [v1, v2]}).answer["transversals"]
    assert is_transversal(instance, M1)
    assert is_transversal(instance, M2)
    assert set(M1) ^ {v1} == set(M2) ^ {v2} == set(M1) & set(M2) - {v1}


@given(tight(0), st.data())
def test_corollary_25(instance, data):
    G = instance.graph
    v, *others = data.draw(st.permutations(G.names))
    L = others[: data.draw(st.integers(0, G.b_min - 1 - G.max_degree))]
    M = verified(instance, "it", {"include": v, "avoid": L}).answer["transversal"]
    assert is_transversal(instance, M)
    assert v in M
    assert set(L).isdisjoint(M)


def test_unequal_blocks_are_trimmed():
    instance = Instance([["a", "b", "c"], ["d", "e", "f", "g", "h"]], [("a", "d")])
    certificate = verified(instance, "it", {"avoid": ["b", "c"]}, epsilon="1/2")
    assert certificate.steps[0] == {"step": "theorem-23", "multiplicities": [1, 1, 1, 1, 1, 1, 0, 0]}


def test_wrong_answers_are_rejected():
    instance = Instance([["a", "b", "c"], ["d", "e", "f"]], [("a", "d")])
    for task, parameters, answer in (
        ("it", {"avoid": ["b"]}, {"transversal": ["b", "e"]}),
        ("it", {"include": "b"}, {"transversal": ["c", "e"]}),
        ("pair", {"vertices": ["a", "b"]}, {"transversals": [["a", "e"], ["b", "f"]]}),
    ):
        assert rejected(instance, verified(instance, task, parameters), answer)


def test_too_large_a_restriction_gives_the_numbers():
    instance = near_extremal(2, slack=1)
    with pytest.raises(HypothesisError, match="at most 4, but 5 must be avoided"):
        solve(instance, "it", {"avoid": instance.graph.names[:5]})


def test_a_pair_can_be_impossible_at_twice_the_degree():
    instance = Instance([["a", "b"], ["c", "d"]], [("a", "c"), ("b", "d")])
    with pytest.raises(HypothesisError, match="at most 1, but 2 must be avoided"):
        solve(instance, "pair", {"vertices": ["a", "b"]})


@pytest.mark.parametrize(
    ("task", "parameters", "cause"),
    [
        ("it", {"avoid": ["z"]}, "avoid: the instance has no vertex 'z'"),
        ("it", {"avoid": "a"}, "expected a list"),
        ("it", {"include": "z"}, "include: the instance has no vertex 'z'"),
        ("it", {"include": "a", "avoid": ["a"]}, "both included and avoided"),
        ("pair", {"vertices": ["a", "c"]}, "must share a block"),
        ("pair", {"vertices": ["a"]}, "two vertices"),
        ("pair", {}, "needs the parameter `vertices`"),
    ],
)
def test_malformed_restrictions(task, parameters, cause):
    with pytest.raises(InputError, match=cause):
        solve(Instance([["a", "b"], ["c", "d"]], []), task, parameters)
