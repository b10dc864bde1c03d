"""Square sparse systems over the integers, solved exactly.

Pivots of ±1 keep every entry whole. They are taken while they cause little fill, and FLINT solves
the dense core that is left.
"""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from flint import fmpz_mat

Sparse: TypeAlias = dict[int, int]


class _Pivot(NamedTuple):
    """An entry ±1, with the rest of its row and column when it was eliminated."""

    row: int
    column: int
    sign: int
    across: Sparse
    down: Sparse

    def transposed(self) -> "_Pivot":
        return _Pivot(self.column, self.row, self.sign, self.down, self.across)


class Factors:
    """A square matrix B, given as its columns, ready to solve Bx = r and yB = r.

    Both solvers return numerators and a positive denominator, and raise ``ZeroDivisionError`` if B is
    singular.

    >>> Factors([0, 1], {5: {0: 1, 1: 1}, 6: {0: 1, 1: -1}}).solve({0: 1, 1: 0})
    ({6: 1, 5: 1}, 2)
    """

    def __init__(self, rows: list[int], columns: dict[int, Sparse]) -> None:
        self._columns = columns
        self._rows: dict[int, Sparse] = {i: {} for i in rows}
        for j, column in columns.items():
            for i, entry in column.items():
                self._rows[i][j] = entry
        self._pivots: list[_Pivot] = []
        fill = 1
        while fill <= 4 * len(columns):
            self._sweep(fill)
            fill *= 2
        self._core = fmpz_mat([[row.get(j, 0) for j in columns] for row in self._rows.values()])

    def _sweep(self, fill: int) -> None:
        """Take each pivot whose elimination changes at most ``fill`` entries (Markowitz's count)."""
        rows = self._rows
        for j, column in list(self._columns.items()):
            units = [(len(rows[i]), i) for i, entry in column.items() if entry in (1, -1)]
            if units:
                length, i = min(units)
                if (length - 1) * (len(column) - 1) <= fill:
                    self._eliminate(i, j)

    def _eliminate(self, row: int, column: int) -> None:
        rows, columns = self._rows, self._columns
        across, down = rows.pop(row), columns.pop(column)
        sign = across.pop(column)
        del down[row]
        for j in across:
            del columns[j][row]
        for i, below in down.items():
            target, factor = rows[i], sign * below
            del target[column]
            for j, beside in across.items():
                if entry := target.get(j, 0) - factor * beside:
                    target[j] = columns[j][i] = entry
                else:
                    del target[j], columns[j][i]
        self._pivots.append(_Pivot(row, column, sign, across, down))

    def solve(self, r: Mapping[int, int]) -> tuple[Sparse, int]:
        """Solve Bx = r, where r has an entry for every row."""
        return _substitute(self._pivots, self._core, list(self._rows), list(self._columns), dict(r))

    def solve_transposed(self, r: Mapping[int, int]) -> tuple[Sparse, int]:
        """Solve yB = r, where r has an entry for every column."""
        pivots = [pivot.transposed() for pivot in self._pivots]
        return _substitute(pivots, self._core.transpose(), list(self._columns), list(self._rows), dict(r))


def _substitute(
    pivots: list[_Pivot], core: fmpz_mat, rows: list[int], columns: list[int], r: Sparse
) -> tuple[Sparse, int]:
    for row, _, sign, _, down in pivots:
        if carried := sign * r[row]:
            for i, entry in down.items():
                r[i] -= entry * carried
    numerators, denominator = core.solve(fmpz_mat(len(rows), 1, [r[i] for i in rows])).numer_denom()
    x, q = dict(zip(columns, map(int, numerators.entries()), strict=True)), int(denominator)
    for row, column, sign, across, _ in reversed(pivots):
        x[column] = sign * (q * r[row] - sum([entry * x[j] for j, entry in across.items()]))
    return x, q
