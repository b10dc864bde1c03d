"""Rounding γ at δ = 1/2, where Theorem 20 has no slack to spend (Theorems 2 and 21).

The paper proves only that these transversals exist. proofs_notes/threshold.md has the argument.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import gcd

from reference.certificate import Run
from reference.exact import Number, common_denominator, integers_to_json, to_json
from reference.graph import Graph, Transversal, Weights, weight
from reference.paper.find_weight_it import find_weight_it, patience
from reference.paper.quantisation import round_down
from reference.paper.rounding import round_without_loss
from reference.paper.support.point import Point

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

    The blow-up with exactly bγ(v) copies of v has b ≥ 2Δ, so FindWeightIT runs on it. To keep that
    quick it is given rounded weights, and its result is tested against the true ones.
    """
    b = gamma.denominator
    run.record("blow-up", b=to_json(b), multiplicities=integers_to_json(gamma.numerators))
    H = G.with_multiplicities(gamma.numerators)
    patient = run.levels_taken + patience(G)
    for alpha, rounded in islice(grids(H, w), GRIDS if run.levels != "long" else 0):
        start = run.mark()
        run.record("grid", alpha=to_json(alpha), weights=integers_to_json(rounded))
        M = find_weight_it(H, rounded, run)
        if meets_bound(H, w, M):
            return M
        run.rewind(start)
        if run.levels == "auto" and run.levels_taken >= patient:
            break

    if run.levels == "unit":
        *_, (alpha, rounded) = grids(H, w)
        run.record("grid", alpha=to_json(alpha), weights=integers_to_json(rounded))
        return find_weight_it(H, rounded, run)
    factor = common_denominator(w)
    run.record("scale", factor=to_json(factor))
    run.levels = "long"
    return find_weight_it(H, round_down(H, w, factor), run)


def meets_bound(H: Graph, w: Weights, M: Transversal) -> bool:
    """Return whether w(M) ≥ w(H)/b."""
    return weight(w, M) * H.b_min >= H.total(w)


def grids(H: Graph, w: Weights) -> Iterator[tuple[Number, list[int]]]:
    """Yield α with ⌊α(w(v) − the least weight in v's block)⌋, doubling α until nothing is lost."""
    least = {U: min(map(w.__getitem__, block)) for U, block in H.blocks.items()}
    above = [x - least[U] if copies else 0 for x, U, copies in zip(w, H.block_of, H.m, strict=True)]
    lossless = Fraction(common_denominator(above), gcd(*(x.numerator for x in above)) or 1)
    if total := sum(above):
        alpha = Fraction(COARSEST_GRID * sum(map(len, H.blocks.values())), total)
        while alpha < lossless:
            yield alpha, round_down(H, above, alpha)
            alpha *= 2
    yield lossless, round_down(H, above, lossless)
