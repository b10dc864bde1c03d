"""The chain of reductions from an instance to one transversal.

Each method checks the kind of step that it is named after, changes the current problem, and returns the kinds
that may follow. A step may choose its constants freely, provided that its statement's hypothesis holds and
that it promises as much weight as the goal. So a complete chain proves the claim, unless it notes a ``gap``.
"""

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from operator import sub
from typing import NamedTuple

from certify import definitions, halving, limits
from certify.answers import Claim
from certify.arithmetic import common_multiple, each, quotient, times, total
from certify.definitions import Obstruction
from certify.graph import Graph
from certify.levels import find_weight_it
from certify.moves import Replay
from certify.request import Request, ranged
from certify.steps import Steps
from certify.values import Record, array, integer, number
from certify.verdict import Number, Rejected, require

Kinds = tuple[str, ...]

_HALF, _ONE = Fraction(1, 2), Fraction(1)

# The steps that can take on each kind of problem.
_INTEGER: Kinds = ("theorem-7", "scale")
_MEAN: Kinds = ("theorem-5", "theorem-2", *_INTEGER)
_LOSSY: Kinds = ("lemma-18", "lemma-17", "lemma-8")
_POINT: Kinds = ("theorem-20", "blow-up")
_EXISTENCE: Kinds = ("corollary-4", "theorem-1", "corollary-6", "theorem-3", "theorem-23", *_MEAN)


class Problem(NamedTuple):
    """The current problem, as an observer sees it. Each list has an entry for each of ``names``."""

    names: list[str]
    m: list[int]
    w: list[Number]
    gamma: list[Fraction] | None
    delta: Fraction
    goal: Fraction | None
    L: set[int]


Observer = Callable[[int, Problem], object]
"""It is given the index of a step, or -1 at the start, and the problem that the step leaves."""


