"""Statements 9 to 14 for programs that have a level's figures, and not its sets and weights.

No algorithm uses these. They are stable, under the names of `reference.paper.level_bounds`.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import wraps

from reference.core.errors import InternalError
from reference.core.graph import Graph, Transversal
from reference.core.reports import Level
from reference.paper.level import WholeLevel
from reference.paper.support.inequality import Inequality


def on_figures_too(
    statement: Callable[[WholeLevel], Inequality],
) -> Callable[[WholeLevel | Level], Inequality]:
    """Let a statement take the `Level` that a run reports, and evaluate it on those figures."""

    @wraps(statement)
    def either(level: WholeLevel | Level) -> Inequality:
        return _on_figures(level)[statement.__name__] if isinstance(level, Level) else statement(level)

    return either


def _on_figures(level: Level) -> dict[str, Inequality]:
    b, k, t, block_of = level.G.b_min, len(level.obstruction.B) - 1, level.t, level.G.block_of
    most = ("<", t * (b - 1) * (1 + Fraction(1, 16 * b**2)) * k) if level.epsilon else ("≤", t * b * k)
    fewest = (">", (1 - Fraction(1, 16 * b)) * k) if level.epsilon else ("≥", k)
    faults = sum(block_of[swap.v] != block_of[swap.x] or swap.blockers > 0 for swap in level.swaps)
    least = min((swap.w_prime_v - swap.w_prime_x for swap in level.swaps), default=0)
    return {
        "bounded_drop": Inequality("Proposition 9", "w(G) − w′(G)", level.w_G - level.w_prime_G, *most),
        "falling_potential": Inequality("Lemma 10", "Φ(w′)", level.Phi_prime, "≤", level.Phi - t * b),
        "still_a_transversal": Inequality("Lemma 11", "the number of swaps that break M", faults, "=", 0),
        "harmless_swaps": Inequality("Proposition 12", "the least w′(v) − w′(x)", least, "≥", 0),
        "many_edges_into_d": Inequality("Proposition 13", "Σ |N(v) ∩ D|", level.hits, *fewest),
        "heavy_enough": Inequality("Lemma 14", "w(M)", level.w_M, "≥", Fraction(level.w_G, b)),
    }


# Each of these returns the figure that a certificate carries, or raises `InternalError` if its statement
# fails on a unit level. k is |B| − 1, and ``exact`` means ε = 0.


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
