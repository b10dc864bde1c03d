"""Section 4: the linear programs P and P*, and their transversals: Theorems 20 and 21, and Corollary 22.

Every optimum is exact. `rounding` has the second half of Theorem 20's proof.
"""

from fractions import Fraction

from reference.core.errors import BadArgument
from reference.core.exact import Number
from reference.core.graph import Graph, Weights
from reference.core.point import Point
from reference.core.reports import Corollary22, Infeasible, Multipliers, Rounded
from reference.core.run import Run
from reference.core.writing import Record
from reference.paper.hypotheses import (
    require_range,
    require_weights,
)
from reference.paper.support.exact_lp import Farkas, Program, maximise, solve
from reference.paper.threshold import round_feasible


def transversal_program(G: Graph, w: Weights, delta: Number) -> Program:
    """Return P: maximise γ·w over γ ≥ 0, with γ(U) = 1 for each block and γ(N(v)) ≤ δ for each vertex.

    The blocks' rows come first. They imply the paper's γ ≤ 1.
    """
    require_range("The linear program", "δ", delta, 0 < delta <= Fraction(1, 2), "(0, 1/2]")
    require_weights(G, w, "The linear program")
    if 0 in G.m:
        raise BadArgument("The linear program needs a graph with no deleted vertex")
    k = len(G.blocks)
    columns = [[U, *sorted(k + u for u in around)] for U, around in zip(G.block_of, G.N, strict=True)]
    return Program(columns, Point.of([1] * k + [delta] * len(columns)), Point.of(w), equalities=k)


def partial_transversal_program(G: Graph, w: Weights, delta: Number) -> Program:
    """Return P*, which is P with γ(U) ≤ 1."""
    return transversal_program(G, w, delta)._replace(equalities=0)


def lp_transversal(G: Graph, w: Weights, delta: Number, run: Run) -> Record:
    """Theorem 20: solve P, and find an IT with w(M) ≥ τ.

    δ may be 1/2, where the paper gives no algorithm and the time has no polynomial bound.

    Returns
    -------
    The answer to the task ``lp``: the IT with the proof of τ, or a proof that P is infeasible.

    Raises
    ------
    InputError
        If δ is outside (0, 1/2].

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(lp_transversal, delta="2/5")
    >>> result.transversal, result.weight, result.value
    ((10, 7), Fraction(17, 1), Fraction(73, 5))
    """
    outcome = solve(transversal_program(G, w, delta))
    if isinstance(outcome, Farkas):
        return run.answer(G, Infeasible(_multipliers(G, outcome.y)))
    tau, gamma, y = outcome
    M = round_feasible(G, w, gamma, delta, run)
    return run.answer(G, Rounded(M, None, tau, gamma, _multipliers(G, y)))


def partial_transversal(G: Graph, w: Weights, delta: Number, run: Run) -> Record:
    """Corollary 22: solve P*, and find a PIT with w(M) ≥ τ*.

    Returns
    -------
    The answer to the task ``pit``: the PIT with the proof of τ*.

    Raises
    ------
    InputError
        If δ is outside (0, 1/2].

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2, weight=range(12))
    >>> result = problem.call(partial_transversal, delta="1/10")
    >>> result.transversal, result.weight, result.value
    ((10, 7), Fraction(17, 1), Fraction(39, 10))
    """
    tau, gamma, y = maximise(partial_transversal_program(G, w, delta))
    n, k = len(w), len(G.blocks)

    # G′ gives each block an isolated dummy x_U of weight 0, with γ(x_U) = 1 − γ(U).
    G_prime = G.with_isolated(list(G.blocks), "dummy")
    x = {U: n + i for i, U in enumerate(G.blocks)}
    gamma_prime = gamma.padded(k).completed(G_prime.blocks, x)
    if x:
        run.emit(G_prime, Corollary22(list(x.values())))
    M_prime = round_feasible(G_prime, [*w, *[0] * k], gamma_prime, delta, run)

    M = {U: v for U, v in M_prime.items() if v != x[U]}
    return run.answer(G, Rounded(None, M, tau, gamma, _multipliers(G, y)))


def partial_transversal_at_threshold(G: Graph, w: Weights, run: Run) -> Record:
    """Theorem 21: find a PIT with w(M) ≥ τ* at δ = 1/2, with no polynomial bound on the time.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(2), blocks=[[0], [1]], weight=[3, 5])
    >>> result = problem.call(partial_transversal_at_threshold)
    >>> result.transversal, result.weight, result.value
    ((1,), Fraction(5, 1), Fraction(4, 1))
    """
    return partial_transversal(G, w, Fraction(1, 2), run)


def _multipliers(G: Graph, rows: Point) -> Multipliers:
    of_blocks, of_vertices = rows.split(len(G.blocks))
    return Multipliers(of_vertices, of_blocks.fractions())
