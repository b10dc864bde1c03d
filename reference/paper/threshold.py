"""Rounding γ at δ = 1/2, where Theorem 20 has no slack to spend (Theorems 2 and 21).

The paper proves only that these transversals exist. proofs_notes/threshold.md has the argument.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from reference.certificate import Run
from reference.exact import Number, common_denominator, has_many_denominators, rounded_down, shortened, total
from reference.graph import Graph, Transversal, Weights, weight
from reference.paper.find_weight_it import find_weight_it
from reference.paper.rounding import round_without_loss
from reference.point import Point
from reference.records import BlowUp, Grid, Scale

NEARLY_HALF = Fraction(499, 1000)
"""The largest δ that goes to Theorem 20 unasked. Its levels grow like 1/(1/2 − δ)."""

COARSEST_GRID = 32
"""The mean weight on the first grid."""

GRIDS = 5
"""How many grids, each twice as fine as the last, are tried before the true weights."""


def round_feasible(G: Graph, w: Weights, gamma: Point, delta: Number, run: Run) -> Transversal:
    """For γ feasible at δ in (0, 1/2], find an IT with w(M) ≥ γ·w, by the route that suits δ."""
    if not G.blocks:
        return {}
    if delta <= NEARLY_HALF:
        return round_without_loss(G, w, gamma, Fraction(delta), run)
    return round_at_half(G, w, gamma, run)


def round_at_half(G: Graph, w: Weights, gamma: Point, run: Run) -> Transversal:
    """For γ feasible at δ = 1/2, find an IT with w(M) ≥ γ·w.

    The blow-up with exactly bγ(v) copies of v has b ≥ 2Δ, so FindWeightIT runs on it. Unit levels
    are quick only on small weights, so they are given rounded ones, and the result is tested against w.
    """
    b = gamma.denominator
    run.emit(G, BlowUp(b, gamma.numerators))
    H = G.with_multiplicities(gamma.numerators)

    for grid in () if run.is_impatient(H) else grids(H, w, to_the_end=run.levels == "unit"):
        start = run.mark()
        with run.while_patient():  # A grid is there to keep the unit levels few, and fails if they are not.
            run.emit(H, grid)
            M = find_weight_it(H, grid.weights, run)
            if meets_bound(H, w, M):
                return M
        run.rewind(start)
        if run.is_impatient(H):
            break

    # Long levels can afford the true weights, once their denominators are cleared.
    run.lose_patience()
    if has_many_denominators(H.restricted(w)):  # Clearing them makes every weight long, so try a fine grid.
        start, (above, mean) = run.mark(), above_least(H, w)
        alpha = shortened(2**64 / (mean or Fraction(1)))
        run.emit(H, grid := Grid(alpha, rounded_down(alpha, above)))
        if meets_bound(H, w, M := find_weight_it(H, grid.weights, run)):
            return M
        run.rewind(start)
    integers, factor = Point.of(H.restricted(w))
    run.emit(H, Scale(factor))
    return find_weight_it(H, integers, run)


def meets_bound(H: Graph, w: Weights, M: Transversal) -> bool:
    """Return whether w(M) ≥ w(H)/b."""
    return weight(w, M) * H.b_min >= H.total(w)


def grids(H: Graph, w: Weights, to_the_end: bool) -> Iterator[Grid]:
    """Yield α with ⌊α(w(v) − the least weight in v's block)⌋, doubling α until nothing is lost.

    After `GRIDS` of them it stops, or if ``to_the_end`` goes straight to the one that loses nothing.
    """
    above, mean = above_least(H, w)
    lossless = Fraction(common_denominator(above), gcd(*(x.numerator for x in above)) or 1)
    alphas = [
        min(shortened(2**i * COARSEST_GRID / mean), lossless) if mean else lossless for i in range(GRIDS)
    ]
    for alpha in dict.fromkeys([*alphas, lossless] if to_the_end else alphas):
        yield Grid(alpha, rounded_down(alpha, above))


def above_least(H: Graph, w: Weights) -> tuple[list[Number], Fraction]:
    """Return each weight less the least in its block, and the mean of those."""
    least = {U: min(w[v] for v in block) for U, block in H.blocks.items()}
    above = [x - least[U] if copies else 0 for x, U, copies in zip(w, H.block_of, H.m, strict=True)]
    return above, Fraction(total(above), sum(map(len, H.blocks.values())))
