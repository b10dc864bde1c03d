"""The partitioned graph that the algorithms run on, with a number of copies of each vertex."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress
from operator import mul
from typing import TypeAlias

from reference.core.errors import HypothesisError
from reference.core.exact import Number, show, total

Transversal: TypeAlias = dict[int, int]
"""A full or partial transversal: the chosen vertex of each block, by the block's position."""

Weights: TypeAlias = Sequence[Number]
"""A weight for each vertex."""


class Graph:
    """A graph with a vertex partition, in which vertex ``v`` stands for ``m[v]`` copies of itself.

    Vertices are 0, 1, 2, … and no edge lies inside a block. A subgraph or a blow-up keeps the
    numbering and shares the neighbour lists: a vertex is deleted by giving it no copies.
    Block sizes, degrees and total weights count copies. Nothing changes a graph once it is built.

    Attributes
    ----------
    names : each vertex's name in the instance.
    N : each vertex's neighbours, the deleted ones among them.
    block_of : the position of each vertex's block.
    blocks : the vertices with at least one copy, by block. A block with none is absent.
    m : each vertex's number of copies.
    """

    def __init__(
        self,
        names: list[str],
        N: list[Sequence[int]],
        block_of: list[int],
        blocks: dict[int, list[int]],
        m: list[int],
    ) -> None:
        self.names = names
        self.N = N
        self.block_of = block_of
        self.blocks = blocks
        self.m = m

    @cached_property
    def n(self) -> int:
        """The number of vertices, copies included."""
        return sum(self.m)

    @cached_property
    def block_sizes(self) -> dict[int, int]:
        """The size of each block."""
        if self.is_plain:
            return {U: len(block) for U, block in self.blocks.items()}
        copies = self.m.__getitem__
        return {U: sum(map(copies, block)) for U, block in self.blocks.items()}

    @cached_property
    def b_min(self) -> int:
        """The size of the smallest block, or 0 if there is none."""
        return min(self.block_sizes.values(), default=0)

    @cached_property
    def b_max(self) -> int:
        """The size of the largest block, or 0 if there is none."""
        return max(self.block_sizes.values(), default=0)

    @cached_property
    def degrees(self) -> list[int]:
        """The degree of each vertex, which is 0 for a deleted one."""
        if self.is_plain:
            return list(map(len, self.N))
        return self.neighbour_sums(self.m)

    @cached_property
    def max_degree(self) -> int:
        """Δ."""
        if self.is_plain:
            return self.most_neighbours
        copies, most, Delta = self.m.__getitem__, max(self.m), 0
        for around in compress(self.N, self.m):
            if len(around) * most > Delta:  # spares nearly every sum
                Delta = max(Delta, sum(map(copies, around)))
                if Delta == most * self.most_neighbours:
                    break
        return Delta

    @cached_property
    def most_neighbours(self) -> int:
        """The length of the longest neighbour list: Δ of the instance, with one copy of each vertex."""
        return max(map(len, self.N), default=0)

    @cached_property
    def is_plain(self) -> bool:
        """Whether every vertex has exactly one copy."""
        return self.m.count(1) == len(self.m)

    def neighbour_sums(self, values: list[int]) -> list[int]:
        """Sum ``values`` over the neighbours of each vertex. A deleted vertex gets 0."""
        value = values.__getitem__
        return [
            sum(map(value, around)) if copies else 0 for around, copies in zip(self.N, self.m, strict=True)
        ]

    def block_size(self, statement: str) -> int:
        """Return b, or refuse on behalf of ``statement`` if the partition is not b-regular."""
        if self.b_min != self.b_max:
            raise HypothesisError(
                f"{statement} needs equal blocks, and these have from {show(self.b_min)} "
                f"to {show(self.b_max)} vertices"
            )
        return self.b_min

    def total(self, w: Weights) -> Number:
        """Return w(G)."""
        return total(map(mul, self.m, w))

    def with_multiplicities(self, m: list[int]) -> Graph:
        """Return the induced subgraph or blow-up that has ``m[v]`` copies of each vertex ``v``."""
        if all(m):
            return self.with_blocks(self.blocks, m)
        copies = m.__getitem__
        kept = ((U, list(filter(copies, block))) for U, block in self.blocks.items())
        return self.with_blocks({U: block for U, block in kept if block}, m)

    def with_blocks(self, blocks: dict[int, list[int]], m: list[int]) -> Graph:
        """As `with_multiplicities`, given the blocks that remain, in the order that should break ties."""
        H = Graph(self.names, self.N, self.block_of, blocks, m)
        H.most_neighbours = self.most_neighbours
        return H

    def induced(self, blocks: dict[int, list[int]]) -> Graph:
        """Return the subgraph with one copy of each vertex of ``blocks``, whose order will break ties."""
        m = [0] * len(self.m)
        for block in blocks.values():
            for v in block:
                m[v] = 1
        return self.with_blocks(blocks, m)

    def restricted(self, w: Weights) -> list[Number]:
        """Return w with 0 at each deleted vertex."""
        return list(w) if all(self.m) else [x if copies else 0 for x, copies in zip(w, self.m, strict=True)]

    def with_isolated(self, homes: Sequence[int], stem: str) -> Graph:
        """Add an isolated vertex to each block in ``homes``, under unused names made from ``stem``."""
        taken = set(self.names)
        while not taken.isdisjoint(fresh := [f"{stem}{i}" for i in range(len(homes))]):
            stem += "'"
        blocks = {U: list(block) for U, block in self.blocks.items()}
        for v, U in enumerate(homes, len(self.names)):
            blocks[U].append(v)
        return Graph(
            self.names + fresh,
            [*self.N, *[()] * len(homes)],
            [*self.block_of, *homes],
            blocks,
            self.m + [1] * len(homes),
        )

    def named(self, vertices: Iterable[int]) -> list[str]:
        """Return the names of ``vertices``."""
        return list(map(self.names.__getitem__, vertices))

    def named_transversal(self, M: Transversal) -> list[str]:
        """Return the names of the vertices of ``M``, in block order."""
        return self.named(M[U] for U in sorted(M))


def weight(w: Weights, M: Transversal) -> Number:
    """Return w(M)."""
    return total(w[v] for v in M.values())
