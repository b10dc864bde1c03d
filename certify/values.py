"""Strict readers for objects, lists, names and exact numbers. ``place`` names the field for messages."""

import re
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from certify.decoding import MAX_DIGITS, Literal, whole
from certify.verdict import Rejected, Unreadable, quote

MAX_LIST_DIGITS = 10**9

Record = dict[str, Any]

_NUMBER = re.compile(
    r"([+-]?)(?:(\d++)/0*+(\d++)|(?=\.?\d)(\d*+)(?:\.(\d*+))?(?:[eE]([+-]?\d++))?)", re.ASCII
)
_SHORT = 2**64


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
    return str(Decimal(_bounded(value, place)))


def number(value: object, place: str) -> Fraction:
    return Fraction(*_ratio(value, place))


def integer(value: object, place: str) -> int:
    if type(value) is int and abs(value) < _SHORT:
        return value
    p, q = _ratio(value, place)
    if q != 1:
        raise Rejected("wrong-type", f"{place} must be an integer")
    return p


def numbers(values: Sequence[object], place: str) -> tuple[list[int], int]:
    """Read a list of numbers as their numerators over the least common denominator, and that denominator."""
    plain: Sequence[Any] = values
    if set(map(type, values)) == {int}:
        _bounded(max(map(abs, plain)), place)
        return list(plain), 1
    if sum(_parts(x, place)[2] for x in values if type(x) is not int) > MAX_LIST_DIGITS:
        raise Unreadable(f"{place} has more digits in all than the limit of {MAX_LIST_DIGITS}")
    ratios = [_ratio(x, place) for x in values]
    scale = common_denominator((q for _, q in ratios), len(ratios), place)
    return [p * (scale // q) for p, q in ratios], scale


def integers(values: Sequence[object], place: str) -> list[int]:
    numerators, scale = numbers(values, place)
    if scale != 1:
        raise Rejected("wrong-type", f"{place} must hold integers")
    return numerators


def common_denominator(denominators: Iterable[int], count: int, place: str) -> int:
    """Return the least common multiple, unless it is too long to put ``count`` numbers over."""
    digits = min(MAX_DIGITS, MAX_LIST_DIGITS // max(count, 1))
    scale = 1
    for q in set(denominators):
        scale = lcm(scale, q)
        if _longer(scale, digits):
            raise Unreadable(f"{place}: the common denominator is longer than the limit of {digits} digits")
    return scale


def _longer(x: int, digits: int) -> bool:
    # 8 < 10, so the first test spares nearly every call the power.
    return x.bit_length() > 3 * digits and abs(x) >= 10**digits


def _bounded(x: int, place: str) -> int:
    if _longer(x, MAX_DIGITS):
        raise Unreadable(f"{place}: a number is longer than the limit of {MAX_DIGITS} digits")
    return x


def _ratio(value: object, place: str) -> tuple[int, int]:
    """Read a number as a numerator and a positive denominator, in lowest terms."""
    if type(value) is int:
        return _bounded(value, place), 1
    (top, bottom), shift, _ = _parts(value, place)
    p, q = whole(top) * 10 ** max(shift, 0), whole(bottom) * 10 ** max(-shift, 0)
    divisor = gcd(p, q)
    return p // divisor, q // divisor


def _parts(value: object, place: str) -> tuple[tuple[str, str], int, int]:
    """Split a written number into a quotient and a power of ten, and count its digits unexpanded."""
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
    digits = max(len(top), len(bottom)) + abs(exponent)
    if digits > MAX_DIGITS:
        raise Unreadable(f"{place}: {quote(text)} is longer than the limit of {MAX_DIGITS} digits")
    return (sign + top, bottom), exponent - len(decimals), digits
