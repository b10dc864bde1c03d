"""Strict readers for objects, lists, names and exact numbers. ``place`` names the field for messages."""

import re
from collections.abc import Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from certify import limits
from certify.decoding import MAX_DIGITS, Literal, too_long, whole
from certify.verdict import Number, Rejected, Unreadable, quote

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
    if abs(value) < 2**64:
        return str(value)
    limits.spend(2 * limits.product(_bounded(value, place), value))
    return str(Decimal(value))  # `str` itself refuses a very long integer.


def number(value: object, place: str) -> Fraction:
    """Read a number on its own, which may go on to take part in a few operations."""
    x = Fraction(_exactly(value, place))
    limits.spend(4 * limits.product(max(abs(x.numerator), x.denominator), x.denominator))
    return x


def integer(value: object, place: str) -> int:
    x = _exactly(value, place)
    if x.denominator != 1:
        raise Rejected("wrong-type", f"{place} must be an integer")
    return x.numerator


def numbers(values: Sequence[Any], place: str, names: Sequence[str] = ()) -> list[Number]:
    """Read a list of numbers, each as an integer if it is whole.

    If the entries have ``names``, a fault says whose it is.
    """
    if set(map(type, values)) <= {int}:
        _bounded(max(map(abs, values), default=0), place)
        xs: list[Number] = list(values)
    else:
        xs, length = [], 0
        for i, value in enumerate(values):
            try:
                xs.append(_exactly(value, place))
            except Rejected as error:
                whose = f"{place}: the entry for {quote(names[i])}" if names else place
                raise Rejected(error.rule, whose + str(error).removeprefix(place)) from None
            limits.room(length := length + limits.digits(xs[-1]), place)  # An exponent can be large.
    limits.add(xs, passes=4)
    return xs


def _bounded(x: int, place: str) -> int:
    # 8 < 10, so the first test spares nearly every call the power.
    if x.bit_length() > 3 * MAX_DIGITS and limits.past(abs(x), 10**MAX_DIGITS - 1):
        raise too_long(f"{place}: a number")
    return x


def _exactly(value: object, place: str) -> Number:
    """Read a number, as an integer if it is whole."""
    if type(value) is int:
        return _bounded(value, place)
    top, bottom, shift = _parts(value, place)
    power = 10 ** abs(shift)
    p, q = (whole(top) * power, whole(bottom)) if shift > 0 else (whole(top), whole(bottom) * power)
    if max(len(top), len(bottom)) + abs(shift) > limits.SHORT:
        limits.spend(limits.product(power, power) // 16 + 2 * limits.product(p, q))
    x = Fraction(p, q)
    return x.numerator if x.denominator == 1 else x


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
    if limits.past(len(power), MAX_DIGITS):
        raise too_long(f"{place}: {quote(text)}")
    exponent = whole(power or "0")
    if limits.past(max(len(top), len(bottom)) + abs(exponent), MAX_DIGITS):
        raise too_long(f"{place}: {quote(text)}")
    return sign + top, bottom, exponent - len(decimals)
