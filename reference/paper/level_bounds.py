"""Propositions 9, 12 and 13 and Lemmas 10, 11 and 14: what each level of FindWeightIT guarantees.

Each function evaluates its statement on the run, and returns the figure that the certificate
carries. Throughout, k = |B| − 1, and inequalities are multiplied out to stay in the integers.
``exact`` means ε = 0, where the error terms vanish and equality becomes possible.
"""

from reference.errors import InternalError
from reference.graph import Graph, Transversal


def weight_drop(total: int, total_after: int, b: int, k: int, exact: bool) -> int:
    """Proposition 9: w(G) − w′(G) < (b − 1)(1 + 1/(16b²))·k. At ε = 0 it is at most b·k."""
    drop = total - total_after
    q = 16 * b * b
    if not (drop <= b * k if exact else drop * q < (b - 1) * (q + 1) * k):
        raise InternalError("Proposition 9 failed: the total weight fell too far")
    return drop


def potential_fall(phi: int, phi_after: int, b: int) -> int:
    """Lemma 10: 0 ≤ Φ(w′) ≤ Φ(w) − b, so there are at most Φ(w)/b levels."""
    if not 0 <= phi_after <= phi - b:
        raise InternalError("Lemma 10 failed: the potential did not fall by b")
    return phi_after


def transversal_swap(G: Graph, M: Transversal, in_M: set[int], v: int, x: int) -> list[str]:
    """Lemma 11: M is still an IT now that v has replaced x."""
    if M[G.block_of[x]] != v or x in in_M or not in_M.isdisjoint(G.N[v]):
        raise InternalError("Lemma 11 failed: a swap left M without being an IT")
    return [G.names[v], G.names[x]]


def swap_gain(w_after: list[int], v: int, x: int) -> int:
    """Proposition 12: replacing x by v does not lower w′(M)."""
    gain = w_after[v] - w_after[x]
    if gain < 0:
        raise InternalError("Proposition 12 failed: a swap lost weight")
    return gain


def edges_into_dominating_set(G: Graph, in_M: set[int], D: set[int], b: int, k: int, exact: bool) -> int:
    """Proposition 13: more than (1 − 1/(16b))·k edges join M to D. At ε = 0 at least k do."""
    hits = 0
    for x in D:
        hits += len(in_M.intersection(G.N[x]))
    if not (hits >= k if exact else hits * 16 * b > (16 * b - 1) * k):
        raise InternalError("Proposition 13 failed: too few edges join M to D")
    return hits


def transversal_weight(weight: int, total: int, b: int) -> int:
    """Lemma 14: w(M) ≥ w(G)/b."""
    if weight * b < total:
        raise InternalError("Lemma 14 failed: M weighs less than w(G)/b")
    return weight
