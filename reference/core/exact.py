"""Exact numbers: reading them, writing them, and showing them to a person."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from itertools import groupby
from math import ceil, lcm
from numbers import Integral, Rational, Real
from operator import add, attrgetter
from typing import TypeAlias, TypeVar

from reference.core.errors import InputError

Number: TypeAlias = int | Fraction

T = TypeVar("T")

MAX_DIGITS = 100_000
"""The longest number that is read, counting the zeros that its exponent stands for."""

_PLAIN_BITS = 14_000  # by default, Python will not turn a longer integer into text
_NUMBER = re.compile(
    r"(?P<p>[+-]?\d+)/(?P<q>\d+)|(?P<digits>[+-]?(?:\d+\.?\d*|\.\d+))(?:[eE](?P<exponent>[+-]?\d+))?",
    re.ASCII,
)


def simplify(x: Number) -> Number:
    """Return ``x`` as an ``int`` if it is whole, since integer arithmetic is far faster."""
    return x.numerator if x.denominator == 1 else x


def parse_number(value: object) -> Number:
    """Read a number exactly. A float means its shortest decimal form.

    >>> parse_number("7/2"), parse_number(0.1), parse_number("1e3")
    (Fraction(7, 2), Fraction(1, 10), 1000)
    """
    if type(value) is int:
        return value
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(f"{quote(value)} is not a number")
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return simplify(Fraction(int(value.numerator), int(value.denominator)))
    text = str(value).strip()
    too_long = f"{quote(text)} has more than {MAX_DIGITS:,} digits, which is the limit"
    if len(text) > MAX_DIGITS:
        raise InputError(too_long)
    match = _NUMBER.fullmatch(text)
    if match is None:
        raise InputError(f"{quote(value)} is not a finite number such as 3, 0.25 or 7/2")
    if match["q"] is not None:
        q = int(Decimal(match["q"]))
        if q == 0:
            raise InputError(f"{quote(text)} divides by zero")
        return simplify(Fraction(int(Decimal(match["p"])), q))
    if Decimal(match["exponent"] or 0).copy_abs() > MAX_DIGITS - len(text):
        raise InputError(too_long)
    return simplify(Fraction(Decimal(text)))


def to_json(x: Number) -> int | str:
    """Write a number as the formats do: an integer, or ``"p/q"``.

    An integer too long for Python's ``json`` becomes a string of its digits.
    """
    if x.denominator != 1:
        return f"{Decimal(x.numerator)}/{Decimal(x.denominator)}"
    return x.numerator if x.numerator.bit_length() <= _PLAIN_BITS else str(Decimal(x.numerator))


def integers_to_json(values: list[int]) -> list[int] | list[int | str]:
    """Apply `to_json` to a list of integers, at no cost where all are short."""
    if sum(map(abs, values)).bit_length() <= _PLAIN_BITS:
        return values
    return [to_json(x) for x in values]


def total(values: Iterable[Number]) -> Number:
    """Return the sum. It stays quick where many different denominators make the sum's own very long.

    >>> total(Fraction(1, k) for k in (2, 3, 6, 6))
    Fraction(7, 6)
    """
    terms, denominator = list(values), attrgetter("denominator")
    if set(map(type, terms)) <= {int}:
        return sum(terms)
    groups = groupby(sorted(terms, key=denominator), denominator)
    return _by_halves(add, [Fraction(sum(x.numerator for x in group), q) for q, group in groups])


def common_denominator(values: Iterable[Number]) -> int:
    """Return the least positive integer that makes every value whole."""
    return _by_halves(lcm, [1, *{x.denominator for x in values}])


def _by_halves(operation: Callable[[T, T], T], values: list[T]) -> T:
    if (half := len(values) // 2) == 0:
        return values[0]
    return operation(_by_halves(operation, values[:half]), _by_halves(operation, values[half:]))


def has_many_denominators(values: Sequence[Number]) -> bool:
    """Return whether a common denominator would be far longer than any of the values' own."""
    return common_denominator(values) > max((x.denominator for x in values), default=1) << 2048


def shortened(x: Fraction) -> Fraction:
    """Return a positive x as it is, or rounded up to 64 bits if its denominator is long.

    >>> shortened(Fraction(1, 3)), shortened(3 - Fraction(1, 10**200))
    (Fraction(1, 3), Fraction(3, 1))
    """
    if x.denominator.bit_length() <= 256:
        return x
    unit = Fraction(2) ** (x.numerator.bit_length() - x.denominator.bit_length() - 64)
    return ceil(x / unit) * unit


def rounded_down(alpha: Fraction, values: Iterable[Number]) -> list[int]:
    """Return ⌊αx⌋ for each x."""
    p, q = alpha.as_integer_ratio()
    return [(p * x.numerator) // (q * x.denominator) for x in values]


def show(x: Number) -> str:
    """Write a number for a message: exactly if it is short, and to six digits otherwise.

    >>> show(Fraction(7, 2)), show(Fraction(10**50, 3))
    ('7/2', 'about 3.33333e+49')
    """
    if x.numerator.bit_length() + x.denominator.bit_length() <= 128:
        return str(x)
    return f"about {Context(prec=6).divide(x.numerator, x.denominator):g}"


def quote(value: object) -> str:
    """Quote a user's value for a message, cut short and with control characters escaped."""
    text = show(value) if type(value) is int or type(value) is Fraction else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
