"""FindITorBD (Theorem 3): layers of blocked vertices, with lazy collapses and superposed builds.

The paper only quotes this algorithm. proofs_notes/find-it-or-bd.md proves the version here, which
has not been compared with Graf and Haxell's printed pseudocode.

A neighbour of x in the partial transversal M *blocks* x, and x is *free* if nothing does. Layer 1
holds vertices of the root, and layer i + 1 vertices from the blocks of layer i's blockers.
"""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from reference.certificate import Progress, Run, Subroutine
from reference.exact import Number
from reference.graph import Graph, Transversal
from reference.paper.hypotheses import (
    require_range,
)
from reference.paper.outcomes import require_outcome
from reference.paper.support.ratio import Ratio
from reference.paper.support.search import Layer, PartialTransversal, Search
from reference.records import Obstruction, Theorem3


def it_or_bd(G: Graph, epsilon: Number, run: Run) -> Transversal | Obstruction:
    """Theorem 3: find an IT, or blocks B with a small dominating set D around a constellation K.

    For 0 < ε < 1, |D| < (2 + ε)(|B| − 1) and |D ∖ V(K)| < ε(|B| − 1). At ε = 0, D = V(K) and so
    |D| ≤ 2(|B| − 1), but no polynomial bound on the time is known. The second outcome does not
    show that G has no IT.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.star_graph(2), blocks=[[0], [1, 2]])
    >>> problem.call(it_or_bd, epsilon=0).dominating_set
    frozenset({0, 1})
    """
    if not G.blocks:
        return {}
    require_range("Theorem 3", "ε", epsilon, 0 <= epsilon <= 1, "[0, 1]")
    S = Search(G, G.blocks, run.tracing)
    outcome = find_it_or_bd(S, epsilon, run.find_it_or_bd, run.progress)
    if isinstance(outcome, Obstruction):
        # The paper's proof of Corollary 4 takes ε = 1 when Δ = 1, but a dominating set needs less.
        require_range("Theorem 3", "ε", epsilon, epsilon < 1, "[0, 1)")
        run.emit(G, Theorem3(epsilon, None, *outcome, S.take_moves()))
        return outcome
    run.emit(G, Theorem3(epsilon, dict(outcome.by_block), moves=S.take_moves()))
    return outcome.by_block


class Constants(NamedTuple):
    """The constants for one ε. ``cap`` is the most vertices that one block may give to a layer."""

    mu: Ratio
    rho: Ratio
    cap: int


def constants(Delta: int, n: int, epsilon: Number) -> Constants:
    """Return the constants for n vertices of degree at most Δ."""
    r = max(Delta, 1) + 1
    mu = rho = Fraction(epsilon, 10 * r)
    cap = ceil(1 / mu) if mu else n + 1  # At ε = 0 there is no cap, and no block reaches this one.
    return Constants(Ratio(*mu.as_integer_ratio()), Ratio(*rho.as_integer_ratio()), cap)


def find_it_or_bd(
    S: Search, epsilon: Number, instead: Subroutine | None = None, progress: Progress | None = None
) -> PartialTransversal | Obstruction:
    """Extend S.M to an IT, one root at a time, or return the obstruction met on the way.

    ``instead`` is the caller's own FindITorBD, whose outcome is tested against Theorem 3.
    """
    if instead is not None:
        outcome = instead(S.induced(), epsilon)
        require_outcome(S.induced(), epsilon, outcome, "the outcome of the given FindITorBD")
        if isinstance(outcome, Obstruction):
            return Obstruction(*map(set, outcome))
        return PartialTransversal(S.G, dict(outcome))
    if known := S.recall():
        return known
    c = S.constants = S.constants or constants(S.G.most_neighbours, len(S.G.m), epsilon)
    while S.place_unopposed():
        if obstruction := grow(S, S.roots[-1], c):
            return S.remember(obstruction)
        if progress is not None:
            progress("FindITorBD: blocks", len(S.M), len(S.W))
    return S.M


