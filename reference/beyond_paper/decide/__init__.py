"""Whether an IT exists, outside the paper's hypotheses. This is z3's work and the LP's, not the paper's."""

from collections.abc import Generator, Iterator
from contextlib import closing, suppress
from itertools import count, islice

from reference.beyond_paper.covers.clock import Clock, OutOfTime
from reference.beyond_paper.covers.cover import GRID, Cover, joined
from reference.beyond_paper.covers.part import Part, components
from reference.beyond_paper.decide.sat import Sat
from reference.core.errors import LimitReached
from reference.core.graph import Graph, Transversal
from reference.core.reports import CliqueCover, NoTransversal
from reference.core.run import Run

CONFLICTS = 20_000
"""What z3 may spend before counting is tried."""

COUNTING_STEPS = 40
"""What counting may spend before z3 goes on."""


def decide(G: Graph, timeout: float | None, run: Run) -> Transversal | NoTransversal:
    """Return the answer to `decide`: an IT, z3's learnt clauses as a refutation, or a cover that counts.

    Raises
    ------
    LimitReached
        After ``timeout`` seconds.
    """
    clock = Clock(timeout, run.progress)
    whole = Part(G, list(G.blocks.values()), [0] * len(G.names), partial=False)
    with suppress(OutOfTime), closing(attempts(G, whole, clock, run)) as outcomes:
        for outcome in outcomes:
            if isinstance(outcome, NoTransversal):
                return outcome
            if outcome is not None:
                return {G.block_of[whole.origin[v]]: whole.origin[v] for v in outcome.values()}
    raise LimitReached(
        f"z3 stopped (timeout) after {clock.used:.1f} s, so whether an IT exists is still open. Try a longer "
        "timeout, or the task `heaviest` with --partial, which needs no IT"
    )


def attempts(G: Graph, part: Part, clock: Clock, run: Run) -> Generator[Transversal | NoTransversal | None]:
    """Give z3 and counting ever longer turns on a part of G. Yield None after each pair that fails."""
    counting = _count(G, part, clock)
    with closing(Sat(part, run.seed, clock)) as sat:
        for effort in (2**i for i in count()):
            clock.enter("z3", run.route)
            outcome = sat.search(effort * CONFLICTS)
            if outcome is not None:
                yield outcome if isinstance(outcome, dict) else NoTransversal(refutation=outcome)
                return
            clock.stage = "counting"
            if cover := next(filter(None, islice(counting, effort * COUNTING_STEPS)), None):
                run.route.append("counting")
                yield NoTransversal(cover=cover)
                return
            yield None


def _count(G: Graph, part: Part, clock: Clock) -> Iterator[CliqueCover | None]:
    """Look for a component of k blocks in which no PIT has k vertices. Yield None after each vain step.

    With weights of 1, its cover has a total below k. Taking 1 from each z gives the cover for weights of 0.
    """
    from reference.beyond_paper.covers.relaxation import SMALL, Relaxation

    inside = [int(v in part.number) for v in range(len(G.names))]
    for ones in components(G, inside, partial=True):
        relaxation, k = Relaxation(ones, clock), len(ones.blocks)
        while relaxation.can_approach(k - 1):
            relaxation.step(k - 1)
            if relaxation.cover.total < GRID * k:
                blocks = [ones.origin[U.start : U.stop] for U in ones.blocks]
                zeros = Part(G, blocks, [0] * len(G.names), partial=False)
                yield joined(G, [Cover(zeros, relaxation.cover.y)], 1)
            if len(ones.w) > SMALL:  # a crowd of small components must not use up the turn
                yield None
