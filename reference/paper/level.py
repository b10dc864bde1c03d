"""Section 2: one level of FindWeightIT, with the sets and weights that statements 9 to 14 are about."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from reference.core.exact import Number
from reference.core.graph import Graph
from reference.core.reports import Level, Move, Obstruction, Swap


class WholeLevel(NamedTuple):
    """A call of FindWeightIT that reached line 6.

    Attributes
    ----------
    history : M as line 8 returned it, and then after each swap of line 12.
    t : the level's length, by which line 7 multiplies |N(v) ∩ D|. The paper has only t = 1.
    """

    G: Graph
    epsilon: Number
    obstruction: Obstruction
    w: list[int]
    w_prime: list[int]
    Y: set[int]
    history: list[set[int]]
    t: int = 1

    @property
    def M(self) -> set[int]:
        """What the call returns."""
        return self.history[-1]

    def report(self, moves: list[Move] | None = None) -> Level:
        """Return the figures that a certificate carries."""
        G, epsilon, obstruction, w, w_prime, Y, history, t = self
        swaps = []
        for before, after in pairwise(history):
            (v,), (x,) = after - before, before - after
            swaps.append(Swap(v, x, w_prime[v], w_prime[x], len(after.intersection(G.N[v]))))
        totals = int(G.total(w)), int(G.total(w_prime)), potential(G, w), potential(G, w_prime)
        hits = edges_between(G, self.M, obstruction.D)
        return Level(G, epsilon, obstruction, t, *totals, sorted(Y), swaps, hits, weight_of(w, self.M), moves)


def weight_of(w: list[int], M: Iterable[int]) -> int:
    """Return w(M)."""
    return sum(w[v] for v in M)


def potential(G: Graph, w: list[int]) -> int:
    """Return Lemma 10's Φ(w) = −w(G) + b·Σ w^max(U)."""
    return -int(G.total(w)) + G.b_min * sum(max(w[v] for v in block) for block in G.blocks.values())


def edges_between(G: Graph, M: set[int], D: set[int]) -> int:
    """Return Σ |N(v) ∩ D| over the vertices v of M."""
    return sum(len(D.intersection(G.N[v])) for v in M)


def is_independent_transversal(G: Graph, M: set[int]) -> bool:
    """Return whether M has one vertex in each block, and holds no edge."""
    one_each = len(M) == len(G.blocks) and all(not M.isdisjoint(block) for block in G.blocks.values())
    return one_each and edges_between(G, M, M) == 0
