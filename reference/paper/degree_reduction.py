"""Section 3: Lemmas 17 and 18: halving blocks and degrees until their size no longer depends on the graph.

Theorem 5 always passes through Lemma 18 without halving, so whatever only a halving needs is
imported where it is used. proofs_notes/algebra.md lists the proofs of the numeric claims.
"""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import ceil, floor
from typing import TYPE_CHECKING

from reference.core.errors import HypothesisError, InternalError, LimitReached
from reference.core.exact import Number, show
from reference.core.graph import Graph, Transversal, Weights
from reference.core.reports import Lemma17, Lemma18
from reference.core.run import Run
from reference.paper.hypotheses import (
    require_block_size,
    require_non_negative,
    require_range,
)
from reference.paper.quantisation import quantised_transversal

if TYPE_CHECKING:
    from random import Random

    from reference.paper.moser_tardos import Configuration, Event

LEAST_BLOCK = 15_000
"""The least b that Lemma 17 takes."""

THRESHOLD = 10**20
"""Lemma 18 halves only while bε³λ is above this."""

MOST_ROUNDS = 1_000
"""The most halvings that Lemma 18 will start on."""


def halve_degrees(G: Graph, w: Weights, random: Random) -> Graph:
    """Lemma 17: for w ≥ 0 and equal blocks of b ≥ max(15000, Δ), find an induced subgraph G′ such that

    (i) each block has b′ = ⌈b/2⌉ vertices,
    (ii) Δ(G′) ≤ D/2 + 10√(D ln D), where D = max(b/3, Δ), and
    (iii) w(G′)/b′ ≥ (1 − 1/b)·w(G)/b.

    The paper omits b ≥ Δ, without which (ii) can be impossible: see proofs_notes/errata.md.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, copies=lambda v: 2500)
    >>> problem.call(halve_degrees).block_size
    7500
    """
    from reference.paper.moser_tardos import avoid_bad_events

    b = G.block_size("Lemma 17")
    if b < LEAST_BLOCK:
        raise HypothesisError(
            f"Lemma 17 needs blocks of at least {LEAST_BLOCK} vertices, and these have {b}, which is "
            f"{LEAST_BLOCK - b} too few. Lemma 8 takes small blocks as they are"
        )
    require_block_size(G, "Lemma 17", "Δ", G.max_degree)
    require_non_negative(G, w, "Lemma 17")
    b_prime = ceil(Fraction(b, 2))
    D = max(Fraction(b, 3), Fraction(G.max_degree))

    # X_U is a uniformly random set of b′ vertices of U, which gives (i).
    space = {U: partial(_choose, G, U, b_prime) for U in G.blocks}
    # B_v says that more than s neighbours of v are chosen. Avoiding them all gives (ii).
    s = floor(halved_degree(D)[0])  # D/2 + 10√(D log D)
    bad = [_crowded(G, v, s) for v, degree in enumerate(G.degrees) if degree > s]

    # A draw from Ω meets (iii) at least half the time, so this loop is short.
    while True:
        X, _ = avoid_bad_events(space, bad, D**-100, random)
        G_prime = G.with_multiplicities([X[U].get(v, 0) if U in X else 0 for v, U in enumerate(G.block_of)])
        if Fraction(G_prime.total(w), b_prime) >= (1 - Fraction(1, b)) * Fraction(G.total(w), b):
            return G_prime


