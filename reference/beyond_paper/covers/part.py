"""A piece of the problem that can be solved by itself: a component, or a few blocks with the rest fixed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain, pairwise

from reference.core.graph import Graph


class Part:
    """Some blocks of a graph, or some vertices of each, numbered afresh block by block.

    Attributes
    ----------
    origin : each vertex's number in the graph that the part was cut from.
    w : integer weights.
    partial : whether a block may stay empty.
    """

    def __init__(
        self, whole: Graph | Part, blocks: Sequence[Sequence[int]], w: Sequence[int], partial: bool
    ) -> None:
        self.whole = whole
        self.origin = list(chain.from_iterable(blocks))
        self.blocks = [range(*ends) for ends in pairwise(accumulate(map(len, blocks), initial=0))]
        self.block_of = [U for U, block in enumerate(blocks) for _ in block]
        self.w = [w[v] for v in self.origin]
        self.partial = partial

    @cached_property
    def number(self) -> dict[int, int]:
        """The inverse of `origin`."""
        return {v: i for i, v in enumerate(self.origin)}

    @cached_property
    def N(self) -> _Neighbours:
        """Each vertex's neighbours, none of which is in its block."""
        return _Neighbours(self.whole.N, self.origin, self.number)

    def weight(self, vertices: Iterable[int]) -> int:
        """Return the total weight of ``vertices``."""
        return sum(map(self.w.__getitem__, vertices))

    def above_least(self) -> list[int]:
        """Return each weight less the least that its block can give, which is 0 if it may stay empty."""
        least = [0 if self.partial else min(self.w[U.start : U.stop]) for U in self.blocks]
        return [x - least[U] for x, U in zip(self.w, self.block_of, strict=True)]


class _Neighbours(dict[int, set[int]]):
    """Builds each set on first use. Most vertices of a large block are never looked at."""

    def __init__(
        self, N: Sequence[Sequence[int]] | _Neighbours, origin: list[int], number: dict[int, int]
    ) -> None:
        self.outer, self.origin, self.number = N, origin, number

    def __missing__(self, v: int) -> set[int]:
        number = self.number
        around = self[v] = {number[u] for u in self.outer[self.origin[v]] if u in number}
        return around


def components(G: Graph, w: Sequence[int], partial: bool) -> list[Part]:
    """Return the parts that no edge joins, smallest first. A PIT has no use for a weight of 0 or less."""
    home = [U if x > 0 or not partial else None for U, x in zip(G.block_of, w, strict=True)]
    unseen = set(home) - {None}
    parts = []
    for first in G.blocks:
        if first in unseen:
            unseen.remove(first)
            queue, blocks = [first], []
            for U in queue:
                blocks.append([v for v in G.blocks[U] if home[v] is not None])
                found = {X for v in blocks[-1] for u in G.N[v] if (X := home[u]) in unseen and X is not None}
                unseen -= found
                queue += sorted(found)
            parts.append(Part(G, blocks, w, partial))
    return sorted(parts, key=lambda part: len(part.w))
