"""Every graph on up to 7 vertices under every partition: brute force, z3 and the reference must agree.

python -m tests.beyond_paper.existence.sweep [PROCESSES]

Brute force and FindITorBD see every pair of a graph and a partition. z3 is slower, so it sees one
pair of each kind, where pairs of a kind are equal after dropping inner edges and renumbering.
"""

import sys
from collections import Counter
from multiprocessing import Pool
from random import Random

import networkx as nx
from tqdm import tqdm

from certify import z3_crosscheck
from reference import HypothesisError
from reference.families.numbered import numbered_instance
from tests.common import all_transversals, assert_heavy, verified, weight_of


def partitions(n):
    """Yield every partition of range(n)."""
    if n == 0:
        yield []
        return
    for blocks in partitions(n - 1):
        yield [*blocks, [n - 1]]
        for i, block in enumerate(blocks):
            yield [*blocks[:i], [*block, n - 1], *blocks[i + 1 :]]


def kind(instance):
    """Return the blocks and edges, renumbered so that most isomorphic instances come out the same."""
    G = instance.graph
    label = [0] * len(G.names)
    for _ in range(3):
        of_block = {U: tuple(sorted(label[v] for v in block)) for U, block in G.blocks.items()}
        label = [
            hash((label[v], of_block[U], tuple(sorted(label[u] for u in G.N[v]))))
            for v, U in enumerate(G.block_of)
        ]
    blocks = sorted(([(label[v], v) for v in block] for block in G.blocks.values()), key=sorted)
    number = {v: i for i, (_, v) in enumerate(pair for block in blocks for pair in sorted(block))}
    return (
        tuple(tuple(sorted(number[v] for _, v in block)) for block in blocks),
        tuple(sorted((number[u], number[v]) for u in number for v in G.N[u] if number[u] < number[v])),
    )


def compare_search(instance):
    """FindITorBD against brute force. Returns whether an IT exists."""
    exists = bool(all_transversals(instance))
    found = "transversal" in verified(instance, "it-or-bd", {"epsilon": 0}).answer
    assert exists or not found, instance.to_json()
    assert found or instance.graph.b_min < 2 * instance.graph.max_degree, instance.to_json()
    return exists


def compare_solvers(instance):
    """z3, `decide` and `weighted` against brute force. Returns whether `weighted` applied."""
    weights = [weight_of(instance, M) for M in all_transversals(instance)]
    document = instance.to_json()
    assert z3_crosscheck.transversal_exists(document) == bool(weights), document
    assert z3_crosscheck.heaviest_weight(document) == max(weights, default=None), document
    assert ("transversal" in verified(instance, "decide").answer) == bool(weights), document
    try:
        assert_heavy(instance, verified(instance, "weighted"))
    except HypothesisError:
        assert instance.graph.b_min < 2 * instance.graph.max_degree, document
        return False
    return True


def sweep_graph(G):
    counts, kinds = Counter(graphs=1), set()
    for blocks in partitions(len(G)):
        instance = numbered_instance(blocks, G.edges)
        counts.update({"pairs": 1, "pairs with an IT": compare_search(instance)})
        kinds.add(kind(instance))
    return counts, kinds


def sweep_kind(blocks_and_edges):
    rng = Random(str(blocks_and_edges))
    instance = numbered_instance(*blocks_and_edges, [rng.randint(-5, 9) for _ in range(7)])
    return Counter({"kinds": 1, "kinds within Theorem 2": compare_solvers(instance)})


def main(processes=None):
    counts, kinds = Counter(), set()
    atlas = nx.graph_atlas_g()
    with Pool(processes, maxtasksperchild=50) as pool:
        for more, found in tqdm(pool.imap_unordered(sweep_graph, atlas), "graphs", len(atlas), disable=None):
            counts += more
            kinds |= found
        for more in tqdm(pool.imap_unordered(sweep_kind, kinds, 100), "kinds", len(kinds), disable=None):
            counts += more
    print("No disagreement:", ", ".join(f"{number:,} {what}" for what, number in counts.items()))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
