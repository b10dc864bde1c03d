"""The exact primal and dual solutions of a basis."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from reference.core.errors import InternalError
from reference.core.point import Point
from reference.paper.support.exact_lp.elimination import Factors
from reference.paper.support.exact_lp.program import Basis, Optimum, Program


class Vertex:
    """A basis with its solutions, which need not be feasible.

    Attributes
    ----------
    x : the value of each variable, slacks included.
    y : the price of each row.
    gains : each variable's reduced cost, c − yA, over y's denominator.
    primal_error : how far x is from its bounds, at worst.
    dual_error : the greatest gain of a variable that may rise, or 0.
    """

    def __init__(self, program: Program, basis: Basis) -> None:
        self.program, self.basis = program, basis
        columns, b, c, _ = program
        n = len(columns)
        # A basic slack only follows its row, so the system is that of the other rows.
        self._tight = [i for i in range(len(b.numerators)) if n + i not in basis]
        self._chosen = sorted(j for j in basis if j < n)
        self._factors = Factors(
            self._tight, {j: {i: 1 for i in columns[j] if n + i not in basis} for j in self._chosen}
        )

        x, q = self.express(b.numerators)
        self.x = Point(x, q * b.denominator)
        costs = c.numerators + [0] * len(b.numerators)
        gains, q = self.reduce(costs)
        self.gains = Point(gains, q * c.denominator)
        self.y = Point([-gain for gain in gains[n:]], self.gains.denominator)

        fixed = program.fixed
        self.primal_error = Fraction(
            max([0, -min(x, default=0), *x[fixed.start : fixed.stop]]), self.x.denominator
        )
        self.dual_error = Fraction(max([0, *gains[:n], *gains[fixed.stop :]]), self.gains.denominator)

    @property
    def errors(self) -> tuple[Fraction, Fraction]:
        """The dual and the primal error. Both are 0 exactly at an optimum."""
        return self.dual_error, self.primal_error

    def express(self, r: Sequence[int]) -> Point:
        """Return the values of all the variables when the basic ones combine to r."""
        solution, q = self._factors.solve({i: r[i] for i in self._tight})
        columns = self.program.columns
        x, slacks = [0] * len(columns), [q * entry for entry in r]
        for j, value in solution.items():
            x[j] = value
            for i in columns[j]:
                slacks[i] -= value
        return Point(x + slacks, q)

    def reduce(self, costs: Sequence[int]) -> Point:
        """Return ``costs``, one for each variable, less the sum of rows that cancels the basic ones."""
        columns = self.program.columns
        n = len(columns)
        y = [cost if j in self.basis else 0 for j, cost in enumerate(costs[n:], n)]
        solution, q = self._factors.solve_transposed(
            {j: costs[j] - sum(map(y.__getitem__, columns[j])) for j in self._chosen}
        )
        y = [solution.get(i, q * price) for i, price in enumerate(y)]
        priced = [sum(map(y.__getitem__, column)) for column in columns] + y
        return Point([q * cost - price for cost, price in zip(costs, priced, strict=True)], q)

    def exchanged(self, entering: int, leaving: int) -> "Vertex":
        """Return the vertex after one pivot."""
        return Vertex(self.program, self.basis - {leaving} | {entering})

    def optimum(self) -> Optimum:
        """Return x and y, once they are seen to be feasible with equal objectives."""
        columns, b, c, _ = self.program
        x = Point(self.x.numerators[: len(columns)], self.x.denominator)
        value = _product(c, x)
        if any(self.errors) or value != _product(b, self.y):
            raise InternalError("the linear program's final basis is not optimal")
        return Optimum(value, _lowest_terms(x), _lowest_terms(self.y))


def _product(u: Point, v: Point) -> Fraction:
    return Fraction(sum(map(mul, u.numerators, v.numerators)), u.denominator * v.denominator)


def _lowest_terms(point: Point) -> Point:
    factor = gcd(point.denominator, *point.numerators)
    return Point([p // factor for p in point.numerators], point.denominator // factor)
