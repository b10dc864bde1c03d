"""FindWeightIT: the call itself, its levels, and the base of the recursion."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import islice

from reference.core.exact import Number
from reference.core.writing import Record
from reference.explain.figures import brief, clip, count, label
from reference.explain.obstruction import SLACK, Obstruction, list_moves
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

    def _tops(self) -> Callable[[int], Number]:
        """Return the greatest weight in a vertex's block, as a function good until the weights change."""
        G, w = self.P.G, self.P.w
        greatest = cache(lambda U: max(map(w.__getitem__, G.blocks[U])))
        return lambda v: greatest(G.block_of[v])

    def _draw(self, view: View, picture: Picture) -> None:
        w, top = self.P.w, self._tops()
        picture.tests["light"] = lambda v: w[v] < top(v)
        picture.label = lambda v: label(w[v])
        view.draw(picture)

    def _introduce(self, view: View, facts: dict[str, Number]) -> None:
        view.define({"ε": f"{SLACK['ε']} The paper takes 1/(8b²)."})
        self.P.introduce(view, {"ε": number(self.call, "epsilon")} | facts)

    def theorem_7(self, step: Record, view: View) -> None:
        """Describe the outermost call."""
        P, b = self.P, self.b
        view.title(
            "Theorem 7",
            "FindWeightIT searches W, the heaviest vertices of each block, for an independent transversal. "
            "Each failure is a level: it lowers some weights, and the search is tried again. "
            "The transversal found at last is carried back up the levels, and mended at each.",
        )
        self._draw(view, P.picture())
        epsilon, phi = number(step, "epsilon"), number(step, "phi")
        self._introduce(view, {"Φ(w)": phi})
        view.compare("The blocks are large", ("b", b), ">" if epsilon else "≥", ("2Δ", 2 * P.G.max_degree))
        if P.goal is not None:
            view.compare(
                "The weight promised", ("w(G)/b", Fraction(self.total, b)), "≥", ("the goal", P.goal)
            )
        levels = ("the number of levels", self.levels)
        view.compare("Lemma 10: the levels end", levels, "≤", ("Φ(w)/b", Fraction(phi, b)))

    def level(self, span: range, view: View) -> None:
        """Describe a level and its repeats if the page holds them, and pass on to the next weights and M."""
        P, G = self.P, self.P.G
        run = P.steps[span.start : span.stop]
        hits = Counter(neighbours(G, set(P.names.vertices(run[0].get("D")))))
        t: Number = len(run)
        try:
            t = sum(number(step, "length", 1) for step in run)
            if view.held:
                self._describe(span, t, hits, view)
        finally:
            for u, h in hits.items():
                P.w[u] -= t * h
                self.total -= t * h * G.m[u]
            for x in reversed(self.displaced.get(span[-1], ())):
                self.M[G.block_of[x]] = x
            self.previous = run[-1]

    def _describe(self, span: range, t: Number, hits: Counter[int], view: View) -> None:
        P, G = self.P, self.P.G
        run = P.steps[span.start : span.stop]
        obstruction, swaps = Obstruction(P, run[0]), self._swaps(run[-1])
        first, last = span.start - self.start, span[-1] - self.start
        view.title(
            (f"Level {first:,}" if first == last else f"Levels {first:,} to {last:,}")
            + f" of {self.levels:,}",
            "The search for an independent transversal among W, the heaviest vertices of each block, is "
            f"stuck at B, a set of {count(len(obstruction.B), 'block')}. There each vertex of W has a "
            f"neighbour in D, the filled vertices. So every vertex loses {brief(t)} for each neighbour that "
            "it has in D, and the search starts again.",
            "Levels",
        )
        M = [self.M[U] for U in islice(obstruction.B0, MAX_BLOCKS) if U in self.M]
        picture = obstruction.picture([v for swap in swaps for v in swap], M)
        picture.marks["Y"] = set(P.names.vertices(run[0].get("Y")))
        picture.tests["M"] = lambda v: self.M.get(G.block_of[v]) == v
        picture.caption = "its weight w here, and what it loses"
        picture.change = lambda v: label(-t * hits[v]) if v in hits else ""
        picture.swaps = swaps
        self._draw(view, picture)
        list_moves(P, run[0], view)
        self._plot(view, len(obstruction.B))
        self._introduce(view, {} if t == 1 else {"t": t})
        self._length(run, t, [v for U in obstruction.B for v in G.blocks.get(U, ()) if v not in hits], view)
        self._going_down(run, t, obstruction, view)
        self._coming_up(run, obstruction.k, view)

    def _length(self, run: list[Record], t: Number, untouched: list[int], view: View) -> None:
        """Say why t is not 1. The vertices ``untouched`` lie in B and have no neighbour in D."""
        if t != 1:
            view.define({"t": "The length: the weight that a vertex loses for each of its neighbours in D."})
        if len(run) > 1:
            view.say(
                f"These {len(run):,} levels have the same B, D and K, so they are shown as one. "
                "Their lengths add up to t, and what they lower is added up too."
            )
        if t > len(run):
            view.say(
                "A level in the paper has length 1. A long level goes t times as far in one step, "
                "and its bounds on the fall of the weights and of Φ are t times the paper's."
            )
        if t > len(run) == 1:
            w, top = self.P.w, self._tops()
            room = min(top(v) - w[v] for v in untouched)
            view.define(
                {"room": "The least by which a vertex of B with no neighbour in D is below its block's top."}
            )
            view.compare("The level is not too long", ("t", t), "≤", ("room", room))

    def _going_down(self, run: list[Record], t: Number, obstruction: Obstruction, view: View) -> None:
        b, k, epsilon = self.b, obstruction.k, number(self.call, "epsilon")
        times = "" if t == 1 else "t·"
        view.heading("Going down: the weights are lowered")
        obstruction.describe(view, epsilon)
        source = "Proposition 9: G loses little"
        drop = ("w(G) − w′(G)", sum(number(step, "drop") for step in run))
        if epsilon:
            bound = t * k * (b - 1) * (1 + Fraction(1, 16 * b * b))
            view.compare(source, drop, "<", (f"{times}k·(b − 1)(1 + 1/(16b²))", bound))
        else:
            view.compare(source, drop, "≤", (f"{times}k·b", t * k * b))
        ceiling = (f"Φ(w) − {times}b", number(self.previous, "phi") - t * b)
        view.compare("Lemma 10: the potential falls", ("Φ(w′)", number(run[-1], "phi")), "≤", ceiling)
        if released := self.P.names.blocks(run[0].get("released")):
            view.say(
                f"The search then forgets what it had chosen in {count(len(released), 'block')} "
                f"({clip(', '.join(map(str, released)), 80)}), so that it may go another way."
            )

    def _coming_up(self, run: list[Record], k: int, view: View) -> None:
        G, b, swaps = self.P.G, self.b, self._swaps(run[-1])
        view.heading("Coming back up: M is mended")
        view.mention("Y")
        made = "; ".join(f"{listing(G, [v])} replaces {listing(G, [x])}" for v, x in swaps[:10])
        Y = listing(G, self.P.names.vertices(run[0].get("Y")), 10)
        view.say(
            f"The next level hands back a transversal M. Any vertex of Y = {{{Y}}} "
            "with no neighbour in M takes its block's place in M (Lemma 11)"
            + (f": {made}{'; …' if swaps[10:] else '.'}" if swaps else ". Here that changes nothing.")
        )
        gain = ("the rise of w′(M)", number(run[-1], "gain"))
        view.compare("Proposition 12: swaps lose nothing", gain, "≥", ("0", 0))
        source, hits = "Proposition 13: M wins weight back", ("edges from M to D", number(run[0], "hits"))
        if number(self.call, "epsilon"):
            view.compare(source, hits, ">", ("k·(1 − 1/(16b))", k * (1 - Fraction(1, 16 * b))))
        else:
            view.compare(source, hits, "≥", ("k", k))
        self._lemma_14(run[0], view)

    def _lemma_14(self, step: Record, view: View) -> None:
        mean = ("w(G)/b", Fraction(self.total, self.b))
        view.compare("Lemma 14: M is heavy enough", ("w(M)", number(step, "weight")), "≥", mean)

    def base(self, step: Record, view: View) -> None:
        """Describe the deepest call."""
        view.title(
            "Base",
            "The heaviest vertices W hold an independent transversal. "
            "It becomes M, and is carried back up the levels.",
        )
        self._draw(view, self.P.picture(M=self.P.names.vertices(step.get("transversal"))))
        list_moves(self.P, step, view)
        if self.levels:
            self._plot(view)
        self._introduce(view, {"levels above": self.levels, "Φ(w)": number(self.previous, "phi")})
        self._lemma_14(step, view)
