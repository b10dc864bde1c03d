"""Partial strong colourings."""

from collections.abc import Mapping

from certify import limits
from certify.graph import Graph
from certify.values import integer
from certify.verdict import show


def single_copies(G: Graph) -> None:
    for v in G.vertices:
        if G.m[v] > 1:
            raise G.fault("colouring-multiplicity", "a colouring needs every multiplicity to be 1", [v])


class Colouring:
    """``of[v]`` is the colour of v, and ``holder[U][α]`` the vertex of block U that has colour α."""

    def __init__(self, G: Graph, colours: object) -> None:
        self.G = G
        self.b = max([len(block) for block in G.blocks.values()], default=0)
        self.of: dict[int, int] = {}
        self.holder: dict[int, dict[int, int]] = {U: {} for U in G.blocks}
        self.change({v: self.colour(v, value) for v, value in G.by_vertex(colours, "colours").items()})

    def colour(self, v: int, value: object) -> int:
        """Read a colour meant for v."""
        alpha = integer(value, "a colour")
        if not 0 <= alpha < self.b:
            raise self.G.fault("colour-range", f"colour {show(alpha)} is outside 0 to {self.b - 1}", [v])
        return alpha

    def change(self, changes: Mapping[int, int | None]) -> None:
        """Recolour these vertices all at once, and check that the colouring is still strong."""
        G, of = self.G, self.of
        for v in changes:
            if v in of:
                del self.holder[G.block_of[v]][of.pop(v)]
        for v, alpha in changes.items():
            if alpha is None:
                continue
            x = self.holder[G.block_of[v]].setdefault(alpha, v)
            if x != v:
                raise G.fault(
                    "colour-block", f"colour {alpha} is used twice in block {G.block_of[v]}", [x, v]
                )
            limits.spend(len(G.adj[v]))
            for u in G.adj[v]:
                if of.get(u) == alpha:
                    raise G.fault("colour-edge", f"both ends of an edge have colour {alpha}", [u, v])
            of[v] = alpha
