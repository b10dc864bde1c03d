"""Section 6: fractional strong colouring: Theorem 29, and Theorem 27, which is Theorem 29 at ε = 0."""

from fractions import Fraction

from reference.core.errors import HypothesisError
from reference.core.exact import quote, show
from reference.core.graph import Graph
from reference.core.reports import Column, FractionalColouring
from reference.core.run import Run
from reference.core.writing import Record
from reference.paper.decomposition import decompose
from reference.paper.hypotheses import (
    require_block_size,
)
from reference.paper.main_theorem import heavy_transversal


def fractional_colouring(G: Graph, run: Run) -> Record:
    """Answer the task ``fractional``, by Theorem 29 if b > 2Δ and by Theorem 27 otherwise."""
    if G.b_min > 2 * G.max_degree:
        return fractional_colouring_above_threshold(G, run)
    return fractional_colouring_at_threshold(G, run)


def fractional_colouring_above_threshold(G: Graph, run: Run) -> Record:
    """Theorem 29: for b > 2Δ, find at most n ITs with weights that sum to b, and to 1 through each vertex.

    Raises
    ------
    HypothesisError
        If the blocks are unequal or too small, or a vertex has several copies.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> sum(problem.call(fractional_colouring_above_threshold).weights)
    Fraction(6, 1)
    """
    return _colour(G, "Theorem 29", "2Δ + 1", 2 * G.max_degree + 1, run)


def fractional_colouring_at_threshold(G: Graph, run: Run) -> Record:
    """Theorem 27: the same for b ≥ 2Δ. At b = 2Δ the oracle is Theorem 2, with no polynomial bound.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(8), blocks=lambda v: v % 2)
    >>> sum(problem.call(fractional_colouring_at_threshold).weights)
    Fraction(4, 1)
    """
    return _colour(G, "Theorem 27", "2Δ", 2 * G.max_degree, run)


def _colour(G: Graph, statement: str, formula: str, least: int, run: Run) -> Record:
    if not G.blocks:
        return run.answer(G, FractionalColouring([], []))
    if not G.is_plain:
        v = next(v for v, copies in enumerate(G.m) if copies != 1)
        raise HypothesisError(
            f"{statement} needs every multiplicity to be 1, and vertex {quote(G.names[v])} has {show(G.m[v])}"
        )
    b = G.block_size(statement)
    require_block_size(G, statement, formula, least)
    V = range(G.n)

    def oracle(w: dict[int, int]) -> list[int]:
        u = [w[v] for v in V]
        M = heavy_transversal(G, u, run.aside())
        run.emit(G, Column(u, M))
        return list(M.values())

    # Each IT meets each block once, so no vertex can be covered by more than 1/b.
    shares = decompose(dict.fromkeys(V, Fraction(1, b)), oracle, run.progress)
    f = [b * share for share in shares.values()]
    return run.answer(G, FractionalColouring([sorted(I) for I in shares], f))
