"""The order of the stages, and the answer that they leave. docs/heaviest.md describes each."""

from collections.abc import Callable, Generator, Iterable
from contextlib import ExitStack, closing, suppress
from fractions import Fraction
from itertools import count
from math import gcd
from random import Random

from reference.certificate import Record, Run
from reference.covers.clock import Clock, OutOfTime
from reference.covers.cover import GRID, cover_to_json
from reference.covers.part import components
from reference.decide import Impossible, attempts
from reference.errors import LimitReached
from reference.exact import Number, common_denominator, has_many_denominators, to_json
from reference.graph import Graph, Transversal, Weights
from reference.heaviest.search import Search
from reference.paper import existence, main_theorem

DEFAULT_TIMEOUT = 30

GRACE = 0.5
"""The seconds for which the first search for an IT may go on, however short the timeout."""

COROLLARY_22_VERTICES = 500
COROLLARY_22_SECONDS = 5
"""Its exact LP cannot be stopped, so it runs only on up to so many vertices, and with so long left."""


def heaviest(G: Graph, w: Weights, partial: bool, timeout: float | None, run: Run) -> Record:
    """Answer the task ``heaviest``: the best IT or PIT found, and a cover that bounds all others.

    The search ends when nothing more can be gained, or after ``timeout`` seconds, `DEFAULT_TIMEOUT` if None.
    Unless ``partial``, the answer may instead be a proof that there is no IT.

    Raises
    ------
    LimitReached
        If the time ends with neither an IT nor such a proof.
    """
    with ExitStack() as cleanup:
        job = _Job(
            G, w, partial, Clock(DEFAULT_TIMEOUT if timeout is None else timeout, run.progress), run, cleanup
        )
        with suppress(OutOfTime):
            if not partial:
                job.fill_holes()
            job.apply_theorem_5()
            if not partial and (impossible := job.find_transversal()):
                return impossible.answer
            job.improve()
        return job.answer()


