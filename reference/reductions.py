"""List colouring, correspondence colouring and rainbow matchings, each as an instance and back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import chain, combinations
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from reference.api.arguments import (
    check_graph,
    check_label,
    entries,
    is_collection,
    kind_of,
    members,
    spelt_out,
)
from reference.api.nodes import Naming
from reference.core.errors import InputError
from reference.core.exact import quote
from reference.core.instance import Instance
from reference.core.lookalike import lookalike
from reference.results import Node
from reference.tasks import solve
from reference.tasks.verify import verify

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Reduction", "correspondence_colouring", "list_colouring", "rainbow_matching"]

Key = TypeVar("Key", bound=Hashable)
Choice = TypeVar("Choice", bound=Hashable)


class Reduction(Generic[Key, Choice]):
    """A problem of making one choice for each key, where some pairs of choices conflict.

    Attributes
    ----------
    instance : the instance as a JSON value. Each key is a block, and each of its choices a vertex.
    """

    def __init__(
        self,
        choices: Mapping[Key, Iterable[Choice]],
        conflicts: Iterable[tuple[tuple[Key, Choice], tuple[Key, Choice]]],
    ) -> None:
        # Sorted by text, since a set's own order can differ from run to run.
        blocks = [[(key, x) for x in sorted(set(options), key=repr)] for key, options in choices.items()]
        for key, block in zip(choices, blocks, strict=True):
            if not block:
                raise InputError(f"{quote(key)} has nothing to choose from")
        self._naming = naming = Naming(chain.from_iterable(blocks))
        self._instance = Instance(
            [[naming.name(x, "choices") for x in block] for block in blocks],
            sorted((naming.name(x, "conflicts"), naming.name(y, "conflicts")) for x, y in conflicts),
        )
        self.instance: dict[str, Any] = self._instance.to_json()

    def decode(self, transversal: Iterable[str]) -> dict[Key, Choice]:
        """Turn the vertex names of an answer, from any solver, into the choice for each key."""
        names = members(transversal, "transversal", "vertex names")
        for name in names:
            if not isinstance(name, str) or name not in self._naming.node:
                raise InputError(
                    f"the instance has no vertex {quote(name)}{lookalike(name, self._naming.node)}"
                )
        return dict(self._naming.nodes(names))

    def solve(self, *, timeout: float | None = None) -> dict[Key, Choice] | None:
        """Run the task `decide`, and return a checked solution, or None if there provably is none.

        Raises
        ------
        LimitReached
            If Corollary 4 does not apply, and z3 needs more than ``timeout`` seconds.
        """
        certificate = solve(self._instance, "decide", timeout=timeout)
        verify(self._instance, certificate.to_bytes())
        return self.decode(certificate.answer["transversal"]) if "transversal" in certificate.answer else None


def list_colouring(G: nx.Graph[Node], lists: Mapping[Node, Iterable[Choice]]) -> Reduction[Node, Choice]:
    """Colour G properly, each node from its own list.

    A solution exists if lists have 2d colours, and no colour of a node is on more than d neighbours' lists.

    >>> import networkx as nx
    >>> list_colouring(nx.path_graph(3), {0: ["red"], 1: ["red", "blue"], 2: ["blue", "green"]}).solve()
    {0: 'red', 1: 'blue', 2: 'green'}
    """
    allowed = _lists(G, lists)
    return Reduction(allowed, (((u, c), (v, c)) for u, v in _edges(G) for c in allowed[u] & allowed[v]))


def correspondence_colouring(
    G: nx.Graph[Node],
    lists: Mapping[Node, Iterable[Choice]],
    conflicts: Mapping[tuple[Node, Node], Iterable[tuple[Choice, Choice]]],
) -> Reduction[Node, Choice]:
    """Colour each node from its list, so that no edge (u, v) gets a pair of colours in ``conflicts[u, v]``.

    The pairs on an edge usually form a matching, but need not.

    >>> import networkx as nx
    >>> correspondence_colouring(nx.path_graph(2), {0: [1], 1: [1, 2]}, {(0, 1): [(1, 2)]}).solve()
    {0: 1, 1: 1}
    """
    allowed = _lists(G, lists)
    edges = set(_edges(G))
    colours, pairs = set().union(*allowed.values()), []
    for edge, given in _table(conflicts, "conflicts", "each edge to its forbidden pairs of colours"):
        place = f"conflicts[{quote(edge)}]"
        forbidden = [
            _pair(spelt_out(pair, colours, place, "colours"), place, "colours")
            for pair in members(given, place, "pairs of colours")
        ]
        if isinstance(edge, Set) and set(forbidden) == {(b, a) for a, b in forbidden}:
            edge = list(edge)  # Its order makes no difference.
        u, v = _pair(spelt_out(edge, G, "conflicts", "nodes"), "conflicts", "nodes")
        if (u, v) not in edges and (v, u) not in edges:
            raise InputError(f"conflicts: the graph has no edge {quote((u, v))}")
        for a, b in forbidden:
            for colour, end in ((a, u), (b, v)):
                if colour not in allowed[end]:
                    raise InputError(
                        f"{place}: {quote((a, b))} is not a pair from the two lists"
                        + lookalike(colour, allowed[end])
                    )
            pairs.append(((u, a), (v, b)))
    return Reduction(allowed, pairs)


def rainbow_matching(G: nx.Graph[Node], colour: str = "colour") -> Reduction[Any, tuple[Node, Node]]:
    """Choose one edge of each colour, no two with a common end. ``colour`` names an edge attribute.

    A solution exists if each colour has 2d edges, and no edge meets more than d of other colours.
    G may be a multigraph.

    >>> import networkx as nx
    >>> G = nx.path_graph(4)
    >>> nx.set_edge_attributes(G, {(0, 1): "red", (1, 2): "red", (2, 3): "blue"}, "colour")
    >>> rainbow_matching(G).solve()
    {'red': (0, 1), 'blue': (2, 3)}
    """
    check_graph(G)
    if not isinstance(colour, Hashable):
        raise InputError(
            f"colour: expected the name of an edge attribute, not {kind_of(colour)}; "
            "nx.set_edge_attributes(G, colours, 'colour') stores a mapping as one"
        )
    classes = defaultdict(list)
    at = defaultdict(set)
    for (u, v), (_, _, data) in zip(_edges(G), G.edges(data=True), strict=True):
        if colour not in data:
            raise InputError(
                f"edge {quote((u, v))} has no attribute {quote(colour)}{lookalike(colour, data)}"
            )
        check_label(data[colour], f"the colour of edge {quote((u, v))}")
        classes[data[colour]].append((u, v))
        for end in (u, v):
            at[end].add((data[colour], (u, v)))
    meeting = (sorted(edges, key=repr) for edges in at.values())
    return Reduction(classes, (pair for edges in meeting for pair in combinations(edges, 2)))


def _lists(G: nx.Graph[Node], lists: Mapping[Node, Iterable[Choice]]) -> dict[Node, set[Choice]]:
    check_graph(G)
    table = _table(lists, "lists", "each node to its colours")
    given = dict(table)
    if len(given) < len(table):
        raise InputError(
            "lists: a node is given twice; series.groupby(level=0).agg(list) gathers its colours"
        )
    for v in G:
        if v not in given:
            raise InputError(f"lists: node {quote(v)} has no list{lookalike(v, given)}")
    strings = [v for v in G if isinstance(given[v], str | bytes)]
    allowed = {v: _colours(given[v], v) for v in G if not isinstance(given[v], str | bytes)}
    named = set().union(*allowed.values())
    for v in strings:
        allowed[v] = set(spelt_out(given[v], named, f"lists[{quote(v)}]", "colours"))
    return {v: allowed[v] for v in G}


def _colours(given: object, v: object) -> set[Any]:
    colours = members(given, f"lists[{quote(v)}]", "colours")
    for colour in colours:
        if colour is not None:  # a list may offer None, for no colour in particular
            check_label(colour, f"lists[{quote(v)}]: a colour")
    return set(colours)


def _table(value: object, place: str, meaning: str) -> list[tuple[Any, Any]]:
    if (table := entries(value)) is None:
        raise InputError(f"{place}: expected a mapping from {meaning}, not {kind_of(value)}")
    return table


def _pair(value: Any, place: str, plural: str) -> tuple[Any, ...]:
    pair = tuple(value) if is_collection(value) and not isinstance(value, Set) else ()
    if len(pair) != 2 or not all(isinstance(part, Hashable) for part in pair):
        raise InputError(f"{place}: expected an ordered pair of {plural}, not {quote(value)}")
    return pair


def _edges(G: nx.Graph[Node]) -> list[tuple[Node, Node]]:
    edges = list(G.edges())
    for u, v in edges:
        if u == v:
            raise InputError(f"the graph has a loop at node {quote(u)}")
    return edges
