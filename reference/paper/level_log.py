"""Section 2: what watches the printed FindWeightIT, to test, count and report its levels."""

from __future__ import annotations

import sys
from threading import Lock

from reference.core.errors import InternalError, LimitReached
from reference.core.exact import Number
from reference.core.graph import Graph, Transversal
from reference.core.reports import Base, Level, Move, Theorem7
from reference.core.run import Run
from reference.paper.level import WholeLevel, potential, weight_of
from reference.paper.level_bounds import STATEMENTS_9_TO_14

MOST_WEIGHTS = 10**7
"""Each level goes through all the weights and keeps them, and a run may keep this many."""

_RECURSION_LIMIT = Lock()


class LevelLog:
    """Inside a ``with`` block, Python can recurse as deep as there may be levels."""

    def __init__(self, G: Graph, w: list[int], epsilon: Number, run: Run) -> None:
        self.G, self.run = G, run
        self.levels, self.most_levels = 0, max(MOST_WEIGHTS // max(len(w), 200), 1)
        self.steps: list[Base | Level] = []  # deepest first
        run.emit(G, Theorem7(epsilon, potential(G, w)))

    def __enter__(self) -> LevelLog:
        with _RECURSION_LIMIT:
            sys.setrecursionlimit(sys.getrecursionlimit() + self.most_levels)
        return self

    def __exit__(self, kind: object, failure: BaseException | None, trace: object) -> None:
        with _RECURSION_LIMIT:
            sys.setrecursionlimit(sys.getrecursionlimit() - self.most_levels)
        if isinstance(failure, LimitReached):
            raise failure.with_traceback(None)  # It would list every level, and keep all their weights.
        if failure is None:
            for step in reversed(self.steps):  # A certificate lists them from the top.
                self.run.emit(self.G, step)

    def begin_level(self) -> None:
        """Count a level."""
        self.levels += 1
        self.run.progress("FindWeightIT: levels", self.levels, None)
        if self.levels > self.most_levels:
            raise LimitReached(
                f"the printed engine stops after {self.most_levels:,} levels on {len(self.G.N):,} vertices, "
                'and this run needs more. Use the fast engine: --engine fast, or engine="fast" in Python'
            )

    def base(self, w: list[int], M: Transversal, moves: list[Move]) -> None:
        """Note the IT of the deepest call."""
        self.steps.append(Base(M, weight_of(w, M.values()), moves if self.run.tracing else None))

    def end_level(self, level: WholeLevel, moves: list[Move]) -> None:
        """Evaluate statements 9 to 14 on a level, and note it."""
        for statement in STATEMENTS_9_TO_14:
            if not (inequality := statement(level)):
                raise InternalError(repr(inequality))
        self.steps.append(level.report(moves if self.run.tracing else None))
