"""The sizes that an edge list declares: in a leading line, or in the header of a KONECT or SNAP file."""

import re
from itertools import chain
from typing import NamedTuple

from reference.core.errors import InputError
from reference.core.exact import quote
from reference.formats.network import DIRECTIONS_IGNORED, Edge, Network
from reference.formats.numbered.lines import Numbering, check_count
from reference.formats.tables.table import NUMBER, Row
from reference.formats.text import Note, counted

HEADER_OR_NOT = "say --header yes or --header no"

_KONECT = re.compile(
    r'(?:(?! *+\d).*+\n){0,30}? *+"?% ?(bip|sym|asym)'
    r"(?:(?<=bip)\s*?$|[ \t]++(?:\w*weighted|positive|\w*signed|dynamic|multi\w+)\b.*+)"
    r"(?:\s++%[ \t]*+(\d{1,18})[ \t]++(\d{1,18})[ \t]++(\d{1,18})[ \t,;]*+$)?",
    re.MULTILINE | re.IGNORECASE,
)
_SNAP = re.compile(r"(?:\s*+#.*+\n)*?\s*+# ?Nodes: (\d{1,18})\s++Edges: (\d{1,18})\b")


class Counts(NamedTuple):
    """The numbers of vertices and of edges, where the file gives them."""

    n: int | None = None
    m: int | None = None


def konect_kind(text: str) -> str | None:
    """Return ``sym``, ``asym`` or ``bip`` for a file with KONECT's first line."""
    banner = _KONECT.match(text)
    return None if banner is None else banner[1].lower()


def leading_counts(
    rows: list[Row], ends: list[int], header: str | None, note: Note
) -> tuple[Counts, list[Row]]:
    """Split off ``n m``, ``n n m``, ``n`` above ``m``, or one of the two alone. Ask if it may be an edge."""
    if header == "no" or len(rows) < 2 or not _are_counts(rows[0].cells):
        return Counts(), rows
    taken = 2 if len(rows[0].cells) == len(rows[1].cells) == 1 and _are_counts(rows[1].cells) else 1
    numbers, rest = [int(cell) for row in rows[:taken] for cell in row.cells], rows[taken:]
    if len(numbers) > 3 or (len(numbers) == 3 and numbers[0] != numbers[1]):
        return Counts(), rows
    n, m = numbers[0], numbers[-1]
    if n < 2 and taken == 1 and len(numbers) == len(rest[0].cells):
        return Counts(), rows  # as most edge lists start
    pairs = [[row.cell(max(i, 0)) for i in ends] for row in rest]
    names = set(chain.from_iterable(pairs))
    numbered = _are_counts(list(names))
    top = max(map(int, names), default=0) if numbered else 0
    shown = f"line {rows[0].line}, {quote(rows[0].text)},"
    if len(numbers) == 1:
        counts = _lone_count(n, len(rest), names, top if numbered else None, header, shown)
    elif taken == 2 or all(len(row.cells) != len(numbers) for row in rest):  # so it is no edge
        if taken == 1 and (m != len(rest) or top > n) and header is None:
            return Counts(), rows
        counts = Counts(n, m)
    elif top > n or len(names) > n + 1 or (not numbered and any(map(NUMBER.fullmatch, names))):
        return Counts(), rows
    elif header == "yes" or (m == len(rest) and (m > n + 1 if numbered else len(names) == n)):
        counts = Counts(n, m)  # as an edge it would end at a vertex far beyond the others
    elif numbered and (m > (n if m > len(rest) else n + 1) or m in (len(rest), _distinct(pairs))):
        raise InputError(f"{shown} may be an edge, or the numbers of vertices and edges; {HEADER_OR_NOT}")
    else:
        return Counts(), rows
    if counts.m is not None and counts.m != _distinct(pairs):
        check_count(counts.m, len(rest), "edge")
    if header is None:
        declared = [(counts.n, "vertex", "vertices"), (counts.m, "edge", "edges")]
        note(f"{shown} declares {' and '.join(counted(k, *noun) for k, *noun in declared if k is not None)}")
    return counts, rest


def _are_counts(cells: list[str]) -> bool:
    return all(cell.isdecimal() and len(cell) < 20 for cell in cells)


def _distinct(pairs: list[list[str]]) -> int:
    return len(set(map(frozenset, pairs)))


def _lone_count(k: int, m: int, names: set[str], top: int | None, header: str | None, shown: str) -> Counts:
    """Tell what one number counts, above ``m`` edges whose highest vertex is ``top``."""
    fits = len(names) <= k and (top is None or top <= k)
    if fits and (len(names) == k or (k != m and (header == "yes" or top in (k - 1, k)))):
        return Counts(n=k)
    if k == m and (not fits or top is None or top <= len(names) < k - 1):
        return Counts(m=k)
    raise InputError(
        f"{shown} may count the vertices or the edges, or be a vertex; "
        "give both numbers, `n m`, on that line, or remove it"
    )


def add_isolated(network: Network, n: int | None, first: int | None, note: Note) -> None:
    """Add the vertices that a file counts but no edge meets. They count from ``first``, if that is known."""
    names = network.names
    if n is None or len(names) == n:
        return
    if len(names) > n:
        check_count(n, len(names), "vertex", "vertices")
    start = int("0" not in names) if first is None else first
    every = Numbering(n, start).names
    lacking = counted(n - len(names), "vertex", "vertices")
    if not set(every).issuperset(names):
        raise InputError(f"the file counts {lacking} that no edge meets; name them in a table, with --nodes")
    if first is None and start == 1 and str(n) not in names:
        note(f"{lacking} without edges are numbered as if the file counts from 1; --nodes can name them")
    network.names = list(dict.fromkeys(names + every))


def apply_banner(text: str, network: Network, add_vertices: bool, note: Note) -> Network:
    """Hold a graph to what KONECT's or SNAP's header says of it."""
    rows = len(network.edges)
    if snap := _SNAP.match(text[:5000]):
        if rows < int(snap[2]) != 2 * rows:
            check_count(int(snap[2]), rows, "edge")
        if (lacking := int(snap[1]) - len(network.names)) > 0 and add_vertices:
            note(f"{counted(lacking, 'vertex', 'vertices')} without edges can only come from --nodes")
    if (banner := _KONECT.match(text)) is None:
        return network
    m, *sizes = [int(count) for count in banner.groups()[1:] if count is not None] or [0]
    if rows < m:
        check_count(m, rows, "edge")
    if banner[1].lower() == "bip":
        return _bipartite(network.edges, sizes, note)
    if banner[1].lower() == "asym":
        note(DIRECTIONS_IGNORED)
    if sizes and add_vertices and len(network.names) < sizes[0]:
        add_isolated(network, sizes[0], int("0" not in network.names), note)
    return network


def _bipartite(pairs: list[Edge], sizes: list[int], note: Note) -> Network:
    """Keep apart the two sides of a KONECT file, each of which counts from 1."""
    sides: dict[str, str] = {}
    for i, side in enumerate(("left", "right")):
        names = list(dict.fromkeys(pair[i] for pair in pairs))
        if sizes:
            vertex = Numbering(sizes[i], 1)
            names = list(dict.fromkeys([*vertex.names, *map(vertex, names), *names]))
        sides |= {side[0].upper() + name: side for name in names}
    network = Network(list(sides), [(f"L{u}", f"R{v}") for u, v in pairs])
    network.attributes["side"] = sides
    network.declares_vertices = bool(sizes)
    note("the file is bipartite and numbers each side from 1, so the vertices are L1, L2, … and R1, R2, …")
    return network
