"""Strict readers for objects, lists, names and exact numbers. ``place`` names the field for messages."""

import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from certify import limits
from certify.decoding import MAX_DIGITS, Literal, whole
from certify.verdict import Rejected, Unreadable, quote

Record = dict[str, Any]

_NUMBER = re.compile(
    r"([+-]?)(?:(\d++)/0*+(\d++)|(?=\.?\d)(\d*+)(?:\.(\d*+))?(?:[eE]([+-]?\d++))?)", re.ASCII
)


def mapping(value: object, place: str) -> Record:
    if not isinstance(value, dict):
        raise Rejected("wrong-type", f"{place} must be an object")
    return value


def record(value: object, place: str, required: Collection[str], optional: Collection[str] = ()) -> Record:
    """Read an object that has every required key, and no key that is not listed."""
    fields = mapping(value, place)
    for key in required:
        if key not in fields:
            raise Rejected("missing-field", f"{place} lacks the field {quote(key)}")
    if len(fields) > len(required):
        for key in fields:
            if key not in required and key not in optional:
                raise Rejected("unknown-field", f"{place} has the unknown field {quote(name(key, place))}")
    return fields


def array(value: object, place: str, length: int | None = None) -> Sequence[Any]:
    if not isinstance(value, (list, tuple)):
        raise Rejected("wrong-type", f"{place} must be a list")
    if length is not None and len(value) != length:
        raise Rejected("wrong-length", f"{place} has length {len(value)}, but must have length {length}")
    return value


def name(value: object, place: str) -> str:
    if isinstance(value, str):
        return value
    if type(value) is not int:
        raise Rejected("wrong-type", f"{place}: a name must be a string or an integer")
    if abs(value) < limits.SHORT:
        return str(value)
    limits.spend(2 * limits.product(_bounded(value, place), value))
    return str(Decimal(value))


def number(value: object, place: str) -> Fraction:
    return limits.fraction(*_ratio(value, place))


def integer(value: object, place: str) -> int:
    if type(value) is int and abs(value) < limits.SHORT:
        return value
    p, q = _ratio(value, place)
    if q != 1:
        raise Rejected("wrong-type", f"{place} must be an integer")
    return p


def numbers(values: Sequence[Any], place: str, names: Sequence[str] = ()) -> tuple[list[int], int]:
    """Read a list of numbers as their numerators over the least common denominator, and that denominator.

    If the entries have ``names``, a fault says whose it is.
    """
    if {type(x) for x in values} <= {int}:
        limits.hold(len(values), _bounded(limits.longest(values), place), place)
        return list(values), 1
    ratios: list[tuple[int, int]] = []
    longest = 0
    for i, value in enumerate(values):
        try:
            p, q = _ratio(value, place)
        except Rejected as error:
            whose = f"{place}: the entry for {quote(names[i])}" if names else place
            raise Rejected(error.rule, whose + str(error).removeprefix(place)) from None
        if abs(p) + q > 2 * longest:
            longest = abs(p) + q
            limits.room(len(values), longest, place)
        ratios.append((p, q))
    limits.hold(len(values), longest, place)
    scale, share = common_denominator([q for _, q in ratios], len(values), place)
    if scale >= limits.SHORT:
        limits.spend(sum(limits.product(p, share[q]) for p, q in ratios))
    return [p * share[q] for p, q in ratios], scale


def times(xs: list[int], factor: int, place: str) -> list[int]:
    limits.multiply(xs, factor, place)
    return [x * factor for x in xs]


def common_denominator(denominators: Iterable[int], count: int, place: str) -> tuple[int, dict[int, int]]:
    """Return the least common multiple, to put ``count`` numbers over, and its quotient by each of these."""
    scale, seen = 1, set()
    for q in denominators:
        if q not in seen:
            seen.add(q)
            limits.spend(2 * limits.product(scale, q) + 8 * limits.addition(scale))
            scale = lcm(scale, q)
            limits.room(count, scale, f"{place}, over a common denominator")
    limits.hold(count, scale, place)
    limits.spend(sum(limits.product(scale, q) for q in seen))
    return scale, {q: scale // q for q in seen}


def _bounded(x: int, place: str) -> int:
    # 8 < 10, so the first test spares nearly every call the power.
    if x.bit_length() > 3 * MAX_DIGITS and abs(x) >= 10**MAX_DIGITS:
        raise Unreadable(f"{place}: a number is longer than the limit of {MAX_DIGITS} digits")
    return x


def _ratio(value: object, place: str) -> tuple[int, int]:
    """Read a number as a numerator and a positive denominator, in lowest terms."""
    if type(value) is int:
        return _bounded(value, place), 1
    top, bottom, shift = _parts(value, place)
    power = 10 ** abs(shift)
    p, q = (whole(top) * power, whole(bottom)) if shift > 0 else (whole(top), whole(bottom) * power)
    if max(power, q) >= limits.SHORT:
        limits.spend(limits.product(power, power) // 16 + 2 * limits.product(p, q))
    divisor = gcd(p, q)
    return p // divisor, q // divisor


def _parts(value: object, place: str) -> tuple[str, str, int]:
    """Split a written number into a numerator, a denominator and the exponent of a power of ten."""
    if isinstance(value, float):
        value = float.__repr__(value)
        if value in ("nan", "inf", "-inf"):
            raise Unreadable(f"{place}: {value} is not a number")
    text = value.text if isinstance(value, Literal) else value
    if not isinstance(text, str):
        raise Rejected("wrong-type", f"{place} must be a number")
    match = _NUMBER.fullmatch(text)
    if not match:
        raise Rejected("wrong-type", f"{place}: {quote(text)} is not a number")
    sign, p, q, units, decimals, power = match.groups("")
    top, bottom = p + units + decimals, q or "1"
    exponent = whole(power or "0") if len(power) <= MAX_DIGITS else MAX_DIGITS
    if max(len(top), len(bottom)) + abs(exponent) > MAX_DIGITS:
        raise Unreadable(f"{place}: {quote(text)} is longer than the limit of {MAX_DIGITS} digits")
    return sign + top, bottom, exponent - len(decimals)
