"""A vector γ of the linear programs, held as integers over one denominator."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from operator import mul
from typing import NamedTuple

from reference.exact import Number, common_denominator
from reference.graph import Graph, Weights


class Point(NamedTuple):
    """The vector with γ(v) = ``numerators[v] / denominator``."""

    numerators: list[int]
    denominator: int

    @classmethod
    def of(cls, gamma: Sequence[Number]) -> Point:
        """Put rational coordinates over their least common denominator."""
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

    def dot(self, w: Weights) -> Fraction:
        """Return the sum of γ(v)·w(v)."""
        return Fraction(sum(map(mul, self.numerators, w)), self.denominator)

    def loads(self, G: Graph) -> list[int]:
        """Return the numerator of γ(N(v)) for each vertex v."""
        return G.degrees if self.numerators is G.m else G.neighbour_sums(self.numerators)
