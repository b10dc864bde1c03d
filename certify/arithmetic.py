"""Exact arithmetic on lists of integers and fractions. Each function pays `limits` first."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from math import lcm
from operator import add, attrgetter, mul
from typing import Any, TypeVar

from certify import limits
from certify.verdict import Number

T = TypeVar("T", bound=Number)

_denominator = attrgetter("denominator")


def total(xs: Sequence[Number]) -> Number:
    """Return the sum. Terms that share a denominator are added first, as integers."""
    limits.add(xs)
    if set(map(type, xs)) <= {int}:
        return sum(xs)
    groups = groupby(sorted(xs, key=_denominator), _denominator)
    return _by_halves(add, [_fraction(sum(x.numerator for x in group), q) for q, group in groups])


def common_multiple(integers: Iterable[int]) -> int:
    """Return the least common multiple of positive integers."""
    return _by_halves(lcm, [x for x, _ in groupby(sorted([1, *integers]))])


def _fraction(p: int, q: int) -> Fraction:
    limits.spend(limits.product(p, q))
    return Fraction(p, q)


def _by_halves(operation: Callable[[T, T], T], xs: list[T]) -> T:
    """Combine the numbers so that few operations are on long ones."""
    if len(xs) == 1:
        return xs[0]
    x, y = _by_halves(operation, xs[: len(xs) // 2]), _by_halves(operation, xs[len(xs) // 2 :])
    limits.spend(limits.product(x, y))
    return operation(x, y)


def quotient(x: Number, y: Number) -> Fraction:
    """Return x/y, having paid for the few operations that it goes on to take part in, too."""
    limits.spend(2 * limits.product(x, y) + 2 * limits.product(y, y))
    return Fraction(x) / y


def each(
    operation: Callable[[Any, Any], T], xs: Sequence[Number], ys: Sequence[Number], place: str
) -> list[T]:
    """Apply the operation to each x with its y."""
    limits.combine(xs, ys, place)
    return list(map(operation, xs, ys))


def times(xs: Sequence[T], factor: T, place: str) -> list[T]:
    """Multiply each x by the factor."""
    return each(mul, xs, [factor] * len(xs), place)


def dot(xs: Sequence[Number], ys: Sequence[Number], place: str) -> Number:
    return total(each(mul, xs, ys, place))