def halved_degree(D: Number) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on D/2 + 10√(D ln D)."""
    from reference.paper.support.enclosures import root_of_x_log_x

    lower, upper = root_of_x_log_x(D)
    return Fraction(D, 2) + 10 * lower, Fraction(D, 2) + 10 * upper


def approximate_transversal(G: Graph, w: Weights, epsilon: Fraction, loss: Fraction, run: Run) -> Transversal:
    """Lemma 18: for w ≥ 0 and equal blocks of b ≥ (2 + ε)Δ, find an IT with w(M) ≥ (1 − λ)·w(G)/b.

    ε and λ (``loss``) lie in (0, 1). Each δᵢ after the first is rounded up to an integer.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(approximate_transversal, epsilon="1/2", loss="1/10")
    >>> result.transversal, result.weight, result.bound
    ((8, 11), Fraction(19, 1), Fraction(99, 10))
    """
    if not G.blocks:
        return {}
    require_range("Lemma 18", "ε", epsilon, 0 < epsilon < 1, "(0, 1)")
    require_range("Lemma 18", "λ", loss, 0 < loss < 1, "(0, 1)")
    require_non_negative(G, w, "Lemma 18")
    b = G.block_size("Lemma 18")
    require_block_size(G, f"Lemma 18 at ε = {show(epsilon)}", "(2 + ε)Δ", (2 + epsilon) * G.max_degree)

    q = b * epsilon**3 * loss / THRESHOLD
    t = max(floor(q).bit_length() - 1, 0)  # ⌊log₂(bε³λ/10²⁰)⌋
    if t > MOST_ROUNDS:
        raise LimitReached(
            f"Lemma 18 would halve b = {show(b)} in {t:,} rounds, and the limit is {MOST_ROUNDS:,}. "
            "The route `lemma-8` takes the blocks as they are"
        )
    run.emit(G, Lemma18(epsilon, loss, t))
    if q <= 1:
        return quantised_transversal(G, w, loss, run)

    delta_0 = b / (2 + epsilon)
    G_i, b_i, delta_i = G, b, delta_0
    check_invariants(G_i, b_i, delta_i, delta_0)
    for i in range(1, t + 1):
        G_i = halve_degrees(G_i, w, run.random)
        b_i = ceil(Fraction(b_i, 2))
        delta_i = Fraction(ceil(halved_degree(delta_i)[1]))  # δᵢ/2 + 10√(δᵢ log δᵢ), rounded up
        check_invariants(G_i, b_i, delta_i, delta_0 / 2**i)
        run.emit(G, Lemma17(b_i, G_i.m, delta_i))
        run.progress("Lemma 18: halvings", i, t)
    return quantised_transversal(G_i, w, loss / 2, run)


def check_invariants(G_i: Graph, b_i: int, delta_i: Number, x: Number) -> None:
    """Evaluate the three bounds that Lemma 18 keeps in round i, where x = δ₀/2ⁱ."""
    if not (delta_i - x) ** 3 <= x**2:
        raise InternalError("Lemma 18 failed: δᵢ is above x + x^(2/3)")
    if not b_i < 3 * delta_i:
        raise InternalError("Lemma 18 failed: bᵢ is not below 3δᵢ")
    if not G_i.max_degree <= delta_i:
        raise InternalError("Lemma 18 failed: Δ(Gᵢ) is above δᵢ")


def halve_once_and_solve(G: Graph, w: Weights, loss: Fraction, run: Run) -> Transversal:
    """Apply Lemma 17 once and then Lemma 8, to find an IT with w(M) ≥ (1 − λ)·w(G)/b.

    This shows a halving on blocks far below Lemma 18's threshold. It needs λ > 1/b, and the half
    that is drawn must have b′ > 2Δ(G′), which (ii) promises only if b is well above 2Δ.
    """
    if not G.blocks:
        return {}
    G_prime = halve_degrees(G, w, run.random)
    b = G.b_min
    eta = 1 - (1 - loss) / (1 - Fraction(1, b))
    if eta <= 0:
        raise HypothesisError(
            f"Lemma 17 alone may lose 1/b = {show(Fraction(1, b))} of the weight, and the loss allowed is "
            f"{show(loss)}. Allow more, or use the route `lemma-8`"
        )
    if G_prime.b_min <= 2 * G_prime.max_degree:
        raise HypothesisError(
            f"Lemma 8 needs b > 2Δ, but Lemma 17 took b = {show(b)} and Δ = {show(G.max_degree)} to "
            f"b = {show(G_prime.b_min)} and Δ = {show(G_prime.max_degree)}. Use larger blocks, or the "
            "default route"
        )
    run.emit(G, Lemma17(G_prime.b_min, G_prime.m))
    return quantised_transversal(G_prime, w, eta, run)


def _choose(G: Graph, U: int, size: int, random: Random) -> dict[int, int]:
    """Draw X_U, as the number of chosen copies of each vertex of U."""
    from reference.paper.support.sampling import random_subset

    block = G.blocks[U]
    return dict(zip(block, random_subset([G.m[v] for v in block], size, random), strict=True))


def _crowded(G: Graph, v: int, s: int) -> Event:
    """Return B_v, which all the copies of v share."""
    from reference.paper.moser_tardos import Event

    around = [u for u in G.N[v] if G.m[u]]

    def holds(X: Configuration) -> bool:
        chosen: int = sum(X[G.block_of[u]][u] for u in around)
        return chosen > s

    return Event(frozenset(G.block_of[u] for u in around), holds)
