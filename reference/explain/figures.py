"""Exact numbers as the text of a page. The browser shows this text, and does no arithmetic on it."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

from reference.exact import Number

EXACT_BITS = 1_400
"""A figure longer than this, about 420 digits, is given only in its abbreviated form."""

_SHORT = 10**12
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def context(digits: int) -> Context:
    """Return decimal arithmetic at this precision, in which nothing overflows."""
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)


def decimal(x: Number, digits: int) -> Decimal:
    """Round ``x`` to this many significant digits."""
    return context(digits).divide(x.numerator, x.denominator)


def rounded(x: Number, digits: int = 7) -> str:
    """Write ``x`` in decimal, after ≈ unless nothing was lost.

    >>> rounded(Fraction(7, 2)), rounded(Fraction(-1, 3)), rounded(10**24 + 1)
    ('3.5', '≈ −0.3333333', '≈ 1×10²⁴')
    """
    if (whole := abs(int(x))) < _SHORT:
        digits = max(digits, len(str(whole)))
    near = decimal(x, digits).normalize(context(digits))
    if -5 < near.adjusted() < 12:
        text = f"{near:,f}"
    else:
        mantissa, exponent = f"{near:e}".split("e")
        text = f"{mantissa}×10{exponent.lstrip('+').translate(_SUPERSCRIPT)}"
    return ("" if Fraction(near) == x else "≈ ") + text.replace("-", "−")


def brief(x: Number, digits: int = 7) -> str:
    """Write ``x`` exactly if that is short, and rounded otherwise.

    >>> brief(-1234), brief(Fraction(7, 2)), brief(Fraction(10**9, 7))
    ('−1,234', '7/2', '≈ 142,857,143')
    """
    if x.denominator == 1 and abs(x.numerator) < _SHORT:
        return f"{x.numerator:,}".replace("-", "−")
    if abs(x.numerator) * x.denominator < 10**digits:
        return str(x).replace("-", "−")
    return rounded(x, digits)


def label(x: Number) -> str:
    """Write ``x`` in the little room that there is under a vertex."""
    return brief(x, 4).replace("≈ ", "≈")


def figure(x: Number) -> dict[str, str]:
    """Return the `brief` form of ``x``, with a fraction's decimal value or an abbreviation's exact one."""
    text = brief(x)
    if "/" in text:
        return {"text": text, "aside": rounded(x)}
    if text.startswith("≈") and x.numerator.bit_length() + x.denominator.bit_length() <= EXACT_BITS:
        return {"text": text, "exact": str(x).replace("-", "−")}
    return {"text": text}


def count(n: int, noun: str, plural: str = "") -> str:
    """Write a count with its noun.

    >>> count(1, "block"), count(1200, "vertex", "vertices")
    ('1 block', '1,200 vertices')
    """
    return f"{brief(n)} {noun if n == 1 else plural or noun + 's'}"


def clip(text: str, length: int = 200) -> str:
    """Cut text that is longer than a page has room for."""
    return text if len(text) <= length else text[: length - 1] + "…"
