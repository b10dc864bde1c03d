"""FindWeightIT (Theorem 7). Comments give the line numbers of the paper's pseudocode."""

from fractions import Fraction

from reference.certificate import Run
from reference.errors import HypothesisError
from reference.exact import Number, quote
from reference.graph import Graph, Transversal, Weights
from reference.paper.hypotheses import (
    require_block_size,
    require_weights,
)
from reference.paper.it_or_bd import find_it_or_bd
from reference.paper.support.descent import LevelWeights
from reference.paper.support.ledger import Ledger
from reference.paper.support.loops import Recursion, Turns, unrolled
from reference.paper.support.search import PartialTransversal
from reference.records import Obstruction


def find_weight_it(G: Graph, w: list[int], run: Run) -> Transversal:
    """Theorem 7: for integer weights and equal blocks of b > 2Δ, find an IT with w(M) ≥ w(G)/b.

    Each recursive call is a *level*. The number of unit levels can grow with the weights themselves,
    not just with their digits. At b = 2Δ, which the paper leaves out, the same lines run with ε = 0.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(find_weight_it)
    >>> result.transversal, result.weight, result.bound
    ((8, 11), Fraction(19, 1), Fraction(11, 1))
    """
    if not G.blocks:
        return {}
    N, block_of, epsilon = G.N, G.block_of, level_epsilon(G)
    ledger = Ledger(G, LevelWeights(G, integer_weights(G, w), run.tracing), epsilon, run)

    def call(w: LevelWeights) -> Recursion[PartialTransversal]:  # line 1
        W = w.heaviest  # line 2
        outcome = find_it_or_bd(W, epsilon, run.find_it_or_bd)  # line 3
        if not isinstance(outcome, Obstruction):  # line 4
            return ledger.base(outcome)  # line 5
        B, D, K = outcome.B, outcome.D, outcome.K  # line 6
        level = ledger.open(outcome)
        t = greatest_length(G, w, B, D) if level.is_long else 1  # The paper has only t = 1.
        with w.lowered(D, t) as w_prime:  # line 7: w′(v) = w(v) − t·|N(v) ∩ D|
            ledger.pass_on(level)
            M = yield call(w_prime)  # line 8
        Y = [v for v in K.leaves if block_of[v] in B and len(D.intersection(N[v])) == 1]  # line 9
        turns, swaps = Turns(Y), []
        while turns.some(lambda v: v not in M and M.isdisjoint(N[v])):  # line 10
            v = turns.found  # line 11
            x = M.swap_in(v)  # line 12
            swaps.append(ledger.swap(v, x, M, D, t))
        ledger.close(level, t, Y, swaps, M)  # evaluates statements 9 to 14
        return M  # line 13

    try:
        return unrolled(call(ledger.w)).by_block
    finally:
        del call  # It refers to itself, so the whole run would stay in memory until a collection.


def integer_weights(G: Graph, w: Weights) -> list[int]:
    """Return w as integers, or refuse on behalf of Theorem 7."""
    require_weights(G, w, "Theorem 7")
    for v, x in enumerate(w):
        if x % 1 and G.m[v]:
            raise HypothesisError(
                f"Theorem 7 needs integer weights, and vertex {quote(G.names[v])} has {quote(x)}. "
                "Theorem 5, the default route, takes any weights"
            )
    return [int(x) for x in w]


def level_epsilon(G: Graph) -> Number:
    """Return the ε of line 3, or refuse if G is outside Theorem 7's hypothesis."""
    b = G.block_size("Theorem 7")
    require_block_size(G, "FindWeightIT", "2Δ", 2 * G.max_degree)
    return Fraction(1, 8 * b**2) if b > 2 * G.max_degree else 0


def greatest_length(G: Graph, w: LevelWeights, B: set[int], D: set[int]) -> int:
    """Return the t of a long level: the least w^max(U) − w(v) in the blocks of B, where N(v) misses D."""
    reached, w_max, w_of = {v for x in D for v in G.N[x]}, w.max, w.of
    return min([w_max[U] - w_of[v] for U in B for v in G.blocks[U] if v not in reached])
