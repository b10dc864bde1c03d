"""DIMACS graphs: `p edge n m`, then `e u v` for an edge and `n v w` or `v v w` for a weight.

PACE's files are the same, but with another word for `edge`, and with `u v` for an edge.
"""

from reference.core.errors import InputError
from reference.core.exact import Number, quote
from reference.formats.network import DIRECTIONS_IGNORED, Network
from reference.formats.numbered.lines import Lines, Numbering, check_count, natural, unexpected, weight
from reference.formats.options import Options
from reference.formats.text import Note

_PROBLEMS = ("edge", "edges", "col", "clq", "graph", "sp", "max")
_PACE = ("tw", "td", "tdp", "tww", "cep", "ds", "vc", "ocr")


def read(text: str, options: Options, note: Note) -> Network:
    """Read a DIMACS file."""
    lines = Lines(text)
    edges = []
    weights: dict[str, Number] = {}
    directed = geometric = False
    with lines:
        problem, vertex, m = _problem(lines, note)
        for words in lines:
            kind = words[0].lower()
            if kind in ("e", "a"):
                if len(words) != 3 and (len(words) < 3 or (len(words) > 4 and words[3][0] not in "c#%")):
                    raise unexpected(f"{kind} u v", words)
                edges.append((vertex(words[1]), vertex(words[2])))
                directed |= kind == "a"
            elif kind.isdecimal() and (problem in _PACE or len(words) == 2):
                if len(words) != 2:
                    raise unexpected("u v", words)
                edges.append((vertex(words[0]), vertex(words[1])))
            elif kind == "n" and problem == "max":
                pass  # a flow's source or sink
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


def _problem(lines: Lines, note: Note) -> tuple[str, Numbering, int]:
    for words in lines:
        kind = words[0].lower()
        if kind == "p":
            problem = words[1].lower() if len(words) > 1 else ""
            if len(words) != 4 + (problem == "ocr") or problem not in _PROBLEMS + _PACE:
                raise unexpected("p edge n m", words)
            *sides, m = map(natural, words[2:])  # `ocr` counts the two sides of a bipartite graph
            return problem, Numbering(sum(sides), 1), m
        if kind in ("e", "a", "n", "v") or kind.isdecimal():
            break
        if kind[0] != "c":
            note(f"line {lines.number} is skipped as a title")
    raise InputError("a DIMACS file needs the line `p edge n m` before its edges and weights")
