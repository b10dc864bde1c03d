"""Rounding γ at δ = 1/2, where Theorem 20 has no slack to spend (Theorems 2 and 21).

The paper proves only that these transversals exist. proofs_notes/threshold.md has the argument.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import floor, gcd

from reference.certificate import Run
from reference.exact import Number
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
    least = {U: min(map(w.__getitem__, block)) for U, block in H.blocks.items()}
    above = Point.of([x - least[U] if copies else 0 for x, U, copies in zip(w, H.block_of, H.m, strict=True)])
    lossless = Fraction(above.denominator, gcd(*above.numerators) or 1)
    mean = above.dot([1] * len(w)) / sum(map(len, H.blocks.values()))
    alphas = [min(2**i * COARSEST_GRID / mean, lossless) if mean else lossless for i in range(GRIDS)]
    for alpha in dict.fromkeys([*alphas, lossless] if to_the_end else alphas):
        yield Grid(alpha, floor(alpha * above))
