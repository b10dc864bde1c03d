"""The weights of FindWeightIT's current level, and the set W of vertices that are heaviest in their block.

A level changes the weight of every neighbour of D, but few of those weights are ever asked for. So they are
worked out on demand, and a level costs little however large the blocks and the degrees are.
"""

from heapq import heapify, heappop, heappush, heapreplace

from certify import limits
from certify.graph import Graph


class LevelWeights:
    """Integer weights that the levels lower, and raise again on the way back.

    Attributes
    ----------
    lowered : for each vertex of ``dominating``, the total length of the levels that have it in their D.
    top, W : each block's greatest weight, and its vertices of that weight. These hold on the way down.
    lighter : each block's other vertices, as a heap. Each is filed under its weight, or under more.
    """

    def __init__(self, G: Graph, first: list[int]) -> None:
        self.G, self.first = G, first
        self.lowered = [0] * len(first)
        self.dominating: set[int] = set()
        self.top: dict[int, int] = {}
        self.W: dict[int, set[int]] = {}
        self.in_W: set[int] = set()
        self.lighter: dict[int, list[tuple[int, int]]] = {}
        self.digits = limits.longest(first)  # of any weight, for the limits
        for U, block in G.blocks.items():
            self.top[U] = top = max([first[v] for v in block])
            self.W[U] = {v for v in block if first[v] == top}
            self.in_W |= self.W[U]
            self.lighter[U] = [(-first[v], v) for v in block if first[v] < top]
            heapify(self.lighter[U])

    def of(self, v: int) -> int:
        """Return w(v): each level so far has taken off its length for each neighbour of v in its D."""
        around = self.G.neighbours_in(v, self.dominating)
        limits.spend((25 + len(around)) * limits.addition(self.digits))
        return self.first[v] - sum([self.lowered[x] for x in around])

    def lower(self, D: set[int], t: int) -> dict[int, int]:
        """Take t·|N(v) ∩ D| off each w(v). Return the fall of the top in each block that loses some of W."""
        G, fall = self.G, {}
        if t > 1:  # Every weight may become as long as t.
            self.digits = max(self.digits, limits.digits(t))
            limits.room(len(self.first) * limits.digits(t), "the weights")
        self.dominating |= D
        for x in D:
            self.lowered[x] += t
        leaving = {v for x in D for v in G.neighbours_in(x, self.in_W)}
        limits.spend(10 * len(leaving) * limits.addition(self.digits))
        self.in_W -= leaving
        for v in leaving:
            U = G.block_of[v]
            self.W[U].remove(v)
            heappush(self.lighter[U], (1 - self.top[U], v))
            fall[U] = 0
        for U in fall:
            if not self.W[U]:
                before = self.top[U]
                self._find_heaviest(U)
                fall[U] = before - self.top[U]
        return fall

    def restore(self, D: set[int], t: int) -> None:
        """Undo a level's lowering of the weights."""
        for x in D:
            self.lowered[x] -= t

    def _find_heaviest(self, U: int) -> None:
        """Fill block U's part of W, which is empty."""
        heap, W = self.lighter[U], self.W[U]
        while heap and (not W or -heap[0][0] == self.top[U]):
            filed, v = -heap[0][0], heap[0][1]
            if (weight := self.of(v)) < filed:
                heapreplace(heap, (-weight, v))
            else:
                heappop(heap)
                self.top[U] = weight
                W.add(v)
        self.in_W |= W
