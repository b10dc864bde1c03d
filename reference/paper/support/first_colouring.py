"""A cheap partial strong colouring for Corollary 26 to start from."""

from typing import TypeAlias

from reference.core.graph import Graph

Colouring: TypeAlias = dict[int, int]
"""The colour of each vertex that has one."""


def first_colouring(G: Graph, b: int) -> Colouring:
    """Match each block in turn to colours that its coloured neighbours do not have.

    The matching is greedy, with one exchange for a vertex that is stuck. It can leave vertices
    uncoloured, as when every vertex of a block has a neighbour of the same colour.
    """
    c: Colouring = {}
    for block in G.blocks.values():
        banned = {v: set(map(c.get, G.N[v])) for v in block}
        unused = list(range(b))
        for v in block:
            if (colour := _take(unused, banned[v])) is not None:
                c[v] = colour
                continue
            for u in block:
                if u in c and c[u] not in banned[v] and (colour := _take(unused, banned[u])) is not None:
                    c[v], c[u] = c[u], colour
                    break
    return c


def _take(unused: list[int], banned: set[int | None]) -> int | None:
    for i, colour in enumerate(unused):
        if colour not in banned:
            return unused.pop(i)
    return None
