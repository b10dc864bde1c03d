"""A linear program, and the two proofs that solving one can give."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from reference.core.point import Point

Basis: TypeAlias = frozenset[int]
"""The basic variables, one for each row. With n columns, the slack of row i is variable n + i."""


class Program(NamedTuple):
    """Maximise c·x over x ≥ 0 with Ax ≤ b, where the first ``equalities`` rows hold with equality.

    A has entries 0 and 1, and ``columns[j]`` lists the rows in which column j has a 1.
    b ≥ 0, and no column is empty, so the program is bounded.
    """

    columns: Sequence[Sequence[int]]
    b: Point
    c: Point
    equalities: int = 0

    @property
    def slack_basis(self) -> Basis:
        """The basis of x = 0."""
        n = len(self.columns)
        return frozenset(range(n, n + len(self.b.numerators)))

    @property
    def fixed(self) -> range:
        """The slacks of the equalities, which must be 0."""
        return range(len(self.columns), len(self.columns) + self.equalities)

    def column(self, j: int) -> Sequence[int]:
        """Return the rows of variable j, which may be a slack."""
        n = len(self.columns)
        return self.columns[j] if j < n else (j - n,)

    def relaxed(self) -> Program:
        """Return the program that fills the equality rows as far as it can. x = 0 is feasible in it."""
        filled = [sum(i < self.equalities for i in column) for column in self.columns]
        return Program(self.columns, self.b, Point(filled, 1))


class Optimum(NamedTuple):
    """A feasible basic x, and a y ≥ 0 (free on the equalities) with yA ≥ c and y·b = c·x = ``value``."""

    value: Fraction
    x: Point
    y: Point


class Farkas(NamedTuple):
    """A y ≥ 0 (free on the equalities) with yA ≥ 0 and y·b < 0, so that no x is feasible."""

    y: Point
