"""FindWeightIT: the call itself, its levels, and the base of the recursion."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import islice

from reference.certificate import Record
from reference.explain.figures import count, label
from reference.explain.obstruction import Obstruction, list_moves
from reference.explain.picture import MAX_BLOCKS, Picture, neighbours
from reference.explain.problem import Problem
from reference.explain.reading import items, kind_of, number, record
from reference.explain.view import View, listing


class Descent:
    """Replays the levels in the certificate's order, knowing at each the M that it returns."""

    def __init__(self, P: Problem, start: int) -> None:
        self.P, self.start = P, start
        self.b = P.G.b_min
        self.total = P.G.total(P.w)
        self.call = record(P.steps[start])
        self.previous = self.call
        end = start + 1
        while end < len(P.steps) and kind_of(P.steps[end]) == "level":
            end += 1
        self.levels = end - start - 1

        # Climb from the base once, noting what each swap displaced, so that `level` can undo it.
        base = record(P.steps[end]) if end < len(P.steps) else {}
        self.M = {P.G.block_of[v]: v for v in P.names.vertices(base.get("transversal"))}
        self.displaced: dict[int, list[int]] = {}
        for i in range(end - 1, start, -1):
            for v, _ in self._swaps(P.steps[i]):
                self.displaced.setdefault(i, []).append(self.M.get(P.G.block_of[v], v))
                self.M[P.G.block_of[v]] = v

    def _swaps(self, step: Record) -> list[tuple[int, int]]:
        pairs = map(self.P.names.vertices, items(step.get("swaps")))
        return [(pair[0], pair[1]) for pair in pairs if len(pair) == 2]

    def _plot(self, view: View, bar: int = 0) -> None:
        view.plot("Φ", number(self.previous, "phi"), number(self.call, "phi"), bar)

    def _draw(self, view: View, picture: Picture) -> None:
        G, w = self.P.G, self.P.w
        greatest = cache(lambda U: max(map(w.__getitem__, G.blocks[U])))
        picture.tests["light"] = lambda v: w[v] < greatest(G.block_of[v])
        picture.label = lambda v: label(w[v])
        view.draw(picture)

    def theorem_7(self, step: Record, view: View) -> None:
        """Describe the outermost call."""
        P, b = self.P, self.b
        view.title(
            "Theorem 7",
            "FindWeightIT looks for an IT among W, the heaviest vertices of each block. "
            "Each failure lowers some weights, and the potential Φ with them.",
        )
        self._draw(view, P.picture())
        epsilon, phi = number(step, "epsilon"), number(step, "phi")
        view.facts({"b": b, "Δ": P.G.max_degree, "ε": epsilon, "Φ(w)": phi})
        view.compare("Hypothesis", ("b", b), ">" if epsilon else "≥", ("2Δ", 2 * P.G.max_degree))
        view.compare("Promise", ("w(G)/b", Fraction(self.total, b)), "≥", ("the goal", P.goal))
        view.compare("Lemma 10", ("the number of levels", self.levels), "≤", ("Φ(w)/b", Fraction(phi, b)))

    def level(self, i: int, step: Record, view: View) -> None:
        """Describe ``steps[i]`` if the page holds it, and pass on to the next level's weights and M."""
        P, G = self.P, self.P.G
        lowered = list(neighbours(G, set(P.names.vertices(step.get("D")))))
        try:
            if view.held:
                self._describe(i, step, view, Counter(lowered))
        finally:
            for u in lowered:
                P.w[u] -= 1
                self.total -= G.m[u]
            for x in reversed(self.displaced.get(i, ())):
                self.M[G.block_of[x]] = x
            self.previous = step

    def _describe(self, i: int, step: Record, view: View, lowered: Counter[int]) -> None:
        P, G = self.P, self.P.G
        obstruction, swaps = Obstruction(P, step), self._swaps(step)
        Y = P.names.vertices(step.get("Y"))
        view.title(
            f"Level {i - self.start:,} of {self.levels:,}",
            f"D dominates the heaviest vertices of {count(len(obstruction.B), 'block')}. "
            "Every vertex loses 1 for each neighbour that it has in D.",
            "Levels",
        )
        M = [self.M[U] for U in islice(obstruction.B0, MAX_BLOCKS) if U in self.M]
        picture = obstruction.picture([v for swap in swaps for v in swap], M)
        picture.marks["Y"] = set(Y)
        picture.tests["M"] = lambda v: self.M.get(G.block_of[v]) == v
        picture.caption = "its weight w at this level, and the change to w′"
        picture.change = lambda v: f"−{lowered[v]}" if v in lowered else ""
        picture.swaps = swaps
        self._draw(view, picture)
        list_moves(P, step, view)
        self._plot(view, len(obstruction.B))

        b, k, epsilon = self.b, obstruction.k, number(self.call, "epsilon")
        view.heading("Going down")
        obstruction.describe(view, epsilon)
        drop = ("w(G) − w′(G)", number(step, "drop"))
        if epsilon:
            bound = (b - 1) * (1 + Fraction(1, 16 * b * b)) * k
            view.compare("Proposition 9", drop, "<", ("(b − 1)(1 + 1/(16b²))k", bound))
        else:
            view.compare("Proposition 9 at ε = 0", drop, "≤", ("bk", b * k))
        view.compare(
            "Lemma 10", ("Φ(w′)", number(step, "phi")), "≤", ("Φ(w) − b", number(self.previous, "phi") - b)
        )

        view.heading("Coming back up")
        made = "; ".join(f"{listing(G, [v])} replaces {listing(G, [x])}" for v, x in swaps[:10])
        view.say(
            f"Y holds {listing(G, Y, 10)}. "
            + (f"In M, {made}{'; …' if swaps[10:] else ''} (Lemma 11)." if swaps else "No swap is made.")
        )
        view.compare("Proposition 12", ("the rise of w′(M)", number(step, "gain")), "≥", ("0", 0))
        hits = ("Σ |N(v) ∩ D| over M", number(step, "hits"))
        if epsilon:
            view.compare("Proposition 13", hits, ">", ("(1 − 1/(16b))k", (1 - Fraction(1, 16 * b)) * k))
        else:
            view.compare("Proposition 13 at ε = 0", hits, "≥", ("k", k))
        self._lemma_14(step, view)

    def _lemma_14(self, step: Record, view: View) -> None:
        view.compare(
            "Lemma 14", ("w(M)", number(step, "weight")), "≥", ("w(G)/b", Fraction(self.total, self.b))
        )

    def base(self, step: Record, view: View) -> None:
        """Describe the deepest call."""
        view.title(
            "Base", "The heaviest vertices now hold an IT. It becomes M, and is carried back up the levels."
        )
        self._draw(view, self.P.picture(M=self.P.names.vertices(step.get("transversal"))))
        list_moves(self.P, step, view)
        if self.levels:
            self._plot(view)
        view.facts({"levels above": self.levels, "Φ(w)": number(self.previous, "phi")})
        self._lemma_14(step, view)
