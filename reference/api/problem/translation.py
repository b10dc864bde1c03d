"""Between a caller's nodes and the numbered vertices that the paper's functions work on."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, Generic

from reference import results
from reference.api.arguments import entries, is_collection, members
from reference.api.nodes import Naming
from reference.core.errors import InputError
from reference.core.exact import Number, quote
from reference.core.graph import Graph, Transversal
from reference.core.instance import Instance
from reference.core.point import Point
from reference.core.reports import Level, Obstruction
from reference.core.run import Subroutine
from reference.paper.level import WholeLevel
from reference.results import Node
from reference.tasks.request import read_number

_OBSTRUCTION = ("blocks", "dominating_set", "constellation_blocks", "centres", "leaves")


@dataclass(frozen=True)
class Added:
    """The node of an isolated vertex that a proof has added, such as a dummy of Corollary 22."""

    vertex: int


class Translation(Generic[Node]):
    """Reads nodes as vertices, and vertices as nodes."""

    def __init__(self, instance: Instance, naming: Naming[Node]) -> None:
        self.instance, self.naming, self.G = instance, naming, instance.graph
        self.node = naming.nodes(self.G.names)

    def vertex(self, node: Any, place: str) -> int:
        """Return a node's vertex."""
        return node.vertex if isinstance(node, Added) else self.instance.index[self.naming.name(node, place)]

    def vertices(self, nodes: Any, place: str) -> set[int]:
        """Return the vertices of a collection of nodes."""
        return {self.vertex(node, place) for node in members(nodes, place, "nodes")}

    def nodes(self, vertices: Iterable[int]) -> list[Any]:
        """Return the nodes of some vertices."""
        return [self.node[v] if v < len(self.node) else Added(v) for v in vertices]

    def point(self, gamma: object) -> Point:
        """Read γ from a mapping, in which a node that is left out has 0."""
        if (table := entries(gamma)) is None:
            raise InputError(f"gamma: expected a mapping from nodes to numbers, not {quote(gamma)}")
        values = {self.vertex(node, "gamma"): read_number("gamma", x) for node, x in table}
        return Point.of([values.get(v, 0) for v in range(len(self.node))])

    def transversal(self, G: Graph, nodes: Any) -> Transversal:
        """Read a set with at most one node in each block."""
        M: Transversal = {}
        for v in sorted(self.vertices(nodes, "the transversal")):
            if (u := M.setdefault(G.block_of[v], v)) != v:
                both = " and ".join(map(quote, self.nodes([u, v])))
                raise InputError(f"the transversal has both {both}, which share a block")
        return M

    def obstruction(self, G: Graph, fields: Mapping[str, Any]) -> Obstruction:
        """Read an obstruction, whose blocks are positions among those of G."""

        def blocks(key: str) -> set[int]:
            position = dict(enumerate(G.blocks))
            listed = members(fields.get(key), key, "positions of blocks")
            if not all(isinstance(U, Integral) and U in position for U in listed):
                raise InputError(
                    f"{key}: expected positions from 0 to {len(position) - 1}, not {quote(listed)}"
                )
            return {position[U] for U in listed}

        B = blocks("blocks")
        centres, leaves = (self.vertices(fields.get(key), key) for key in ("centres", "leaves"))
        D, B0 = fields.get("dominating_set"), fields.get("constellation_blocks")
        D = centres | leaves if D is None else self.vertices(D, "dominating_set")
        return Obstruction(B, D, B if B0 is None else blocks("constellation_blocks"), centres, leaves)

    def subroutine(self, find_it_or_bd: Callable[..., Any]) -> Subroutine:
        """Make a FindITorBD on NetworkX graphs into one on vertices."""
        import networkx as nx

        def on_vertices(G: Graph, epsilon: Number) -> Transversal | Obstruction:
            blocks = [self.nodes(block) for block in G.blocks.values()]
            H: nx.Graph[Any] = nx.empty_graph(node for block in blocks for node in block)
            H.add_edges_from(
                tuple(self.nodes([u, v]))
                for block in G.blocks.values()
                for u in block
                for v in G.N[u]
                if G.m[v]
            )
            outcome = find_it_or_bd(H, blocks, Fraction(epsilon))
            if isinstance(outcome, Mapping):
                return self.obstruction(G, outcome)
            if hasattr(outcome, "leaves"):
                return self.obstruction(G, {key: getattr(outcome, key, None) for key in _OBSTRUCTION})
            if not is_collection(chosen := getattr(outcome, "transversal", outcome)):
                raise InputError(f"find_it_or_bd returned {quote(outcome)}, not nodes or an obstruction")
            return self.transversal(G, list(chosen))

        return on_vertices

    def level(self, level: Level, whole: Callable[[], WholeLevel]) -> results.Level[Node]:
        """Return a level in the caller's nodes. ``whole`` works out its sets and weights when asked."""
        B, D, B0, centres, leaves = level.obstruction
        result: results.Level[Node] = results.Level(
            blocks=frozenset(B),
            dominating_set=frozenset(self.nodes(D)),
            constellation_blocks=frozenset(B0),
            centres=frozenset(self.nodes(centres)),
            leaves=frozenset(self.nodes(leaves)),
            length=level.t,
            candidates=frozenset(self.nodes(level.Y)),
            swaps=tuple((self.node[swap.v], self.node[swap.x]) for swap in level.swaps),
            weight=level.w_M,
            figures=level,
        )
        object.__setattr__(result, "_whole", whole)
        return result

    def subgraph(self, H: Graph) -> results.Subgraph[Node]:
        """Return an induced subgraph in the caller's nodes."""
        return results.Subgraph(
            copies={node: copies for node, copies in zip(self.node, H.m, strict=True) if copies},
            block_size=H.b_min,
            max_degree=H.max_degree,
            weight=Fraction(H.total(self.instance.w)),
        )
