"""Telling a file's format from its content. The extension only breaks a tie."""

import os
import re
from importlib import import_module

from reference.core.errors import InputError
from reference.formats.network import MAX_VERTICES
from reference.formats.numbered.lines import Lines
from reference.formats.options import Options

_EXTENSIONS = {".graph": "metis", ".metis": "metis", ".chaco": "metis", ".pcp": "pcp", ".adjlist": "adjlist"}
_EXTENSIONS |= dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs")
_EXTENSIONS |= dict.fromkeys((".edges", ".edgelist", ".el", ".csv", ".tsv"), "table")

_JSON = r'\s*+(?:\{\s*+(?:["}\'/]|\w+\s*:|\Z)|\[\s*+(?:[\[\]{"]|\Z))'
_SIGNATURES = (
    ("json", r"\A(?:\s*+(?://|```|/\*).*+)++" + _JSON),
    ("graphml", r"\A\s*+<(?:[?!]|(?:\w+:)?graphml\b)"),
    ("mtx", r"(?i)\A\s*+%%MatrixMarket"),
    ("mtx", r"(?im)^[^\S\n]*+%%?[^\S\n]?MatrixMarket\s++(?:matrix|vector)\s++(?:coordinate|array)\b"),
    (
        "gml",
        r'(?i)\A(?:\s++|#.*+|(?!graph\s*+\[)[a-z]\w*+\s++(?:"[^"]*+"|[^\s\[\]"]++))*+graph\s*+\[(?!\S+\])',
    ),
    ("gml", r"(?im)^[^\S\n]*+graph\s*+\[\s"),
    ("dimacs", r"(?im)^[^\S\n]*+p[^\S\n]++(?:edges?|col|clq|graph|sp|max|w?cnf)(?:[^\S\n]++\d++){2}"),
    (
        "dimacs",
        r"(?im)^[^\S\n]*+p[^\S\n]++[a-z]++(?:[^\S\n]++\d++){2,}+\s*+(?:^c\b.*+\s*+)*+(?:^(?:[eanv] +)?\d|\Z)",
    ),
    ("dimacs", r"(?i)\A(?:\s*+c(?:[ \t].*+)?\n)*+(?:\s*+e[ \t]+\d+[ \t]+\d+[ \t]*\n){2}"),
    ("dimacs", r"(?i)\A(?:\s*+c(?:[ \t].*+)?\n)*+\s*+p[ \t]+(?:edges?|col)\b"),
    ("graph6", r"\A\s*+>>(?:graph6|sparse6)<<"),
)


def is_json(text: str) -> bool:
    """Whether a text opens as a JSON object or list does. NumPy prints an array without the commas."""
    return re.match(_JSON, text) is not None and re.match(r"\s*+\[\[ *+[-\d.]++ ++[-\d]", text) is None


def detect(text: str, path: str) -> str:
    """Return the name of the format that a file is in, or ``table`` if its rows have yet to tell."""
    if is_json(text):
        return "json"
    from reference.formats.foreign import refuse_foreign
    from reference.formats.tables.adjlist import NETWORKX_HEADER

    head = text[: 2**20]
    refuse_foreign(head)
    for name, signature in _SIGNATURES:
        if re.search(signature, head):
            return name
    extension = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    if re.fullmatch(r"\s*+(?:[:&]?[?-~]++[^\S\n]*+(?:\n\s*+|\Z))++", head) and (
        extension == ".g6" or _has_graph6_length(head.split(maxsplit=1)[0])
    ):
        return "graph6"
    hint = _EXTENSIONS.get(extension)
    if hint == "dimacs" and re.fullmatch(r"(?:\s*+c\b.*+)*+\s*+p?", head):
        return hint  # it is cut short before its header
    if hint == "adjlist":
        return hint
    if re.match(NETWORKX_HEADER, head):
        return "table"
    return _of_bare_numbers(text, None if hint == "dimacs" else hint)


def _has_graph6_length(word: str) -> bool:
    n = ord(word[0]) - ord("?")
    return word[0] in "~:&" or len(word) == 1 + (n * (n - 1) // 2 + 5) // 6


def _of_bare_numbers(text: str, hint: str | None) -> str:
    """Choose between METIS, the two layouts with blocks, and a table, none of which has a signature."""

    rows = iter(Lines(text))
    header = next(rows, [])
    if not 1 <= len(header) <= 4 or not all(word.isdecimal() and len(word) <= 30 for word in header):
        return "table"
    widths = []
    for words in rows:
        if len(words) > 2 and words[2][0] in "{#":
            return "table"  # only an edge list has attributes or a comment after its first two words
        if not words[0][0].isdecimal() or not words[-1][-1].isdecimal():
            return hint if hint is not None and len(header) > 1 else "table"
        widths.append(len(words))
    if len(header) == 1:
        if widths[:2] != [1, 1]:
            return "table"
        damaged = max(widths) > 1 and not _lists_neighbours(text)
        return "selective" if damaged or _reads_as("selective", text) else "table"
    if not widths and hint is not None:
        return hint

    n, m = int(header[0]), int(header[1])
    if len(widths) <= n and sum(widths) >= m and _reads_as("metis", text):
        if hint is None and set(widths) <= {len(header)}:
            raise InputError(
                "the file reads both as METIS and as an edge list; say --format metis or --format edges"
            )
        return hint if hint is not None and set(widths) <= {len(header)} else "metis"
    if len(header) == 3 and set(widths[:n]) == {1} and _reads_as("pcp", text):
        return "pcp"
    if len(header) == 3 and set(widths[:m]) == {2} and _reads_as("selective", text):
        return "selective"
    return _damaged(text, header, widths, hint)


def _damaged(text: str, labels: list[str], widths: list[int], hint: str | None) -> str:
    """Tell a table from a damaged METIS or .pcp file, whose own reader can say what is wrong with it."""
    header = list(map(int, labels))
    n, m = header[:2]
    even = set(widths) <= {len(header)}
    if hint in (None, "table") and not even:
        counts_edges = len(set(widths)) == 1 and widths[0] > 1 and len(widths) == header[-1]
        counts_arcs = len(header) == 2 and sum(widths) == 2 * m and n > MAX_VERTICES
        if widths == [len(header) + 1] * len(header) and [words[0] for words in Lines(text)][1:] == labels:
            return "table"  # a matrix, below the labels of its columns
        if (counts_edges and header[:-1] in ([n], [n, n])) or (not counts_arcs and _lists_neighbours(text)):
            return "table"
    if len(header) == 3 and (set(widths[:n]) == {1} or (hint == "pcp" and len(widths) <= n)):
        return "metis" if hint == "metis" and len(widths) <= n else "pcp"
    if hint == "metis":
        return "table" if even and len(widths) >= n else "metis"
    if even:
        return "metis" if hint is None and header == [n, n] and len(widths) < n else "table"
    has_flags = len(header) == 2 or not str(header[2]).strip("01")
    return "metis" if len(widths) <= n + 1 and has_flags and n > 0 and m <= n * n else "table"


def _reads_as(kind: str, text: str) -> bool:
    try:
        import_module(f"reference.formats.numbered.{kind}").read(text, Options(), lambda remark: None)
    except InputError:
        return False
    return True


def _lists_neighbours(text: str) -> bool:
    from reference.formats.tables.adjlist import is_closed

    rows = list(Lines(text))
    return is_closed(rows) or (rows[0][0] == str(len(rows) - 1) and is_closed(rows[1:]))
