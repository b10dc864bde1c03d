"""Which steps a page holds, when it has no room for them all."""

from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from reference.core.graph import Graph
from reference.explain.picture import MAX_BLOCKS, MAX_IN_BLOCK, WHOLE
from reference.explain.reading import items, kind_of, record
from reference.explain.view import MAX_STEP_ROWS

_REPEATED = ("level", "recolour", "column", "lemma-17")


class Room(NamedTuple):
    """The most views of steps in a page, and about the most vertices and table rows over all of them."""

    steps: int
    vertices: int


PAGE = Room(2_000, 150_000)
NOTEBOOK = Room(200, 15_000)


def select(G: Graph, steps: Sequence[object], opening: int | None, room: Room) -> set[int]:
    """Choose the opening step and the reductions; then, in turn, steps near the opening one, steps spread
    over the run, the largest constellations, and levels with swaps. One step stands for each folded run.
    """
    fields, positions = list(map(record, steps)), range(len(steps))
    single = islice((i for i in positions if kind_of(steps[i]) not in _REPEATED), 20)
    turns = zip_longest(
        _outwards(opening or 0, len(steps)),
        _spread(len(steps)),
        nlargest(room.steps, positions, key=lambda i: len(items(fields[i].get("B")))),
        (i for i in positions if fields[i].get("swaps")),
    )
    width = min(max(map(len, G.blocks.values()), default=0), MAX_IN_BLOCK)
    held: set[int] = set()
    spent = 0
    for i in chain([opening], single, chain.from_iterable(turns)):
        if i is None or i in held:
            continue
        if len(held) == room.steps or spent > room.vertices:
            break
        held.add(i)
        size = len(items(fields[i].get("D"))) or MAX_BLOCKS // 2
        spent += len(G.names) if len(G.names) <= WHOLE else min(size, MAX_BLOCKS) * width
        spent += min(len(items(fields[i].get("moves"))), MAX_STEP_ROWS)
    return held


def _outwards(centre: int, n: int) -> Iterator[int]:
    """Yield 0, …, n − 1 by distance from ``centre``."""
    return (i for d in range(n) for i in (centre + d, centre - d - 1) if 0 <= i < n)


def _spread(n: int) -> Iterator[int]:
    """Yield 0, …, n − 1 so that every beginning is spread evenly: the ends, the middle, the quarters, …"""
    yield from range(n)[-2:]
    for bit in reversed(range(n.bit_length())):
        yield from range((1 << bit) - 1, n, 2 << bit)
