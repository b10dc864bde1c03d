"""The second half of Theorem 20: rounding a feasible point γ to an IT with no loss of weight."""

from fractions import Fraction

from reference.certificate import Run
from reference.exact import Number, integers_to_json, to_json
from reference.graph import Graph, Transversal, Weights
from reference.paper.blow_up import round_with_loss
from reference.paper.support.point import Point


def round_without_loss(G: Graph, w: Weights, gamma: Point, delta: Fraction, run: Run) -> Transversal:
    """Theorem 20, given γ: for γ feasible at δ in (0, 1/2), find an IT with w(M) ≥ γ·w.

    Each block gives up its lightest ε of γ, and the rest is scaled by 1/(1 − ε). That gains exactly
    what Proposition 19 may lose.
    """
    epsilon = Fraction(1, 2) - delta

    # Over the denominator q′, the numerator of γ(v)/(1 − ε) is `scale` times that of γ(v).
    kept, scale = (1 - epsilon).as_integer_ratio()
    q_prime = gamma.denominator * kept
    numerators = gamma.numerators

    n = len(G.names)
    gamma_prime, m = [0] * n, [0] * n
    w_prime: list[Number] = [0] * n
    blocks: dict[int, list[int]] = {}
    pivots = []
    for U, block in G.blocks.items():
        # Take vertices, heaviest first, until they hold 1 − ε of γ. The last is the pivot, v_{U,s_U}.
        heaviest_first = iter(sorted(block, key=w.__getitem__, reverse=True))
        taken = blocks[U] = []
        left = q_prime
        while left:
            v = next(heaviest_first)
            if share := numerators[v] * scale:
                gamma_prime[v] = share = share if share < left else left
                left -= share
                taken.append(v)
        pivots.append(v)
        floor = w[v]
        for v in taken:
            w_prime[v] = w[v] - floor
            m[v] = 1

    delta_prime = delta / (1 - epsilon)
    run.record(
        "theorem-20",
        delta=to_json(delta_prime),
        loss=to_json(epsilon),
        pivots=G.named(pivots),
        gamma=integers_to_json(gamma_prime),
        denominator=to_json(q_prime),
    )
    G_prime = G.with_blocks(blocks, m)
    return round_with_loss(G_prime, w_prime, Point(gamma_prime, q_prime), delta_prime, epsilon, run)
