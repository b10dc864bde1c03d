"""Conditions that several statements share. Each function refuses on behalf of a ``statement``."""

from collections.abc import Iterable
from fractions import Fraction

from reference.core.errors import BadArgument, HypothesisError
from reference.core.exact import Number, quote, show
from reference.core.graph import Graph, Weights
from reference.core.point import Point


def require_range(statement: str, symbol: str, x: Number, holds: bool, interval: str) -> None:
    """Refuse a parameter unless the test of its ``interval`` ``holds``."""
    if not holds:
        raise BadArgument(f"{statement} needs {symbol} in {interval}, and it is {quote(x)}")


def require_vertices(G: Graph, statement: str, vertices: Iterable[int], deleted_too: bool = False) -> None:
    """Refuse a number that is no vertex's, or unless ``deleted_too`` that of a deleted vertex."""
    for v in vertices:
        if v not in range(len(G.m)) or not (G.m[v] or deleted_too):
            raise BadArgument(f"{statement} needs vertices of the graph, and {quote(v)} is not one")


def require_weights(G: Graph, w: Weights, statement: str) -> None:
    """Refuse a list of weights that misses a vertex."""
    if len(w) < len(G.m):
        raise BadArgument(f"{statement} needs a weight for each of {len(G.m)} vertices, and has {len(w)}")


def require_non_negative(G: Graph, w: Weights, statement: str) -> None:
    """Refuse a negative weight."""
    require_weights(G, w, statement)
    for name, x, copies in zip(G.names, w, G.m, strict=False):
        if x < 0 and copies:
            raise HypothesisError(
                f"{statement} needs weights of at least 0, and vertex {quote(name)} has {show(x)}. "
                "The task `weighted` takes any weights"
            )


def require_block_size(G: Graph, statement: str, formula: str, least: Number) -> None:
    """Refuse a block of fewer than ``least`` vertices."""
    if G.blocks and G.b_min < least:
        U = min(G.blocks, key=G.block_sizes.__getitem__)
        raise HypothesisError(
            f"{statement} needs blocks of at least {formula} = {show(least)} vertices, as Δ = "
            f"{show(G.max_degree)}, but block {U} has {show(G.b_min)}, which is {show(least - G.b_min)} "
            "too few. That does not show that there is no IT"
        )


def require_feasible(G: Graph, gamma: Point, delta: Number, statement: str) -> None:
    """Refuse a γ that is not a point of G, or breaks a constraint of the linear program at δ."""
    x, q = gamma
    if (
        q <= 0
        or len(x) != len(G.m)
        or any(share and not copies for share, copies in zip(x, G.m, strict=True))
    ):
        raise BadArgument(f"{statement} needs a γ with a share for each vertex, and 0 for a deleted one")
    for U, block in G.blocks.items():
        shares = [x[v] for v in block]
        if min(shares) < 0 or sum(shares) != q:
            raise HypothesisError(f"{statement} needs γ ≥ 0 with sum 1 in each block, unlike block {U}")
    if max(x, default=0) * G.most_neighbours > delta * q:  # Otherwise no sum can be too large.
        loads = gamma.loads(G)
        if max(loads) > delta * q:
            raise HypothesisError(
                f"{statement} needs γ(N(v)) ≤ δ = {show(delta)}, but around "
                f"{quote(G.names[loads.index(max(loads))])} it is {show(Fraction(max(loads), q))}"
            )