class _Job:
    """A search for each component, on weights that are whole multiples of `unit`."""

    def __init__(
        self, G: Graph, w: Weights, partial: bool, clock: Clock, run: Run, cleanup: ExitStack
    ) -> None:
        self.G, self.w, self.partial, self.clock, self.run, self.cleanup = G, w, partial, clock, run, cleanup
        self.unit, multiples = _in_units(w)
        self.integral = all(x.denominator == 1 for x in w)
        random = Random(run.seed)
        self.searches = [Search(part, random, clock) for part in components(G, multiples, partial)]
        self.attempts: dict[Search, Generator[Transversal | Impossible | None]] = {}
        run.route.append("greedy")

    def fill_holes(self) -> None:
        """Make the greedy choice an IT if that is easy, so that even a short run has an answer."""
        grace = Clock(max(GRACE, self.clock.left / 2), self.run.progress)
        with suppress(OutOfTime):
            for search in filter(Search.holes, self.searches):
                grace.enter("chains", self.run.route)
                search.fill(1, grace)
                if search.holes():  # perhaps there is no IT, and z3 should not be kept waiting
                    break
        if self.G.b_min > 2 * self.G.max_degree and any(map(Search.holes, self.searches)):
            self.run.route.append("corollary-4")
            self._offer(existence.transversal_above_threshold(self.G, self.run.aside()).values())

    def apply_theorem_5(self) -> None:
        """Offer the answer of the task `weighted`, if its hypothesis holds."""
        if self.searches and 2 * main_theorem.greatest_load(self.G) <= 1:
            self._consult(
                lambda run: main_theorem.heavy_transversal(self.G, self.w, run).values(), "weighted"
            )

    def apply_corollary_22(self) -> None:
        """Offer the answer of the task `pit`, if it can be afforded and M might yet be lighter."""
        G = self.G
        small = len(G.names) <= COROLLARY_22_VERTICES
        if small and self.clock.left >= COROLLARY_22_SECONDS and any(map(Search.may_improve, self.searches)):
            from reference.paper.lp import partial_transversal

            def pit(run: Run) -> list[int]:
                chosen = set(partial_transversal(G, self.w, Fraction(1, 2), run)["partial_transversal"])
                return [v for v, name in enumerate(G.names) if name in chosen]

            self._consult(pit, "pit")

    def find_transversal(self) -> Impossible | None:
        """Fill every component, or prove that one cannot be filled."""
        effort = 1
        while unfilled := list(filter(Search.holes, self.searches)):
            for search in unfilled:
                self.clock.enter("chains", self.run.route)
                search.fill(effort, self.clock)
                if search.holes() and (impossible := self._attempt(search)):
                    return impossible
            effort *= 2
        return None

    def improve(self) -> None:
        """Take the components through the stages, with twice the effort each round, until none has work."""
        stages: list[tuple[str, Callable[[Search], bool], Callable[[Search, int], object]]] = [
            ("clique-lp", Search.may_relax, Search.relax),
            ("chains", Search.may_improve, Search.anneal),
            ("z3", Search.may_fill, lambda search, _: self._attempt(search)),
            ("highs", Search.may_improve, Search.branch),
        ]
        waiting = self.searches
        for effort in (2**i for i in count()):
            for name, is_due, stage in stages:
                for search in filter(is_due, waiting):
                    self.clock.enter(name, self.run.route)
                    stage(search, effort)
                if self.bound() == self.unit * sum(search.weight for search in self.searches):
                    return
            if self.partial and effort == 1:
                self.apply_corollary_22()
            if not (waiting := [search for search in waiting if search.may_relax() or search.may_improve()]):
                return

    def bound(self) -> Number:
        """Return the covers' total, rounded down if the weights are integers."""
        total = self.unit * sum(search.relaxation.cover.total for search in self.searches) / GRID
        return total // 1 if self.integral else total

    def answer(self) -> Record:
        """Join the components' transversals, and their covers."""
        G = self.G
        if not self.partial and any(map(Search.holes, self.searches)):
            raise LimitReached(
                f"the search found no IT in {self.clock.used:.1f} s, and no proof that there is none, so the "
                "question is still open. Try a longer timeout, or --partial, which lets blocks stay empty"
            )
        chosen = (search.part.origin[v] for search in self.searches for v in search.M.values())
        covers = [search.relaxation.cover for search in self.searches]
        return {
            "partial_transversal" if self.partial else "transversal": G.named(sorted(chosen)),
            "bound": to_json(self.bound()),
            "cover": cover_to_json(G, covers, self.unit),
        }

    def _consult(self, statement: Callable[[Run], Iterable[int]], task: str) -> None:
        """Give the paper's algorithm half of the time that is left, and offer its answer."""
        clock, aside = Clock(self.clock.left / 2, self.run.progress), self.run.aside()
        clock.stage = f"the paper's `{task}`"
        aside.progress = lambda *_: clock.tick()
        try:
            clock.tick()
            self._offer(statement(aside))
            self.run.route.append(aside.route[0])
        except (OutOfTime, LimitReached):
            self.run.route += [f"{name} (unfinished)" for name in aside.route[:1]]

    def _offer(self, vertices: Iterable[int]) -> None:
        chosen = set(vertices)
        for search in self.searches:
            part = search.part
            search.offer({part.block_of[v]: v for v, origin in enumerate(part.origin) if origin in chosen})

    def _attempt(self, search: Search) -> Impossible | None:
        """Give `decide` its next turn on a component."""
        if search not in self.attempts:
            turns = attempts(self.G, search.part, self.clock, self.run)
            self.attempts[search] = self.cleanup.enter_context(closing(turns))
        outcome = next(self.attempts[search], None)
        if outcome is not None:
            self.attempts[search].close()
        if isinstance(outcome, dict):
            search.offer(outcome)
            return None
        return outcome


def _in_units(w: Weights) -> tuple[Fraction, list[int]]:
    """Return the greatest unit of which every weight is a multiple, and those multiples.

    Many unrelated denominators would make every multiplier as long as their product. Then the weights are
    rounded up instead, so that a cover of the multiples still covers them.
    """
    q = max(x.denominator for x in w) << 64 if has_many_denominators(w) else common_denominator(w)
    numerators = [-(-x.numerator * q // x.denominator) for x in w]
    p = gcd(*numerators) or 1
    return Fraction(p, q), [x // p for x in numerators]
