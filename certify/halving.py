"""Degree reduction: one halving (Lemma 17), and the rounds of Lemma 18."""

from decimal import MAX_EMAX, ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from certify import definitions, limits
from certify.graph import Graph
from certify.values import Record, integer, number
from certify.verdict import Rejected, require, show


def check_copies(G: Graph, m: list[int], most: list[int], b: int) -> None:
    """Check that the multiplicities m lie between 0 and ``most``, and are b-regular."""
    G.at_least("copies-range", "a multiplicity is negative", m, 0)
    for v in G.vertices:
        if m[v] > most[v]:
            raise G.fault("copies-range", "more copies are kept than there are of", [v])
    for U, size in G.block_sums(m).items():
        if size != b:
            raise Rejected("copies-regular", f"block {U} keeps {show(size)} copies, but must keep {show(b)}")


def halve(G: Graph, step: Record) -> tuple[int, int]:
    """Check and apply Lemma 17, for weights known not to be negative. Returns the new b and Δ."""
    b = definitions.regular(G)
    require("block-size", "b", b, ">=", 15000)
    D, mean = max(Fraction(b, 3), Fraction(G.max_degree())), G.dot(G.m, b)
    half = integer(step["b"], "b")
    require("halving-size", "b", half, "=", (b + 1) // 2)  # (i)
    m = G.vector(step["multiplicities"], "multiplicities")
    check_copies(G, m, G.m, half)
    G.set_multiplicities(m)
    degree = G.max_degree()
    excess = degree - D / 2
    if excess > 0 and excess**2 > 100 * D * logarithm(D, upper=False):  # (ii)
        raise Rejected("halving-degree", f"the new maximum degree {show(degree)} exceeds f({show(D)})")
    require("halving-weight", "the new w(G)/b", G.dot(G.m, half), ">=", (1 - Fraction(1, b)) * mean)  # (iii)
    return half, degree


def halving_round(G: Graph, step: Record, previous: Fraction, x: Fraction) -> Fraction:
    """Check round i of Lemma 18, given δᵢ₋₁ and x = δ₀/2ⁱ. Returns δᵢ."""
    b, degree = halve(G, step)
    delta = number(step["delta"], "delta")
    longest = max(x.numerator, delta.numerator, previous.numerator)
    limits.spend(16 * limits.product(longest, longest))
    require("round-size", "b", b, "<", 3 * delta)
    require("round-degree", "the maximum degree", degree, "<=", delta)
    if (delta - x) ** 3 > x**2:
        raise Rejected("round-ceiling", f"delta is {show(delta)}, above x + x^(2/3) for x = {show(x)}")
    excess = delta - previous / 2
    if excess < 0 or excess**2 < 100 * previous * logarithm(previous, upper=True):
        raise Rejected("round-recurrence", f"delta is {show(delta)}, below f({show(previous)})")
    return delta


def logarithm(x: Fraction, *, upper: bool) -> Fraction:
    """Return one end of an enclosure of ln x to 50 digits, for x > 1."""
    context = Context(prec=50, rounding=ROUND_CEILING if upper else ROUND_FLOOR, Emax=MAX_EMAX, traps=[])
    nearest = context.ln(context.divide(x.numerator, x.denominator))  # ln always rounds to the nearest.
    return Fraction(context.next_plus(nearest) if upper else context.next_minus(nearest))
