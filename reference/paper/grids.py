"""Section 4, at δ = 1/2: small integer weights to run FindWeightIT on, in place of the true ones.

Nothing is promised of the IT that they give, so it is tested against the true weights. This is not in the
paper: proofs_notes/threshold.md has the argument.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd

from reference.core.errors import InternalError
from reference.core.exact import (
    Number,
    common_denominator,
    has_many_denominators,
    rounded_down,
    shortened,
    total,
)
from reference.core.graph import Graph, Transversal, Weights, weight
from reference.core.reports import Grid
from reference.core.run import Run
from reference.paper.find_weight_it import find_weight_it

COARSEST_GRID = 32
"""The mean weight on the first grid."""

GRIDS = 5
"""How many grids, each twice as fine as the last, are tried before the true weights."""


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


def fine_grids(H: Graph, w: Weights) -> list[Grid]:
    """Return a grid for long levels, but only if clearing the denominators would make every weight long."""
    if not has_many_denominators(H.restricted(w)):
        return []
    above, mean = above_least(H, w)
    alpha = shortened(2**64 / (mean or Fraction(1)))
    return [Grid(alpha, rounded_down(alpha, above))]


def above_least(H: Graph, w: Weights) -> tuple[list[Number], Fraction]:
    """Return each weight less the least in its block, and the mean of those."""
    least = {U: min(w[v] for v in block) for U, block in H.blocks.items()}
    above = [x - least[U] if copies else 0 for x, U, copies in zip(w, H.block_of, H.m, strict=True)]
    return above, Fraction(total(above), sum(map(len, H.blocks.values())))


class _Found(Exception):
    """Ends a decomposition early, with the weights that were sought."""


def weights_by_decomposition(H: Graph, w: Weights, run: Run) -> list[int]:
    """Return small weights on which FindWeightIT finds an IT with w(M) ≥ w(H)/b.

    Where huge weights tie and tiny ones decide, no coarse grid sees the difference. But Theorem 28 writes γ
    as an average of ITs without looking at w, and one of those ITs is heavy enough.
    """
    from reference.paper.decomposition import decompose

    def oracle(prices: dict[int, int]) -> list[int]:
        u = [prices.get(v, 0) for v in range(len(H.names))]
        for grid in grids(H, u, to_the_end=True):  # pragma: no branch  (the last grid loses nothing)
            M = find_weight_it(H, grid.weights, run.aside())
            if meets_bound(H, w, M):
                raise _Found(grid.weights)
            if meets_bound(H, u, M):
                break
        return list(M.values())

    try:
        decompose({v: Fraction(copies, H.b_min) for v, copies in enumerate(H.m) if copies}, oracle)
    except _Found as found:
        return list(found.args[0])
    raise InternalError("γ is an average of ITs, yet each of them weighs less than γ·w")
