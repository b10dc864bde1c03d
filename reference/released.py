"""Statements 9 to 14 on bare figures, for programs that import them from `reference.paper.level_bounds`.

Each returns the figure that a certificate carries, or raises `InternalError` if its statement fails on a
unit level. k is |B| − 1, and ``exact`` means ε = 0. The algorithm uses the functions that take a level.
"""

from reference.errors import InternalError
from reference.graph import Graph, Transversal


def weight_drop(total: int, total_after: int, b: int, k: int, exact: bool) -> int:
    """Proposition 9, given w(G) and w′(G)."""
    drop, q = total - total_after, 16 * b * b
    _require("Proposition 9", drop <= b * k if exact else drop * q < (b - 1) * (q + 1) * k)
    return drop


def potential_fall(phi: int, phi_after: int, b: int) -> int:
    """Lemma 10, given Φ(w) and Φ(w′)."""
    _require("Lemma 10", 0 <= phi_after <= phi - b)
    return phi_after


def transversal_swap(G: Graph, M: Transversal, in_M: set[int], v: int, x: int) -> list[str]:
    """Lemma 11, given M after v has replaced x."""
    _require("Lemma 11", M[G.block_of[x]] == v and x not in in_M and in_M.isdisjoint(G.N[v]))
    return G.named((v, x))


def swap_gain(w_after: list[int], v: int, x: int) -> int:
    """Proposition 12, given w′."""
    _require("Proposition 12", w_after[v] >= w_after[x])
    return w_after[v] - w_after[x]


def edges_into_dominating_set(G: Graph, in_M: set[int], D: set[int], b: int, k: int, exact: bool) -> int:
    """Proposition 13, given M and D."""
    hits = sum(len(in_M.intersection(G.N[x])) for x in D)
    _require("Proposition 13", hits >= k if exact else hits * 16 * b > (16 * b - 1) * k)
    return hits


def transversal_weight(weight: int, total: int, b: int) -> int:
    """Lemma 14, given w(M) and w(G)."""
    _require("Lemma 14", weight * b >= total)
    return weight


def _require(statement: str, holds: bool) -> None:
    if not holds:
        raise InternalError(f"{statement} failed on these figures")
