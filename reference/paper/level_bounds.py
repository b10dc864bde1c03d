"""Statements 9 to 14: what each level of FindWeightIT guarantees.

Each function takes a level and evaluates its statement there, and every run calls all six on every level.
With t = 1 the inequalities are the paper's. A long level (proofs_notes/long-levels.md) has t > 1. At ε = 0
(proofs_notes/threshold.md) the error terms vanish, and equality becomes possible.
"""

from fractions import Fraction
from functools import lru_cache

from reference.paper.support.inequality import Inequality
from reference.records import Level
from reference.released import (
    edges_into_dominating_set,
    potential_fall,
    swap_gain,
    transversal_swap,
    transversal_weight,
    weight_drop,
)

__all__ = [
    "bounded_drop",
    "edges_into_dominating_set",
    "falling_potential",
    "harmless_swaps",
    "heavy_enough",
    "many_edges_into_d",
    "potential_fall",
    "still_a_transversal",
    "swap_gain",
    "transversal_swap",
    "transversal_weight",
    "weight_drop",
]


def bounded_drop(level: Level) -> Inequality:
    """Proposition 9: w′(G) > w(G) − t·(b − 1)(1 + 1/(16b²))(|B| − 1).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(bounded_drop, level=problem.levels()[0])
    Proposition 9 holds: w(G) − w′(G) = 3, and it must be < 2885/576
    """
    b, B, t = level.G.b_min, level.obstruction.B, level.t
    drop = level.w_G - level.w_prime_G
    if not level.epsilon:
        return Inequality("Proposition 9", "w(G) − w′(G)", drop, "≤", t * b * (len(B) - 1))
    return Inequality("Proposition 9", "w(G) − w′(G)", drop, "<", _greatest_drop(b, len(B), t))


@lru_cache(maxsize=4096)
def _greatest_drop(b: int, size_of_B: int, t: int) -> Fraction:
    return t * (b - 1) * (1 + Fraction(1, 16 * b**2)) * (size_of_B - 1)


def falling_potential(level: Level) -> Inequality:
    """Lemma 10: Φ(w′) ≤ Φ(w) − t·b. As Φ is never negative, there are at most Φ(w)/b levels.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(falling_potential, level=problem.levels()[0])
    Lemma 10 holds: Φ(w′) = 51, and it must be ≤ 54
    """
    b, t = level.G.b_min, level.t
    return Inequality("Lemma 10", "Φ(w′)", level.Phi_prime, "≤", level.Phi - t * b)


def still_a_transversal(level: Level) -> Inequality:
    """Lemma 11: M stays an IT, as each swap keeps to one block and brings in no neighbour of M.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(still_a_transversal, level=problem.levels()[0])
    Lemma 11 holds: the number of swaps that break M = 0, and it must be = 0
    """
    block_of, faults = level.G.block_of, 0
    for swap in level.swaps:
        faults += block_of[swap.v] != block_of[swap.x] or swap.blockers > 0
    return Inequality("Lemma 11", "the number of swaps that break M", faults, "=", 0)


def harmless_swaps(level: Level) -> Inequality:
    """Proposition 12: w′(x) ≤ w′(v) whenever v replaces x, so no swap lowers w′(M).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(harmless_swaps, level=problem.levels()[0])
    Proposition 12 holds: the least w′(v) − w′(x) = 0, and it must be ≥ 0
    """
    least = min(swap.w_prime_v - swap.w_prime_x for swap in level.swaps) if level.swaps else 0
    return Inequality("Proposition 12", "the least w′(v) − w′(x)", least, "≥", 0)


def many_edges_into_d(level: Level) -> Inequality:
    """Proposition 13: over the vertices v of the level's M, Σ |N(v) ∩ D| > (1 − 1/(16b))(|B| − 1).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(many_edges_into_d, level=problem.levels()[0])
    Proposition 13 holds: Σ |N(v) ∩ D| = 1, and it must be > 95/96
    """
    b, B = level.G.b_min, level.obstruction.B
    if not level.epsilon:
        return Inequality("Proposition 13", "Σ |N(v) ∩ D|", level.hits, "≥", len(B) - 1)
    return Inequality("Proposition 13", "Σ |N(v) ∩ D|", level.hits, ">", _fewest_edges(b, len(B)))


@lru_cache(maxsize=4096)
def _fewest_edges(b: int, size_of_B: int) -> Fraction:
    return (1 - Fraction(1, 16 * b)) * (size_of_B - 1)


def heavy_enough(level: Level) -> Inequality:
    """Lemma 14: w(M) ≥ w(G)/b.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> problem.call(heavy_enough, level=problem.levels()[0])
    Lemma 14 holds: w(M) = 19, and it must be ≥ 11
    """
    b = level.G.b_min
    return Inequality("Lemma 14", "w(M)", level.w_M, "≥", Fraction(level.w_G, b))
