"""Section 1: Theorem 5 and Corollary 6, and Theorem 2, which is Theorem 5 at ε = 0."""

from fractions import Fraction

from reference.core.errors import HypothesisError
from reference.core.exact import Number, quote, show
from reference.core.graph import Graph, Transversal, Weights
from reference.core.point import Point
from reference.core.reports import Corollary6, Theorem2, Theorem5, Theorem23
from reference.core.run import Run
from reference.paper.hypotheses import (
    require_block_size,
    require_range,
    require_weights,
)
from reference.paper.rounding import round_without_loss
from reference.paper.threshold import NEARLY_HALF, round_at_half


def weighted_transversal(
    G: Graph, w: Weights, epsilon: Number, run: Run, *, solve_lp: bool = False
) -> Transversal:
    """Theorem 5: for b ≥ (2 + ε)Δ and any weights, find an IT with w(M) ≥ w(G)/b.

    Blocks may be unequal. Then γ(v) is 1/|block of v|, the bound is the sum of the blocks' mean
    weights, and the hypothesis is that γ is feasible at δ.

    That γ already has the value promised, so it is rounded as it is. With ``solve_lp`` the optimum
    of the linear program is rounded instead, as printed.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(weighted_transversal, epsilon=1)
    >>> result.transversal, result.weight, result.bound
    ((8, 11), Fraction(19, 1), Fraction(11, 1))
    """
    if not G.blocks:
        return {}
    require_range("Theorem 5", "ε", epsilon, epsilon > 0, "(0, ∞)")
    require_weights(G, w, "Theorem 5")
    delta = Fraction(1, 2 + epsilon)
    gamma = uniform_point(G, delta, f"Theorem 5 at ε = {show(epsilon)}")
    if solve_lp:
        from reference.paper.lp import transversal_program
        from reference.paper.support.exact_lp import maximise

        gamma = maximise(transversal_program(G, w, delta)).x
    run.emit(G, Theorem5(delta, gamma if solve_lp else None))
    return round_without_loss(G, w, gamma, delta, run)


def weighted_transversal_at_threshold(G: Graph, w: Weights, run: Run) -> Transversal:
    """Theorem 2: the same for b ≥ 2Δ, with no polynomial bound on the time.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(8), blocks=lambda v: v % 2, weight=range(8))
    >>> result = problem.call(weighted_transversal_at_threshold)
    >>> result.transversal, result.weight, result.bound
    ((4, 7), Fraction(11, 1), Fraction(7, 1))
    """
    if not G.blocks:
        return {}
    require_weights(G, w, "Theorem 2")
    gamma = uniform_point(G, Fraction(1, 2), "Theorem 2")
    run.emit(G, Theorem2())
    return round_at_half(G, w, gamma, run)


def heavy_transversal(G: Graph, w: Weights, run: Run) -> Transversal:
    """Apply Theorem 5 with all the slack that G has, or Theorem 2 if it has next to none."""
    load = greatest_load(G)
    if load > NEARLY_HALF:
        return weighted_transversal_at_threshold(G, w, run)
    return weighted_transversal(G, w, 1 / load - 2 if load else 1, run)


def unweighted_transversal(G: Graph, epsilon: Number | None, run: Run) -> Transversal:
    """Corollary 6: find an IT when every block has at least (2 + ε)Δ vertices.

    Without an ε, it takes all the slack that G has.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(unweighted_transversal, epsilon=1).transversal
    (0, 3)
    """
    return trim_and_solve(G, [0] * len(G.names), epsilon, Corollary6, run)


def trim_and_solve(
    G: Graph, w: Weights, epsilon: Number | None, step: type[Corollary6 | Theorem23], run: Run
) -> Transversal:
    """Cut every block down to the least size, keeping its first vertices, and apply Theorem 5."""
    if not G.blocks:
        return {}
    statement = "Corollary 6" if step is Corollary6 else "Theorem 23"
    if epsilon:
        require_range(statement, "ε", epsilon, epsilon > 0, "(0, ∞)")
    require_block_size(G, statement, "(2 + ε)Δ" if epsilon else "2Δ", (2 + (epsilon or 0)) * G.max_degree)
    m = [0] * len(G.names)
    for block in G.blocks.values():
        room = G.b_min
        for v in block:
            m[v] = min(G.m[v], room)
            room -= m[v]
    run.emit(G, step(m))
    H = G.with_multiplicities(m)
    return weighted_transversal(H, w, epsilon, run) if epsilon else heavy_transversal(H, w, run)


def greatest_load(G: Graph) -> Fraction:
    """Return the least δ at which Theorem 5's γ is feasible, which is Δ/b for equal blocks."""
    gamma = Point.uniform(G)
    return Fraction(max(gamma.loads(G), default=0), gamma.denominator or 1)


def uniform_point(G: Graph, delta: Fraction, statement: str) -> Point:
    """Return Theorem 5's γ, or refuse on behalf of ``statement`` if it is not feasible at δ."""
    if G.b_min == G.b_max:
        require_block_size(G, statement, f"{show(1 / delta)}·Δ", G.max_degree / delta)
    gamma = Point.uniform(G)
    loads = gamma.loads(G)
    load = Fraction(max(loads), gamma.denominator)
    if load > delta:
        raise HypothesisError(
            f"{statement} needs 1/|block of u| to sum to at most {show(delta)} over the neighbours u of each "
            f"vertex, but around {quote(G.names[loads.index(max(loads))])} it sums to {show(load)}, which is "
            f"{show(load - delta)} too much. Use blocks of at least {show(G.max_degree / delta)} vertices "
            f"(Δ = {show(G.max_degree)})"
        )
    return gamma
