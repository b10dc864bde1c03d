"""graph6: one graph on each line, with vertices numbered from 0."""

import re

from reference.errors import InputError
from reference.formats.network import Network, choose_graph
from reference.formats.options import Options
from reference.formats.text import Note

MAX_VERTICES = 3000
"""The format has a bit for each pair of vertices, and every bit may be an edge."""


def read(text: str, options: Options, note: Note) -> Network:
    """Read one graph of a graph6 file."""
    lines = [(i, line.strip().removeprefix(">>graph6<<")) for i, line in enumerate(text.split("\n"), 1)]
    number, code = choose_graph([(i, code) for i, code in lines if code], options.graph_number)
    if code.startswith((":", "&", ">>sparse6", ">>digraph6")):
        raise InputError(
            f"line {number}: sparse6 and digraph6 are not read; nauty's `copyg -g` writes graph6"
        )
    if not re.fullmatch(r"[?-~]+", code):
        raise InputError(f"line {number}: graph6 has only the characters from ? to ~")
    if len(code) > 4 + (MAX_VERTICES * (MAX_VERTICES - 1) // 2 + 5) // 6:
        raise InputError(f"line {number}: a graph6 graph may have at most {MAX_VERTICES:,} vertices")

    import networkx as nx

    try:
        G = nx.from_graph6_bytes(code.encode())
    except (nx.NetworkXError, IndexError):
        raise InputError(
            f"line {number}: the line is too short or too long for its number of vertices"
        ) from None
    return Network(list(map(str, G)), [(str(u), str(v)) for u, v in G.edges])
