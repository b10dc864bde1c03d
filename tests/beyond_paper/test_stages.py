"""Each stage by itself."""

import gc
from itertools import combinations
from random import Random

import highspy
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, strategies as st

from reference.beyond_paper.covers import floats
from reference.beyond_paper.covers.cliques import cliques_over_edges, overfull_cliques
from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.cover import GRID
from reference.beyond_paper.covers.part import components
from reference.beyond_paper.covers.relaxation import Relaxation
from reference.beyond_paper.heaviest.chains import greedy, merged
from reference.beyond_paper.heaviest.component import Component
from reference.beyond_paper.heaviest.integer import reoptimise
from reference.families import random_instance
from reference.families.strategies import small_instances
from reference.tasks import paused_collector
from tests.beyond_paper.instances import singletons

FOREVER = Clock(None, lambda *_: None)


def largest(instance, partial=True):
    return components(instance.graph, instance.w, partial)[-1]


def clash(part, u, v):
    return u in part.N[v] or part.block_of[u] == part.block_of[v]


@given(small_instances(weights="small"), st.randoms(use_true_random=True))
def test_cliques_are_maximal_and_miss_no_edge(instance, rng):
    for part in components(instance.graph, instance.w, partial=False):
        V = range(len(part.w))
        x = [rng.choice([0, 0.3, 0.6]) for _ in V]
        covering, overfull = cliques_over_edges(part, FOREVER), list(overfull_cliques(part, x, FOREVER))
        for K in covering + overfull:
            assert [v for v in V if all(clash(part, u, v) for u in K)] == list(K)
        edges = {(u, v) for u in V for v in part.N[u] if u < v}
        assert edges <= {pair for K in covering for pair in combinations(K, 2)}
        assert all(sum(x[v] for v in K) > 1 for K in overfull)
        assert overfull or all(x[u] + x[v] <= 1 for u, v in edges)


@pytest.mark.parametrize("partial", [False, True])
def test_descent_and_simplex_reach_the_same_value(monkeypatch, partial):
    part, totals = largest(random_instance(4, block_size=4, blocks=60), partial), []
    for small in (0, 1000):
        monkeypatch.setattr("reference.beyond_paper.covers.relaxation.SMALL", small)
        relaxation = Relaxation(part, FOREVER)
        while relaxation.can_approach(40_000):
            relaxation.step(40_000)
        assert (relaxation.simplex is None) == (small == 0)
        totals.append(relaxation.cover.total / GRID)
    assert totals[0] == pytest.approx(totals[1], rel=1e-3)
    assert totals[1] < 0.98 * relaxation.plain.total / GRID


def test_merging_takes_the_better_side_of_each_piece():
    part = largest(singletons(nx.path_graph(5), [2, 1, 1, 1, 2]))
    assert merged(part, part.w, greedy(part, [0, 3]), greedy(part, [1, 4])) == {0: 0, 4: 4}


@pytest.mark.parametrize("stage", [Component.relax, Component.anneal, Component.branch])
@pytest.mark.parametrize("partial", [False, True])
def test_each_stage_gains_weight_and_keeps_a_transversal(stage, partial):
    instance = random_instance(3, block_size=5, blocks=100)
    search = Component(part := largest(instance, partial), Random(0), FOREVER)
    if not partial:
        search.fill(1, FOREVER)
    before = search.weight
    stage(search, 1)
    assert search.weight > before
    assert partial or not search.holes()
    assert not any(clash(part, u, v) for u, v in combinations(search.M.values(), 2))


@pytest.mark.parametrize("partial", [False, True])
def test_the_simplex_method_gets_past_a_presolved_run_that_meets_its_limit(partial, monkeypatch):
    monkeypatch.setattr(floats, "PIVOTS", 2)
    part = largest(random_instance(6, block_size=8, blocks=40), partial)
    simplex = floats.Simplex(part)
    simplex.add(cliques_over_edges(part, FOREVER))
    c = np.zeros(simplex.highs.getNumCol())
    c[: len(part.w)] = part.w
    assert simplex.run(c, FOREVER) is None
    assert not simplex.highs.getBasis().valid
    assert any(simplex.run(c, FOREVER) for _ in range(500))


def test_solvers_do_not_pile_up_while_the_collector_is_paused():
    def alive():
        return sum(type(thing) is highspy.Highs for thing in gc.get_objects())

    part = largest(random_instance(3, block_size=4, blocks=5))
    with paused_collector():
        before = alive()
        for _ in range(10):
            reoptimise(part, {}, part.blocks, 1, FOREVER)
        assert alive() <= before + 1
