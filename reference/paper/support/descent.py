"""The weights of FindWeightIT's current level, with W and Φ kept up to date as they change."""

from __future__ import annotations

from typing import NamedTuple

from reference.graph import Graph
from reference.paper.support.search import REMEMBERED, Search


class Reach(NamedTuple):
    """The vertices ``around`` D, each once for each neighbour in D, and how many ``copies`` that makes.

    ``listed`` is the length of D's neighbour lists, which hold deleted vertices too.
    """

    D: set[int]
    around: list[int]
    copies: int
    listed: int


class LevelWeights:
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
    visited : how many vertices the last lowering looked at, beside D and in the blocks that it repaired.
    """

    def __init__(self, G: Graph, w: list[int], tracing: bool) -> None:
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
        self.heaviest = Search(G, W, tracing)
        self.visited = 0
        self._levels: list[tuple[Reach, int]] = []

    def lowered(self, D: set[int], t: int) -> LevelWeights:
        """Become w′, with t·|N(v) ∩ D| taken off each w(v), until the end of the ``with`` block."""
        G, w, in_W, touched = self.G, self.of, self._in_W, set()
        _, around, copies, self.visited = reach = self._reach(D)
        for v in around:
            w[v] -= t
            if in_W[v]:
                touched.add(G.block_of[v])
        self.total -= t * copies
        self.Phi += t * copies - G.b_min * sum(map(self._repair, touched))
        self._levels.append((reach, t))
        return self

    def __enter__(self) -> LevelWeights:
        return self

    def __exit__(self, *_: object) -> None:
        w, (reach, t) = self.of, self._levels.pop()
        for v in reach.around:
            w[v] += t

    def _reach(self, D: set[int]) -> Reach:
        for reach, _ in self._levels[-REMEMBERED:]:
            if reach.D is D:
                return reach
        N, m = self.G.N, self.G.m
        around, copies, listed = [], 0, 0
        for x in D:
            listed += len(N[x])
            for v in N[x]:
                if m[v]:
                    around.append(v)
                    copies += m[v]
        return Reach(D, around, copies, listed)

    def _repair(self, U: int) -> int:
        """Find block U's part of W again, and return how far its greatest weight has fallen."""
        S, w, in_W, block = self.heaviest, self.of, self._in_W, self.G.blocks[U]
        self.visited += len(block)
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
