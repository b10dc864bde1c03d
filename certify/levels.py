"""FindWeightIT (Theorem 7): down the levels, then back up.

A level of length t lowers the weights t times as far as the paper's, and its inequalities are the paper's
times t. True figures cannot break them, so each is tested on the recorded figure first, and then the figure
is compared with the true one.
"""

from collections import deque
from fractions import Fraction
from typing import Any, NamedTuple

from certify import definitions, limits
from certify.definitions import Obstruction
from certify.graph import Graph
from certify.moves import Search
from certify.steps import Steps
from certify.values import Record, array, integer, number
from certify.verdict import require, require_multiple, show

_REMEMBERED = 4


class _Level(NamedTuple):
    """What the way up needs of a level. Its size is in proportion to the step's."""

    step: Record
    found: Obstruction
    Y: set[int]
    h: dict[int, int] | None  # The hits of D, unless they are so many that they must be found again.


def find_weight_it(G: Graph, steps: Steps, step: Record) -> set[int]:
    """Check a `theorem-7` step with its levels and base, and return the IT that they end with."""
    G.integer_weights()
    b = definitions.regular(G)
    epsilon = number(step["epsilon"], "epsilon")
    require("parameter-range", "epsilon", epsilon, ">=", 0)
    require("step-parameter", "epsilon", epsilon, "<=", Fraction(1, 8 * b**2))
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
        self.G, self.b, self.epsilon = G, b, epsilon
        # The relations and the factors of t(|B| − 1) in Propositions 9 and 13.
        self.drop_bound = ("<", (b - 1) * (1 + Fraction(1, 16 * b**2))) if epsilon else ("<=", b)
        self.hits_bound = (">", 1 - Fraction(1, 16 * b)) if epsilon else (">=", 1)
        self.w = G.w
        # What the limits charge for a vertex, and for the products of a level.
        longest = b * (1 + limits.longest(G.w))
        self.vertex_cost, self.level_cost = limits.addition(longest), 8 * limits.product(longest, b**2)
        self.top: dict[int, int] = {}
        self.W: dict[int, set[int]] = {}
        for U in G.blocks:
            self._find_heaviest(U)
        self.total = int(G.dot(G.m))
        self.phi = b * sum(self.top.values()) - self.total
        self.search = Search(G, self.W, epsilon)
        self.recent_sets: deque[tuple[list[Any], Obstruction, set[int]]] = deque(maxlen=_REMEMBERED)
        self.recent_hits: deque[tuple[set[int], dict[int, int]]] = deque(maxlen=_REMEMBERED)
        self.M: set[int] = set()
        self.weight = 0

    def descend(self, step: Record) -> _Level:
        G, b, w, W, m, block_of = self.G, self.b, self.w, self.W, self.G.m, self.G.block_of
        found, Y = self._sets(step)
        h, k = self._hits(found.D), len(found.B) - 1
        limits.spend(self.level_cost + 4 * len(h) * self.vertex_cost)
        self._within_heaviest(found.D, "D")
        definitions.domination(G, W, found.B, h)
        self.search.replay(step, found)
        t = self._length(step, found.B, h)

        # Line 7. A block's greatest weight falls only once its whole part of W is lowered.
        copies, lowered = 0, []
        for v, count in h.items():
            w[v] -= t * count
            copies += count * m[v]
            if v in W[U := block_of[v]]:
                W[U].remove(v)
                if not W[U]:
                    lowered.append(U)
        limits.spend(sum([len(G.blocks[U]) for U in lowered]) * self.vertex_cost)
        fall = 0
        for U in lowered:
            fall += self.top[U] - self._find_heaviest(U)
        self.search.pass_on(step, h)

        # Proposition 9.
        drop, (relation, factor) = integer(step["drop"], "drop"), self.drop_bound
        require_multiple("drop-bound", "drop", drop, relation, factor, t * k)
        require("drop-value", "drop", drop, "=", t * copies)

        # Lemma 10.
        phi = integer(step["phi"], "phi")
        require("potential-fall", "phi", phi, "<=", self.phi - t * b)
        require("potential-value", "phi", phi, "=", self.phi - b * fall + drop)
        self.phi, self.total = phi, self.total - drop
        return _Level(step, found, Y, h if len(h) <= 4 * len(found.D) else None)

    def base(self, step: Record) -> None:
        self.M = definitions.transversal(self.G, step["transversal"])
        self._within_heaviest(self.M, "the transversal")
        self.search.replay(step, self.M)
        self.weight = sum(self.top.values())
        require("weight-value", "weight", integer(step["weight"], "weight"), "=", self.weight)

    def ascend(self, level: _Level) -> None:
        step, found, Y, h = level
        t = integer(step.get("length", 1), "length")
        self.total += integer(step["drop"], "drop")
        G, b, w, M = self.G, self.b, self.w, self.M
        h, k = h or self._hits(found.D), len(found.B) - 1

        # Lemma 11.
        true_gain = 0
        for swap in array(step["swaps"], "swaps"):
            v, x = G.vertex_list(swap, "a swap", 2)
            another_copy = v == x and G.m[v] > 1
            if v not in Y or (v in M and not another_copy) or G.neighbours_in(v, M):
                raise G.fault("swap-in", "a swap must bring in a vertex of Y - M with no neighbour in M", [v])
            if x not in M or G.block_of[x] != G.block_of[v]:
                raise G.fault("swap-out", "a swap must take out M's vertex in the same block", {v, x})
            M.remove(x)
            M.add(v)
            true_gain += w[v] - w[x]
        for v in Y:
            if v not in M and not G.neighbours_in(v, M):
                raise G.fault("swaps-unfinished", "a vertex of Y can still be swapped in", [v])

        # Proposition 12.
        gain = integer(step["gain"], "gain")
        require("gain-bound", "gain", gain, ">=", 0)
        require("gain-value", "gain", gain, "=", true_gain)

        # Proposition 13.
        hits, (relation, factor) = integer(step["hits"], "hits"), self.hits_bound
        require_multiple("hits-bound", "hits", hits, relation, factor, k)
        require("hits-value", "hits", hits, "=", sum([h[v] for v in M.intersection(h)]))

        # Lemma 14.
        weight = integer(step["weight"], "weight")
        require("level-weight", "b times weight", b * weight, ">=", self.total)
        require("weight-value", "weight", weight, "=", self.weight + gain + t * hits)
        self.weight = weight
        for v, count in h.items():
            w[v] += t * count

    def _find_heaviest(self, U: int) -> int:
        """Find the heaviest vertices of block U, and return their weight."""
        w, block = self.w, self.G.blocks[U]
        top = w[block[0]]
        heaviest: set[int] = set()
        for v in block:
            if w[v] < top:
                continue
            if w[v] > top:
                top, heaviest = w[v], set()
            heaviest.add(v)
        self.top[U], self.W[U] = top, heaviest
        return top

    def _within_heaviest(self, S: set[int], place: str) -> None:
        G = self.G
        for v in S:
            if v not in self.W[G.block_of[v]]:
                raise G.fault("outside-heaviest", f"a vertex of {place} is not heaviest in its block", [v])

    def _length(self, step: Record, B: set[int], h: dict[int, int]) -> int:
        """Read t. In a block of B, no vertex that keeps its weight may lie less than t below the top."""
        t = integer(step.get("length", 1), "length")
        require("level-length", "length", t, ">=", 1)
        if t > 1:  # At t = 1 this says that D dominates the heaviest vertices.
            for U in B:
                ceiling = self.top[U] - t
                for v in self.G.blocks[U]:
                    if v not in h and self.w[v] > ceiling:
                        text = f"length is {show(t)}, but must be <= {show(self.top[U] - self.w[v])} for"
                        raise self.G.fault("level-length", text, [v])
        return t

    # Most unit levels have the sets of a level shortly before, so the last few are kept.

    def _sets(self, step: Record) -> tuple[Obstruction, set[int]]:
        """Read the obstruction and Y, and check all of them that does not depend on the weights."""
        G = self.G
        written = [step[key] for key in ("B", "D", "B0", "centres", "leaves", "Y")]
        for earlier, found, Y in self.recent_sets:
            # Python finds true and 1.0 equal to 1, so equal lists must also hold nothing of that kind.
            if written == earlier and {type(x) for S in written for x in S} <= {str, int}:
                return found, Y
        found = definitions.obstruction_fields(G, step)
        definitions.obstruction(G, found, self.epsilon)
        h = self._hits(found.D)
        Y = {v for v in found.leaves if G.block_of[v] in found.B and h.get(v) == 1}
        G.same("level-y", "Y is wrong about", G.vertex_set(step["Y"], "Y"), Y)
        self.recent_sets.appendleft((written, found, Y))
        return found, Y

    def _hits(self, D: set[int]) -> dict[int, int]:
        for earlier, h in self.recent_hits:
            if D is earlier:
                return h
        h = definitions.hits(self.G, D)
        self.recent_hits.appendleft((D, h))
        return h
