"""Section 2: statements 9 to 14, which say what each level of FindWeightIT guarantees.

Each function evaluates its statement on a level's own sets and weights, and the printed engine calls all six
on every level. With t = 1 the inequalities are the paper's. A long level (proofs_notes/long-levels.md) has
t > 1. At ε = 0 (proofs_notes/threshold.md) the error terms vanish, and equality becomes possible.
"""

from fractions import Fraction
from itertools import pairwise

from reference.paper.level import WholeLevel, edges_between, is_independent_transversal, potential, weight_of
from reference.paper.support.figures import (
    edges_into_dominating_set as edges_into_dominating_set,
    on_figures_too,
    potential_fall as potential_fall,
    swap_gain as swap_gain,
    transversal_swap as transversal_swap,
    transversal_weight as transversal_weight,
    weight_drop as weight_drop,
)
from reference.paper.support.inequality import Inequality


@on_figures_too
def bounded_drop(level: WholeLevel) -> Inequality:
    """Proposition 9: w′(G) > w(G) − t·(b − 1)(1 + 1/(16b²))(|B| − 1).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(bounded_drop, level=problem.levels()[0])
    Proposition 9 holds: w(G) − w′(G) = 3, and it must be < 2885/576
    """
    G, B, t = level.G, level.obstruction.B, level.t
    b, drop = G.b_min, G.total(level.w) - G.total(level.w_prime)
    if not level.epsilon:
        return Inequality("Proposition 9", "w(G) − w′(G)", drop, "≤", t * b * (len(B) - 1))
    bound = t * (b - 1) * (1 + Fraction(1, 16 * b**2)) * (len(B) - 1)
    return Inequality("Proposition 9", "w(G) − w′(G)", drop, "<", bound)


@on_figures_too
def falling_potential(level: WholeLevel) -> Inequality:
    """Lemma 10: Φ(w′) ≤ Φ(w) − t·b. As Φ is never negative, there are at most Φ(w)/b levels.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(falling_potential, level=problem.levels()[0])
    Lemma 10 holds: Φ(w′) = 51, and it must be ≤ 54
    """
    G, b, t = level.G, level.G.b_min, level.t
    return Inequality("Lemma 10", "Φ(w′)", potential(G, level.w_prime), "≤", potential(G, level.w) - t * b)


@on_figures_too
def still_a_transversal(level: WholeLevel) -> Inequality:
    """Lemma 11: M is an IT when line 8 returns it, and after each swap.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(still_a_transversal, level=problem.levels()[0])
    Lemma 11 holds: the number of swaps that break M = 0, and it must be = 0
    """
    returned, *swapped = [is_independent_transversal(level.G, M) for M in level.history]
    if not returned:
        return Inequality("Lemma 11", "the number of ITs that line 8 returns", 0, "=", 1)
    return Inequality("Lemma 11", "the number of swaps that break M", swapped.count(False), "=", 0)


@on_figures_too
def harmless_swaps(level: WholeLevel) -> Inequality:
    """Proposition 12: w′(x) ≤ w′(v) whenever v replaces x, so no swap lowers w′(M).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(harmless_swaps, level=problem.levels()[0])
    Proposition 12 holds: the least w′(v) − w′(x) = 0, and it must be ≥ 0
    """
    w_prime_M = [weight_of(level.w_prime, M) for M in level.history]
    least = min((after - before for before, after in pairwise(w_prime_M)), default=0)
    return Inequality("Proposition 12", "the least w′(v) − w′(x)", least, "≥", 0)


@on_figures_too
def many_edges_into_d(level: WholeLevel) -> Inequality:
    """Proposition 13: over the vertices v of the level's M, Σ |N(v) ∩ D| > (1 − 1/(16b))(|B| − 1).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(many_edges_into_d, level=problem.levels()[0])
    Proposition 13 holds: Σ |N(v) ∩ D| = 1, and it must be > 95/96
    """
    G, B, D = level.G, level.obstruction.B, level.obstruction.D
    b, hits = G.b_min, edges_between(G, level.M, D)
    if not level.epsilon:
        return Inequality("Proposition 13", "Σ |N(v) ∩ D|", hits, "≥", len(B) - 1)
    return Inequality("Proposition 13", "Σ |N(v) ∩ D|", hits, ">", (1 - Fraction(1, 16 * b)) * (len(B) - 1))


@on_figures_too
def heavy_enough(level: WholeLevel) -> Inequality:
    """Lemma 14: w(M) ≥ w(G)/b.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(heavy_enough, level=problem.levels()[0])
    Lemma 14 holds: w(M) = 19, and it must be ≥ 11
    """
    G, w, b = level.G, level.w, level.G.b_min
    return Inequality("Lemma 14", "w(M)", weight_of(w, level.M), "≥", Fraction(G.total(w), b))


STATEMENTS_9_TO_14 = (
    bounded_drop,
    falling_potential,
    still_a_transversal,
    harmless_swaps,
    many_edges_into_d,
    heavy_enough,
)
