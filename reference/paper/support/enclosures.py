"""Decisions about e, logarithms and roots, made on intervals that contain the true value.

An ``arb`` is such an interval. Comparing two of them is true only if it holds for all their points.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from flint import arb, ctx

from reference.core.exact import Number

BITS = 192
"""The precision of the bounds that this module returns."""

MARGIN = Fraction(1, 10**30)
"""The relative room on a root that the certificate format asks a producer to leave."""


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Compute with this many bits."""
    before, ctx.prec = ctx.prec, bits
    try:
        yield
    finally:
        ctx.prec = before


def enclose(x: Number) -> arb:
    """Return an interval around x."""
    return arb(x.numerator) / x.denominator


def ends(interval: arb) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on the interval."""
    lower, upper = (end.man_exp() for end in (interval.lower(), interval.upper()))
    return int(lower[0]) * Fraction(2) ** int(lower[1]), int(upper[0]) * Fraction(2) ** int(upper[1])


def e_times_at_most_one(x: Number) -> bool:
    """Decide whether e·x ≤ 1. The two sides are never equal, so some precision tells them apart."""
    bits = BITS
    while True:
        with precision(bits):
            product = arb.const_e() * enclose(x)
            if product < 1 or product > 1:
                return bool(product < 1)
        bits *= 2


def exp_of_e_times(x: Number) -> Fraction:
    """Return an upper bound on exp(e·x)."""
    with precision(BITS):
        return ends((arb.const_e() * enclose(x)).exp())[1]


def root_of_x_log_x(x: Number) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on √(x ln x), for x ≥ 2, each at least `MARGIN` away.

    >>> [round(bound, 3) for bound in root_of_x_log_x(5000)]
    [Fraction(51591, 250), Fraction(51591, 250)]
    """
    with precision(BITS):
        lower, upper = ends((enclose(x) * enclose(x).log()).sqrt())
    return lower * (1 - MARGIN), upper * (1 + MARGIN)
