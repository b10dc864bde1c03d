"""The chain of reductions from an instance to one transversal.

Each method checks one kind of step, changes the current problem, and returns the kinds that may follow.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil
from operator import ne

from certify import definitions, halving
from certify.answers import Claim
from certify.definitions import Obstruction
from certify.graph import Graph
from certify.levels import find_weight_it
from certify.moves import Search
from certify.request import ranged
from certify.steps import Steps
from certify.values import Record, array, integer, number
from certify.verdict import Rejected, require

Kinds = tuple[str, ...]

_HALF = Fraction(1, 2)


class Chain:
    """The current problem: G, the goal, γ = gamma / denominator with its δ, and what the end must undo."""

    def __init__(self, G: Graph, parameters: Record, claim: Claim, steps: Steps) -> None:
        self.G, self.parameters, self.claim, self.steps = G, parameters, claim, steps
        self.goal = claim.goal
        self.gamma, self.denominator = claim.gamma
        self.delta: Fraction = parameters.get("delta", _HALF)
        self.L: set[int] = parameters["avoid"]
        # The values that earlier steps, or the parameters, dictate for the fields of a later step.
        self.fixed: dict[str, Fraction] = {key: parameters[key] for key in parameters.keys() & {"epsilon"}}
        self.included: set[int] = set()
        self.dummies: set[int] = set()
        self.M: set[int] = set()

    def follow(self) -> None:
        kinds = self.claim.first
        while kinds:
            step = self.steps.take(*kinds)
            kinds = _METHODS[step["step"]](self, step)
        if not isinstance(self.claim.result, Obstruction):
            M = self.M - self.dummies | self.included
            self.G.same("chain-end", "the steps and the answer differ in", M, self.claim.result)

    def _promise(self, weight: Fraction) -> None:
        require("promise", "the weight that this step promises", weight, ">=", self.goal)
        self.goal = weight

    def _as_fixed(self, key: str, x: Fraction) -> Fraction:
        require("step-parameter", key, x, "=", self.fixed.pop(key, x))
        return x

    def _set_weights(self, step: Record, expected: Iterable[int]) -> Kinds:
        G = self.G
        w = G.vector(step["weights"], "weights")
        G.forbid("quantised-weights", "the new weight is wrong for", map(ne, w, expected))
        G.w, G.scale = w, 1
        return ("theorem-7",)

    # Existence

    def theorem_1(self, step: Record) -> Kinds:
        definitions.large_blocks(self.G, min(self.G.sizes), ">=", 2)
        self.fixed["epsilon"] = Fraction(0)
        return ("theorem-3",)

    def corollary_4(self, step: Record) -> Kinds:
        definitions.large_blocks(self.G, min(self.G.sizes), ">", 2)
        self.fixed["epsilon"] = Fraction(1, 2 * max(self.G.max_degree(), 1))
        return ("theorem-3",)

    def theorem_3(self, step: Record) -> Kinds:
        G, answer = self.G, self.claim.result
        epsilon = self._as_fixed("epsilon", ranged(step, "epsilon", ">=", "<", Fraction(1)))
        if "transversal" in step:
            self.M = definitions.transversal(G, step["transversal"])
        outcome = self.M if "transversal" in step else definitions.obstruction_fields(G, step)
        Search(G, {U: set(block) for U, block in G.blocks.items()}, epsilon).replay(step, outcome)
        if Obstruction in (type(outcome), type(answer)) and outcome != answer:
            raise Rejected("chain-end", "the step's outcome is not the answer")
        return ()

    # Restrictions

    def corollary_24(self, step: Record) -> Kinds:
        G, parameters = self.G, self.parameters
        v1, v2 = parameters.get("vertices") or [parameters["include"]] * 2
        U = G.block_of[v1]
        G.set_multiplicities([x if block != U else 0 for x, block in zip(G.m, G.block_of, strict=True)])
        self.L = {v for v in self.L.union(G.adj[v1], G.adj[v2]) if G.m[v]}
        G.same("avoid-set", "avoid is wrong about", G.vertex_set(step["avoid"], "avoid"), self.L)
        self.included = {v1}  # The answer's second transversal is known to differ from its first in v₂ alone.
        return ("theorem-23",) if G.blocks else ()

    def theorem_23(self, step: Record) -> Kinds:
        G, b = self.G, min(self.G.sizes)
        require("avoid-size", "the number of copies to avoid", sum(G.m[v] for v in self.L), "<", b)
        G.w, G.scale = [-1 if v in self.L else 0 for v in range(len(G.names))], 1
        G.set_multiplicities(halving.keep_copies(G, step, G.m, b))
        return ("theorem-5", "theorem-2")

    # The linear program

    def _uniform(self, delta: Fraction) -> None:
        self.delta = delta
        self.gamma, self.denominator = self.G.uniform()
        definitions.feasible(self.G, self.gamma, self.denominator, delta)
        self.goal = self.G.dot(self.gamma, self.denominator)

    def theorem_5(self, step: Record) -> Kinds:
        self._uniform(ranged(step, "delta", ">", "<", _HALF))
        return ("theorem-20",)

    def theorem_2(self, step: Record) -> Kinds:
        self._uniform(_HALF)
        return ("blow-up",)

    def corollary_22(self, step: Record) -> Kinds:
        G = self.G
        names = array(step["dummies"], "dummies", len(G.blocks))
        for U, total in enumerate(G.block_sums(self.gamma)):
            self.dummies.add(len(G.names))
            G.add_isolated(names[U], U, "dummies")
            self.gamma.append(self.denominator - total)
        return ("theorem-20", "blow-up")

    def theorem_20(self, step: Record) -> Kinds:
        G = self.G
        require("parameter-range", "the current delta", self.delta, "<", _HALF)
        epsilon = _HALF - self.delta
        delta = self.delta / (1 - epsilon)
        require("step-parameter", "loss", number(step["loss"], "loss"), "=", epsilon)
        require("step-parameter", "delta", number(step["delta"], "delta"), "=", delta)
        pivot = definitions.one_per_block(G, G.vertex_set(step["pivots"], "pivots"), "pivots")
        gamma, denominator = G.vector(step["gamma"], "gamma"), integer(step["denominator"], "denominator")
        require("parameter-range", "denominator", denominator, ">", 0)
        self.goal -= G.weight(pivot.values())
        G.w = [x and w - G.w[pivot[U]] for x, w, U in zip(gamma, G.w, G.block_of, strict=True)]
        definitions.feasible(G, gamma, denominator, delta)
        p, q = (Fraction(denominator, self.denominator) / (1 - epsilon)).as_integer_ratio()
        above = (new * q > old * p for new, old in zip(gamma, self.gamma, strict=True))
        G.forbid("rounding-gamma", "the new gamma exceeds the old over 1 - epsilon", above)
        G.set_multiplicities([1 if x else 0 for x in gamma])
        G.at_least("rounding-pivot", "a vertex that is kept is lighter than its pivot", G.w, 0)
        self._promise((1 - epsilon) * G.dot(gamma, denominator))
        self.gamma, self.denominator, self.delta, self.fixed["loss"] = gamma, denominator, delta, epsilon
        return ("proposition-19",)

    def proposition_19(self, step: Record) -> Kinds:
        G, epsilon, loss = self.G, _HALF - self.delta, self.fixed["loss"]
        b = integer(step["b"], "b")
        require("step-parameter", "b", b, "=", ceil(2 * sum(G.m) / (epsilon * loss)))
        ceilings = {x: -(-b * x // self.denominator) for x in set(self.gamma)}
        copies = list(map(ceilings.__getitem__, self.gamma))
        m = halving.keep_copies(G, step, copies, b)
        for block in G.blocks.values():
            lightest = min([G.w[v] for v in block if m[v]])
            for v in block:
                if m[v] < copies[v] and G.w[v] > lightest:
                    raise G.fault("discard-lightest", "a discarded copy outweighs a kept one", [v])
        G.set_multiplicities(m)
        self.fixed = {"epsilon": epsilon / (1 - epsilon), "loss": loss / 2}
        return ("lemma-18",)

    def blow_up(self, step: Record) -> Kinds:
        G, b = self.G, integer(step["b"], "b")
        require("parameter-range", "b", b, ">", 0)
        m = G.vector(step["multiplicities"], "multiplicities")
        wrong = (x * self.denominator != b * share for x, share in zip(m, self.gamma, strict=True))
        G.forbid("blow-up", "the multiplicity is not b times gamma for", wrong)
        G.set_multiplicities(m)
        return ("grid", "reweight")

    # Degree reduction. The weights are known not to be negative: by the claim, or by Theorem 20's pivots.

    def lemma_18(self, step: Record) -> Kinds:
        G = self.G
        epsilon = self._as_fixed("epsilon", ranged(step, "epsilon", ">", "<", Fraction(1)))
        loss = self._as_fixed("loss", ranged(step, "loss", ">", "<", Fraction(1)))
        b = definitions.regular(G)
        definitions.large_blocks(G, b, ">=", 2 + epsilon)
        self._promise((1 - loss) * G.dot(G.m, b))
        q = b * epsilon**3 * loss / 10**20
        rounds = int(q).bit_length() - 1 if q > 1 else 0
        require("round-count", "rounds", integer(step["rounds"], "rounds"), "=", rounds)
        delta = x = b / (2 + epsilon)
        for _ in range(rounds):
            x /= 2
            delta = halving.halving_round(G, self.steps.take("lemma-17", also=("delta",)), delta, x)
        self.fixed["eta"] = loss / 2 if q > 1 else loss
        return ("lemma-8",)

    def lemma_17(self, step: Record) -> Kinds:
        halving.halve(self.G, step)
        return ("lemma-8",)

    # Integer weights

    def lemma_8(self, step: Record) -> Kinds:
        G, eta = self.G, self._as_fixed("eta", number(step["eta"], "eta"))
        require("parameter-range", "eta", eta, ">", 0)
        b, total = definitions.regular(G), G.dot(G.m)
        definitions.large_blocks(G, b, ">", 2)
        self._promise((1 - eta) * total / b)
        alpha = number(step["alpha"], "alpha")
        require("step-parameter", "alpha", alpha, "=", sum(G.m) / (eta * total) if total else 1)
        p, q = (alpha / G.scale).as_integer_ratio()
        return self._set_weights(step, (p * x // q for x in G.w))

    def grid(self, step: Record) -> Kinds:
        G, alpha = self.G, number(step["alpha"], "alpha")
        require("parameter-range", "alpha", alpha, ">", 0)
        least = {U: min(map(G.w.__getitem__, block)) for U, block in G.blocks.items()}
        p, q = (alpha / G.scale).as_integer_ratio()
        rounded = (x and p * (w - least[U]) // q for x, w, U in zip(G.m, G.w, G.block_of, strict=True))
        return self._set_weights(step, rounded)

    def reweight(self, step: Record) -> Kinds:
        return self._set_weights(step, ())

    def theorem_7(self, step: Record) -> Kinds:
        self.M = find_weight_it(self.G, self.steps, step)
        return ()


_METHODS: dict[str, Callable[[Chain, Record], Kinds]] = {
    "theorem-1": Chain.theorem_1,
    "theorem-2": Chain.theorem_2,
    "theorem-3": Chain.theorem_3,
    "corollary-4": Chain.corollary_4,
    "theorem-5": Chain.theorem_5,
    "corollary-6": Chain.theorem_23,  # L is empty.
    "theorem-7": Chain.theorem_7,
    "lemma-8": Chain.lemma_8,
    "lemma-17": Chain.lemma_17,
    "lemma-18": Chain.lemma_18,
    "proposition-19": Chain.proposition_19,
    "theorem-20": Chain.theorem_20,
    "blow-up": Chain.blow_up,
    "grid": Chain.grid,
    "reweight": Chain.reweight,
    "corollary-22": Chain.corollary_22,
    "theorem-23": Chain.theorem_23,
    "corollary-24": Chain.corollary_24,
    "corollary-25": Chain.corollary_24,  # v₁ = v₂.
}
