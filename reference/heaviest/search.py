"""One component's best transversal and best cover, and the stages that improve them."""

from random import Random

from reference.covers.clock import Clock
from reference.covers.cover import GRID
from reference.covers.part import Part
from reference.covers.relaxation import Relaxation
from reference.graph import Transversal
from reference.heaviest.chains import Walk, greedy, merged, worth
from reference.heaviest.integer import neighbourhood, reoptimise


class Search:
    """Each stage does work in proportion to its ``effort``, and returns whether it had any to do."""

    def __init__(self, part: Part, random: Random, clock: Clock) -> None:
        self.part, self.random, self.clock = part, random, clock
        self.value = worth(part)
        self.relaxation = Relaxation(part, clock)
        self.M = greedy(part, sorted(range(len(part.w)), key=part.w.__getitem__, reverse=True))
        self.exhausted = False
        """Whether HiGHS holds M to be the heaviest. That ends the search, but is no part of the claim."""
        self.size = 400

    @property
    def feasible(self) -> bool:
        """Whether M is an answer."""
        return self.part.partial or len(self.M) == len(self.part.blocks)

    @property
    def weight(self) -> int:
        return self.part.weight(self.M.values())

    @property
    def room(self) -> int:
        """How much the cover would have to spare over a transversal that is heavier than M."""
        return self.relaxation.cover.total - GRID * (self.weight + 1)

    @property
    def settled(self) -> bool:
        """Whether there is no point in looking for a heavier transversal."""
        return self.feasible and (self.exhausted or self.room < 0)

    def offer(self, M: Transversal) -> None:
        """Take from the PIT ``M`` whatever is no worse than what we have."""
        self.M = merged(self.part, self.value, self.M, M)

    def relax(self, effort: int) -> bool:
        """Lower the cover, and take vertices greedily in the order of their values in the LP."""
        steps = 0
        while steps < 15 * effort and self.relaxation.step(self.weight):
            steps += 1
            x, excess = self.relaxation.x, self.relaxation.cover.excess
            self.offer(greedy(self.part, sorted(range(len(x)), key=lambda v: (-x[v], excess[v]))))
        return steps > 0

    def swap(self, effort: int) -> bool:
        """Run chains of swaps."""
        if self.settled:
            return False
        walk = Walk(self.part, self.value, self.M, self.random)
        try:
            walk.run(2 * effort * len(self.part.blocks), self.clock)
        finally:
            self.M = walk.M
        return True

    def branch(self, effort: int) -> bool:
        """Hand HiGHS the whole component if little of it is in doubt, and otherwise a piece at a time."""
        if self.settled:
            return False
        part, cover, room = self.part, self.relaxation.cover, self.room
        hopeful = [[v for v in block if cover.excess[v] <= room] for block in part.blocks]

        def options() -> list[list[int]]:
            return [sorted({*block, self.M[U]}) if U in self.M else block for U, block in enumerate(hopeful)]

        doubt = sum(len(block) for block in hopeful if len(block) > 1)
        if doubt <= self.size * effort:
            M, self.exhausted = reoptimise(
                part, self.M, [b for b in options() if b], cover.y, 100 * effort, self.clock
            )
            self.offer(M)
            return True
        free = options()
        waiting = {U for U, block in enumerate(free) if block and block != [self.M.get(U)]}
        for centre in self.random.sample(sorted(waiting), len(waiting)):
            if centre in waiting:
                free = options()
                blocks = neighbourhood(part, self.M, free, centre, self.size * effort, self.random)
                waiting.difference_update(blocks)
                self.offer(
                    reoptimise(part, self.M, [free[U] for U in blocks if free[U]], cover.y, 20, self.clock)[0]
                )
        return True
