"""Section 4: the second half of Theorem 20: rounding a feasible point γ to an IT with no loss of weight."""

from fractions import Fraction

from reference.core.exact import Number
from reference.core.graph import Graph, Transversal, Weights
from reference.core.point import Point
from reference.core.reports import Theorem20
from reference.core.run import Run
from reference.paper.blow_up import round_with_loss


def round_without_loss(G: Graph, w: Weights, gamma: Point, delta: Fraction, run: Run) -> Transversal:
    """Theorem 20, given γ: for γ feasible at δ in (0, 1/2), find an IT with w(M) ≥ γ·w.

    Each block gives up its lightest ε of γ, and the rest is scaled by 1/(1 − ε). That gains exactly
    what Proposition 19 may lose.
    """
    epsilon = Fraction(1, 2) - delta

    # v[U] lists v_{U,1}, v_{U,2}, …, heaviest first, and s[U] is s_U. We call v_{U,s_U} the pivot.
    v = {U: sorted(block, key=w.__getitem__, reverse=True) for U, block in G.blocks.items()}
    s = gamma.fewest_reaching(v, 1 - epsilon)
    pivot = {U: v[U][s[U] - 1] for U in v}

    # G′ has no v_{U,j} with j > s_U. We also discard the vertices with γ = 0, which would get no copies.
    G_prime = G.induced(gamma.support({U: v[U][: s[U]] for U in v}))

    w_prime: list[Number] = [0] * len(w)
    for U, block in G_prime.blocks.items():
        for u in block:
            w_prime[u] = w[u] - w[pivot[U]]

    # γ′ is γ/(1 − ε) before the pivot, and at the pivot whatever is left of 1.
    gamma_prime = (gamma / (1 - epsilon)).completed(G_prime.blocks, pivot)

    delta_prime = (Fraction(1, 2) - epsilon) / (1 - epsilon)
    loss_prime = epsilon
    run.emit(G, Theorem20(delta_prime, loss_prime, list(pivot.values()), *gamma_prime))
    return round_with_loss(G_prime, w_prime, gamma_prime, delta_prime, loss_prime, run)
