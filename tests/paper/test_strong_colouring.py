"""Corollary 26."""

import pytest
from hypothesis import given, strategies as st

import certify
from reference import HypothesisError
from reference.core.instance import Instance
from reference.families import bipartite_union
from reference.families.strategies import hard_instances
from reference.paper.support.first_colouring import first_colouring
from reference.tasks import solve
from tests.common import steps_of, verified


def assert_strong(instance, certificate):
    c = certificate.answer["colours"]
    assert set(c) == set(instance.graph.names)
    assert set(c.values()) <= set(range(instance.graph.b_max))
    assert all(c[u] != c[v] for u, v in instance.edges)
    assert all(len({c[v] for v in block}) == len(block) for block in instance.blocks)


@given(hard_instances(factor=3, max_degree=3, weights="none"), st.booleans())
def test_corollary_26(instance, from_empty):
    assert_strong(instance, verified(instance, "strong", from_empty=from_empty))


@pytest.mark.parametrize("slack", [0, 1])
@pytest.mark.parametrize("d", [1, 2, 3, 4])
def test_unions_of_complete_bipartite_graphs_from_empty(d, slack):
    instance = bipartite_union(d, block_size=3 * d + slack, blocks=4 * d, seed=d)
    certificate = verified(instance, "strong", from_empty=True)
    assert_strong(instance, certificate)
    assert certificate.steps[0]["colours"] == {}
    assert len(steps_of(certificate, "recolour")) >= 3 * d + slack


@given(hard_instances(factor=3, max_degree=3, weights="none"), st.data())
def test_padding_never_shows_in_the_answer(instance, data):
    blocks = [
        block[: data.draw(st.integers(1, len(block))) if U else None]
        for U, block in enumerate(instance.blocks)
    ]
    kept = {v for block in blocks for v in block}
    short = Instance(blocks, [edge for edge in instance.edges if kept.issuperset(edge)])
    assert_strong(short, verified(short, "strong", from_empty=True))


def test_padding_avoids_the_names_in_use():
    instance = Instance([["padding 0", "a", "b"], ["c"]], [("a", "c")])
    assert list(verified(instance, "strong", from_empty=True).steps[0]["padding"]) == [
        "padding '0",
        "padding '1",
    ]


def test_the_paper_finishes_where_the_cheap_start_is_stuck():
    # Each of the first three blocks gives its first vertex colour 0, and those see all of the last block.
    blocks = [[f"{U}.{i}" for i in range(3)] for U in range(4)]
    instance = Instance(blocks, [(f"{U}.0", f"3.{U}") for U in range(3)])
    assert len(first_colouring(instance.graph, 3)) == 11
    certificate = verified(instance, "strong")
    assert_strong(instance, certificate)
    assert len(steps_of(certificate, "recolour")) == 1


def test_a_wrong_colouring_is_rejected():
    instance = Instance([["a", "b", "c"], ["d", "e", "f"]], [("a", "d")])
    for colours in ([0, 1, 2, 0, 1, 2], [0, 1, 1, 1, 0, 2], [0, 1, 3, 1, 0, 2]):
        answer = {"colours": dict(zip("abcdef", colours, strict=True))}
        assert not certify.check(instance.to_json(), {"task": "strong", "answer": answer})


@pytest.mark.parametrize(
    ("instance", "cause"),
    [
        (bipartite_union(2, block_size=5, blocks=8), "3Δ = 6 colours.* 1 too few"),
        (Instance([["a"]], [], multiplicities={"a": 2}), "multiplicities must be 1"),
    ],
)
def test_hypotheses_are_enforced(instance, cause):
    with pytest.raises(HypothesisError, match=cause):
        solve(instance, "strong")
