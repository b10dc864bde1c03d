"""Proposition 19: from a fractional point γ to equal blocks, by copying each vertex."""

from fractions import Fraction
from math import ceil

from reference.certificate import Run
from reference.exact import integers_to_json, to_json
from reference.graph import Graph, Transversal, Weights
from reference.paper.degree_reduction import approximate_transversal
from reference.paper.support.point import Point


def round_with_loss(
    G: Graph, w: Weights, gamma: Point, delta: Fraction, loss: Fraction, run: Run
) -> Transversal:
    """Proposition 19: for w ≥ 0 and γ feasible at δ, find an IT with w(M) ≥ (1 − λ)·γ·w.

    δ and λ (``loss``) lie in (0, 1/2), and G has one copy of each vertex. The blow-up is held as
    multiplicities, so its IT is already one of G.
    """
    epsilon = Fraction(1, 2) - delta
    b = ceil(2 * G.n / (epsilon * loss))

    # G′ has ⌈bγ(v)⌉ copies of v.
    q = gamma.denominator
    m = [-(-b * p // q) for p in gamma.numerators]

    # G″ is G′ without the lightest copies of each block, down to b.
    for block in G.blocks.values():
        excess = sum(map(m.__getitem__, block)) - b
        lightest_last = sorted(block, key=w.__getitem__, reverse=True)
        while excess:
            v = lightest_last.pop()
            discarded = min(excess, m[v])
            m[v] -= discarded
            excess -= discarded

    run.record("proposition-19", b=to_json(b), multiplicities=integers_to_json(m))
    return approximate_transversal(G.with_multiplicities(m), w, epsilon / (1 - epsilon), loss / 2, run)
