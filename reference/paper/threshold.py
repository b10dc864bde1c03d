"""Rounding γ at δ = 1/2, where Theorem 20 has no slack to spend (Theorems 2 and 21).

The paper proves only that these transversals exist. proofs_notes/threshold.md has the argument.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import gcd

from reference.certificate import Run
from reference.errors import InternalError
from reference.exact import Number, common_denominator, integers_to_json, to_json
from reference.graph import Graph, Transversal, Weights, weight
from reference.paper.find_weight_it import find_weight_it
from reference.paper.quantisation import round_down
from reference.paper.rounding import round_without_loss
from reference.paper.support.point import Point

NEARLY_HALF = Fraction(499, 1000)
"""The largest δ that goes to Theorem 20 unasked. Its levels grow like 1/(1/2 − δ)."""

COARSEST_GRID = 32
"""The mean weight on the first grid."""

GRIDS = 5
"""How many grids, each twice as fine as the last, are tried before Theorem 28."""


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
    for alpha, rounded in islice(grids(H, w), GRIDS):
        start = run.mark()
        run.record("grid", alpha=to_json(alpha), weights=integers_to_json(rounded))
        M = find_weight_it(H, rounded, run)
        if meets_bound(H, w, M):
            return M
        run.rewind(start)

    substitute = weights_by_decomposition(H, w, run)
    run.record("reweight", weights=integers_to_json(substitute))
    return find_weight_it(H, substitute, run)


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


class _Found(Exception):
    """Ends a decomposition early, with weights that lead FindWeightIT to a heavy enough IT."""

    def __init__(self, weights: list[int]) -> None:
        self.weights = weights


def weights_by_decomposition(H: Graph, w: Weights, run: Run) -> list[int]:
    """Return small weights on which FindWeightIT finds an IT with w(M) ≥ w(H)/b.

    Where huge weights tie and tiny ones decide, no grid that can be afforded sees the difference.
    But Theorem 28 writes γ as an average of ITs without looking at w, and one of those is heavy enough.
    """
    from reference.paper.decomposition import decompose

    def oracle(prices: dict[int, int]) -> list[int]:
        u = [prices.get(v, 0) for v in range(len(H.names))]
        for _, rounded in grids(H, u):  # pragma: no branch  (the last grid loses nothing)
            M = find_weight_it(H, rounded, run.aside())
            if meets_bound(H, w, M):
                raise _Found(rounded)
            if meets_bound(H, u, M):
                break
        return list(M.values())

    try:
        decompose({v: Fraction(copies, H.b_min) for v, copies in enumerate(H.m) if copies}, oracle)
    except _Found as found:
        return found.weights
    raise InternalError("γ is an average of ITs, yet each of them weighs less than γ·w")
