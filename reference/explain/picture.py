"""Choosing the part of the graph that a view draws. The browser only lays it out."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from reference.core.graph import Graph
from reference.core.writing import Record
from reference.explain.figures import clip, count, label as number_label

WHOLE = 120
"""An instance of up to this many vertices is drawn whole, if it has at most `MAX_BLOCKS` blocks."""
MAX_BLOCKS = 40
MAX_IN_BLOCK = 24
MAX_EDGES = 600
_SAMPLE = 10  # the blocks shown when none matters more than another
_FILL = 4  # the vertices shown of a main block, if fewer than these matter


@dataclass
class Picture:
    """What a view would like drawn. The names of the marks are those of the page's legend."""

    G: Graph
    caption: str = ""
    """What `label` gives."""
    label: Callable[[int], str] = lambda v: ""
    change: Callable[[int], str] = lambda v: ""
    marks: dict[str, Collection[int]] = field(default_factory=dict)
    tests: dict[str, Callable[[int], bool]] = field(default_factory=dict)
    """Marks that would take too long to list at every step."""
    block_marks: dict[str, Collection[int]] = field(default_factory=dict)
    block_note: Callable[[int], str] = lambda U: ""
    tiers: Mapping[int, int] = field(default_factory=dict)
    """The row of each main block. Other blocks come below them."""
    focus: Iterable[int] = ()
    """The vertices that matter, the most important first."""
    sources: Collection[int] = ()
    """The vertices whose edges stand out."""
    swaps: Sequence[tuple[int, int]] = ()
    colours: Mapping[int, int] = field(default_factory=dict)
    cliques: Sequence[tuple[str, str, Collection[int]]] = ()
    """Disjoint sets, each drawn as a band in place of its edges: a name, a legend, and the vertices."""


def sample(G: Graph, first: Iterable[int] = ()) -> dict[int, int]:
    """Return a few blocks, beginning with those of some vertices, as the tiers of a picture."""
    tiers: dict[int, int] = {}
    for U in chain(map(G.block_of.__getitem__, first), G.blocks):
        if len(tiers) == _SAMPLE:
            break
        tiers[U] = 0
    return tiers


def around(G: Graph, marked: Sequence[int]) -> Picture:
    """Return a picture of a few blocks that edges join, starting from the first marked vertex."""
    tiers = sample(G, _walk(G, marked))
    inside = (v for U in tiers for v in G.blocks.get(U, ()))
    ends = (x for v in inside for u in neighbours(G, [v]) if G.block_of[u] in tiers for x in (v, u))
    return Picture(G, tiers=tiers, focus=chain([v for v in marked if G.block_of[v] in tiers], ends))


def _walk(G: Graph, marked: Sequence[int]) -> Iterator[int]:
    """Yield a vertex of each block reached along edges, leaving a block from its marked vertex if it can."""
    exits = {G.block_of[v]: v for v in reversed(marked)}
    seen = set()
    for start in chain(marked[:1], (v for v in chain(marked, range(len(G.N))) if G.N[v] and G.m[v])):
        queue = deque([start])
        while queue:
            v = queue.popleft()
            if (U := G.block_of[v]) not in seen:
                seen.add(U)
                yield v
                queue.extend(islice(neighbours(G, chain([exits.get(U, v)], G.blocks.get(U, ()))), 3))


def neighbours(G: Graph, vertices: Iterable[int]) -> Iterable[int]:
    """Yield the neighbours that are not deleted, with repeats."""
    return (u for v in vertices for u in G.N[v] if G.m[u])


