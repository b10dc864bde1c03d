"""Covers by cliques, which bound the weight of every independent transversal from above.

A transversal has at most one vertex in each clique, and one in each block. So if each vertex is covered to
its weight by the multipliers y of its cliques and z of its block, no transversal weighs more than Σy + Σz.
"""

from collections import Counter
from collections.abc import Sequence

from certify import values
from certify.arithmetic import total
from certify.definitions import outweighs
from certify.graph import Graph
from certify.values import array, record
from certify.verdict import Number


def cover_total(G: Graph, value: object, w: Sequence[Number], *, partial: bool) -> Number:
    """Check a cover of the weights w, and return its total."""
    cover = record(value, "cover", ("cliques", "multipliers", "blocks"))
    cliques = [G.vertex_set(C, "cliques") for C in array(cover["cliques"], "cliques")]
    multipliers = array(cover["multipliers"], "multipliers", len(cliques))
    numbers = values.numbers([*multipliers, *array(cover["blocks"], "blocks", len(G.blocks))], "cover")
    y, z = numbers[: len(cliques)], numbers[len(cliques) :]

    for i, multiplier in enumerate(y):
        if multiplier < 0:
            raise G.fault("cover-sign", f"the multiplier of clique {i} is negative", cliques[i])
    for U, multiplier in enumerate(z):
        if multiplier < 0 and partial:  # A partial transversal may miss the block.
            raise G.fault("cover-sign", f"the multiplier of block {U} is negative", G.blocks[U])

    covering = [[z[U]] for U in G.block_of]
    for i, C in enumerate(cliques):
        _check_clique(G, C)
        for v in C:
            covering[v].append(y[i])
    outweighs(G, covering, w, "cover-weight", "a vertex is covered to less than its weight")
    return total(numbers)


def _check_clique(G: Graph, C: set[int]) -> None:
    """Each member's neighbours and its block must make up the whole of C."""
    in_block = Counter(G.block_of[v] for v in C)
    for v in C:
        adjacent = G.neighbours_in(v, C)
        if len(adjacent) + in_block[G.block_of[v]] < len(C):
            u = min(u for u in C - adjacent if G.block_of[u] != G.block_of[v])
            raise G.fault("cover-clique", "a clique has two vertices that can be chosen together", [u, v])
