"""Lowering a part's cover a step at a time, by the LP over the cliques that turn out to matter."""

from collections.abc import Iterable

from reference.beyond_paper.covers.cliques import Clique, overfull_cliques
from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.cover import GRID, Cover
from reference.beyond_paper.covers.floats import Descent, Simplex
from reference.beyond_paper.covers.part import Part
from reference.core.highs import scaled

MAX_ENTRIES = 100
"""The cap on the cliques: their sizes add up to at most this many for each vertex."""

SMALL = 100
"""Up to this many vertices, the simplex method does all the work."""


class Relaxation:
    """The best cover so far, and the LP's point ``x``.

    Primal–dual steps are cheap and come near the optimum. The simplex method lands on it, which is worth
    its cost only if the gap is about to close.
    """

    def __init__(self, part: Part, clock: Clock) -> None:
        self.part, self.clock = part, clock
        self.cover = self.plain = Cover(part, {})
        self.x = [0.0] * len(part.w)
        self.cliques: dict[Clique, None] = {}
        self.room = MAX_ENTRIES * len(part.w)
        self.descent: Descent | None = None
        self.simplex: Simplex | None = None
        self.steps, self.unit = 0, 1
        self.error: int | None = None
        """About how far the cover may be above the LP's optimum, if that is known."""

    def can_approach(self, weight: int) -> bool:
        """Return whether more steps may take a thousandth off the gap between the cover and ``weight``."""
        gap = self.cover.total - GRID * weight
        return gap > 0 and (self.error is None or 1000 * self.error > gap)

    def step(self, weight: int) -> None:
        """Do a bounded amount of work to bring the cover down towards ``weight``."""
        self.clock.tick()
        gap = self.cover.total - GRID * weight
        closing = 10 * gap < GRID or 10**4 * gap < self.plain.total - GRID * weight
        if self.simplex or closing or len(self.x) <= SMALL:
            self._pivot(gap)
        else:
            self._descend(gap)

    def _descend(self, gap: int) -> None:
        part = self.part
        if self.descent is None:
            # A vertex that costs far more than the gap is as good as forbidden, and must not set the scale.
            self.unit = min(gap, max(*self.plain.excess, *self.plain.z * part.partial, 1))
            c = [GRID * x for x in part.w] if part.partial else [-x for x in self.plain.excess]
            self.descent = Descent(part, scaled(c, self.unit, 1000))
        self.steps += 1
        self.descent.run(min(20 * self.steps, 400), self.clock)
        self.x = self.descent.x.tolist()
        y = self.descent.duals[len(part.blocks) :].tolist()
        self._propose(_exactly(x, self.unit) for x in y)
        self.error = _exactly(self.descent.error(), self.unit)
        self.descent.add(self._separate())

    def _pivot(self, gap: int) -> None:
        """Solve for a correction to the cover, magnified so that floats see it, however long the weights."""
        part, cover = self.part, self.cover
        if self.simplex is None:
            self.simplex = Simplex(part)
            self.simplex.add(list(self.cliques))
        y = [cover.y.get(K, 0) for K in self.cliques]
        costs = [*cover.excess, *cover.z * part.partial, *y]
        unit = min(gap, max(costs)) // 1000 + 1
        self.error = None
        if solution := self.simplex.run(-scaled(costs, unit, 10**7), self.clock):
            x, duals = solution
            self.x = x[: len(part.w)]
            corrections = duals[len(part.blocks) :]
            self._propose(old + _exactly(x, unit) for old, x in zip(y, corrections, strict=True))
            self.error = unit // 1000
            self.simplex.add(self._separate())

    def _propose(self, y: Iterable[int]) -> None:
        cover = Cover(self.part, dict(zip(self.cliques, y, strict=True)))
        if cover.total < self.cover.total:
            self.cover = cover

    def _separate(self) -> list[Clique]:
        """Take in the cliques that x overfills, as far as the cap allows, and return them."""
        new = []
        for K in overfull_cliques(self.part, self.x, self.clock) if self.room > 0 else ():
            if K not in self.cliques and self.room > 0:
                self.cliques[K] = self.error = None
                self.room -= len(K)
                new.append(K)
        return new


def _exactly(x: float, unit: int) -> int:
    """Return the integer nearest to x·unit, where ``unit`` may be too large for a float."""
    p, q = x.as_integer_ratio()
    return (2 * p * unit + q) // (2 * q)
