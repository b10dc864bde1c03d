"""DIMACS graphs: `p edge n m`, then `e u v` for an edge and `n v w` or `v v w` for a weight."""

from reference.errors import InputError
from reference.exact import Number, quote
from reference.formats.network import DIRECTIONS_IGNORED, Network
from reference.formats.numbered import Lines, Numbering, check_count, natural, unexpected, weight
from reference.formats.options import Options
from reference.formats.text import Note

_PROBLEMS = ("edge", "edges", "col", "clq", "graph", "sp")


def read(text: str, options: Options, note: Note) -> Network:
    """Read a DIMACS file."""
    lines = Lines(text)
    edges = []
    weights: dict[str, Number] = {}
    directed = geometric = False
    with lines:
        vertex, m = _problem(lines, note)
        for words in lines:
            kind = words[0].lower()
            if kind in ("e", "a"):
                if len(words) != 3 and (len(words) < 3 or (len(words) > 4 and words[3][0] not in "c#%")):
                    raise unexpected(f"{kind} u v", words)
                edges.append((vertex(words[1]), vertex(words[2])))
                directed |= kind == "a"
            elif kind == "n" or (kind == "v" and not geometric):
                if len(words) != 3:
                    raise unexpected(f"{kind} vertex weight", words)
                name, x = vertex(words[1]), weight(words[2])
                if weights.setdefault(name, x) != x:
                    raise InputError(f"vertex {name} already has another weight")
            elif kind == "d":
                geometric = True  # from here on, `v` lines hold coordinates
            elif kind == "p":
                raise InputError("a second `p` line; a file holds one graph")
            elif kind[0] != "c" and kind not in ("v", "x"):
                raise InputError(f"a DIMACS line starts with c, p, e, n or v, not {quote(words[0])}")
    if len(edges) <= m:
        check_count(m, len(edges), "edge")
    elif len(set(map(frozenset, edges))) != m:
        note(f"the header promises {m:,} edges and the file has {len(edges):,}; all are read")
    if directed:
        note(DIRECTIONS_IGNORED)
    if edges and edges[-1][::-1] not in edges:  # an edge that is listed twice vouches for itself
        vertex.note_open_end(text, note)
    network = Network(vertex.names, edges)
    network.weights = weights
    return network


def _problem(lines: Lines, note: Note) -> tuple[Numbering, int]:
    for words in lines:
        kind = words[0].lower()
        if kind == "p":
            if len(words) != 4 or words[1].lower() not in _PROBLEMS:
                raise unexpected("p edge n m", words)
            return Numbering(natural(words[2]), 1), natural(words[3])
        if kind in ("e", "a", "n", "v") or kind.isdecimal():
            break
        if kind[0] != "c":
            note(f"line {lines.number} is skipped as a title")
    raise InputError("a DIMACS file needs the line `p edge n m` before its edges and weights")
