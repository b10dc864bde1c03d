"""Section 1: FindITorBD (Theorem 3), by layers of blocked vertices.

The paper only quotes this algorithm. proofs_notes/find-it-or-bd.md states and proves the version here, and
comments give the numbers of its steps. It has not been compared with Graf and Haxell's pseudocode.

A neighbour of x in the partial transversal M *blocks* x, and x is *free* if nothing does. Layer 1
holds vertices of the root, and layer i + 1 vertices from the blocks of layer i's blockers.
"""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from reference.core.engines import has_fast_form
from reference.core.exact import Number
from reference.core.graph import Graph, Transversal
from reference.core.reports import Move, Obstruction, Theorem3
from reference.core.run import Run
from reference.paper.hypotheses import require_range
from reference.paper.outcomes import replaceable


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
    outcome, moves = find_it_or_bd(G, epsilon, run)
    trace = moves if run.tracing else None
    if isinstance(outcome, Obstruction):
        # The paper's proof of Corollary 4 takes ε = 1 when Δ = 1, but a dominating set needs less.
        require_range("Theorem 3", "ε", epsilon, epsilon < 1, "[0, 1)")
        run.emit(G, Theorem3(epsilon, None, *outcome, trace))
    else:
        run.emit(G, Theorem3(epsilon, dict(outcome), moves=trace))
    return outcome


class Layer(NamedTuple):
    """Vertices X that would like to join M, in the order in which they were added, and their blockers Y."""

    X: list[int]
    Y: set[int]


def constants(G: Graph, epsilon: Number) -> tuple[Fraction, int]:
    """Return μ, and the cap: the most vertices that one block may give to a layer."""
    r = 1 + max(G.most_neighbours, 1)
    mu = Fraction(epsilon, 10 * r)
    return mu, ceil(1 / mu) if mu else len(G.names) + 1  # At ε = 0 no block can reach the cap.


@replaceable
@has_fast_form
def find_it_or_bd(G: Graph, epsilon: Number, run: Run) -> tuple[Transversal | Obstruction, list[Move]]:
    """FindITorBD. Return its outcome, and the moves that led to it."""
    mu, cap = constants(G, epsilon)
    M: set[int] = set()
    moves: list[Move] = []
    for root in G.blocks:  # step 1
        moves.append(Move("root", block=root))
        layers: list[Layer] = []
        while M.isdisjoint(G.blocks[root]):
            new = build(G, M, root, layers, cap)  # step 2
            if len(new.X) <= mu * sum(len(layer.Y) for layer in layers):
                moves.append(move("stop", len(layers) + 1, new))
                return obstruction(G, M, root, layers, new, cap, moves), moves  # step 5
            layers.append(new)
            moves.append(move("push", len(layers), new))

            while len(F := free(G, M, layers[-1].X)) > mu * len(layers[-1].X):  # step 3
                if len(layers) == 1:
                    M.add(F[0])
                    moves.append(Move("place", vertex=F[0]))
                    break
                entering = list({G.block_of[x]: x for x in reversed(F)}.values())  # the first in each block
                leaving = M.intersection(v for x in entering for v in G.blocks[G.block_of[x]])
                M -= leaving
                M |= set(entering)
                below = layers[-2]
                layers[-2:] = [Layer(below.X, below.Y - leaving)]
                moves.append(Move("collapse", vertices=entering))

                for i, layer in enumerate(layers, 1):  # step 4
                    more = build(G, M, root, layers[: i - 1], cap, layer)
                    if more.X and len(more.X) >= mu * len(layer.X):
                        layers[i - 1 :] = [Layer(layer.X + more.X, layer.Y | more.Y)]
                        moves.append(move("adopt", i, more))
                        break
                    moves.append(move("reject", i, more))
    return {G.block_of[v]: v for v in sorted(M)}, moves


def build(
    G: Graph, M: set[int], root: int, below: list[Layer], cap: int, layer: Layer | None = None
) -> Layer:
    """Return all that can be added to the ``layer`` above the layers ``below``, or to a new one there."""
    X, Y = layer or Layer([], set())
    tree = {*X, *Y}.union(*[[*lower.X, *lower.Y] for lower in below])
    taken = Counter(G.block_of[x] for x in X)
    more = Layer([], set())
    for U in sorted(G.block_of[y] for y in below[-1].Y) if below else [root]:
        for x in G.blocks[U]:
            if taken[U] < cap and x not in tree and tree.isdisjoint(G.N[x]):
                blockers = M.intersection(G.N[x])
                more.X.append(x)
                more.Y.update(blockers)
                tree |= blockers | {x}
                taken[U] += 1
    return more


def free(G: Graph, M: set[int], X: Iterable[int]) -> list[int]:
    """Return the vertices of X that have no neighbour in M."""
    return [x for x in X if M.isdisjoint(G.N[x])]


def obstruction(
    G: Graph, M: set[int], root: int, layers: list[Layer], last: Layer, cap: int, moves: list[Move]
) -> Obstruction:
    """Step 5: read B, D and K off the layers, where ``last`` is the one that was too small to keep."""
    extended = [last]
    for i, layer in enumerate(layers, 1):
        more = build(G, M, root, layers[: i - 1], cap, layer)
        extended.append(Layer(layer.X + more.X, layer.Y | more.Y))
        moves.append(move("extend", i, more))
    D = {v for X, Y in extended for v in [*X, *Y]}

    leaves = {y for layer in layers for y in layer.Y}
    centres = {x for layer in layers for x in layer.X if not M.isdisjoint(G.N[x])}
    B0 = {root} | {G.block_of[y] for y in leaves}

    with_free_vertex = {G.block_of[x] for X, _ in extended for x in free(G, M, X)}
    at_cap = {U for X, _ in extended for U, size in Counter(G.block_of[x] for x in X).items() if size == cap}
    return Obstruction(B0 - with_free_vertex - at_cap, D, B0, centres, leaves)


def move(kind: str, i: int, added: Layer) -> Move:
    """Return the record of what a build added to layer i, and what became of it."""
    return Move(kind, layer=i, X=added.X, Y=added.Y)
