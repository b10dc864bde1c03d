"""Section 1: Corollary 4 and Theorem 1: blocks large enough that FindITorBD can only find an IT."""

from fractions import Fraction

from reference.core.errors import InternalError
from reference.core.exact import Number
from reference.core.graph import Graph, Transversal
from reference.core.reports import Corollary4, Obstruction, Theorem1
from reference.core.run import Run
from reference.paper.hypotheses import (
    require_block_size,
)
from reference.paper.it_or_bd import it_or_bd


def transversal_above_threshold(G: Graph, run: Run) -> Transversal:
    """Corollary 4: find an IT when every block has at least 2Δ + 1 vertices.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(transversal_above_threshold).transversal
    (0, 3)
    """
    require_block_size(G, "Corollary 4", "2Δ + 1", 2 * G.max_degree + 1)
    return _undominated(G, Corollary4(), corollary_4_epsilon(G), run)


def transversal_at_threshold(G: Graph, run: Run) -> Transversal:
    """Theorem 1: find an IT when every block has at least 2Δ vertices.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(8), blocks=lambda v: v % 2)
    >>> problem.call(transversal_at_threshold).transversal
    (0, 3)
    """
    require_block_size(G, "Theorem 1", "2Δ", 2 * G.max_degree)
    return _undominated(G, Theorem1(), 0, run)


def corollary_4_epsilon(G: Graph) -> Fraction:
    """Return an ε in (0, 1) with (2 + ε)Δ ≤ 2Δ + 1."""
    return Fraction(1, 2 * max(G.max_degree, 1))


def _undominated(G: Graph, step: Corollary4 | Theorem1, epsilon: Number, run: Run) -> Transversal:
    if not G.blocks:
        return {}
    run.emit(G, step)
    # D would have to dominate at least b·|B| vertices, and it has at most Δ·|D| neighbours.
    outcome = it_or_bd(G, epsilon, run)
    if isinstance(outcome, Obstruction):
        raise InternalError("FindITorBD returned a dominating set, which cannot exist")
    return outcome
