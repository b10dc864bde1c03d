"""graph6 and sparse6: one graph on each line, with vertices numbered from 0."""

import re
from typing import Any

from reference.core.errors import InputError
from reference.formats.network import Network, choose_graph
from reference.formats.options import Options
from reference.formats.text import Note

MAX_VERTICES = 3000
"""graph6 has a bit for each pair of vertices, and every bit may be an edge."""

MAX_SPARSE_VERTICES = 1_000_000
"""sparse6 can declare any number of vertices in a few bytes."""


def read(text: str, options: Options, note: Note) -> Network:
    """Read one graph of a graph6 or sparse6 file."""
    lines = [re.sub("^>>(?:graph6|sparse6)<<", "", line.strip()) for line in text.split("\n")]
    number, code = choose_graph([(i, code) for i, code in enumerate(lines, 1) if code], options.graph_number)
    if code.startswith(("&", ";", ">>digraph6")):
        kind = "incremental sparse6" if code[0] == ";" else "digraph6"
        raise InputError(f"line {number}: {kind} is not read; nauty's `copyg` and `underlyingg` convert it")
    if not re.fullmatch(r":?[?-~]+", code):
        raise InputError(f"line {number}: graph6 and sparse6 have only the characters from ? to ~")
    sparse = code[0] == ":"
    if not sparse and len(code) > 4 + (MAX_VERTICES * (MAX_VERTICES - 1) // 2 + 5) // 6:
        raise InputError(f"line {number}: a graph6 graph may have at most {MAX_VERTICES:,} vertices")
    digits = code[3:9] if code.startswith(":~~") else code[2:5] if code.startswith(":~") else ""
    if sum((ord(digit) - ord("?")) * 64**i for i, digit in enumerate(reversed(digits))) > MAX_SPARSE_VERTICES:
        raise InputError(f"line {number}: a sparse6 graph may have at most {MAX_SPARSE_VERTICES:,} vertices")

    import networkx as nx

    decode: Any = nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes
    try:
        G = decode(code.encode())
    except (nx.NetworkXError, IndexError):
        raise InputError(
            f"line {number}: the line is too short or too long for its number of vertices"
        ) from None
    if sparse and number == len(lines):
        note(f"line {number} has no line end, and sparse6 does not count its edges: check that it is whole")
    return Network(list(map(str, G)), [(str(u), str(v)) for u, v in G.edges()])
