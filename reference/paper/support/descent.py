"""The weights of FindWeightIT's current level, with W and Φ kept up to date as they change."""

from collections.abc import Iterable

from reference.exact import Number
from reference.graph import Graph
from reference.paper.support.search import Search


class LevelWeights:
    """Integer weights w that go down a level by a set D, and later come back up.

    A level changes w only next to D. So W is repaired there alone, and the partial transversal
    that FindITorBD built on the old W is kept, less the vertices that are no longer heaviest.

    Attributes
    ----------
    w : the weights.
    total : w(G).
    search : FindITorBD's view of the graph induced by W. It is meaningful only on the way down.
    """

    def __init__(self, G: Graph, w: list[int], epsilon: Number, tracing: bool) -> None:
        self.G = G
        self.b = G.b_min
        self.w = w = list(w)
        self.total = int(G.total(w))
        self.top = {U: max(map(w.__getitem__, block)) for U, block in G.blocks.items()}
        self.sum_of_tops = sum(self.top.values())
        W = {U: [v for v in G.blocks[U] if w[v] == top] for U, top in self.top.items()}
        self.in_W = {v for heaviest in W.values() for v in heaviest}
        self.search = Search(G, W, epsilon, tracing)

    def phi(self) -> int:
        """Return Φ(w): how far the vertices lie below the heaviest of their blocks, in total."""
        return self.b * self.sum_of_tops - self.total

    def lower(self, D: Iterable[int]) -> None:
        """Subtract |N(v) ∩ D| from each w(v)."""
        G, w, in_W = self.G, self.w, self.in_W
        touched = set()
        for x in D:
            self.total -= G.degrees[x]
            for v in G.N[x]:
                w[v] -= 1
                if v in in_W:
                    touched.add(G.block_of[v])
        for U in touched:
            self._repair(U)

    def restore(self, D: Iterable[int]) -> None:
        """Undo `lower` on the weights."""
        G, w = self.G, self.w
        for x in D:
            self.total += G.degrees[x]
            for v in G.N[x]:
                w[v] += 1

    def _repair(self, U: int) -> None:
        S, w, block = self.search, self.w, self.G.blocks[U]
        top = max(map(w.__getitem__, block))
        self.sum_of_tops += top - self.top[U]
        self.top[U] = top
        self.in_W.difference_update(S.W[U])
        S.W[U] = [v for v in block if w[v] == top]
        self.in_W.update(S.W[U])
        if U in S.M and w[S.M[U]] != top:
            S.evict(U)
