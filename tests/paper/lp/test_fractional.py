"""Theorems 27 and 29, through the checker."""

import pytest
from hypothesis import given

from reference.core.errors import HypothesisError
from reference.core.instance import Instance
from reference.core.run import Run
from reference.families import baited, bipartite_union, near_extremal, random_instance, szabo_tardos
from reference.families.strategies import hard_instances
from reference.paper.fractional import (
    fractional_colouring,
    fractional_colouring_above_threshold,
    fractional_colouring_at_threshold,
)
from tests.paper.lp.verified import verified, verified_answer


@given(hard_instances(slack=1, max_degree=3, weights="none"))
def test_theorem_29_on_hard_instances(instance):
    run = Run()
    verified_answer(instance, "fractional", fractional_colouring_above_threshold(instance.graph, run), run)


@given(hard_instances(weights="none"))
def test_theorem_27_on_hard_instances(instance):
    run = Run()
    verified_answer(instance, "fractional", fractional_colouring_at_threshold(instance.graph, run), run)


@pytest.mark.parametrize(
    ("instance", "n", "slack"),
    [
        (random_instance(3, block_size=7, blocks=30), 210, 1),
        (baited(3, slack=1, copies=5), 210, 1),
        (bipartite_union(3, block_size=7, blocks=30), 210, 1),
        (random_instance(3, block_size=6, blocks=10), 60, 0),
        (bipartite_union(3, block_size=6, blocks=10), 60, 0),
        (near_extremal(4), 64, 0),
    ],
)
def test_the_colouring_verifies_at_size_and_asks_with_small_weights(instance, n, slack):
    G = instance.graph
    assert (G.n, G.b_min) == (n, 2 * G.max_degree + slack)
    steps = verified(instance, "fractional").steps
    assert max(max(step["weights"]) for step in steps) <= 32


def test_progress_counts_the_columns():
    counts = []
    run = Run(progress=lambda what, done, total: counts.append(done))
    fractional_colouring(near_extremal(2).graph, run)
    assert counts == list(range(1, len(run.steps) + 1))
    assert counts


def test_blocks_of_one_vertex_have_one_transversal():
    answer = verified(Instance([["a"], ["b"]], []), "fractional").answer
    assert answer == {"transversals": [["a", "b"]], "weights": [1]}


def test_the_empty_graph_has_no_transversals_to_weigh():
    assert verified(Instance([], []), "fractional").answer == {"transversals": [], "weights": []}


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (Instance([["a"], ["b", "c"]], []), "equal blocks, and these have from 1 to 2"),
        (szabo_tardos(3), "Theorem 27 needs blocks of at least 2Δ = 6 .* has 5"),
        (Instance([["a", "b"]], [], multiplicities={"b": 4}), "vertex 'b' has 4"),
    ],
)
def test_an_instance_outside_the_hypothesis_is_refused_with_its_numbers(instance, message):
    with pytest.raises(HypothesisError, match=message):
        fractional_colouring(instance.graph, Run())


def test_theorem_29_needs_slack():
    with pytest.raises(HypothesisError, match=r"Theorem 29 needs blocks of at least 2Δ \+ 1 = 5"):
        fractional_colouring_above_threshold(near_extremal(2).graph, Run())
