"""Section 4: Proposition 19: from a fractional point γ to equal blocks, by copying each vertex."""

from fractions import Fraction
from math import ceil

from reference.core.graph import Graph, Transversal, Weights
from reference.core.point import Point
from reference.core.reports import Proposition19
from reference.core.run import Run
from reference.paper.degree_reduction import approximate_transversal
from reference.paper.hypotheses import (
    require_feasible,
    require_non_negative,
    require_range,
)


def round_with_loss(
    G: Graph, w: Weights, gamma: Point, delta: Fraction, loss: Fraction, run: Run
) -> Transversal:
    """Proposition 19: for w ≥ 0 and γ feasible at δ, find an IT with w(M) ≥ (1 − λ)·γ·w.

    δ lies in (0, 1/2). So does λ (``loss``) in the paper, but the proof allows any below 1. The blow-up is
    held as multiplicities, so its IT is already one of G.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(round_with_loss, delta="1/3", loss="1/10")
    >>> result.transversal, result.weight, result.bound
    ((8, 11), Fraction(19, 1), Fraction(99, 10))
    """
    require_range("Proposition 19", "δ", delta, 0 < delta < Fraction(1, 2), "(0, 1/2)")
    require_range("Proposition 19", "λ", loss, 0 < loss < 1, "(0, 1)")
    require_non_negative(G, w, "Proposition 19")
    require_feasible(G, gamma, delta, "Proposition 19")
    epsilon = Fraction(1, 2) - delta
    b = ceil(2 * G.n / (epsilon * loss))

    # G′ has ⌈bγ(v)⌉ copies of v, each of weight w(v).
    m = ceil(b * gamma)

    # G″ is G′ without the lightest copies of each block, down to b.
    for block in G.blocks.values():
        excess = sum(map(m.__getitem__, block)) - b
        lightest_last = sorted(block, key=w.__getitem__, reverse=True) if excess else []
        while excess:
            v = lightest_last.pop()
            discarded = min(excess, m[v])
            m[v] -= discarded
            excess -= discarded
    G_second = G.with_multiplicities(m)

    epsilon_prime, loss_prime = epsilon / (1 - epsilon), loss / 2
    run.emit(G, Proposition19(b, m))
    return approximate_transversal(G_second, w, epsilon_prime, loss_prime, run)
