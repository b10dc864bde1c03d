"""The checker's own graph, and readers for the fields that refer to it."""

from array import array as packed
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, compress, count, repeat
from math import gcd
from operator import mul, not_
from typing import Any

from certify import values
from certify.values import Record, array
from certify.verdict import Rejected, quote


class Graph:
    """An instance, and then the current problem as the steps change it.

    Vertices are numbered in the order of the file. Vertex v has ``m[v]`` copies and weighs
    ``w[v] / scale``. A deleted vertex keeps its number, has m = w = 0, and leaves ``index`` and ``blocks``.
    ``sizes`` lists the number of copies in each block that remains.
    """

    def __init__(self, instance: Record) -> None:
        self.names: list[str] = []
        self.block_of: list[int] = []
        self.blocks: dict[int, list[int]] = {}
        for U, block in enumerate(array(instance["blocks"], "blocks")):
            members = array(block, "each entry of blocks")
            if not members:
                raise Rejected("wrong-length", f"blocks: block {U} is empty")
            self.blocks[U] = list(range(len(self.names), len(self.names) + len(members)))
            self.names += [v if type(v) is str else values.name(v, "blocks") for v in members]
            self.block_of += [U] * len(members)
        self.index = dict(zip(self.names, count()))
        if len(self.index) < len(self.names):
            raise Rejected("repeated-member", "blocks: a vertex is listed twice", _repeats(self.names))
        self.adj = self._neighbours(array(instance["edges"], "edges"))
        self.most_neighbours = max(map(len, self.adj), default=0)
        self.w, self.scale = self.table(instance.get("weights", {}), "weights")
        self.m = [1] * len(self.names)
        for v, value in self.by_vertex(instance.get("multiplicities", {}), "multiplicities").items():
            self.m[v] = values.integer(value, f"the multiplicity of {quote(self.names[v])}")
        self.at_least("wrong-type", "a multiplicity is not positive", self.m, 1)
        self.sizes = self.block_sums(self.m)

    def _neighbours(self, edges: Sequence[Any]) -> list[Sequence[int]]:
        if set(map(type, edges)) != {list} or set(map(len, edges)) != {2}:
            for i, edge in enumerate(edges):
                array(edge, f"edges: edge {i}", 2)
        try:  # Packed integers spare a large graph most of its cache misses.
            ends = packed("i", map(self.index.__getitem__, chain.from_iterable(edges)))
        except (KeyError, TypeError):
            ends = packed("i", (self.vertex(end, "edges") for edge in edges for end in edge))
        self.inner_edges = 0
        adj, block_of = [packed("i") for _ in self.names], packed("i", self.block_of)
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            if block_of[u] != block_of[v]:
                adj[u].append(v)
                adj[v].append(u)
            elif u == v:
                raise self.fault("repeated-member", "edges: there is a loop", [v])
            else:
                self.inner_edges += 1
        return [N if len(set(N)) == len(N) else list(set(N)) for N in adj]

    @property
    def vertices(self) -> range:
        """All the vertices, deleted or not."""
        return range(len(self.names))

    def neighbours_in(self, v: int, S: set[int]) -> set[int]:
        return S.intersection(self.adj[v])

    # Reporting

    def fault(self, rule: str, text: str, vertices: Iterable[int]) -> Rejected:
        return Rejected(rule, text, [self.names[v] for v in sorted(vertices)])

    def forbid(self, rule: str, text: str, flags: Iterable[object]) -> None:
        """Reject at the first vertex whose flag is true."""
        for v in compress(count(), flags):
            raise self.fault(rule, text, [v])

    def at_least(self, rule: str, text: str, x: Sequence[int], least: int) -> None:
        if x and min(x) < least:
            raise self.fault(rule, text, [x.index(min(x))])

    def same(self, rule: str, text: str, found: set[int], expected: set[int]) -> None:
        if found != expected:
            raise self.fault(rule, text, found ^ expected)

    # Sums

    def block_sums(self, x: Sequence[int]) -> list[int]:
        """Return x(U) for each block that remains."""
        return list(map(sum, map(map, repeat(x.__getitem__), self.blocks.values())))

    def neighbour_sums(self, x: Sequence[int]) -> Iterator[int]:
        """Yield x(N(v)) for each vertex, deleted or not."""
        return map(sum, map(map, repeat(x.__getitem__), self.adj))

    def max_degree(self) -> int:
        return max(compress(self.neighbour_sums(self.m), self.m), default=0)

    def weight(self, vertices: Iterable[int]) -> Fraction:
        return Fraction(sum(map(self.w.__getitem__, vertices)), self.scale)

    def dot(self, x: Sequence[int], denominator: int = 1) -> Fraction:
        """Return x·w over the denominator. With x = m this is w(G)."""
        return Fraction(sum(map(mul, x, self.w)), denominator * self.scale)

    def mean_bound(self) -> Fraction:
        return self.dot(*self.uniform())

    def uniform(self) -> tuple[list[int], int]:
        """Return γ(v) = m(v) / |block of v|, as numerators and their denominator."""
        scale = values.common_denominator(self.sizes, len(self.m), "the sizes of the blocks")
        share = {U: scale // size for U, size in zip(self.blocks, self.sizes, strict=True)}
        return [x and x * share[U] for x, U in zip(self.m, self.block_of, strict=True)], scale

    # Changes

    def set_multiplicities(self, m: list[int]) -> None:
        for v in compress(count(), map(mul, self.m, map(not_, m))):
            del self.index[self.names[v]]
            self.w[v] = 0
        self.m = m
        kept = ((U, list(filter(m.__getitem__, block))) for U, block in self.blocks.items())
        self.blocks = {U: block for U, block in kept if block}
        self.sizes = self.block_sums(m)

    def reduce_weights(self) -> None:
        """Put the weights over their least common denominator."""
        divisor = gcd(self.scale, *self.w)
        if divisor > 1:
            self.w, self.scale = [x // divisor for x in self.w], self.scale // divisor

    def add_isolated(self, value: object, U: int, place: str) -> None:
        """Add a vertex to block U. No block may have been deleted yet."""
        name = values.name(value, place)
        if name in self.index:
            raise Rejected("name-in-use", f"{place}: a new vertex needs an unused name", [name])
        self.index[name] = len(self.names)
        self.blocks[U].append(len(self.names))
        self.names.append(name)
        self.block_of.append(U)
        self.adj.append([])
        self.m.append(1)
        self.sizes[U] += 1
        self.w.append(0)

    # Fields

    def vertex(self, value: object, place: str) -> int:
        name = values.name(value, place)
        if name in self.index:
            return self.index[name]
        if name in self.names:
            raise Rejected("deleted-vertex", f"{place} names a deleted vertex", [name])
        raise Rejected("unknown-vertex", f"{place} names an unknown vertex", [name])

    def vertex_list(self, value: object, place: str, length: int | None = None) -> list[int]:
        items = array(value, place, length)
        try:
            return list(map(self.index.__getitem__, items))
        except (KeyError, TypeError):
            return [self.vertex(item, place) for item in items]

    def vertex_set(self, value: object, place: str) -> set[int]:
        listed = self.vertex_list(value, place)
        result = set(listed)
        if len(result) < len(listed):
            raise self.fault("repeated-member", f"{place} repeats a vertex", _repeats(listed))
        return result

    def block(self, value: object, place: str) -> int:
        if type(value) is not int:
            raise Rejected("wrong-type", f"{place}: a block must be a JSON integer")
        if value not in self.blocks:
            raise Rejected("unknown-block", f"{place}: there is no block {quote(values.name(value, place))}")
        return value

    def block_set(self, value: object, place: str) -> set[int]:
        listed = array(value, place)
        result = set(map(self.block, listed, repeat(place)))
        if len(result) < len(listed):
            raise Rejected("repeated-member", f"{place} repeats block {_repeats(listed)[0]}")
        return result

    def by_vertex(self, value: object, place: str) -> dict[int, Any]:
        fields = values.mapping(value, place)
        result = dict(zip(self.vertex_list(list(fields), place), fields.values(), strict=True))
        if len(result) < len(fields):
            raise Rejected("repeated-member", f"{place} has a vertex both as a string and as an integer")
        return result

    def table(self, value: object, place: str) -> tuple[list[int], int]:
        """Read a table as one numerator for each vertex, and their denominator."""
        fields = values.mapping(value, place)
        entries = list(fields.values())
        if list(fields) != self.names:
            entries = list(map(self.by_vertex(fields, place).get, range(len(self.names)), repeat(0)))
        try:
            return values.numbers(entries, place)
        except Rejected:
            for name, entry in zip(self.names, entries, strict=True):  # Find the vertex at fault.
                values.number(entry, f"{place}: the entry for {quote(name)}")
            raise  # pragma: no cover

    def vector(self, value: object, place: str) -> list[int]:
        x = values.integers(array(value, place, len(self.names)), place)
        self.forbid("deleted-vertex", f"{place} is not 0 at a deleted vertex", map(mul, x, map(not_, self.m)))
        return x


def _repeats(items: Iterable[Any]) -> list[Any]:
    return [item for item, times in Counter(items).items() if times > 1]
