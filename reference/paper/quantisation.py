"""Lemma 8: rounding the weights, so that FindWeightIT's time no longer depends on them."""

from fractions import Fraction

from reference.certificate import Run
from reference.errors import HypothesisError
from reference.exact import Number, integers_to_json, quote, show, to_json
from reference.graph import Graph, Transversal, Weights
from reference.paper.existence import require_block_size
from reference.paper.find_weight_it import find_weight_it


def quantised_transversal(G: Graph, w: Weights, eta: Number, run: Run) -> Transversal:
    """Lemma 8: for w ≥ 0 and equal blocks of b > 2Δ, find an IT with w(M) ≥ (1 − η)·w(G)/b."""
    if not G.blocks:
        return {}
    G.block_size("Lemma 8")
    require_block_size(G, "Lemma 8", "2Δ + 1", 2 * G.max_degree + 1)
    require_non_negative(G, w, "Lemma 8")

    total = G.total(w)
    alpha = Fraction(G.n, eta * total) if total else 1
    w_prime = round_down(G, w, alpha)
    run.record("lemma-8", eta=to_json(eta), alpha=to_json(alpha), weights=integers_to_json(w_prime))
    return find_weight_it(G, w_prime, run)


def round_down(G: Graph, w: Weights, alpha: Number) -> list[int]:
    """Return ⌊α·w(v)⌋ for each vertex of G, and 0 for each deleted one."""
    p, q = alpha.as_integer_ratio()
    return [x * p // q if copies else 0 for x, copies in zip(w, G.m, strict=True)]


def require_non_negative(G: Graph, w: Weights, statement: str) -> None:
    """Refuse on behalf of ``statement`` if a vertex has negative weight."""
    if min(w, default=0) >= 0:
        return
    for name, x, copies in zip(G.names, w, G.m, strict=True):
        if copies and x < 0:
            raise HypothesisError(
                f"{statement} needs weights of at least 0, and vertex {quote(name)} has {show(x)}. "
                "The task `weighted` takes any weights"
            )
