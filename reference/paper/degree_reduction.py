"""Section 3: halving the blocks and the degrees until they no longer depend on the graph."""

from fractions import Fraction

from reference.certificate import Run
from reference.errors import HypothesisError
from reference.exact import show, to_json
from reference.graph import Graph, Transversal, Weights
from reference.paper.existence import require_block_size
from reference.paper.quantisation import quantised_transversal, require_non_negative


def approximate_transversal(G: Graph, w: Weights, epsilon: Fraction, loss: Fraction, run: Run) -> Transversal:
    """Lemma 18: for w ≥ 0 and equal blocks of b ≥ (2 + ε)Δ, find an IT with w(M) ≥ (1 − λ)·w(G)/b."""
    if not G.blocks:
        return {}
    b = G.block_size("Lemma 18")
    require_block_size(G, "Lemma 18", "(2 + ε)Δ", (2 + epsilon) * G.max_degree)
    require_non_negative(G, w, "Lemma 18")
    if b * epsilon**3 * loss > 10**20:
        raise HypothesisError(f"Lemma 18 takes blocks of at most 10²⁰/(ε³λ), and b = {show(b)}")
    run.record("lemma-18", epsilon=to_json(epsilon), loss=to_json(loss), rounds=0)
    return quantised_transversal(G, w, loss, run)
