"""The fast engine's shortcuts change nothing. A traced run recalls no obstruction, so it is a witness."""

import pytest
from hypothesis import given, strategies as st

from reference import families
from reference.core.reports import Obstruction
from reference.core.run import Run
from reference.families.strategies import hard_instances
from reference.fast import it_or_bd
from reference.fast.search import Search
from reference.fast.weights import FallingWeights
from reference.paper.find_weight_it import find_weight_it
from reference.tasks import solve


def assert_as_if_traced(instance, levels):
    steps, traced = (solve(instance, "weighted", levels=levels, detail=x).steps for x in ("steps", "trace"))
    assert steps == [{key: step[key] for key in step.keys() - {"moves", "released"}} for step in traced]


@given(hard_instances() | hard_instances(slack=1), st.sampled_from(["auto", "long"]))
def test_hard_instances_take_the_steps_of_a_traced_run(instance, levels):
    assert_as_if_traced(instance, levels)


@pytest.mark.parametrize("levels", ["auto", "long"])
@pytest.mark.parametrize("family", [families.baited_core, families.alternating])
def test_repeating_levels_take_the_steps_of_a_traced_run(family, levels):
    assert_as_if_traced(family(3, blocks=8, max_weight=10**9), levels)


def test_obstructions_that_take_turns_are_searched_for_only_a_few_times(monkeypatch):
    searches, grow = [], it_or_bd.grow
    monkeypatch.setattr(it_or_bd, "grow", lambda *arguments: searches.append(1) or grow(*arguments))
    instance, run = families.alternating(2, blocks=5, max_weight=1000), Run(levels="unit")
    find_weight_it(instance.graph, instance.w, run)
    assert len(searches) < 30 < 300 < len(run.steps)


@given(st.integers(0, 999), st.lists(st.tuples(st.integers(0, 14), st.integers(1, 9)), max_size=30))
def test_the_heaviest_vertices_are_kept_up_to_date(seed, lowerings):
    instance = families.random_instance(3, block_size=3, blocks=5, max_weight=20, seed=seed)
    G, w = instance.graph, FallingWeights(instance.graph, instance.w, 0, tracing=False)
    for x, t in lowerings:
        w.lower({x}, t)
        assert w.max == {U: max(w.of[v] for v in G.blocks[U]) for U in G.blocks}
        assert {U: [v for v in G.blocks[U] if w.of[v] == w.max[U]] for U in G.blocks} == w.heaviest.W


def test_an_obstruction_is_recalled_only_from_the_state_that_gave_it():
    G = families.random_instance(0, block_size=2, blocks=3).graph
    S, obstruction = Search(G, {0: [0], 1: [2], 2: [4]}, 0, tracing=False), Obstruction(*[{0, 1}] * 5)
    S.place(0)
    assert (S.remember(obstruction), S.recall()) == (obstruction, None)  # M changed on the way to it.
    S.remember(obstruction)
    for U, part, recalled in [
        (2, [5], True),
        (1, [3], False),
        (1, [2], True),
        (0, [1], False),
        (0, [0], False),
    ]:
        S.restrict(U, part)
        assert (S.recall() is obstruction) == recalled
