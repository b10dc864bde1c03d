"""What FindITorBD works on and keeps between calls, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

from reference.certificate import Record
from reference.exact import Number
from reference.graph import Graph, Transversal

if TYPE_CHECKING:
    from random import Random


class Obstruction(NamedTuple):
    """FindITorBD's second outcome: blocks B dominated by D, which holds a constellation for B0."""

    B: set[int]
    D: set[int]
    B0: set[int]
    centres: set[int]
    leaves: set[int]

    def fields(self, G: Graph) -> Record:
        """Return the five sets as a step lists them."""
        name = G.names.__getitem__
        return {
            "B": [*self.B],
            "D": [*map(name, self.D)],
            "B0": [*self.B0],
            "centres": [*map(name, self.centres)],
            "leaves": [*map(name, self.leaves)],
        }


class Layer(NamedTuple):
    """Vertices X that would like to join M, drawn from some blocks, and their blockers Y in M."""

    blocks: list[int]
    X: list[int]
    Y: set[int]


class Search:
    """The graph induced by W, a partial independent transversal M in it, and the constants for one ε.

    Attributes
    ----------
    W : the vertices of each block that may be chosen.
    M, in_M : the partial transversal, by block and as a set.
    roots : the blocks that M misses. The last is served first.
    mu_p, mu_q : μ = ρ = ε/(10r), as the integers of μ = p/q.
    cap : the most vertices that one block may give to a layer.
    moves : the layer moves since `trace` was last called, or None if they are not wanted.
    """

    __slots__ = ("G", "M", "W", "cap", "in_M", "moves", "mu_p", "mu_q", "roots")

    def __init__(self, G: Graph, W: dict[int, list[int]], epsilon: Number, tracing: bool) -> None:
        self.G = G
        self.W = W
        self.M: Transversal = {}
        self.in_M: set[int] = set()
        self.roots = list(reversed(W))
        r = max(G.most_neighbours, 1) + 1
        mu = Fraction(epsilon, 10 * r)
        self.mu_p, self.mu_q = mu.as_integer_ratio()
        self.cap = ceil(1 / mu) if mu else len(G.names) + 1  # no block can reach the latter
        self.moves: list[Record] | None = [] if tracing else None

    def free(self, X: Iterable[int]) -> list[int]:
        """Return the vertices of X that have no neighbour in M."""
        N, misses_M = self.G.N, self.in_M.isdisjoint
        return [x for x in X if misses_M(N[x])]

    def place(self, x: int) -> None:
        """Put x into M for the root being served."""
        self.M[self.roots.pop()] = x
        self.in_M.add(x)

    def replace(self, x: int) -> int:
        """Put x into M instead of its block's vertex, and return that vertex."""
        U = self.G.block_of[x]
        y = self.M[U]
        self.M[U] = x
        self.in_M.remove(y)
        self.in_M.add(x)
        return y

    def evict(self, U: int) -> None:
        """Take block U's vertex out of M."""
        self.in_M.remove(self.M.pop(U))
        self.roots.append(U)

    def release(self, blocks: list[int], waiting: int, random: Random) -> None:
        """Take these blocks out of M, and shuffle their vertices and all but the first ``waiting`` roots."""
        for U in blocks:
            random.shuffle(self.W[U])
            if U in self.M:
                self.evict(U)
        self.roots[waiting:] = random.sample(self.roots[waiting:], len(self.roots) - waiting)

    def log(self, move: str, **fields: object) -> None:
        """Note a layer move."""
        if self.moves is not None:
            self.moves.append({"move": move, **fields})

    def log_build(self, move: str, i: int, added: Layer) -> None:
        """Note what a build added to layer i, and what became of it."""
        if self.moves is not None:
            self.log(move, layer=i, X=self.G.named(added.X), Y=self.G.named(added.Y))

    def trace(self) -> Record:
        """Hand over the moves noted so far, as a step's optional field."""
        if self.moves is None:
            return {}
        moves, self.moves = self.moves, []
        return {"moves": moves}
