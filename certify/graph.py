"""The checker's own graph, and readers for the fields that refer to it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from certify import arithmetic, limits, values
from certify.values import Record, array
from certify.verdict import Number, Rejected, quote


class Graph:
    """An instance, and then the current problem as the steps change it.

    Vertices are numbered in the file's order. Vertex v has the neighbours ``adj[v]`` in other blocks, the
    weight ``w[v]``, and ``m[v]`` copies. A deleted vertex keeps its number, has m = w = 0, and leaves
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
            self.names += [values.name(v, "blocks") for v in members]
            self.block_of += [U] * len(members)
        self.index = {name: v for v, name in enumerate(self.names)}
        if len(self.index) < len(self.names):
            raise Rejected("repeated-member", "blocks: a vertex is listed twice", _repeats(self.names))

        self.has_inner_edges = False
        self.adj = self._neighbours(array(instance["edges"], "edges"))
        self.most_neighbours = max(map(len, self.adj), default=0)

        self.w = self.table(instance.get("weights", {}), "weights")
        m = self.table(instance.get("multiplicities", {}), "multiplicities", absent=1)
        self.m = self.integers("wrong-type", "a multiplicity is not an integer", m)
        self.at_least("wrong-type", "a multiplicity is not positive", self.m, 1)
        self.sizes = self.block_sums(self.m)

    def _neighbours(self, edges: Sequence[Any]) -> list[set[int]]:
        for i, edge in enumerate(edges):
            if type(edge) is not list or len(edge) != 2:
                array(edge, f"edges: edge {i}", 2)
        ends = self.vertex_list([name for edge in edges for name in edge], "edges")
        adj: list[list[int]] = [[] for _ in self.names]
        block_of = self.block_of
        for u, v in zip(ends[::2], ends[1::2], strict=True):
            if block_of[u] != block_of[v]:
                adj[u].append(v)
                adj[v].append(u)
            elif u != v:
                self.has_inner_edges = True
            else:
                raise self.fault("repeated-member", "edges: there is a loop", [v])
        return [set(N) for N in adj]

    @property
    def vertices(self) -> range:
        """All the vertices, deleted or not."""
        return range(len(self.names))

    def neighbours_in(self, v: int, S: set[int]) -> set[int]:
        """Return N(v) ∩ S."""
        N = self.adj[v]
        if len(N) > limits.FEW and len(S) > limits.FEW:
            limits.spend(min(len(N), len(S)) // 2)
        return N & S

    # Reporting

    def fault(self, rule: str, text: str, vertices: Iterable[int]) -> Rejected:
        return Rejected(rule, text, [self.names[v] for v in sorted(vertices)])

    def at_least(self, rule: str, text: str, x: Sequence[Number], least: int) -> None:
        for v, value in enumerate(x):
            if value < least:
                raise self.fault(rule, text, [v])

    def integers(self, rule: str, text: str, x: Sequence[Number]) -> list[int]:
        for v, value in enumerate(x):
            if value.denominator != 1:
                raise self.fault(rule, text, [v])
        return [int(value) for value in x]

    def same(self, rule: str, text: str, found: set[int], expected: set[int]) -> None:
        if found != expected:
            raise self.fault(rule, text, found ^ expected)

    # Sums

    def block_sums(self, x: Sequence[int]) -> dict[int, int]:
        """Return x(U) for each block U that remains."""
        return {U: sum(map(x.__getitem__, block)) for U, block in self.blocks.items()}

    def degree(self, v: int) -> int:
        """Return the number of v's neighbours, counting copies."""
        return sum([self.m[u] for u in self.adj[v]])

    def max_degree(self) -> int:
        limits.spend(sum(map(len, self.adj)) * limits.addition(limits.longest(self.m)))
        return max([self.degree(v) for v in self.vertices if self.m[v]], default=0)

    def weight(self, vertices: Iterable[int]) -> Number:
        return arithmetic.total([self.w[v] for v in vertices])

    def dot(self, x: Sequence[Number], denominator: int = 1) -> Fraction:
        """Return x·w over the denominator. With x = m this is w(G)."""
        return arithmetic.quotient(arithmetic.dot(x, self.w, "the weights"), denominator)

    def mean_bound(self) -> Fraction:
        """Return the sum over the blocks U of w(U) / |U|."""
        return self.dot(*self.uniform())

    def uniform(self) -> tuple[list[Number], int]:
        """Return γ(v) = m(v) / |block of v|, as numerators over a short denominator."""
        q = arithmetic.common_multiple(self.sizes.values())
        if all(size == q for size in self.sizes.values()):
            return list(self.m), q
        size = [self.sizes.get(U, 1) for U in self.block_of]
        if limits.digits(q) > limits.SHORT:
            return arithmetic.each(Fraction, self.m, size, "the sizes of the blocks"), 1
        return [self.m[v] * q // size[v] for v in self.vertices], q

    # Changes

    def set_multiplicities(self, m: list[int]) -> None:
        deleted = [v for v in self.vertices if not m[v] and self.m[v]]
        for v in deleted:
            del self.index[self.names[v]]
            self.w[v] = 0
        for U in {self.block_of[v] for v in deleted}:
            self.blocks[U] = [v for v in self.blocks[U] if m[v]]
            if not self.blocks[U]:
                del self.blocks[U]
        self.m, self.sizes = m, self.block_sums(m)

    def add_isolated(self, value: object, U: int, place: str) -> None:
        """Add a vertex to block U."""
        name = values.name(value, place)
        if name in self.index:
            raise Rejected("name-in-use", f"{place}: a new vertex needs an unused name", [name])
        self.index[name] = len(self.names)
        self.blocks[U].append(len(self.names))
        self.names.append(name)
        self.block_of.append(U)
        self.adj.append(set())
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

    def table(self, value: object, place: str, absent: int = 0) -> list[Number]:
        """Read a table as one number for each vertex."""
        entries: list[object] = [absent] * len(self.names)
        for v, entry in self.by_vertex(value, place).items():
            entries[v] = entry
        return values.numbers(entries, place, self.names)

    def vector(self, value: object, place: str) -> list[int]:
        x = values.numbers(array(value, place, len(self.names)), place)
        whole = [entry for entry in x if isinstance(entry, int)]
        if len(whole) < len(x):
            raise Rejected("wrong-type", f"{place} must hold integers")
        for v in self.vertices:
            if not self.m[v] and x[v]:
                raise self.fault("deleted-vertex", f"{place} is not 0 at a deleted vertex", [v])
        return whole


def _repeats(items: Iterable[Any]) -> list[Any]:
    return [item for item, times in Counter(items).items() if times > 1]
