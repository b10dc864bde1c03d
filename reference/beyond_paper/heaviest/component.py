"""One component's best transversal and best cover, and the stages that improve them."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from random import Random
from statistics import median_high

from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.cover import GRID
from reference.beyond_paper.covers.part import Part
from reference.beyond_paper.covers.relaxation import Relaxation
from reference.beyond_paper.heaviest.chains import Walk, greedy, merged, worth
from reference.beyond_paper.heaviest.integer import REACH, neighbourhood, reoptimise
from reference.core.graph import Transversal

PIECE = 300
"""The vertices that HiGHS is given at a time, in the first round."""


class Component:
    """M only ever gets better, and the cover lower. A stage's work is in proportion to its ``effort``."""

    def __init__(self, part: Part, random: Random, clock: Clock) -> None:
        self.part, self.random, self.clock = part, random, clock
        self.value = worth(part)
        self.relaxation = Relaxation(part, clock)
        self.M = greedy(part, sorted(range(len(part.w)), key=part.w.__getitem__, reverse=True))
        self.exhausted = False
        """Whether HiGHS holds M to be the heaviest. That ends the search, but is no part of the claim."""

    @property
    def weight(self) -> int:
        """w(M)."""
        return self.part.weight(self.M.values())

    @property
    def room(self) -> int:
        """The most by which the cover can exceed a transversal that is heavier than M."""
        return self.relaxation.cover.total - GRID * (self.weight + 1)

    @cached_property
    def stake(self) -> int:
        """What the choice in a typical block is worth."""
        above = self.part.above_least()
        return median_high([x for U in self.part.blocks if (x := max(above[U.start : U.stop]))] or [1])

    def holes(self) -> int:
        """Return how many blocks M misses."""
        return len(self.part.blocks) - len(self.M)

    def may_improve(self) -> bool:
        """Return whether there is any point in looking for a heavier transversal."""
        return not self.exhausted and self.room >= 0

    def may_relax(self) -> bool:
        """Return whether there is any point in looking for a lower cover."""
        return self.relaxation.can_approach(self.weight)

    def may_fill(self) -> bool:
        """Return whether M has holes although the LP fills every block, as in a constraint problem."""
        return (
            self.holes() > 0 and self.may_improve() and sum(self.relaxation.x) > len(self.part.blocks) - 0.01
        )

    def offer(self, M: Transversal) -> None:
        """Take from the PIT ``M`` whatever is no worse than what we have."""
        self.M = merged(self.part, self.value, self.M, M)

    def fill(self, effort: int, clock: Clock) -> None:
        """Run chains from the holes, so hot that they give up any weight to fill one."""
        walk = Walk(self.part, self.value, self.relaxation.x, self.M, self.random)
        patience = 2 * effort
        while patience and (holes := self.holes()):
            walk.run(8 * holes + 40, Fraction(self.value[0], 8), clock)
            self.offer(walk.M)
            if self.holes() > 0.8 * holes:
                patience -= 1

    def relax(self, effort: int) -> None:
        """Lower the cover, and after each step take vertices greedily by their values in the LP."""
        for _ in range(12 * effort):
            if not self.may_relax():
                return
            self.relaxation.step(self.weight)
            keys = list(zip((-x for x in self.relaxation.x), self.relaxation.cover.excess, strict=True))
            self.offer(greedy(self.part, sorted(range(len(keys)), key=keys.__getitem__)))

    def anneal(self, effort: int) -> None:
        """Run chains that may lose less and less. A longer run can afford to start hotter."""
        walk = Walk(self.part, self.value, self.relaxation.x, self.M, self.random)
        sweeps, hottest = 10 * effort, self.stake * Fraction(min(effort.bit_length(), 4), 10)
        for remaining in reversed(range(sweeps)):
            if self.may_improve():
                walk.run(len(self.part.blocks) + 10, hottest * Fraction(remaining, sweeps) ** 2, self.clock)
                self.offer(walk.M)

    def branch(self, effort: int) -> None:
        """Hand HiGHS the whole component if it is small or nearly solved, and otherwise some pieces."""
        part, weight = self.part, self.weight
        options = self._options(range(len(part.blocks)))
        in_doubt = sum(len(block) for block in options if len(block) > 1)
        if 2 * in_doubt <= PIECE * effort or 2 * self.room <= GRID * self.stake * effort:
            M, best = reoptimise(part, self.M, options, 50 * effort, self.clock)
            self.offer(M)
            # Only the chains see digits that HiGHS misses, so they get some more rounds.
            self.exhausted = best and (
                max(part.above_least()) < REACH or (effort >= 16 and self.weight == weight)
            )
            return
        for _ in range(effort * (1 + len(part.w) // (10 * PIECE))):
            if self.may_improve():
                blocks = neighbourhood(part, self.M, PIECE * (1 + effort.bit_length()) // 2, self.random)
                self.offer(reoptimise(part, self.M, self._options(blocks), 20, self.clock)[0])

    def _options(self, blocks: Iterable[int]) -> list[list[int]]:
        """Return each block's vertices that are in M, or that the cover allows in a heavier transversal."""
        excess, room = self.relaxation.cover.excess, self.room
        return [[v for v in self.part.blocks[U] if excess[v] <= room or v == self.M.get(U)] for U in blocks]
