"""Section 2: FindWeightIT and Theorem 7. Comments give the line numbers of the paper's pseudocode."""

from fractions import Fraction

from reference.core.engines import has_fast_form, unit_or_long
from reference.core.errors import HypothesisError
from reference.core.exact import Number, quote
from reference.core.graph import Graph, Transversal, Weights
from reference.core.reports import Obstruction
from reference.core.run import Run
from reference.paper.hypotheses import require_block_size, require_weights
from reference.paper.it_or_bd import find_it_or_bd
from reference.paper.level import WholeLevel
from reference.paper.level_log import LevelLog


def as_printed(G: Graph, w: list[int], epsilon: Number, log: LevelLog) -> set[int]:  # line 1
    """FindWeightIT. A call that reaches line 6 is a *level*. ``log`` only watches, and writes the steps."""
    V, N, block_of = range(len(G.N)), G.N, G.block_of
    w_max = {U: max(w[v] for v in block) for U, block in G.blocks.items()}

    W = {U: [v for v in block if w[v] == w_max[U]] for U, block in G.blocks.items()}  # line 2
    outcome, moves = find_it_or_bd(G.induced(W), epsilon, log.run)  # line 3
    if not isinstance(outcome, Obstruction):  # line 4
        log.base(w, outcome, moves)
        return set(outcome.values())  # line 5
    B, D, K = outcome.B, outcome.D, outcome.K  # line 6

    w_prime = [w[v] - len(D.intersection(N[v])) for v in V]  # line 7
    log.begin_level()
    M = as_printed(G, w_prime, epsilon, log)  # line 8

    Y = {v for v in K.leaves if block_of[v] in B and len(D.intersection(N[v])) == 1}  # line 9
    history = [M]
    while free := [v for v in Y - M if M.isdisjoint(N[v])]:  # line 10
        v = min(free)  # line 11
        M = (M | {v}) - M.intersection(G.blocks[block_of[v]])  # line 12
        history.append(M)

    log.end_level(WholeLevel(G, epsilon, outcome, w, w_prime, Y, history), moves)  # statements 9 to 14
    return M  # line 13


def find_weight_it(G: Graph, w: list[int], run: Run) -> Transversal:
    """Theorem 7: for integer weights and equal blocks of b > 2Δ, find an IT with w(M) ≥ w(G)/b.

    The number of levels can grow with the weights themselves, not just with their digits.
    At b = 2Δ, which the paper leaves out, the same lines run with ε = 0.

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
    epsilon = level_epsilon(G)
    return all_levels(G, integer_weights(G, w), epsilon, run)


@unit_or_long
@has_fast_form
def all_levels(G: Graph, w: list[int], epsilon: Number, run: Run) -> Transversal:
    """Run FindWeightIT, and report its steps."""
    with LevelLog(G, w, epsilon, run) as log:
        M = as_printed(G, w, epsilon, log)
    return {G.block_of[v]: v for v in sorted(M)}


def integer_weights(G: Graph, w: Weights) -> list[int]:
    """Return w as integers, or refuse on behalf of Theorem 7."""
    require_weights(G, w, "Theorem 7")
    w = w[: len(G.m)]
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
