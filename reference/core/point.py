"""A rational vector, held as integers over one denominator so that whole-vector formulas are quick."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, lcm
from operator import mul
from typing import NamedTuple, cast

from reference.core.exact import Number, common_denominator, total
from reference.core.graph import Graph, Transversal, Weights


class Point(NamedTuple):
    """The vector with γ(v) = ``numerators[v] / denominator``.

    >>> from math import ceil, floor
    >>> gamma = Point.of([Fraction(1, 3), Fraction(2, 3)])
    >>> ceil(10 * gamma), floor(gamma / Fraction(1, 10))
    ([4, 7], [3, 6])
    """

    numerators: list[int]
    denominator: int

    @classmethod
    def of(cls, gamma: Sequence[Number]) -> Point:
        """Put rational coordinates over their least common denominator."""
        if set(map(type, gamma)) <= {int}:
            return cls(cast("list[int]", list(gamma)), 1)
        q = common_denominator(gamma)
        return cls([x.numerator * (q // x.denominator) for x in gamma], q)

    @classmethod
    def uniform(cls, G: Graph) -> Point:
        """Return the γ that shares each block equally among its copies: 1/b each, for equal blocks."""
        if G.b_min == G.b_max:
            return cls(G.m, G.b_min)
        q = lcm(*set(G.block_sizes.values()))
        share = {U: q // size for U, size in G.block_sizes.items()}
        return cls([copies and copies * share[U] for copies, U in zip(G.m, G.block_of, strict=True)], q)

    def __rmul__(self, factor: Number) -> Point:  # type: ignore[override]
        p, q = factor.as_integer_ratio()
        return Point([p * x for x in self.numerators], q * self.denominator)

    def __truediv__(self, divisor: Fraction) -> Point:
        return (1 / divisor) * self

    def __floor__(self) -> list[int]:
        numerators, q = self
        return [p // q for p in numerators]

    def __ceil__(self) -> list[int]:
        numerators, q = self
        return [-(-p // q) for p in numerators]

    def fractions(self) -> list[Fraction]:
        """Return the coordinates."""
        return [Fraction(p, self.denominator) for p in self.numerators]

    def dot(self, w: Weights) -> Fraction:
        """Return the sum of γ(v)·w(v)."""
        return Fraction(total(map(mul, self.numerators, w)), self.denominator)

    def loads(self, G: Graph) -> list[int]:
        """Return the numerator of γ(N(v)) for each vertex v."""
        return G.degrees if self.numerators is G.m else G.neighbour_sums(self.numerators)

    def split(self, k: int) -> tuple[Point, Point]:
        """Return the first k coordinates, and the others."""
        return Point(self.numerators[:k], self.denominator), Point(self.numerators[k:], self.denominator)

    def padded(self, k: int) -> Point:
        """Return γ with k more coordinates, all 0."""
        return Point(self.numerators + [0] * k, self.denominator)

    def fewest_reaching(self, blocks: dict[int, list[int]], share: Fraction) -> dict[int, int]:
        """Return for each block the least s such that γ sums to ``share`` or more on its first s vertices."""
        numerators, needed, fewest = self.numerators, ceil(share * self.denominator), {}
        for U, block in blocks.items():
            s = reached = 0
            while reached < needed:
                reached += numerators[block[s]]
                s += 1
            fewest[U] = s
        return fewest

    def support(self, blocks: dict[int, list[int]]) -> dict[int, list[int]]:
        """Return the blocks without their vertices that have γ = 0."""
        numerators = self.numerators
        return (
            {U: [v for v in block if numerators[v]] for U, block in blocks.items()}
            if 0 in numerators
            else blocks
        )

    def completed(self, blocks: dict[int, list[int]], last: Transversal) -> Point:
        """Return γ on ``blocks`` and 0 elsewhere, where ``last[U]`` takes 1 − Σγ over the rest of block U."""
        numerators, q = self
        result = [0] * len(numerators)
        for U, block in blocks.items():
            left = q
            for v in block:
                result[v] = numerators[v]
                left -= numerators[v]
            result[last[U]] += left
        return Point(result, q)
