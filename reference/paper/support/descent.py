"""The weights of FindWeightIT's current level, with W and Φ kept up to date as they change."""

from collections.abc import Iterable
from itertools import chain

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
        self.in_W = bytearray(len(w))
        for v in chain.from_iterable(W.values()):
            self.in_W[v] = True
        self._totals: list[int] = []
        self.search = Search(G, W, epsilon, tracing)

    def phi(self) -> int:
        """Return Φ(w): how far the vertices lie below the heaviest of their blocks, in total."""
        return self.b * self.sum_of_tops - self.total

    def longest(self, B: set[int], D: set[int]) -> int:
        """Return the greatest length that a level may have."""
        G, w = self.G, self.w
        reached = set().union(*(G.N[x] for x in D))
        return min(self.top[U] - w[v] for U in B for v in G.blocks[U] if v not in reached)

    def lower(self, D: Iterable[int], t: int) -> None:
        """Subtract t·|N(v) ∩ D| from each w(v)."""
        G, w, m, in_W = self.G, self.w, self.G.m, self.in_W
        touched, drop = set(), 0
        for x in D:
            for v in G.N[x]:
                w[v] -= t
                drop += m[v]
                if in_W[v]:
                    touched.add(G.block_of[v])
        self._totals.append(self.total)
        self.total -= t * drop
        for U in touched:
            self._repair(U)

    def restore(self, D: Iterable[int], t: int) -> None:
        """Undo the last `lower` on the weights."""
        N, w = self.G.N, self.w
        self.total = self._totals.pop()
        for x in D:
            for v in N[x]:
                w[v] += t

    def _repair(self, U: int) -> None:
        S, w, in_W, block = self.search, self.w, self.in_W, self.G.blocks[U]
        top, heaviest = w[block[0]], []
        for v in block:
            if w[v] > top:
                top, heaviest = w[v], [v]
            elif w[v] == top:
                heaviest.append(v)
        self.sum_of_tops += top - self.top[U]
        self.top[U] = top
        for v in S.W[U]:
            in_W[v] = False
        for v in heaviest:
            in_W[v] = True
        S.W[U] = heaviest
        if U in S.M and w[S.M[U]] != top:
            S.evict(U)
