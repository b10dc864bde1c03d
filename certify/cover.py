"""Covers by cliques, which bound the weight of every independent transversal from above.

A transversal has at most one vertex in each clique, and one in each block. So if each vertex is covered to
its weight by the multipliers y of its cliques and z of its block, no transversal weighs more than Σy + Σz.
"""

from collections import Counter
from fractions import Fraction

from certify import limits, values
from certify.definitions import outweighs
from certify.graph import Graph
from certify.values import array, record


def cover_total(G: Graph, value: object, w: list[int], *, partial: bool) -> Fraction:
    """Check a cover of the weights w / G.scale, and return its total."""
    cover = record(value, "cover", ("cliques", "multipliers", "blocks"))
    cliques = [G.vertex_set(C, "cliques") for C in array(cover["cliques"], "cliques")]
    multipliers = array(cover["multipliers"], "multipliers", len(cliques))
    numbers, scale = values.numbers([*multipliers, *array(cover["blocks"], "blocks", len(G.blocks))], "cover")
    y, z = numbers[: len(cliques)], numbers[len(cliques) :]

    for i, multiplier in enumerate(y):
        if multiplier < 0:
            raise G.fault("cover-sign", f"the multiplier of clique {i} is negative", cliques[i])
    for U, multiplier in enumerate(z):
        if multiplier < 0 and partial:  # A partial transversal may miss the block.
            raise G.fault("cover-sign", f"the multiplier of block {U} is negative", G.blocks[U])

    limits.hold(len(G.names), limits.longest(numbers), "cover")
    limits.spend(sum(len(C) for C in cliques) * limits.addition(limits.longest(numbers)))
    covered = [z[U] for U in G.block_of]
    for i, C in enumerate(cliques):
        _check_clique(G, C)
        for v in C:
            covered[v] += y[i]
    outweighs(G, covered, scale, w, "cover-weight", "a vertex is covered to less than its weight")
    return limits.fraction(sum(y) + sum(z), scale)


def _check_clique(G: Graph, C: set[int]) -> None:
    """Each member's neighbours and its block must make up the whole of C."""
    in_block = Counter(G.block_of[v] for v in C)
    for v in C:
        adjacent = G.neighbours_in(v, C)
        if len(adjacent) + in_block[G.block_of[v]] < len(C):
            u = min(u for u in C - adjacent if G.block_of[u] != G.block_of[v])
            raise G.fault("cover-clique", "a clique has two vertices that can be chosen together", [u, v])
