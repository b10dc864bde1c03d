"""From a caller's graph, whose nodes are any hashable objects, to an instance with named vertices."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Set
from numbers import Integral
from typing import TYPE_CHECKING, Any, Generic, TypeAlias

from reference.api.arguments import (
    check_graph,
    check_label,
    entries,
    is_collection,
    kind_of,
    members,
    spelt_out,
    tabulate,
)
from reference.core.errors import InputError
from reference.core.exact import Number, quote
from reference.core.instance import Instance
from reference.core.lookalike import lookalike
from reference.results import Node
from reference.tasks.request import read_number

if TYPE_CHECKING:
    import networkx as nx

Blocks: TypeAlias = (
    str
    | Iterable[Iterable[Node]]
    | Mapping[Any, Iterable[Node]]
    | Mapping[Node, Hashable]
    | Callable[[Node], Hashable]
)
"""The blocks themselves, perhaps by label; or each node's label, as an attribute, a mapping or a function."""

NodeWeights: TypeAlias = str | Mapping[Node, Any] | Iterable[Any] | Callable[[Node], Any] | None
"""A node attribute, a mapping, a function, or a sequence in the graph's order. A node left out weighs 0."""

_Entries: TypeAlias = list[tuple[Any, Any]]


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

    def __contains__(self, node: object) -> bool:
        try:
            return node in self._name
        except TypeError:  # it is not hashable
            return False

    def name(self, node: Node, place: str) -> str:
        """Return the name of a node that the argument ``place`` mentions."""
        if node not in self:
            raise InputError(f"{place}: the graph has no node {quote(node)}{lookalike(node, self._name)}")
        return self._name[node]

    def names(self, nodes: Iterable[Node], what: str) -> list[str]:
        """Return the names of the nodes in the argument ``what``, which must not be one node or a mask."""
        if isinstance(nodes, tuple | frozenset) and nodes and nodes in self:
            raise InputError(
                f"{what}: {quote(nodes)} is itself a node; write [{quote(nodes)}] for that node, "
                "or a list for its members"
            )
        if isinstance(nodes, str | bytes) and all(character in self for character in nodes):
            nodes = spelt_out(nodes, self, what, "nodes")
        given = members(nodes, what, "nodes")
        names = [self.name(node, what) for node in given]
        # True equals 1, so a mask would pass for the nodes 0 and 1.
        if any(_is_truth(x) and not _is_truth(self.node[v]) for x, v in zip(given, names, strict=True)):
            raise InputError(
                f"{what}: expected nodes, not True and False; itertools.compress(G, mask) gives them"
            )
        return names

    def nodes(self, names: Iterable[str]) -> tuple[Node, ...]:
        """Return the nodes that have these names."""
        return tuple(map(self.node.__getitem__, names))


def _is_truth(value: object) -> bool:
    return type(value).__name__ == "bool"  # NumPy's too


def instance_of_graph(
    G: nx.Graph[Node], blocks: Blocks[Node], weight: NodeWeights[Node]
) -> tuple[Instance, Naming[Node]]:
    """Return the instance for a NetworkX graph. Directions and parallel edges are ignored."""
    check_graph(G)
    naming = Naming(G)
    named_blocks = _named_blocks(G, blocks, naming)
    placed = {name for block in named_blocks for name in block}
    for name, node in naming.node.items():
        if name not in placed:
            raise InputError(f"blocks: node {quote(node)} is in no block")
    edges = [(naming.name(u, "edges"), naming.name(v, "edges")) for u, v in G.edges()]
    return Instance(named_blocks, edges, _named_weights(G, weight, naming)), naming


def _named_blocks(G: nx.Graph[Node], blocks: Any, naming: Naming[Node]) -> list[list[str]]:
    if isinstance(blocks, str):
        for node, data in G.nodes(data=True):
            if data.get(blocks) is None:
                raise InputError(
                    f"blocks: node {quote(node)} has no usable attribute {quote(blocks)}"
                    + ("" if blocks in data else lookalike(blocks, data))
                )
        return _grouped([(node, data[blocks]) for node, data in G.nodes(data=True)], naming)
    if (table := entries(blocks)) is not None:
        return _grouped(table, naming) if _gives_labels(table, naming) else _listed(table, naming)
    if is_collection(blocks):
        return _listed(list(enumerate(blocks)), naming)
    if callable(blocks):
        return _grouped(tabulate(blocks, G, "blocks"), naming)
    raise InputError(
        "blocks: expected sets of nodes, a mapping, or the name of a node attribute, "
        f"not {kind_of(blocks)}{_one_column(blocks)}"
    )


