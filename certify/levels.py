"""FindWeightIT (Theorem 7): down the levels, then back up.

The paper proves each level's inequalities, so true figures cannot break them. Each is tested on the
recorded figure first, and then the figure is compared with the true one.
"""

from fractions import Fraction
from itertools import chain
from operator import itemgetter, mul
from typing import Any, NamedTuple

from certify import definitions
from certify.definitions import Obstruction
from certify.graph import Graph
from certify.moves import Search
from certify.steps import Steps
from certify.values import Record, array, integer, number
from certify.verdict import Rejected, require, show

_WRITTEN = itemgetter("B", "D", "B0", "centres", "leaves", "Y")


class _Sets(NamedTuple):
    """All of a level that does not depend on the weights."""

    written: tuple[Any, ...]
    found: Obstruction
    Y: set[int]
    reached: list[int]  # Each vertex v, |N(v) ∩ D| times.


class _Level(NamedTuple):
    step: Record
    sets: _Sets
    total: int  # w(G) under this level's weights.


def find_weight_it(G: Graph, steps: Steps, step: Record) -> set[int]:
    """Check a `theorem-7` step with its levels and base, and return the IT that they end with."""
    if G.scale != 1:
        G.forbid("integer-weights", "a weight is not an integer", map(G.scale.__rmod__, G.w))
    b = definitions.regular(G)
    epsilon = number(step["epsilon"], "epsilon")
    if epsilon:
        require("step-parameter", "epsilon", epsilon, "=", Fraction(1, 8 * b * b))
    definitions.large_blocks(G, b, ">" if epsilon else ">=", 2)
    run = _Run(G, b, epsilon)
    require("potential-value", "phi", integer(step["phi"], "phi"), "=", run.phi)
    first, levels = steps.taken, []
    while (step := steps.take("level", "base"))["step"] == "level":
        levels.append(run.descend(step))
    run.base(step)
    while levels:
        steps.at = first + len(levels) - 1
        run.ascend(levels.pop())
    steps.at = steps.taken - 1
    return run.M


