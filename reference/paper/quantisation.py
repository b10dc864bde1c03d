"""Section 2: Lemma 8: rounding the weights, so that FindWeightIT's time no longer depends on them."""

from fractions import Fraction

from reference.core.exact import Number, rounded_down, shortened
from reference.core.graph import Graph, Transversal, Weights
from reference.core.reports import Lemma8
from reference.core.run import Run
from reference.paper.find_weight_it import find_weight_it
from reference.paper.hypotheses import (
    require_block_size,
    require_non_negative,
    require_range,
)


def quantised_transversal(G: Graph, w: Weights, eta: Number, run: Run) -> Transversal:
    """Lemma 8: for w ≥ 0 and equal blocks of b > 2Δ, find an IT with w(M) ≥ (1 − η)·w(G)/b.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(quantised_transversal, eta="1/10")
    >>> result.transversal, result.weight, result.bound
    ((8, 11), Fraction(19, 1), Fraction(99, 10))
    """
    if not G.blocks:
        return {}
    require_range("Lemma 8", "η", eta, eta > 0, "(0, ∞)")
    G.block_size("Lemma 8")
    require_block_size(G, "Lemma 8", "2Δ + 1", 2 * G.max_degree + 1)
    require_non_negative(G, w, "Lemma 8")

    w_G = G.total(w)
    alpha = shortened(G.n / Fraction(eta * w_G)) if w_G else Fraction(1)
    w_prime = rounded_down(alpha, G.restricted(w))  # ⌊αw⌋
    run.emit(G, Lemma8(eta, alpha, w_prime))
    return find_weight_it(G, w_prime, run)