def grow(S: Search, root: int, c: Constants) -> Obstruction | None:
    """Grow and collapse layers until M gains a vertex of ``root``, or the layers stop growing."""
    mu, rho, cap = c
    S.log("root", block=root)
    layers: list[Layer] = []
    tree: set[int] = set()  # the vertices of all the layers
    T = 0  # |Y₁| + … + |Y_ℓ|
    blocks = [root]
    while True:
        # 1. Build one more layer, and keep it only if it is large.
        new = build(S, blocks, [], tree, cap)
        if len(new.X) <= rho * T:
            S.log_build("stop", len(layers) + 1, new)
            return read_obstruction(S, root, layers, new, cap)
        layers.append(new)
        S.log_build("push", len(layers), new)
        T += len(new.Y)

        # 2. Update M lazily: only while more than a μ-th of the last layer is free.
        while len(free := S.free(layers[-1].X)) > mu * len(layers[-1].X):
            if len(layers) == 1:
                S.log("place", vertex=free[0])
                S.place(free[0])
                return None
            collapse(S, layers, free)
            tree = superposed_build(S, layers, mu, cap)
            T = sum(len(layer.Y) for layer in layers)
        blocks = [S.G.block_of[y] for y in layers[-1].Y]


def build(S: Search, blocks: list[int], X: list[int], tree: set[int], cap: int) -> Layer:
    """Return all that can be added to a layer that draws on ``blocks`` and already holds X.

    ``tree`` is that layer with those below it, and gains what is added.
    """
    N, M, W = S.G.N, S.M, S.W
    more_X: list[int] = []
    more_Y: set[int] = set()
    had = set(X)
    for U in blocks:
        room = cap - len(had.intersection(W[U])) if had else cap
        for x in W[U]:
            if room and x not in tree and tree.isdisjoint(N[x]):
                blockers = M.intersection(N[x])
                more_X.append(x)
                more_Y |= blockers
                tree.add(x)
                tree |= blockers
                room -= 1
    return Layer(blocks, more_X, more_Y)


def collapse(S: Search, layers: list[Layer], free: list[int]) -> None:
    """Drop the last layer, after moving M to one of its free vertices in each block that has any."""
    layers.pop()
    chosen = list({S.G.block_of[x]: x for x in reversed(free)}.values())
    S.log("collapse", vertices=chosen)
    for x in chosen:
        layers[-1].Y.remove(S.replace(x))


def superposed_build(S: Search, layers: list[Layer], mu: Ratio, cap: int) -> set[int]:
    """Rebuild the lowest layer that would grow by a factor 1 + μ, dropping those above it.

    Returns the vertices of the layers that remain.
    """
    tree: set[int] = set()
    for i, (blocks, X, Y) in enumerate(layers, 1):
        tree.update(X, Y)
        more = build(S, blocks, X, tree, cap)
        if more.X and len(more.X) >= mu * len(X):
            S.log_build("adopt", i, more)
            layers[i - 1 :] = [Layer(blocks, X + more.X, Y | more.Y)]
            break
        S.log_build("reject", i, more)
        tree.difference_update(more.X, more.Y)
    return tree


def read_obstruction(S: Search, root: int, layers: list[Layer], last: Layer, cap: int) -> Obstruction:
    """Read B, D and K off the layers, where ``last`` is the one that was too small to keep."""
    D = {*last.X, *last.Y}
    centres: set[int] = set()
    leaves: set[int] = set()
    undominated = spoiled_blocks(S, last.X, S.free(last.X), cap) if last.X else set()
    tree: set[int] = set()
    for i, (blocks, X, Y) in enumerate(layers, 1):
        tree.update(X, Y)
        more = build(S, blocks, X, tree, cap)
        S.log_build("extend", i, more)
        tree.difference_update(more.X, more.Y)
        D.update(X, Y, more.X, more.Y)
        free = S.free(X + more.X)
        centres |= set(X).difference(free)
        leaves |= Y
        undominated |= spoiled_blocks(S, X + more.X, free, cap)
    B0 = {root, *[S.G.block_of[y] for y in leaves]}
    return Obstruction(B0 - undominated, D, B0, centres, leaves)


def spoiled_blocks(S: Search, X: list[int], free: list[int], cap: int) -> set[int]:
    """Return the blocks that D may fail to dominate: those with a free vertex in X, or cap vertices."""
    block_of = S.G.block_of
    spoiled = {block_of[x] for x in free}
    if len(X) >= cap:
        members = set(X)
        spoiled.update(U for U in {block_of[x] for x in X} if len(members.intersection(S.W[U])) == cap)
    return spoiled
