"""Brute force, z3 and the reference on small instances, and the task `decide`."""

from itertools import product
from random import Random

import networkx as nx
import pytest
from hypothesis import given

from reference import LimitReached
from reference.families import near_extremal, szabo_tardos
from reference.families.numbered import numbered_instance
from reference.families.strategies import small_instances
from reference.instance import Instance
from reference.tasks import solve
from tests.common import verified
from tests.existence import sweep


@given(small_instances())
def test_brute_force_z3_and_the_reference_agree(instance):
    exists = sweep.compare_search(instance)
    applied = sweep.compare_solvers(instance)
    assert exists or not applied


def test_partitions_are_counted_by_the_bell_numbers():
    distinct = [{frozenset(map(frozenset, blocks)) for blocks in sweep.partitions(n)} for n in range(8)]
    assert list(map(len, distinct)) == [1, 1, 2, 5, 15, 52, 203, 877]


def test_a_sample_of_the_sweep():
    rng, outcomes = Random(0), set()
    for G in rng.sample(nx.graph_atlas_g(), 150):
        instance = numbered_instance(rng.choice(list(sweep.partitions(len(G)))), G.edges)
        kind = sweep.kind(instance)
        outcomes.add(sweep.compare_search(instance))
        assert sweep.sweep_kind(kind)["kinds"] == 1
        assert nx.is_isomorphic(
            with_hubs(instance), with_hubs(numbered_instance(*kind)), node_match=dict.__eq__
        )
    assert outcomes == {True, False}


def with_hubs(instance):
    """The graph without inner edges, and with a marked extra vertex joined to each block."""
    G = nx.Graph(dict(enumerate(instance.graph.N)))
    for U, block in instance.graph.blocks.items():
        G.add_node(("block", U), hub=True)
        G.add_edges_from(product([("block", U)], block))
    return G


@pytest.mark.parametrize("d", range(1, 11))
def test_szabo_tardos_is_refuted(d):
    assert verified(szabo_tardos(d), "decide").answer["refutation"][-1] == []


@pytest.mark.parametrize(("slack", "route"), [(0, ("z3",)), (1, ("corollary-4", "theorem-3"))])
def test_decide_says_who_found_the_it(slack, route):
    assert verified(near_extremal(3, slack=slack), "decide").route == route


def pigeonhole(holes):
    blocks = [[f"{pigeon}:{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    return Instance(
        blocks, [edge for i, a in enumerate(blocks) for b in blocks[:i] for edge in zip(a, b, strict=True)]
    )


def test_a_refutation_that_needs_search_replays():
    assert len(verified(pigeonhole(6), "decide").answer["refutation"]) > 100


def test_running_out_of_time_is_no_answer():
    with pytest.raises(LimitReached, match="still open"):
        solve(pigeonhole(16), "decide", timeout=0.2)
