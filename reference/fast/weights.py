"""The weights of FindWeightIT's current level, with W and Φ kept up to date as they change."""

from reference.core.exact import Number
from reference.core.graph import Graph
from reference.fast.search import Search


class FallingWeights:
    """Integer weights w that go down a level by a set D, and later come back up.

    A level changes w only next to D. So W is repaired there alone, and the partial transversal
    that FindITorBD built on the old W is kept, less the vertices that are no longer heaviest.

    Attributes
    ----------
    of : w(v) for each vertex that is not deleted. The other attributes hold only on the way down.
    max : w^max(U) for each block.
    total : w(G).
    Phi : the potential of Lemma 10, Φ(w) = −w(G) + b·Σ w^max(U).
    heaviest : G[W], where W is the vertices v with w(v) = w^max(block of v).
    """

    def __init__(self, G: Graph, w: list[int], epsilon: Number, tracing: bool) -> None:
        self.G = G
        self.of = w = list(w)
        self.max: dict[int, int] = {}
        self._second: dict[int, int] = {}  # At least each block's second greatest weight.
        self._in_W = bytearray(len(w))
        W = {}
        for U, block in G.blocks.items():
            W[U], self.max[U], self._second[U] = _heaviest(block, w)
            for v in W[U]:
                self._in_W[v] = True
        self.total = int(G.total(w))
        self.Phi = -self.total + G.b_min * sum(self.max.values())
        self.heaviest = Search(G, W, epsilon, tracing)

    def lower(self, D: set[int], t: int) -> None:
        """Become w′, with t·|N(v) ∩ D| taken off each w(v)."""
        G, w, m, in_W = self.G, self.of, self.G.m, self._in_W
        copies, touched = 0, set()
        for x in D:
            for v in G.N[x]:
                w[v] -= t
                copies += m[v]
                if in_W[v]:
                    touched.add(G.block_of[v])
        self.total -= t * copies
        self.Phi += t * copies - G.b_min * sum(map(self._repair, touched))

    def restore(self, D: set[int], t: int) -> None:
        """Undo `lower`, for the weights alone."""
        w, N = self.of, self.G.N
        for x in D:
            for v in N[x]:
                w[v] += t

    def greatest_length(self, B: set[int], D: set[int]) -> int:
        """Return the t of a long level: the least w^max(U) − w(v) in the blocks of B, where N(v) misses D."""
        G, w = self.G, self.of
        reached = {v for x in D for v in G.N[x]}
        return min([self.max[U] - w[v] for U in B for v in G.blocks[U] if v not in reached])

    def _repair(self, U: int) -> int:
        """Find block U's part of W again, and return how far its greatest weight has fallen."""
        S, w, in_W, block = self.heaviest, self.of, self._in_W, self.G.blocks[U]
        top = w[S.W[U][0]]
        if top <= self._second[U]:  # Otherwise the one heaviest vertex is still ahead.
            heaviest, top, self._second[U] = _heaviest(block, w)
            if heaviest != S.W[U]:
                for v in S.W[U]:
                    in_W[v] = False
                for v in heaviest:
                    in_W[v] = True
                S.restrict(U, heaviest)
        fall, self.max[U] = self.max[U] - top, top
        return fall


def _heaviest(block: list[int], w: list[int]) -> tuple[list[int], int, int]:
    """Return a block's heaviest vertices and its two greatest weights. A lone vertex gives both."""
    heaviest: list[int] = []
    first, last = w[block[0]], w[block[-1]]
    top = second = first if first < last else last
    for v in block:
        x = w[v]
        if x > top:
            heaviest, top, second = [v], x, top
        elif x == top:
            heaviest.append(v)
            second = top
        elif x > second:
            second = x
    return heaviest, top, second
