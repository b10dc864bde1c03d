"""FindITorBD from a warm start: it extends the partial transversal that a `Search` already has.

The steps are those of `reference.paper.it_or_bd`. The set of the layers' vertices is kept up to date, μ is
held as two integers, and moves are noted only for a trace.
"""

from reference.core.exact import Number
from reference.core.graph import Graph, Transversal
from reference.core.reports import Move, Obstruction
from reference.core.run import Progress, Run
from reference.fast.search import DrawnLayer, Search


def find_it_or_bd(G: Graph, epsilon: Number, run: Run) -> tuple[Transversal | Obstruction, list[Move]]:
    """Return the outcome for the whole of G, and the moves that led to it if the run is traced."""
    S = Search(G, G.blocks, epsilon, run.tracing)
    return extend(S, run.progress) or S.by_block, S.take_moves() or []


def extend(S: Search, progress: Progress | None = None) -> Obstruction | None:
    """Extend S.M to an IT, one root at a time, or return the obstruction met on the way."""
    if known := S.recall():
        return known
    while S.roots:
        if obstruction := grow(S, S.roots[-1]):
            return S.remember(obstruction)
        if progress is not None:
            progress("FindITorBD: blocks", len(S.M), len(S.W))
    return None


def grow(S: Search, root: int) -> Obstruction | None:
    """Grow and collapse layers until M gains a vertex of ``root``, or the layers stop growing."""
    p, q = S.mu
    S.log("root", block=root)
    layers: list[DrawnLayer] = []
    tree: set[int] = set()  # the vertices of all the layers
    T = 0  # |Y₁| + … + |Y_ℓ|
    blocks = [root]
    while True:
        # Step 2. Build one more layer, and keep it only if it is large.
        new = build(S, blocks, [], tree)
        if len(new.X) * q <= p * T:
            S.log_build("stop", len(layers) + 1, new)
            return read_obstruction(S, root, layers, new)
        layers.append(new)
        S.log_build("push", len(layers), new)
        T += len(new.Y)

        # Steps 3 and 4. Update M lazily: only while more than a μ-th of the last layer is free.
        while len(free := S.free(layers[-1].X)) * q > p * len(layers[-1].X):
            if len(layers) == 1:
                S.log("place", vertex=free[0])
                S.place(free[0])
                return None
            collapse(S, layers, free)
            tree = superposed_build(S, layers)
            T = sum(len(layer.Y) for layer in layers)
        blocks = [S.G.block_of[y] for y in layers[-1].Y]


def build(S: Search, blocks: list[int], X: list[int], tree: set[int]) -> DrawnLayer:
    """Return all that can be added to a layer that draws on ``blocks`` and already holds X.

    ``tree`` is that layer with those below it, and gains what is added.
    """
    N, M, W, cap = S.G.N, S.M, S.W, S.cap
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
    return DrawnLayer(blocks, more_X, more_Y)


def collapse(S: Search, layers: list[DrawnLayer], free: list[int]) -> None:
    """Drop the last layer, after moving M to one of its free vertices in each block that has any."""
    layers.pop()
    chosen = list({S.G.block_of[x]: x for x in reversed(free)}.values())
    S.log("collapse", vertices=chosen)
    for x in chosen:
        layers[-1].Y.remove(S.replace(x))


def superposed_build(S: Search, layers: list[DrawnLayer]) -> set[int]:
    """Rebuild the lowest layer that would grow by a factor 1 + μ, dropping those above it.

    Returns the vertices of the layers that remain.
    """
    p, q = S.mu
    tree: set[int] = set()
    for i, (blocks, X, Y) in enumerate(layers, 1):
        tree.update(X, Y)
        more = build(S, blocks, X, tree)
        if more.X and len(more.X) * q >= p * len(X):
            S.log_build("adopt", i, more)
            layers[i - 1 :] = [DrawnLayer(blocks, X + more.X, Y | more.Y)]
            break
        S.log_build("reject", i, more)
        tree.difference_update(more.X, more.Y)
    return tree


def read_obstruction(S: Search, root: int, layers: list[DrawnLayer], last: DrawnLayer) -> Obstruction:
    """Read B, D and K off the layers, where ``last`` is the one that was too small to keep."""
    D = {*last.X, *last.Y}
    centres: set[int] = set()
    leaves: set[int] = set()
    undominated = spoiled_blocks(S, last.X, S.free(last.X)) if last.X else set()
    tree: set[int] = set()
    for i, (blocks, X, Y) in enumerate(layers, 1):
        tree.update(X, Y)
        more = build(S, blocks, X, tree)
        S.log_build("extend", i, more)
        tree.difference_update(more.X, more.Y)
        D.update(X, Y, more.X, more.Y)
        free = S.free(X + more.X)
        centres |= set(X).difference(free)
        leaves |= Y
        undominated |= spoiled_blocks(S, X + more.X, free)
    B0 = {root, *[S.G.block_of[y] for y in leaves]}
    return Obstruction(B0 - undominated, D, B0, centres, leaves)


def spoiled_blocks(S: Search, X: list[int], free: list[int]) -> set[int]:
    """Return the blocks that D may fail to dominate: those with a free vertex in X, or cap vertices."""
    block_of, cap = S.G.block_of, S.cap
    spoiled = {block_of[x] for x in free}
    if len(X) >= cap:
        members = set(X)
        spoiled.update(U for U in {block_of[x] for x in X} if len(members.intersection(S.W[U])) == cap)
    return spoiled