def _gives_labels(table: _Entries, naming: Naming[Node]) -> bool:
    """Whether a mapping takes nodes to labels, and not labels to nodes.

    A label may be a tuple or a set. If both readings give a partition, there are as many blocks as nodes,
    so they give the same one.
    """
    if not all(is_collection(value) for _, value in table):
        return sum(is_collection(value) for _, value in table) * 2 <= len(table) or all(
            key in naming for key, _ in table
        )
    if not all(key in naming and isinstance(value, tuple | Set) for key, value in table):
        return False
    if not all(node in naming for _, value in table for node in value):
        return len(table) == len(naming.node) or all(isinstance(value, tuple) for _, value in table)
    return len(table) == len(naming.node) and all(len(value) for _, value in table)


def _grouped(labels: _Entries, naming: Naming[Node]) -> list[list[str]]:
    """Return the blocks of nodes with equal labels, in the graph's order."""
    label_of = _by_name(labels, naming, "blocks")
    groups: dict[Hashable, list[str]] = {}
    for name, node in naming.node.items():
        if name in label_of:
            label = frozenset(label_of[name]) if isinstance(label_of[name], set) else label_of[name]
            check_label(label, f"blocks: the label of node {quote(node)}")
            groups.setdefault(label, []).append(name)
    return list(groups.values())


def _listed(blocks: _Entries, naming: Naming[Node]) -> list[list[str]]:
    # A set's order can differ from run to run, so each block is put in the graph's order.
    position = {name: i for i, name in enumerate(naming.node)}
    named = []
    for label, block in blocks:
        place = f"blocks[{quote(label)}]"
        check_label(label, "blocks: a label")
        letters = isinstance(block, str | bytes) and block and all(letter in naming for letter in block)
        if not is_collection(block) and not letters:
            raise InputError(
                f"{place}: expected a set of nodes, not {quote(block)}; "
                "for each node's label in the graph's order, pass dict(zip(G, labels))"
            )
        named.append(sorted((naming.name(node, place) for node in block), key=position.__getitem__))
        if not named[-1]:
            raise InputError(f"{place}: the block is empty")
    return named


def _by_name(table: _Entries, naming: Naming[Node], place: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for node, value in table:
        if node not in naming and [key for key, _ in table] == list(range(len(naming.node))):
            alike = lookalike(node, naming.node.values())
            raise InputError(
                f"{place}: the keys 0, 1, … are not the graph's nodes{alike}; "
                "give the values by node, as table.set_index(column of nodes)[column of values] does"
            )
        if (name := naming.name(node, place)) in values:
            raise InputError(f"{place}: node {quote(node)} is given twice")
        values[name] = value
    return values


def _named_weights(G: nx.Graph[Node], weight: Any, naming: Naming[Node]) -> dict[str, Number]:
    given = _by_name([] if weight is None else _weight_entries(G, weight), naming, "weight")
    return {name: read_number(f"weight of node {quote(naming.node[name])}", x) for name, x in given.items()}


def _weight_entries(G: nx.Graph[Node], weight: Any) -> _Entries:
    if isinstance(weight, str):
        found = [(node, data[weight]) for node, data in G.nodes(data=True) if weight in data]
        if len(G) and not found:
            alike = lookalike(weight, (key for _, data in G.nodes(data=True) for key in data))
            raise InputError(
                f"weight: no node has the attribute {quote(weight)}{alike}; pass None for no weights"
            )
        return found
    if (table := entries(weight)) is not None:
        return table
    if is_collection(weight) and getattr(weight, "ndim", 1) == 1:
        values = list(weight)
        if values and all(isinstance(pair, tuple) and len(pair) == 2 for pair in values):
            return values  # as `G.degree` and `G.nodes(data=...)` give them
        if not isinstance(weight, Set):
            return _in_order(list(G), values)
    elif callable(weight):
        return tabulate(weight, G, "weight")
    raise InputError(
        "weight: expected the name of a node attribute, a mapping, a sequence, a function or None, "
        f"not {kind_of(weight)}{_one_column(weight)}"
    )


def _in_order(nodes: list[Any], values: list[Any]) -> _Entries:
    """Give the nodes their weights in the graph's order, unless their own numbers suggest another."""
    if len(values) != len(nodes):
        raise InputError(
            f"weight: the sequence has length {len(values):,}, and the graph {len(nodes):,} nodes"
        )
    if nodes and all(isinstance(node, Integral) for node in nodes):
        first = min(nodes)
        numbered = first in (0, 1) and max(nodes) - first == len(nodes) - 1
        if numbered and any(str(values[v - first]) != str(x) for v, x in zip(nodes, values, strict=True)):
            raise InputError(
                f"weight: the graph lists its nodes as {quote(nodes[:20])}, so a sequence may follow "
                "that order or their numbers; pass dict(zip(G, weights)) or dict(zip(sorted(G), weights))"
            )
    return list(zip(nodes, values, strict=True))


def _one_column(value: object) -> str:
    """Return the end of a message about a table or a matrix, or nothing for anything else."""
    if hasattr(value, "columns"):
        return "; pass one column, as table.set_index(column of nodes)[column of values]"
    if len(shape := getattr(value, "shape", ())) > 1:
        return f" of shape {shape}; pass one dense row or column, as a flat array"
    return ""
