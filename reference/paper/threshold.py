"""Section 4: rounding γ at δ = 1/2, where Theorem 20 has no slack to spend (Theorems 2 and 21).

The paper proves only that these transversals exist. proofs_notes/threshold.md has the argument.
"""

from fractions import Fraction

from reference.core.engines import unit_or_long
from reference.core.exact import (
    Number,
)
from reference.core.graph import Graph, Transversal, Weights
from reference.core.point import Point
from reference.core.reports import BlowUp, Reweight, Scale
from reference.core.run import Run
from reference.paper.find_weight_it import find_weight_it
from reference.paper.grids import fine_grids, grids, meets_bound, weights_by_decomposition
from reference.paper.rounding import round_without_loss

NEARLY_HALF = Fraction(499, 1000)
"""The largest δ that goes to Theorem 20 unasked. Its levels grow like 1/(1/2 − δ)."""


def round_feasible(G: Graph, w: Weights, gamma: Point, delta: Number, run: Run) -> Transversal:
    """For γ feasible at δ in (0, 1/2], find an IT with w(M) ≥ γ·w, by the route that suits δ."""
    if not G.blocks:
        return {}
    if delta <= NEARLY_HALF:
        return round_without_loss(G, w, gamma, Fraction(delta), run)
    return round_at_half(G, w, gamma, run)


@unit_or_long
def round_at_half(G: Graph, w: Weights, gamma: Point, run: Run) -> Transversal:
    """For γ feasible at δ = 1/2, find an IT with w(M) ≥ γ·w.

    The blow-up with exactly bγ(v) copies of v has b ≥ 2Δ, so FindWeightIT runs on it. Unit levels
    are quick only on small weights, so they are given rounded ones, and the result is tested against w.
    """
    b = gamma.denominator
    run.emit(G, BlowUp(b, gamma.numerators))
    H = G.with_multiplicities(gamma.numerators)

    printed = run.engine == "printed"
    for grid in grids(H, w, to_the_end=not printed) if run.levels == "unit" else fine_grids(H, w):
        start = run.mark()
        run.emit(H, grid)
        M = find_weight_it(H, grid.weights, run)
        if meets_bound(H, w, M):
            return M
        run.rewind(start)

    if printed:  # It cannot afford the true weights.
        run.emit(H, substitute := Reweight(weights_by_decomposition(H, w, run)))
        return find_weight_it(H, substitute.weights, run)

    # Long levels can afford the true weights, once their denominators are cleared.
    integers, factor = Point.of(H.restricted(w))
    run.emit(H, Scale(factor))
    return find_weight_it(H, integers, run)
