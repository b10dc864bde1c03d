"""Section 6: Corollary 26: strong colouring with b ≥ 3Δ colours."""

from reference.core.errors import HypothesisError
from reference.core.graph import Graph
from reference.core.reports import Corollary26, Recolour
from reference.core.run import Run
from reference.paper.restrictions import transversal_including
from reference.paper.support.first_colouring import Colouring, first_colouring


def strong_colouring(G: Graph, from_empty: bool, run: Run) -> Colouring:
    """Corollary 26: colour G properly with b ≥ 3Δ colours, none twice in a block.

    b is the size of the largest block. The proof can begin at any partial strong colouring, and
    begins at a greedy one unless ``from_empty`` is set.

    Examples
    --------
    >>> import networkx as nx
    >>> from reference import Problem
    >>> problem = Problem(nx.path_graph(12), blocks=lambda v: v % 2)
    >>> problem.call(strong_colouring, from_empty=True).colours
    {0: 0, 1: 2, 2: 1, 3: 0, 4: 2, 5: 1, 6: 3, 7: 5, 8: 4, 9: 3, 10: 5, 11: 4}
    """
    if not G.blocks:
        return {}
    if not G.is_plain:
        raise HypothesisError("a strong colouring colours each copy of a vertex, so multiplicities must be 1")
    n, b = G.n, G.b_max
    if b < 3 * G.max_degree:
        raise HypothesisError(
            f"Corollary 26 needs b ≥ 3Δ = {3 * G.max_degree} colours, as Δ = {G.max_degree}, but the largest "
            f"block has {b} vertices, which is {3 * G.max_degree - b} too few. Use larger blocks"
        )

    c = {} if from_empty else first_colouring(G, b)
    # Only the steps below need equal blocks.
    homes = [U for U, block in G.blocks.items() for _ in range(len(block), b)] if len(c) < n else []
    H = G.with_isolated(homes, "padding ")
    run.emit(H, Corollary26(padding=dict(enumerate(homes, n)), colours=dict(c)))

    # A step can uncolour a vertex, but it always colours more than it uncolours.
    while (v := next((v for v in range(n) if v not in c), None)) is not None:
        run.progress("Corollary 26: vertices coloured", len(c), H.n)
        alpha = min(set(range(b)).difference(map(c.get, H.blocks[H.block_of[v]])))
        recolour(H, c, v, alpha, run)
    return {v: c[v] for v in range(n)}


def recolour(G: Graph, c: Colouring, v: int, alpha: int, run: Run) -> None:
    """One step of Corollary 26: extend c to v, with a colour α that v's block does not use."""
    x = {G.block_of[u]: u for u, colour in c.items() if colour == alpha}

    # G′ keeps the vertices whose colour x_U could take over: all but at most Δ of each block.
    blocks = {}
    for U, block in G.blocks.items():
        around = {c[u] for u in G.N[x[U]] if u in c} if U in x else set()
        # With the uncoloured vertices first, the free choices below tend to fall on them.
        blocks[U] = sorted((y for y in block if c.get(y) not in around), key=c.__contains__)
    Y = transversal_including(G.induced(blocks), v, None, run.aside())

    # Y becomes the class of α, and each x_U takes the colour that its block's y gave up.
    changes: dict[int, int | None] = {}
    for U, y in Y.items():
        if y != x.get(U):
            changes[y] = alpha
            if U in x:
                changes[x[U]] = c.get(y)
    for u, colour in changes.items():
        if colour is None:
            del c[u]
        else:
            c[u] = colour
    run.emit(G, Recolour(v, alpha, Y, changes))
