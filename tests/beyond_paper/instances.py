"""Instances for the tests of `heaviest` and `decide`."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from reference.core.instance import Instance
from reference.families.numbered import numbered_instance
from reference.formats import read_instance
from tests.common import DATA

WORKLOADS = DATA.parent / "workloads"

needs_workloads = pytest.mark.skipif(
    not WORKLOADS.is_dir(), reason="the real instances are not beside the checkout"
)


def workload(name):
    return read_instance(str(WORKLOADS / f"{name}.json.gz"), note=print)


def list_colouring(G, colours):
    """An IT is a proper colouring of G. Every vertex weighs 1."""
    blocks = [[f"{v}:{c}" for c in range(colours)] for v in G]
    edges = [(f"{u}:{c}", f"{v}:{c}") for u, v in G.edges for c in range(colours)]
    return Instance(blocks, edges, {v: 1 for block in blocks for v in block})


def pigeonhole(holes):
    return list_colouring(nx.complete_graph(holes + 1), holes)


def singletons(G, weights):
    """A PIT is an independent set of G, whose vertices are 0, 1, …"""
    return numbered_instance([[v] for v in G], G.edges, weights)


def timetable(jobs, hours, seed):
    """Each job has three possible times on one machine, and a value. Jobs that overlap clash."""
    rng = Random(seed)
    spans = [(start := rng.uniform(0, hours), start + rng.uniform(1, 4)) for _ in range(3 * jobs)]
    edges = [(u, v) for (u, s), (v, t) in combinations(enumerate(spans), 2) if s[0] < t[1] and t[0] < s[1]]
    values = [value for _ in range(jobs) for value in [rng.choice([1, 2, 5, 1000])] * 3]
    return numbered_instance([range(v, v + 3) for v in range(0, 3 * jobs, 3)], edges, values)


def reweighted(instance, change):
    return Instance(instance.blocks, instance.edges, {v: change(x) for v, x in instance.weights.items()})
