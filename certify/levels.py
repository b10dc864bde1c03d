"""FindWeightIT (Theorem 7): down the levels, then back up.

A level of length t lowers the weights t times as far as the paper's, and its inequalities are the paper's
times t. True figures cannot break them, so each is tested on the recorded figure first, and then the figure
is compared with the true one.
"""

from fractions import Fraction
from typing import NamedTuple

from certify import definitions, limits
from certify.definitions import Obstruction
from certify.graph import Graph
from certify.level_weights import LevelWeights
from certify.moves import Replay
from certify.steps import Steps
from certify.values import Record, array, integer, number
from certify.verdict import require, require_multiple, show


class _Level(NamedTuple):
    """What the way up needs of a level."""

    step: Record
    found: Obstruction
    Y: set[int]
    t: int
    drop: int


def find_weight_it(G: Graph, steps: Steps, step: Record) -> set[int]:
    """Check a `theorem-7` step with its levels and base, and return the IT that they end with."""
    w = G.integers("integer-weights", "a weight is not an integer", G.w)
    b = definitions.regular(G)
    epsilon = number(step["epsilon"], "epsilon")
    require("parameter-range", "epsilon", epsilon, ">=", 0)
    require("step-parameter", "epsilon", epsilon, "<=", Fraction(1, 8 * b**2))
    definitions.large_blocks(G, b, ">" if epsilon else ">=", 2)
    recursion = _Recursion(G, w, b, epsilon)
    require("potential-value", "phi", integer(step["phi"], "phi"), "=", recursion.phi)
    first, levels = steps.taken, []
    while (step := steps.take("level", "base"))["step"] == "level":
        levels.append(recursion.descend(step))
    recursion.base(step)
    while levels:
        steps.at = first + len(levels) - 1
        recursion.ascend(levels.pop())
    steps.at = steps.taken - 1
    return recursion.M


class _Recursion:
    """The current level's weights w, with w(G) and Φ, and on the way up its M and w(M)."""

    def __init__(self, G: Graph, w: list[int], b: int, epsilon: Fraction) -> None:
        self.G, self.b, self.epsilon = G, b, epsilon
        # The relations and the factors of t(|B| − 1) in Propositions 9 and 13.
        self.drop_bound = ("<", (b - 1) * (1 + Fraction(1, 16 * b**2))) if epsilon else ("<=", b)
        self.hits_bound = (">", 1 - Fraction(1, 16 * b)) if epsilon else (">=", 1)
        self.w = LevelWeights(G, w)
        self.w_G = int(G.dot(G.m))
        self.phi = b * sum(self.w.top.values()) - self.w_G
        self.degree: dict[int, int] = {}  # of the vertices that have been in some D
        self.replay = Replay(G, self.w.W, epsilon)
        self.M: set[int] = set()
        self.w_M = 0
        longest = b * max(map(abs, [1, *w]))
        self.price = 8 * limits.product(longest, b**2) + 4 * limits.addition(limits.digits(epsilon))

    def descend(self, step: Record) -> _Level:
        G, b, w = self.G, self.b, self.w
        limits.spend(self.price)
        found = definitions.obstruction_fields(G, step)
        definitions.obstruction(G, found, self.epsilon)
        B, D = found.B, found.D
        Y = {v for v in found.leaves if G.block_of[v] in B and len(G.neighbours_in(v, D)) == 1}
        G.same("level-y", "Y is wrong about", G.vertex_set(step["Y"], "Y"), Y)
        self._within_heaviest(D, "D")
        definitions.domination(G, w.W, B, D)
        self.replay.check(step, found)

        # Line 7. The length is allowed exactly if the top of each block of B falls by at least as much.
        t = integer(step.get("length", 1), "length")
        require("level-length", "length", t, ">=", 1)
        fall = w.lower(D, t)  # It has every block of B, as D dominates them.
        for U in B:
            if fall[U] < t:
                text = f"length is {show(t)}, but must be <= {show(fall[U])} for"
                raise G.fault("level-length", text, [min(w.W[U])])
        self.replay.pass_on(step, fall)

        # Proposition 9.
        self.degree |= {x: G.degree(x) for x in D if x not in self.degree}
        drop, (relation, factor) = integer(step["drop"], "drop"), self.drop_bound
        require_multiple("drop-bound", "drop", drop, relation, factor, t * (len(B) - 1))
        require("drop-value", "drop", drop, "=", t * sum([self.degree[x] for x in D]))

        # Lemma 10.
        phi = integer(step["phi"], "phi")
        require("potential-fall", "phi", phi, "<=", self.phi - t * b)
        require("potential-value", "phi", phi, "=", self.phi - b * sum(fall.values()) + drop)
        self.phi, self.w_G = phi, self.w_G - drop
        return _Level(step, found, Y, t, drop)

    def base(self, step: Record) -> None:
        self.M = definitions.transversal(self.G, step["transversal"])
        self._within_heaviest(self.M, "the transversal")
        self.replay.check(step, self.M)
        self.w_M = sum(self.w.top.values())
        require("weight-value", "weight", integer(step["weight"], "weight"), "=", self.w_M)

    def ascend(self, level: _Level) -> None:
        step, found, Y, t, drop = level
        G, w, M = self.G, self.w, self.M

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
            true_gain += w.of(v) - w.of(x)
        for v in Y:
            if v not in M and not G.neighbours_in(v, M):
                raise G.fault("swaps-unfinished", "a vertex of Y can still be swapped in", [v])

        # Proposition 12.
        gain = integer(step["gain"], "gain")
        require("gain-bound", "gain", gain, ">=", 0)
        require("gain-value", "gain", gain, "=", true_gain)

        # Proposition 13.
        hits, (relation, factor) = integer(step["hits"], "hits"), self.hits_bound
        require_multiple("hits-bound", "hits", hits, relation, factor, len(found.B) - 1)
        require("hits-value", "hits", hits, "=", sum([len(G.neighbours_in(x, M)) for x in found.D]))

        # Lemma 14.
        w.restore(found.D, t)
        self.w_G += drop
        weight = integer(step["weight"], "weight")
        require("level-weight", "b times weight", self.b * weight, ">=", self.w_G)
        require("weight-value", "weight", weight, "=", self.w_M + gain + t * hits)
        self.w_M = weight

    def _within_heaviest(self, S: set[int], place: str) -> None:
        if lighter := S - self.w.in_W:
            text = f"a vertex of {place} is not heaviest in its block"
            raise self.G.fault("outside-heaviest", text, [min(lighter)])
