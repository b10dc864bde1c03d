"""A cover in exact integers, and its place in a certificate."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from reference.beyond_paper.covers.cliques import Clique
from reference.beyond_paper.covers.part import Part
from reference.core.exact import Number
from reference.core.graph import Graph
from reference.core.reports import CliqueCover

GRID = 720_720
"""Multipliers count in 1/GRID of a unit of weight. Every number up to 16 divides it, and so, as a rule,
do the denominators at a vertex of the LP."""


class Cover:
    """Any y ≥ 0, with the least z that covers every vertex. So it holds however wrong y is.

    Attributes
    ----------
    excess : by how much each vertex is covered beyond its weight. A transversal through the vertex
        weighs at most `total` less that.
    """

    def __init__(self, part: Part, y: Mapping[Clique, int]) -> None:
        self.part = part
        self.y = {K: multiplier for K, multiplier in y.items() if multiplier > 0}
        lacking = [GRID * x for x in part.w]
        for K, multiplier in self.y.items():
            for v in K:
                lacking[v] -= multiplier
        self.z = [max(lacking[block.start : block.stop]) for block in part.blocks]
        if part.partial:
            self.z = [max(0, z) for z in self.z]
        self.excess = [self.z[U] - x for U, x in zip(part.block_of, lacking, strict=True)]
        self.total = sum(self.y.values()) + sum(self.z)


def joined(G: Graph, covers: Iterable[Cover], unit: Number) -> CliqueCover:
    """Join the covers of G's components, in which a weight of 1 stands for ``unit``. Other blocks get 0."""
    cliques, multipliers, z = [], [], dict.fromkeys(G.blocks, Fraction(0))
    step = Fraction(unit, GRID)
    for cover in covers:
        origin = cover.part.origin
        for K, multiplier in cover.y.items():
            cliques.append([origin[v] for v in K])
            multipliers.append(multiplier * step)
        for block, multiplier in zip(cover.part.blocks, cover.z, strict=True):
            z[G.block_of[origin[block.start]]] = multiplier * step
    return CliqueCover(cliques, multipliers, list(z.values()))
