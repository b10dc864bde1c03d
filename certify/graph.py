"""The checker's own graph, and readers for the fields that refer to it."""

from array import array as packed
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import chain
from math import gcd
from operator import itemgetter, mul
from typing import Any

from certify import limits, values
from certify.values import Record, array
from certify.verdict import Rejected, quote


class Graph:
    """An instance, and then the current problem as the steps change it.

    Vertices are numbered in the file's order. Vertex v has the neighbours ``adj[v]`` in other blocks, and
    ``m[v]`` copies. It weighs ``w[v] / scale``. A deleted vertex keeps its number, has m = w = 0, and leaves
    ``index`` and ``blocks``. ``sizes`` has the number of copies in each block that remains.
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
        self.index = {name: v for v, name in enumerate(self.names)}
        if len(self.index) < len(self.names):
            raise Rejected("repeated-member", "blocks: a vertex is listed twice", _repeats(self.names))

        self.has_inner_edges = False
        self.adj = self._join(self._read_ends(array(instance["edges"], "edges")))
        self.most_neighbours = max([len(N) for N in self.adj], default=0)
        self.ends = sum([len(N) for N in self.adj])  # Twice the number of edges.

        self.w, self.scale = self.table(instance.get("weights", {}), "weights")
        self.m, denominator = self.table(instance.get("multiplicities", {}), "multiplicities", absent=1)
        if denominator != 1:
            raise self.fault(
                "wrong-type", "a multiplicity is not an integer", [_first_broken(self.m, denominator)]
            )
        self.at_least("wrong-type", "a multiplicity is not positive", self.m, 1)
        self.sizes = self.block_sums(self.m)
        self._last_factors: tuple[list[int], list[int]] = ([], [])
        self._last_sum = 0

    def _read_ends(self, edges: Sequence[Any]) -> Sequence[int]:
        """Return the two ends of the first edge, then those of the second, and so on."""
        for i, edge in enumerate(edges):
            if type(edge) is not list or len(edge) != 2:
                array(edge, f"edges: edge {i}", 2)
        names = tuple(chain.from_iterable(edges))
        try:
            hash(names)  # On a large graph, the look-ups are quicker with the hashing done beforehand.
            return packed("I", itemgetter(*names)(self.index) if names else ())
        except (KeyError, TypeError):  # A name is written as an integer, or is wrong.
            return [self.vertex(name, "edges") for name in names]

    def _join(self, ends: Sequence[int]) -> list[Collection[int]]:
        """Return each vertex's neighbours in other blocks, once each."""
        block_of, adj = self.block_of, [packed("I") for _ in self.names]  # Like lists, but more compact.
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            if block_of[u] != block_of[v]:
                adj[u].append(v)
                adj[v].append(u)
            elif u != v:
                self.has_inner_edges = True
            else:
                raise self.fault("repeated-member", "edges: there is a loop", [v])
        # An array takes less room, but a set can be intersected without being read to its end.
        return [N if 16 >= len(N) == len(set(N)) else set(N) for N in adj]

    @property
    def vertices(self) -> range:
        """All the vertices, deleted or not."""
        return range(len(self.names))

    def neighbours_in(self, v: int, S: set[int]) -> set[int]:
        """Return N(v) ∩ S."""
        N = self.adj[v]
        if isinstance(N, set):
            limits.spend(min(len(N), len(S)) // 2)
        return S.intersection(N)

    # Reporting

    def fault(self, rule: str, text: str, vertices: Iterable[int]) -> Rejected:
        return Rejected(rule, text, [self.names[v] for v in sorted(vertices)])

    def at_least(self, rule: str, text: str, x: Sequence[int], least: int) -> None:
        if x and min(x) < least:
            raise self.fault(rule, text, [x.index(min(x))])

    def same(self, rule: str, text: str, found: set[int], expected: set[int]) -> None:
        if found != expected:
            raise self.fault(rule, text, found ^ expected)

    # Sums

    def block_sums(self, x: Sequence[int]) -> dict[int, int]:
        """Return x(U) for each block U that remains."""
        sums = {}
        for U, block in self.blocks.items():
            total = 0
            for v in block:
                total += x[v]
            sums[U] = total
        return sums

    def neighbour_sums(self, x: Sequence[int]) -> list[int]:
        """Return x(N(v)) for each vertex v, deleted or not."""
        limits.spend(self.ends * limits.addition(limits.longest(x)))
        sums = []
        for N in self.adj:
            total = 0
            for u in N:
                total += x[u]
            sums.append(total)
        return sums

    def max_degree(self) -> int:
        degree = self.neighbour_sums(self.m)
        return max([degree[v] for v in self.vertices if self.m[v]], default=0)

    def weight(self, vertices: Iterable[int]) -> Fraction:
        return limits.fraction(sum([self.w[v] for v in vertices]), self.scale)

    def dot(self, x: Sequence[int], denominator: int = 1) -> Fraction:
        """Return x·w over the denominator. With x = m this is w(G)."""
        if self._last_factors != (x, self.w):  # A step often needs the sum that the one before it did.
            limits.multiply(x, limits.longest(self.w), "the weights")
            self._last_factors, self._last_sum = (list(x), list(self.w)), sum(map(mul, x, self.w))
        return limits.fraction(self._last_sum, denominator * self.scale)

    def mean_bound(self) -> Fraction:
        """Return the sum over the blocks U of w(U) / |U|."""
        return self.dot(*self.uniform())

    def uniform(self) -> tuple[list[int], int]:
        """Return γ(v) = m(v) / |block of v|, as numerators and their denominator."""
        sizes = list(self.sizes.values())
        if sizes and min(sizes) == max(sizes):
            return list(self.m), sizes[0]
        m, block_of, place = self.m, self.block_of, "the sizes of the blocks"
        scale, share = values.common_denominator(sizes, len(m), place)
        limits.multiply(m, limits.longest(list(share.values())), place)
        each = {U: share[size] for U, size in self.sizes.items()}
        return [m[v] * each[block_of[v]] if m[v] else 0 for v in self.vertices], scale

    # Changes

    def set_multiplicities(self, m: list[int]) -> None:
        deleted = [v for v in self.vertices if not m[v] and self.m[v]] if 0 in m else []
        for v in deleted:
            del self.index[self.names[v]]
            self.w[v] = 0
        for U in {self.block_of[v] for v in deleted}:
            self.blocks[U] = [v for v in self.blocks[U] if m[v]]
            if not self.blocks[U]:
                del self.blocks[U]
        self.m, self.sizes = m, self.block_sums(m)

    def integer_weights(self) -> None:
        """Check that every weight is an integer, and make the scale 1."""
        if self.scale == 1:
            return
        limits.multiply(self.w, self.scale, "the weights")
        divisor = gcd(self.scale, *self.w)
        if divisor != self.scale:
            raise self.fault(
                "integer-weights", "a weight is not an integer", [_first_broken(self.w, self.scale)]
            )
        self.w, self.scale = [x // divisor for x in self.w], 1

    def add_isolated(self, value: object, U: int, place: str) -> None:
        """Add a vertex to block U."""
        name = values.name(value, place)
        if name in self.index:
            raise Rejected("name-in-use", f"{place}: a new vertex needs an unused name", [name])
        self.index[name] = len(self.names)
        self.blocks[U].append(len(self.names))
        self.names.append(name)
        self.block_of.append(U)
        self.adj.append(())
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
        items, index = array(value, place, length), self.index
        try:
            return [index[item] for item in items]
        except (KeyError, TypeError):  # A name is written as an integer, or is wrong.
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
        result = {self.block(U, place) for U in listed}
        if len(result) < len(listed):
            raise Rejected("repeated-member", f"{place} repeats block {_repeats(listed)[0]}")
        return result

    def by_vertex(self, value: object, place: str) -> dict[int, Any]:
        fields = values.mapping(value, place)
        result = dict(zip(self.vertex_list(list(fields), place), fields.values(), strict=True))
        if len(result) < len(fields):
            raise Rejected("repeated-member", f"{place} has a vertex both as a string and as an integer")
        return result

    def table(self, value: object, place: str, absent: int = 0) -> tuple[list[int], int]:
        """Read a table as one numerator for each vertex, and their denominator."""
        entries: list[object] = [absent] * len(self.names)
        for v, entry in self.by_vertex(value, place).items():
            entries[v] = entry
        return values.numbers(entries, place, self.names)

    def vector(self, value: object, place: str) -> list[int]:
        x, denominator = values.numbers(array(value, place, len(self.names)), place)
        if denominator != 1:
            raise Rejected("wrong-type", f"{place} must hold integers")
        if len(self.index) < len(self.names):
            m = self.m
            for v in self.vertices:
                if not m[v] and x[v]:
                    raise self.fault("deleted-vertex", f"{place} is not 0 at a deleted vertex", [v])
        return x


def _repeats(items: Iterable[Any]) -> list[Any]:
    return [item for item, times in Counter(items).items() if times > 1]


def _first_broken(numerators: list[int], denominator: int) -> int:
    """Return the position of the first fraction that is not an integer."""
    limits.multiply(numerators, denominator, "the numbers")
    return next(v for v, x in enumerate(numerators) if x % denominator)
