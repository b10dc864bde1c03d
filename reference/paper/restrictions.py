"""Section 5: transversals that avoid or include given vertices."""

from collections.abc import Collection

from reference.core.errors import BadArgument, HypothesisError
from reference.core.exact import Number, quote, show
from reference.core.graph import Graph, Transversal
from reference.core.reports import Corollary24, Corollary25, Theorem23
from reference.core.run import Run
from reference.paper.hypotheses import (
    require_vertices,
)
from reference.paper.main_theorem import trim_and_solve


def transversal_avoiding(G: Graph, L: set[int], epsilon: Number | None, run: Run) -> Transversal:
    """Theorem 23: find an IT that misses L, when every block is larger than L and at least (2 + ε)Δ.

    Without an ε it takes all the slack that G has, which may be none.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(transversal_avoiding, L=[0, 1, 2]).transversal
    (4, 7)
    """
    require_vertices(G, "Theorem 23", L, deleted_too=True)
    size = sum(G.m[v] for v in L)
    if G.blocks and size >= G.b_min:
        raise HypothesisError(
            f"Theorem 23 avoids fewer vertices than the smallest block has, so at most {show(G.b_min - 1)}, "
            f"but {show(size)} must be avoided (the neighbours of a required vertex count). Restrict fewer "
            "vertices, or use larger blocks"
        )
    # An IT with w(M) ≥ −|L|/b > −1 has no vertex of weight −1.
    w = [-1 if v in L else 0 for v in range(len(G.names))]
    return trim_and_solve(G, w, epsilon, Theorem23, run)


def transversal_pair(
    G: Graph, v1: int, v2: int, epsilon: Number | None, run: Run
) -> tuple[Transversal, Transversal]:
    """Corollary 24: for v₁ and v₂ in one block, find ITs through each that agree everywhere else.

    Blocks of more than 2Δ vertices always suffice.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(transversal_pair, v1=0, v2=4).transversals
    ((0, 7), (4, 7))
    """
    require_vertices(G, "Corollary 24", [v1, v2])
    U = G.block_of[v1]
    if G.block_of[v2] != U:
        raise BadArgument(
            f"v1 and v2 must share a block, unlike {quote(G.names[v1])} and {quote(G.names[v2])}"
        )
    M = _other_blocks(G, U, {*G.N[v1], *G.N[v2]}, epsilon, Corollary24, run)
    return M | {U: v1}, M | {U: v2}


def transversal_including(
    G: Graph, v: int, epsilon: Number | None, run: Run, avoid: Collection[int] = ()
) -> Transversal:
    """Corollary 25: find an IT through v. This is Corollary 24 with v₁ = v₂, so blocks of 2Δ suffice.

    It also misses ``avoid``, if Theorem 23 can afford those vertices on top of N(v).

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(transversal_including, v=4).transversal
    (4, 1)
    """
    require_vertices(G, "Corollary 25", [v])
    require_vertices(G, "Corollary 25", avoid, deleted_too=True)
    if v in avoid:
        raise BadArgument(f"vertex {quote(G.names[v])} cannot be both included and avoided")
    U = G.block_of[v]
    return _other_blocks(G, U, {*G.N[v], *avoid}, epsilon, Corollary25, run) | {U: v}


def _other_blocks(
    G: Graph, U: int, L: set[int], epsilon: Number | None, step: type[Corollary24 | Corollary25], run: Run
) -> Transversal:
    """Apply Theorem 23 to G′ = G − U, with what is left of L there."""
    G_prime = G.with_multiplicities(
        [copies * (home != U) for copies, home in zip(G.m, G.block_of, strict=True)]
    )
    L = {v for v in L if G_prime.m[v]}
    run.emit(G, step(sorted(L)))
    return transversal_avoiding(G_prime, L, epsilon, run)
