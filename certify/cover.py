"""Covers by cliques, which bound the weight of every independent transversal from above.

A transversal has at most one vertex in each clique, and one in each block. So if each vertex is covered to
its weight by the multipliers y of its cliques and z of its block, no transversal weighs more than Σy + Σz.
"""

from fractions import Fraction
from itertools import combinations

from certify import values
from certify.graph import Graph
from certify.values import array, record
from certify.verdict import require


def cover_total(G: Graph, value: object, w: list[int], *, partial: bool) -> Fraction:
    """Check a cover of the weights w / G.scale, and return its total."""
    cover = record(value, "cover", ("cliques", "multipliers", "blocks"))
    cliques = [G.vertex_set(C, "cliques") for C in array(cover["cliques"], "cliques")]
    multipliers = array(cover["multipliers"], "multipliers", len(cliques))
    numbers, scale = values.numbers([*multipliers, *array(cover["blocks"], "blocks", len(G.blocks))], "cover")
    y, z = numbers[: len(cliques)], numbers[len(cliques) :]

    require("cover-sign", "the least multiplier of a clique", Fraction(min(y, default=0), scale), ">=", 0)
    if partial:  # A partial transversal may miss a block, and must not gain by it.
        require("cover-sign", "the least multiplier of a block", Fraction(min(z, default=0), scale), ">=", 0)

    covered = [z[U] for U in G.block_of]
    for C, multiplier in zip(cliques, y, strict=True):
        for u, v in combinations(C, 2):
            if G.block_of[u] != G.block_of[v] and u not in G.adj[v]:
                raise G.fault("cover-clique", "a clique has two vertices that can be chosen together", [u, v])
        for v in C:
            covered[v] += multiplier
    for v in G.vertices:
        if covered[v] * G.scale < w[v] * scale:
            raise G.fault("cover-weight", "a vertex is covered to less than its weight", [v])
    return Fraction(sum(y) + sum(z), scale)
