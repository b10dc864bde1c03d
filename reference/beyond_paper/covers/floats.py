"""The clique LP in floats: maximise c·x over x ≥ 0, with x(U) = 1 (or ≤ 1) and x(K) ≤ 1.

Nothing here is trusted. It proposes multipliers, and `Cover` makes them hold.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import vstack

from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.part import Part
from reference.core.highs import Floats, add_rows, highspy, matrix, new_highs

PIVOTS = 1000
"""How many pivots the simplex method takes in one run."""


class Descent:
    """Primal–dual steps with diagonal step sizes, in Halpern's reflected form.

    HiGHS has such a method, but we need to stop at any step, add rows, and go on from the same point.
    """

    def __init__(self, part: Part, c: Floats) -> None:
        self.c, self.k = c, len(part.blocks)
        self.A = matrix(part.blocks, len(c))
        self.first_signed = 0 if part.partial else self.k
        self.x, self.duals = np.zeros(len(c)), np.zeros(self.k)
        self.balance = 1.0
        """The size of a step in the duals against one in x. It follows how far each has had to move."""

    def add(self, cliques: Sequence[Sequence[int]]) -> None:
        """Add a row for each clique."""
        self.A = vstack([self.A, matrix(cliques, len(self.c))], format="csr")
        self.duals = np.append(self.duals, np.zeros(len(cliques)))

    def run(self, steps: int, clock: Clock) -> None:
        """Take ``steps`` steps, each drawn back towards the point at which this call began."""
        A, At = self.A, self.A.T.tocsr()
        in_column, in_row = np.diff(At.indptr), np.diff(A.indptr)
        tau, sigma = 1 / (self.balance * in_column), self.balance / in_row
        x, y = x0, y0 = self.x, self.duals
        for i in range(steps):
            clock.tick()
            self.x = np.maximum(0, x + tau * (self.c - At @ y))
            reflected = 2 * self.x - x
            self.duals = y + sigma * (A @ reflected - 1)
            signed = self.duals[self.first_signed :]
            np.maximum(0, signed, out=signed)
            x = reflected + (x0 - reflected) / (i + 2)
            y = 2 * self.duals - y
            y += (y0 - y) / (i + 2)
        moved_x, moved_y = (in_column * (self.x - x0) ** 2).sum(), (in_row * (self.duals - y0) ** 2).sum()
        if min(moved_x, moved_y) > 1e-20:
            self.balance = float(np.sqrt(self.balance * np.sqrt(moved_y / moved_x)))

    def error(self) -> float:
        """Estimate the distance from the optimum, by the two values and the broken constraints."""
        overfull = self.A @ self.x - 1
        overfull[self.first_signed :] = np.maximum(0, overfull[self.first_signed :])
        uncovered = np.maximum(0, self.c - self.A.T @ self.duals)
        apart = abs(self.duals.sum() - (self.c * self.x).sum())
        return float(apart + abs(overfull * self.duals).sum() + uncovered.sum())


class Simplex:
    """HiGHS's simplex method, with a variable for each row's slack so that slack can have a cost."""

    def __init__(self, part: Part) -> None:
        self.highs = new_highs(np.zeros(len(part.w)))
        self.pivots = PIVOTS
        if part.partial:
            self.add(part.blocks)
        else:
            add_rows(self.highs, matrix(part.blocks, len(part.w)), 1)

    def add(self, rows: Sequence[Sequence[int]]) -> None:
        """Add these rows, each with its slack."""
        first = self.highs.getNumCol()
        self.highs.addVars(len(rows), np.zeros(len(rows)), np.full(len(rows), np.inf))
        with_slack = [(*row, slack) for slack, row in enumerate(rows, first)]
        add_rows(self.highs, matrix(with_slack, first + len(rows)), 1)

    def run(self, c: Floats, clock: Clock) -> tuple[list[float], list[float]] | None:
        """Go on from the last basis. Return x and the duals, or None if they need more pivots."""
        self.highs.changeColsCost(len(c), np.arange(len(c)), c)
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + clock.left)
        self.highs.setOptionValue("simplex_iteration_limit", self.pivots)
        self.highs.run()
        clock.tick()
        if self.highs.getModelStatus() == highspy.HighsModelStatus.kIterationLimit:
            # A run that was presolved leaves no basis, so the next one starts again, and must get further.
            self.pivots = PIVOTS if self.highs.getBasis().valid else 4 * self.pivots
            return None
        solution = self.highs.getSolution()
        if not (solution.value_valid and solution.dual_valid):  # it has failed, and proposes no change
            return [0.0] * len(c), [0.0] * self.highs.getNumRow()
        return solution.col_value, solution.row_dual