def draw(picture: Picture, faults: Sequence[int]) -> Record:
    """Return the blocks, vertices and edges to draw, as JSON. The vertices at fault have first claim."""
    G = picture.G
    chosen = _choose(picture, faults)
    marks = {**picture.marks, "fault": set(faults)}
    below = max(picture.tiers.values(), default=-1) + 1
    position: dict[int, int] = {}
    blocks = []
    for U in sorted(chosen, key=lambda U: (picture.tiers.get(U, below), U)):
        vertices = []
        for v in sorted(chosen[U]):
            position[v] = len(position)
            vertices.append(_vertex(picture, marks, v))
        blocks.append(
            {
                "block": U,
                "tier": picture.tiers.get(U, below),
                "marks": [name for name, members in picture.block_marks.items() if U in members],
                "note": picture.block_note(U),
                "vertices": vertices,
                "more": len(G.blocks.get(U, ())) - sum(G.m[v] != 0 for v in chosen[U]),
            }
        )
    edges = _edges(picture, marks, position)
    notes = [f"Under each name: {picture.caption}."] if picture.caption and blocks else []
    if any(G.m[v] > 1 for v in position):
        notes.append("After ×: its number of copies.")
    if len(position) < len(G.names):
        notes.append(
            f"Drawn: {len(position):,} of {count(len(G.names), 'vertex', 'vertices')}, "
            f"in {count(len(blocks), 'block')}."
        )
    if missed := sum(U not in chosen for U in picture.tiers):
        notes.append(f"There is no room for {count(missed, 'more block')} of this step.")
    if missed := sum(v not in position for v in faults):
        notes.append(f"There is no room for {count(missed, 'more vertex', 'more vertices')} at fault.")
    if len(edges) > MAX_EDGES:
        notes.append(f"Only {MAX_EDGES} of their {len(edges):,} edges are drawn.")
    return {
        "blocks": blocks,
        "edges": edges[:MAX_EDGES],
        "swaps": [[position[x], position[v]] for v, x in picture.swaps if v in position and x in position],
        "cliques": [
            {"name": name, "meaning": meaning, "members": sorted(position[v] for v in C if v in position)}
            for name, meaning, C in picture.cliques
        ],
        "caption": picture.caption,
        "note": " ".join(notes),
    }


def _choose(picture: Picture, faults: Sequence[int]) -> dict[int, set[int]]:
    G = picture.G
    chosen: dict[int, set[int]] = {}
    if len(G.names) <= WHOLE and len(set(G.block_of)) <= MAX_BLOCKS:
        for v, U in enumerate(G.block_of):
            chosen.setdefault(U, set()).add(v)
        return chosen

    def take(vertices: Iterable[int]) -> None:
        for v in islice(vertices, 4 * MAX_BLOCKS * MAX_IN_BLOCK):
            U = G.block_of[v]
            if (U in chosen or len(chosen) < MAX_BLOCKS) and len(chosen.setdefault(U, set())) < MAX_IN_BLOCK:
                chosen[U].add(v)

    take(faults)
    for U in islice(picture.tiers, MAX_BLOCKS):
        if len(chosen) < MAX_BLOCKS:
            chosen.setdefault(U, set())
    take(picture.focus)
    take(neighbours(G, faults))
    for U, vertices in chosen.items():
        if U in picture.tiers:
            others = (v for v in G.blocks.get(U, ()) if v not in vertices)
            vertices.update(list(islice(others, max(0, _FILL - len(vertices)))))
    return chosen


def _vertex(picture: Picture, marks: Mapping[str, Collection[int]], v: int) -> Record:
    G = picture.G
    roles = [name for name, members in marks.items() if v in members]
    vertex: Record = {"name": clip(G.names[v]), "marks": roles}
    if not G.m[v]:
        vertex["marks"] = ["deleted", *(name for name in roles if name in ("fault", "avoid", "given"))]
        return vertex
    roles.extend(name for name, test in picture.tests.items() if test(v))
    vertex["label"] = picture.label(v)
    if change := picture.change(v):
        vertex["change"] = change
    if G.m[v] != 1:
        vertex["copies"] = number_label(G.m[v])
    if v in picture.colours:
        vertex["hue"] = (picture.colours[v] * 137 + 20) % 360
    return vertex


def _edges(
    picture: Picture, marks: Mapping[str, Collection[int]], position: dict[int, int]
) -> list[tuple[int, int, str]]:
    """List the edges between drawn vertices, those that matter most first."""
    G, faults = picture.G, marks["fault"]
    centres, leaves = marks.get("centre", ()), marks.get("leaf", ())
    edges: dict[str, list[tuple[int, int, str]]] = {"clash": [], "star": [], "near": [], "edge": []}
    for v, i in position.items():
        for u in G.N[v]:
            if position.get(u, -1) < i:
                continue
            if u in faults and v in faults:
                kind = "clash"
            elif not (G.m[u] and G.m[v]) or any(u in C and v in C for *_, C in picture.cliques):
                continue
            elif (u in centres and v in leaves) or (v in centres and u in leaves):
                kind = "star"
            else:
                kind = "near" if u in picture.sources or v in picture.sources else "edge"
            edges[kind].append((i, position[u], kind))
    return list(chain.from_iterable(edges.values()))
