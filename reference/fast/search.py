"""What the fast FindITorBD works on, and keeps between calls."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from random import Random
from typing import Any, NamedTuple

from reference.core.exact import Number
from reference.core.graph import Graph, Transversal
from reference.core.reports import Move, Obstruction
from reference.paper.it_or_bd import constants

REMEMBERED = 8
"""How many obstructions are kept for use again. Unit levels repeat one, or take turns among a few."""


class DrawnLayer(NamedTuple):
    """Vertices X that would like to join M, drawn from some blocks, and their blockers Y in M."""

    blocks: list[int]
    X: list[int]
    Y: set[int]


class Search:
    """The graph induced by W, and a partial independent transversal M in it.

    Attributes
    ----------
    W : the vertices of each block that may be chosen.
    M, by_block : the partial transversal, as a set and by block.
    roots : the blocks that M misses. The last is served first.
    moves : the layer moves since `take_moves` was last called, or None if they are not wanted.
    mu, cap : the constants of FindITorBD, with μ as its numerator and denominator.
    known : the last obstructions found from this M, each with the parts of W in its blocks B₀.
    changed : whether M has changed in the present call of FindITorBD.
    """

    def __init__(self, G: Graph, W: dict[int, list[int]], epsilon: Number, tracing: bool) -> None:
        self.G, self.W = G, W
        self.M: set[int] = set()
        self.by_block: Transversal = {}
        self.roots = list(reversed(W))
        self.moves: list[Move] | None = [] if tracing else None
        self.known: deque[tuple[Obstruction, list[list[int]]]] = deque(maxlen=REMEMBERED)
        mu, self.cap = constants(G, epsilon)
        self.mu = mu.as_integer_ratio()
        self.changed = False

    def free(self, X: Iterable[int]) -> list[int]:
        """Return the vertices of X that have no neighbour in M."""
        N, misses_M = self.G.N, self.M.isdisjoint
        return [x for x in X if misses_M(N[x])]

    def place(self, x: int) -> None:
        """Put x into M for the root being served."""
        self.by_block[self.roots.pop()] = x
        self.M.add(x)
        self.changed = True

    def replace(self, x: int) -> int:
        """Put x into M instead of its block's vertex, and return that vertex."""
        self.changed = True
        U = self.G.block_of[x]
        y, self.by_block[U] = self.by_block[U], x
        self.M.remove(y)
        self.M.add(x)
        return y

    def restrict(self, U: int, vertices: list[int]) -> None:
        """Make these vertices block U's part of W. M loses its vertex there, unless it is one of them."""
        self.W[U] = vertices
        if U in self.by_block and self.by_block[U] not in vertices:
            self._evict(U)

    def release(self, blocks: list[int], waiting: int, random: Random) -> None:
        """Take these blocks out of M, and shuffle their vertices and all but the first ``waiting`` roots."""
        self.known.clear()
        for U in blocks:
            random.shuffle(self.W[U])
            if U in self.by_block:
                self._evict(U)
        self.roots[waiting:] = random.sample(self.roots[waiting:], len(self.roots) - waiting)

    def _evict(self, U: int) -> None:
        self.M.remove(self.by_block.pop(U))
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

    def log_build(self, move: str, i: int, added: DrawnLayer) -> None:
        """Note what a build added to layer i, and what became of it."""
        if self.moves is not None:
            self.log(move, layer=i, X=list(added.X), Y=list(added.Y))

    def take_moves(self) -> list[Move] | None:
        """Hand over the moves noted so far."""
        moves, self.moves = self.moves, None if self.moves is None else []
        return moves
