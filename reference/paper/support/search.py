"""What FindITorBD works on, and keeps between calls."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from reference.graph import Graph, Transversal
from reference.records import Move, Obstruction

if TYPE_CHECKING:
    from random import Random

    from reference.paper.it_or_bd import Constants

__all__ = ["Layer", "Obstruction", "PartialTransversal", "Search"]

REMEMBERED = 8
"""How many obstructions are kept for use again. Unit levels repeat one, or take turns among a few."""


class Layer(NamedTuple):
    """Vertices X that would like to join M, drawn from some blocks, and their blockers Y in M."""

    blocks: list[int]
    X: list[int]
    Y: set[int]


class PartialTransversal(set[int]):
    """A set of vertices with at most one in each block, which ``by_block`` gives."""

    __slots__ = ("block_of", "by_block")

    def __init__(self, G: Graph, by_block: Transversal) -> None:
        super().__init__(by_block.values())
        self.block_of, self.by_block = G.block_of, by_block

    def swap_in(self, v: int) -> int:
        """Put v in the place of its block's vertex, and return that vertex."""
        U = self.block_of[v]
        x, self.by_block[U] = self.by_block[U], v
        self.remove(x)
        self.add(v)
        return x


class Search:
    """The graph induced by W, and a partial independent transversal M in it.

    Attributes
    ----------
    W : the vertices of each block that may be chosen.
    roots : the blocks that M misses. The last is served first.
    moves : the layer moves since `take_moves` was last called, or None if they are not wanted.
    constants : those of FindITorBD, once it has run. Every call on one search has the same ε.
    known : the last obstructions found from this M, each with the parts of W in its blocks B₀.
    changed : whether M has changed in the present call of FindITorBD.
    """

    __slots__ = ("G", "M", "W", "changed", "constants", "known", "moves", "roots")

    def __init__(self, G: Graph, W: dict[int, list[int]], tracing: bool) -> None:
        self.G, self.W = G, W
        self.M = PartialTransversal(G, {})
        self.roots = list(reversed(W))
        self.moves: list[Move] | None = [] if tracing else None
        self.known: deque[tuple[Obstruction, list[list[int]]]] = deque(maxlen=REMEMBERED)
        self.constants: Constants | None = None
        self.changed = False

    def induced(self) -> Graph:
        """Return G[W] on its own, with one copy of each vertex."""
        return self.G.induced({U: list(block) for U, block in self.W.items()})

    def free(self, X: Iterable[int]) -> list[int]:
        """Return the vertices of X that have no neighbour in M."""
        N, misses_M = self.G.N, self.M.isdisjoint
        return [x for x in X if misses_M(N[x])]

    def place(self, x: int) -> None:
        """Put x into M for the root being served."""
        self.M.by_block[self.roots.pop()] = x
        self.M.add(x)
        self.changed = True

    def place_unopposed(self) -> bool:
        """Serve the next roots for as long as each has one vertex, a free one. Return whether a root is left.

        The layers would do just that, but more slowly. A trace has to show them, so it gets no such help.
        """
        W, N, roots, misses_M = self.W, self.G.N, self.roots, self.M.isdisjoint
        while roots and self.moves is None and len(part := W[roots[-1]]) == 1 and misses_M(N[part[0]]):
            self.place(part[0])
        return bool(roots)

    def replace(self, x: int) -> int:
        """Put x into M instead of its block's vertex, and return that vertex."""
        self.changed = True
        return self.M.swap_in(x)

    def restrict(self, U: int, vertices: list[int]) -> None:
        """Make these vertices block U's part of W. M loses its vertex there, unless it is one of them."""
        self.W[U] = vertices
        if U in self.M.by_block and self.M.by_block[U] not in vertices:
            self._evict(U)

    def release(self, blocks: list[int], waiting: int, random: Random) -> None:
        """Take these blocks out of M, and shuffle their vertices and all but the first ``waiting`` roots."""
        self.known.clear()
        for U in blocks:
            random.shuffle(self.W[U])
            if U in self.M.by_block:
                self._evict(U)
        self.roots[waiting:] = random.sample(self.roots[waiting:], len(self.roots) - waiting)

    def _evict(self, U: int) -> None:
        self.M.remove(self.M.by_block.pop(U))
        self.roots.append(U)
        self.known.clear()

    def remember(self, obstruction: Obstruction) -> Obstruction:
        """Return an obstruction, and keep it if it was found without a change to M or a trace to write."""
        if self.changed:
            self.known.clear()
        elif self.moves is None:
            self.known.append((obstruction, list(map(self.W.__getitem__, obstruction.B0))))
        self.changed = False
        return obstruction

    def recall(self) -> Obstruction | None:
        """Return what FindITorBD would find again, if it is known. It read W only in the blocks B₀."""
        for obstruction, parts in self.known:
            if parts == list(map(self.W.__getitem__, obstruction.B0)):
                return obstruction
        return None

    def log(self, move: str, **fields: Any) -> None:
        """Note a layer move."""
        if self.moves is not None:
            self.moves.append(Move(move, **fields))

    def log_build(self, move: str, i: int, added: Layer) -> None:
        """Note what a build added to layer i, and what became of it."""
        if self.moves is not None:
            self.log(move, layer=i, X=list(added.X), Y=list(added.Y))

    def take_moves(self) -> list[Move] | None:
        """Hand over the moves noted so far."""
        moves, self.moves = self.moves, None if self.moves is None else []
        return moves
