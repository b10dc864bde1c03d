"""From a caller's graph, whose nodes are any hashable objects, to an instance with named vertices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Generic, TypeAlias

from reference.errors import InputError
from reference.exact import Number, quote
from reference.instance import Instance
from reference.request import read_number
from reference.results import Node

if TYPE_CHECKING:
    import networkx as nx

Blocks: TypeAlias = str | Iterable[Iterable[Node]]
"""The blocks themselves, or the node attribute whose equal values mark a block."""

NodeWeights: TypeAlias = str | Mapping[Node, Any] | None
"""The node attribute that holds the weights, or the weights by node. A node without one weighs 0."""


class Naming(Generic[Node]):
    """A distinct name for each node: its ``str``, primed where two nodes would share one."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        self.node: dict[str, Node] = {}
        for node in nodes:
            name = str(node)
            while name in self.node:
                name += "'"
            self.node[name] = node
        self._name = {node: name for name, node in self.node.items()}

    def name(self, node: Node, place: str) -> str:
        """Return the name of a node that the argument ``place`` mentions."""
        if not isinstance(node, Hashable) or node not in self._name:
            raise InputError(f"{place}: the graph has no node {quote(node)}")
        return self._name[node]

    def nodes(self, names: Iterable[str]) -> tuple[Node, ...]:
        """Return the nodes that have these names."""
        return tuple(map(self.node.__getitem__, names))


def instance_of_graph(
    G: nx.Graph[Node], blocks: Blocks[Node], weight: NodeWeights[Node]
) -> tuple[Instance, Naming[Node]]:
    """Return the instance for a NetworkX graph. Directions and parallel edges are ignored."""
    naming = Naming(G)
    named_blocks = _named_blocks(G, blocks, naming)
    placed = {name for block in named_blocks for name in block}
    for name, node in naming.node.items():
        if name not in placed:
            raise InputError(f"blocks: node {quote(node)} is in no block")
    edges = [(naming.name(u, "edges"), naming.name(v, "edges")) for u, v in G.edges()]
    return Instance(named_blocks, edges, _named_weights(G, weight, naming)), naming


def _named_blocks(G: nx.Graph[Node], blocks: Blocks[Node], naming: Naming[Node]) -> list[list[str]]:
    if isinstance(blocks, str):
        groups: dict[Hashable, list[str]] = {}
        for name, node in naming.node.items():
            label = G.nodes[node].get(blocks)
            if label is None or not isinstance(label, Hashable):
                raise InputError(f"blocks: node {quote(node)} has no usable attribute {quote(blocks)}")
            groups.setdefault(label, []).append(name)
        return list(groups.values())
    if isinstance(blocks, Mapping) or not isinstance(blocks, Iterable):
        raise InputError("blocks: expected an iterable of sets of nodes, or the name of a node attribute")
    # A set's order can differ from run to run, so each block is put in the graph's order.
    position = {name: i for i, name in enumerate(naming.node)}
    named = []
    for U, block in enumerate(blocks):
        if not isinstance(block, Iterable):
            raise InputError(f"blocks[{U}]: expected a set of nodes, not {quote(block)}")
        named.append(sorted((naming.name(node, f"blocks[{U}]") for node in block), key=position.__getitem__))
    return named


def _named_weights(G: nx.Graph[Node], weight: NodeWeights[Node], naming: Naming[Node]) -> dict[str, Number]:
    if isinstance(weight, str):
        table = {node: data[weight] for node, data in G.nodes(data=True) if weight in data}
        if len(G) and not table:
            raise InputError(f"weight: no node has the attribute {quote(weight)}; pass None for no weights")
        weight = table
    return {
        naming.name(node, "weight"): read_number(f"weight of node {quote(node)}", x)
        for node, x in (weight or {}).items()
    }
