"""Exact numbers as the text of a page. The browser shows this text, and does no arithmetic on it."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction

from reference.core.exact import Number
from reference.core.graph import Graph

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


def _near(x: Number, digits: int) -> Decimal:
    """Round ``x`` as it is shown: a whole part that is short keeps all its digits."""
    return decimal(x, max(digits, len(str(whole))) if (whole := abs(int(x))) < _SHORT else digits)


def rounded(x: Number, digits: int = 7) -> str:
    """Write ``x`` in decimal, after ≈ unless nothing was lost. It then keeps the zeros that were rounded to.

    >>> rounded(Fraction(7, 2)), rounded(Fraction(-1, 3)), rounded(10**24 + 1)
    ('3.5', '≈ −0.3333333', '≈ 1×10²⁴')
    >>> rounded(10 + Fraction(1, 10**9))
    '≈ 10.00000'
    """
    near = _near(x, digits)
    short, exact = near.normalize(context(30)), Fraction(near) == x
    if -5 < near.adjusted() < 12:
        text = f"{short if exact else near:,f}"
    else:
        mantissa, exponent = f"{short:e}".split("e")
        text = f"{mantissa}×10{exponent.lstrip('+').translate(_SUPERSCRIPT)}"
    return ("" if exact else "≈ ") + text.replace("-", "−")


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


def equation(symbol: str, x: Number) -> str:
    """Write the value of a symbol, as briefly as a `label`."""
    text = brief(x, 4)
    return f"{symbol} {text}" if text.startswith("≈") else f"{symbol} = {text}"


def figure(x: Number, digits: int = 7) -> dict[str, str]:
    """Return the `brief` form of ``x``, with a fraction's decimal value or an abbreviation's exact one."""
    text = brief(x, digits)
    if "/" in text:
        return {"text": text, "aside": rounded(x, digits)}
    if text.startswith("≈") and x.numerator.bit_length() + x.denominator.bit_length() <= EXACT_BITS:
        return {"text": text, "exact": str(x).replace("-", "−")}
    return {"text": text}


def sides(x: Number, y: Number, exact: bool = True) -> tuple[dict[str, str], dict[str, str]]:
    """Return the `figure` of each side of an inequality, so written that different numbers look different.

    Unless ``exact``, y stands for an irrational number.

    >>> [side["text"] for side in sides(10, 10 + Fraction(1, 3 * 10**9))]
    ['10', '≈ 10.0000000003']
    >>> [side["text"] for side in sides(10, 10 + Fraction(1, 10**30))]
    ['10', '10 + 1×10⁻³⁰']
    """
    digits = next((d for d in range(7, 16) if x == y or _near(x, d) != _near(y, d)), None)
    left = figure(x, digits or 7)
    right = figure(y, digits or 7) if exact else {"text": rounded(y, digits or 7)}
    if digits is None:
        if "≈" not in left["text"]:
            right["text"] = _offset(left["text"], y - x)
        elif "≈" not in right["text"]:
            left["text"] = _offset(right["text"], x - y)
        else:
            right["text"] = _offset("the left side", y - x)
    return left, right


def _offset(anchor: str, gap: Number) -> str:
    return f"{anchor} {'+' if gap > 0 else '−'} {brief(max(gap, -gap), 4).replace('≈', 'about')}"


def sizes(G: Graph) -> str:
    """Write the size of the blocks, or its range."""
    return brief(G.b_min) if G.b_min == G.b_max else f"{brief(G.b_min)} to {brief(G.b_max)}"


def count(n: int, noun: str, plural: str = "") -> str:
    """Write a count with its noun.

    >>> count(1, "block"), count(1200, "vertex", "vertices")
    ('1 block', '1,200 vertices')
    """
    return f"{brief(n)} {noun if n == 1 else plural or noun + 's'}"


def clip(text: str, length: int = 200) -> str:
    """Cut text that is longer than a page has room for."""
    return text if len(text) <= length else text[: length - 1] + "…"
