"""Whether an IT exists, outside the paper's hypotheses. This is z3's work and the LP's, not the paper's."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import count, islice

from reference.certificate import Record, Run
from reference.covers.clock import Clock, OutOfTime
from reference.covers.cover import GRID, Cover, cover_to_json
from reference.covers.part import Part, components
from reference.decide.sat import Sat
from reference.errors import LimitReached
from reference.graph import Graph

CONFLICTS = 20_000
"""What z3 may spend before counting is tried."""


def decide(G: Graph, timeout: float | None, run: Run) -> Record:
    """Return the answer to `decide`: an IT, z3's learnt clauses as a refutation, or a cover that counts.

    Raises
    ------
    LimitReached
        After ``timeout`` seconds.
    """
    clock = Clock(timeout, run.progress)
    whole = Part(G, list(G.blocks.values()), [1] * len(G.names), partial=True)
    counting = count_out(G, components(G, [1] * len(G.names), partial=True), clock)
    run.route.append("z3")
    try:
        with closing(Sat(whole, run.seed, clock)) as sat:
            for effort in (2**i for i in count()):
                outcome = sat.search(effort * CONFLICTS)
                if isinstance(outcome, dict):
                    return {"transversal": G.named(whole.origin[v] for v in outcome.values())}
                if outcome is not None:
                    return {"refutation": outcome}
                if proof := next(filter(None, islice(counting, 40 * effort)), None):
                    run.route.append("counting")
                    return proof
    except OutOfTime:
        pass
    raise LimitReached(
        f"z3 stopped (timeout) after {clock.used:.1f} s, so whether an IT exists is still open. Try a longer "
        "timeout, or the task `heaviest` with --partial, which fills as many blocks as it can"
    )


def count_out(G: Graph, parts: Iterable[Part], clock: Clock) -> Iterator[Record | None]:
    """Try to show that no PIT fills all the blocks of some part. Yield None after each step, or the proof."""
    from reference.covers.relaxation import Relaxation

    for part in parts:
        k = len(part.blocks)
        ones = Part(G, [part.origin[U.start : U.stop] for U in part.blocks], [1] * len(G.names), partial=True)
        relaxation = Relaxation(ones, clock)
        while relaxation.step(k - 1):
            clock.stage = "counting"
            if relaxation.cover.total < GRID * k:
                ones.w, ones.partial = [0] * len(ones.w), False
                yield {"cover": cover_to_json(G, [Cover(ones, relaxation.cover.y)], 1)}
            yield None