class Chain:
    """The current problem: G, the goal, γ = gamma / denominator with its δ, and what the end must undo."""

    def __init__(self, G: Graph, request: Request, claim: Claim, steps: Steps) -> None:
        self.G, self.request, self.answer, self.steps = G, request, claim.result, steps
        self.goal, self.weight_matters = claim.goal, claim.goal is not None
        self.gamma, self.denominator = list(claim.gamma), 1
        self.delta: Fraction = request.parameters.get("delta", _HALF)
        self.loss = _HALF  # The λ that Theorem 20 hands to Proposition 19.
        self.L: set[int] = request.parameters["avoid"]
        self.greatest_epsilon: Fraction | None = request.parameters.get("epsilon")  # For Theorem 3.
        self.included: set[int] = set()
        self.dummies: set[int] = set()
        self.outcome: set[int] | Obstruction = set()
        self.gap: str | None = None
        self.observer: Observer | None = None

    def follow(self, observer: Observer | None) -> str | None:
        """Check the chain to its end, and return its gap."""
        self.observer = observer
        kinds = self._first()
        while kinds:
            self._report()
            step = self.steps.take(*kinds)
            kinds = getattr(self, step["step"].replace("-", "_"))(step)
        if isinstance(self.outcome, set) and isinstance(self.answer, set):
            M = self.outcome - self.dummies | self.included
            self.G.same("chain-end", "the steps and the answer differ in", M, self.answer)
        elif self.answer is not None and self.outcome != self.answer:
            raise Rejected("chain-end", "the step's outcome is not the answer")
        return self.gap if self.weight_matters or self.L else None  # Otherwise any IT proves the claim.

    def _first(self) -> Kinds:
        task, parameters = self.request
        if "include" in parameters or (task == "pair" and len(set(parameters["vertices"])) == 1):
            return ("corollary-25", "corollary-24")
        return {
            "weighted": _MEAN,
            "approximate": _MEAN + _LOSSY,
            "it-or-bd": ("theorem-3",),
            "pair": ("corollary-24",),
            "lp": _POINT,
            "pit": ("corollary-22",),
        }.get(task, self._avoiding())

    def _avoiding(self) -> Kinds:
        return ("theorem-23",) if self.L else _EXISTENCE

    def _report(self) -> None:
        if self.observer:
            G = self.G
            gamma = [Fraction(x, self.denominator) for x in self.gamma] or None
            problem = Problem(list(G.names), list(G.m), list(G.w), gamma, self.delta, self.goal, set(self.L))
            self.observer(self.steps.taken - 1, problem)

    def _promise(self, weight: Fraction) -> None:
        if self.goal is not None:
            require("promise", "the weight that this step promises", weight, ">=", self.goal)
        self.goal = weight

    # Existence

    def theorem_1(self, step: Record, relation: str = ">=") -> Kinds:
        """No obstruction at ε exists if b ≥ (2 + ε)Δ."""
        b, degree = min(self.G.sizes.values()), self.G.max_degree()
        require("block-size", "the block size", b, relation, 2 * degree)
        self.greatest_epsilon = min(Fraction(max(b - 2 * degree, 0), degree), _ONE) if degree else _ONE
        return ("theorem-3",)

    def corollary_4(self, step: Record) -> Kinds:
        return self.theorem_1(step, ">")

    def theorem_3(self, step: Record) -> Kinds:
        G = self.G
        # Corollary 4's own ε = 1/Δ is 1 when Δ = 1.
        epsilon = ranged(step, "epsilon", ">=", "<=" if self.greatest_epsilon == 1 else "<", _ONE)
        if self.greatest_epsilon is not None:
            require("step-parameter", "epsilon", epsilon, "<=", self.greatest_epsilon)
        if "transversal" in step:
            self.outcome = definitions.transversal(G, step["transversal"])
        else:
            self.outcome = definitions.obstruction_fields(G, step)
            definitions.obstruction(G, self.outcome, epsilon)
            definitions.domination(G, G.blocks, self.outcome.B, self.outcome.D)
        Replay(G, G.blocks, epsilon).check(step, self.outcome)
        return ()

    # Restrictions

    def corollary_24(self, step: Record) -> Kinds:
        G, parameters = self.G, self.request.parameters
        v1, v2 = parameters.get("vertices") or [parameters["include"]] * 2
        G.set_multiplicities([0 if G.block_of[v] == G.block_of[v1] else G.m[v] for v in G.vertices])
        self.L = {v for v in self.L.union(G.adj[v1], G.adj[v2]) if G.m[v]}
        G.same("avoid-set", "avoid is wrong about", G.vertex_set(step["avoid"], "avoid"), self.L)
        self.included = {v1}  # The answer's second transversal is known to differ from its first in v₂ alone.
        return self._avoiding() if G.blocks else ()

    def corollary_25(self, step: Record) -> Kinds:
        """It is Corollary 24 with v₁ = v₂, which a certificate may write out as the next step."""
        kinds = self.corollary_24(step)
        return ("corollary-24", *kinds) if kinds or self.steps.remain() else ()

    def theorem_23(self, step: Record) -> Kinds:
        G, least = self.G, min(self.G.sizes.values())
        require("avoid-size", "the number of copies to avoid", sum(G.m[v] for v in self.L), "<", least)
        m = G.vector(step["multiplicities"], "multiplicities")
        b = least if self.steps.version == 1 else max(1, *G.block_sums(m).values())
        G.w = [-1 if v in self.L else 0 for v in G.vertices]
        halving.check_copies(G, m, G.m, b)
        G.set_multiplicities(m)
        self.L = {v for v in self.L if m[v]}
        require("avoid-size", "the number of kept copies to avoid", sum(m[v] for v in self.L), "<", b)
        self.goal = G.dot(m, b)  # It is above −1, so a transversal that meets it misses L.
        return _MEAN

    corollary_6 = theorem_23  # L is empty.

    # The linear program

    def theorem_5(self, step: Record) -> Kinds:
        self._take_point(step, ranged(step, "delta", ">", "<", _HALF))
        return ("theorem-20",)

    def theorem_2(self, step: Record) -> Kinds:
        self._take_point(step, _HALF)
        return ("blow-up",)

    def _take_point(self, step: Record, delta: Fraction) -> None:
        G, self.delta = self.G, delta
        self.gamma, self.denominator = (
            (G.table(step["gamma"], "gamma"), 1) if "gamma" in step else G.uniform()
        )
        definitions.feasible(G, self.gamma, self.denominator, delta)
        if "gamma" in step:
            self._promise(G.mean_bound())
        self._promise(G.dot(self.gamma, self.denominator))

    def corollary_22(self, step: Record) -> Kinds:
        G = self.G
        names = array(step["dummies"], "dummies", len(G.blocks))
        for U, block in G.blocks.items():
            lacking = self.denominator - total([self.gamma[v] for v in block])
            self.dummies.add(len(G.names))
            G.add_isolated(names[U], U, "dummies")
            self.gamma.append(lacking)
        return _POINT

    def theorem_20(self, step: Record) -> Kinds:
        G = self.G
        require("parameter-range", "the current delta", self.delta, "<", _HALF)
        delta, loss = ranged(step, "delta", ">", "<", _HALF), ranged(step, "loss", ">", "<", _ONE)
        # The paper takes ε = 1/2 − δ and δ′ = δ/(1 − ε). Its proof works for any ε that leaves δ′ below 1/2.
        epsilon = max(_HALF - self.delta, 1 - self.delta / delta)
        require("step-parameter", "loss", loss, "<=", epsilon)
        pivot = definitions.one_per_block(G, G.vertex_set(step["pivots"], "pivots"), "pivots")
        gamma, denominator = G.vector(step["gamma"], "gamma"), integer(step["denominator"], "denominator")
        require("parameter-range", "denominator", denominator, ">", 0)

        if self.goal is not None:
            self.goal -= G.weight(pivot.values())
        # A vertex that is about to be deleted gets the weight 0.
        G.w = each(
            sub, G.w, [G.w[pivot[G.block_of[v]] if gamma[v] else v] for v in G.vertices], "the weights"
        )
        p, q = (quotient(denominator, self.denominator) / (1 - epsilon)).as_integer_ratio()
        definitions.feasible(G, gamma, denominator, delta)
        new, old = times(gamma, q, "gamma"), times(self.gamma, p, "gamma")
        limits.combine(new, [x.denominator for x in old], "gamma")
        for v in G.vertices:
            if new[v] > old[v]:  # γ′ > γ/(1 − ε)
                raise G.fault("rounding-gamma", "the new gamma exceeds the old over 1 - epsilon", [v])
        G.set_multiplicities([1 if x else 0 for x in gamma])
        G.at_least("rounding-pivot", "a vertex that is kept is lighter than its pivot", G.w, 0)
        self._promise((1 - loss) * G.dot(gamma, denominator))
        self.gamma, self.denominator, self.delta, self.loss = list(gamma), denominator, delta, loss
        return ("proposition-19",)

    def proposition_19(self, step: Record) -> Kinds:
        G, epsilon, n = self.G, _HALF - self.delta, sum(self.G.m)
        b = integer(step["b"], "b")
        require("step-parameter", "b", b, ">=", ceil(2 * n / (epsilon * self.loss)))
        limits.spend(2 * len(self.gamma) * limits.product(self.denominator, b))
        limits.room(len(self.gamma) * limits.digits(b), "b")
        copies = [-(-b * x // self.denominator) for x in self.gamma]  # ⌈bγ⌉
        m = G.vector(step["multiplicities"], "multiplicities")
        halving.check_copies(G, m, copies, b)
        if m != copies:  # Some are discarded.
            limits.compare(G.w)
            for block in G.blocks.values():
                lightest = min([G.w[v] for v in block if m[v]])
                for v in block:
                    if m[v] < copies[v] and G.w[v] > lightest:
                        raise G.fault("discard-lightest", "a discarded copy outweighs a kept one", [v])
        G.set_multiplicities(m)
        return _LOSSY + _INTEGER

    def blow_up(self, step: Record) -> Kinds:
        G, b = self.G, integer(step["b"], "b")
        require("parameter-range", "b", b, ">", 0)
        m = G.vector(step["multiplicities"], "multiplicities")
        given, wanted = times(m, self.denominator, "gamma"), times(self.gamma, b, "b")
        for v in G.vertices:
            if given[v] != wanted[v]:
                raise G.fault("blow-up", "the multiplicity is not b times gamma for", [v])
        G.set_multiplicities(m)
        return (*_INTEGER, "grid", "reweight")

    # Degree reduction. The weights are known not to be negative: by the claim, or by Theorem 20's pivots.

    def lemma_18(self, step: Record) -> Kinds:
        G = self.G
        epsilon, loss = ranged(step, "epsilon", ">", "<", _ONE), ranged(step, "loss", ">", "<", _ONE)
        b = definitions.regular(G)
        definitions.large_blocks(G, b, ">=", 2 + epsilon)
        self._promise((1 - loss) * G.dot(G.m, b))
        q = b * epsilon**3 * loss / 10**20
        t = int(q).bit_length() - 1 if q > 1 else 0  # ⌊log₂ q⌋
        rounds = integer(step["rounds"], "rounds")
        require("round-count", "rounds", rounds, ">=", 0)
        require("round-count", "rounds", rounds, "<=", t)
        delta = x = b / (2 + epsilon)
        for _ in range(min(rounds, t)):
            self._report()
            x /= 2
            delta = halving.halving_round(G, self.steps.take("lemma-17", also=("delta",)), delta, x)
        return ("lemma-8",)

    def lemma_17(self, step: Record) -> Kinds:
        halving.halve(self.G, step)
        return _LOSSY

    # Integer weights

    def lemma_8(self, step: Record) -> Kinds:
        G, eta = self.G, _positive(step, "eta")
        b, w_G = definitions.regular(G), G.dot(G.m)
        definitions.large_blocks(G, b, ">", 2)
        self._promise((1 - eta) * w_G / b)
        alpha = _positive(step, "alpha")
        if w_G:
            require("step-parameter", "alpha", alpha, ">=", sum(G.m) / (eta * w_G))
        self._quantise(step, alpha, G.w)
        return ("theorem-7",)

    def scale(self, step: Record) -> Kinds:
        G, factor = self.G, _positive(step, "factor")
        G.w = times(G.w, factor.numerator if factor.denominator == 1 else factor, "factor")
        if self.goal is not None:
            self.goal *= factor
        return ("theorem-7",)

    def grid(self, step: Record) -> Kinds:
        G, alpha, goal = self.G, _positive(step, "alpha"), self.goal
        limits.compare(G.w)
        least = {U: min([G.w[v] for v in block]) for U, block in G.blocks.items()}
        shifted = each(sub, G.w, [least[G.block_of[v]] if G.m[v] else 0 for v in G.vertices], "the weights")
        # The old weight of the IT is at least Σ least + (its new weight)/α, and is a multiple of 1/q.
        q = common_multiple(x.denominator for x in G.w)
        above = ceil(self._quantise(step, alpha, shifted)) / alpha
        if goal is not None and total([*least.values(), quotient(ceil(q * above), q)]) < goal:
            self.gap = "the grid may lose weight"
        return ("theorem-7",)

    def reweight(self, step: Record) -> Kinds:
        self._replace_weights(self.G.vector(step["weights"], "weights"))
        self.gap = "reweight replaces the weights"
        return ("theorem-7",)

    def _quantise(self, step: Record, alpha: Fraction, old: list[Number]) -> Fraction:
        """Take the step's weights, which must be ⌊α·old⌋, and return the new goal."""
        G, (p, q) = self.G, alpha.as_integer_ratio()
        w = G.vector(step["weights"], "weights")
        limits.scale(old, alpha)
        limits.scale(w, alpha)
        limits.combine(w, old, "weights")
        for v, x in enumerate(old):
            if w[v] != (p * x.numerator) // (q * x.denominator):
                raise G.fault("quantised-weights", "the new weight is wrong for", [v])
        return self._replace_weights(w)

    def _replace_weights(self, w: list[int]) -> Fraction:
        self.G.w = list(w)
        self.goal = self.G.mean_bound()
        return self.goal

    def theorem_7(self, step: Record) -> Kinds:
        G = self.G
        self._promise(G.mean_bound())
        self.outcome = find_weight_it(G, self.steps, step)
        return ()


def _positive(step: Record, key: str) -> Fraction:
    x = number(step[key], key)
    require("parameter-range", key, x, ">", 0)
    return x