class _Run:
    """The current level's weights ``w``, with w(G), Φ, and each block's greatest weight and part of W."""

    def __init__(self, G: Graph, b: int, epsilon: Fraction) -> None:
        self.G, self.b, self.epsilon, self.exact = G, b, epsilon, not epsilon
        self.w = G.w
        self.top: dict[int, int] = {}
        self.W: dict[int, set[int]] = {}
        self.total = sum(map(mul, G.m, G.w))
        self.phi = b * sum(map(self._scan, G.blocks)) - self.total
        self.search = Search(G, self.W, epsilon)
        self.sets: _Sets | None = None
        self.M: set[int] = set()
        self.weight = 0

    def _scan(self, U: int) -> int:
        """Find the heaviest vertices of block U, and return their weight."""
        w, block = self.w, self.G.blocks[U]
        top, heaviest = w[block[0]], set()
        for v in block:
            if w[v] > top:
                top, heaviest = w[v], {v}
            elif w[v] == top:
                heaviest.add(v)
        self.top[U], self.W[U] = top, heaviest
        return top

    def _sets(self, step: Record) -> _Sets:
        """Read and check a level's sets, unless, as most do, it repeats those of the level before."""
        G, written, last = self.G, _WRITTEN(step), self.sets
        # Python finds true and 1.0 equal to 1.
        if last and written == last.written and {str, int}.issuperset(map(type, chain(*written))):
            return last
        found = definitions.obstruction_fields(G, step)
        definitions.obstruction(G, found, self.epsilon)
        Y = {v for v in found.leaves if G.block_of[v] in found.B and len(found.D.intersection(G.adj[v])) == 1}
        G.same("level-y", "Y is wrong about", G.vertex_set(step["Y"], "Y"), Y)
        self.sets = _Sets(written, found, Y, definitions.neighbours(G, found.D))
        return self.sets

    def _heaviest(self, S: set[int], place: str) -> None:
        for v in S:
            if v not in self.W[self.G.block_of[v]]:
                raise self.G.fault(
                    "outside-heaviest", f"a vertex of {place} is not heaviest in its block", [v]
                )

    def descend(self, step: Record) -> _Level:
        G, b, w, W, block_of = self.G, self.b, self.w, self.W, self.G.block_of
        level = _Level(step, self._sets(step), self.total)
        _, found, _, reached = level.sets
        self._heaviest(found.D, "D")
        definitions.domination(G, W, found.B, set(reached))
        self.search.replay(step, found)
        k = len(found.B) - 1

        # Proposition 9. An integer is below x exactly when it is at most ⌈x⌉ − 1.
        drop = integer(step["drop"], "drop")
        most = b * k if self.exact else ((b - 1) * (16 * b * b + 1) * k - 1) // (16 * b * b)
        require("drop-bound", "drop", drop, "<=", most)
        require("drop-value", "drop", drop, "=", sum(map(G.m.__getitem__, reached)))

        # w′ = w − |N(v) ∩ D|. A block's greatest weight falls only once its whole part of W is reached.
        fallen = []
        for v in reached:
            w[v] -= 1
            heaviest = W.get(block_of[v])
            if heaviest and v in heaviest:
                heaviest.remove(v)
                if not heaviest:
                    fallen.append(block_of[v])
        fall = 0
        for U in fallen:
            fall += self.top[U] - self._scan(U)
        self.search.forget(reached)

        # Lemma 10.
        phi = integer(step["phi"], "phi")
        require("potential-fall", "phi", phi, "<=", self.phi - b)
        require("potential-value", "phi", phi, "=", self.phi - b * fall + drop)
        self.phi, self.total = phi, self.total - drop
        return level

    def base(self, step: Record) -> None:
        self.M = definitions.transversal(self.G, step["transversal"])
        self._heaviest(self.M, "the transversal")
        self.search.replay(step, self.M)
        self.weight = sum(self.top.values())
        require("weight-value", "weight", integer(step["weight"], "weight"), "=", self.weight)

    def ascend(self, level: _Level) -> None:
        step, (_, found, Y, reached), total = level
        G, b, w, M, k = self.G, self.b, self.w, self.M, len(found.B) - 1

        # Lemma 11.
        true_gain = 0
        for swap in array(step["swaps"], "swaps"):
            v, x = G.vertex_list(swap, "a swap", 2)
            if v not in Y or v in M or not M.isdisjoint(G.adj[v]):
                raise G.fault("swap-in", "a swap must bring in a vertex of Y - M with no neighbour in M", [v])
            if x not in M or G.block_of[x] != G.block_of[v]:
                raise G.fault("swap-out", "a swap must take out M's vertex in the same block", {v, x})
            M.remove(x)
            M.add(v)
            true_gain += w[v] - w[x]
        for v in Y:
            if v not in M and M.isdisjoint(G.adj[v]):
                raise G.fault("swaps-unfinished", "a vertex of Y can still be swapped in", [v])

        # Proposition 12.
        gain = integer(step["gain"], "gain")
        require("gain-bound", "gain", gain, ">=", 0)
        require("gain-value", "gain", gain, "=", true_gain)

        # Proposition 13. An integer is above x exactly when it is at least ⌊x⌋ + 1.
        hits = integer(step["hits"], "hits")
        require("hits-bound", "hits", hits, ">=", k if self.exact else (16 * b - 1) * k // (16 * b) + 1)
        require("hits-value", "hits", hits, "=", sum(map(M.__contains__, reached)))

        # Lemma 14.
        weight = integer(step["weight"], "weight")
        if weight * b < total:
            raise Rejected("level-weight", f"weight is {show(weight)}, below {show(Fraction(total, b))}")
        require("weight-value", "weight", weight, "=", self.weight + gain + hits)
        self.weight = weight
        for v in reached:
            w[v] += 1
