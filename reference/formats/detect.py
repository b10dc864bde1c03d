"""Telling a file's format from its content. The extension only breaks a tie."""

import os
import re

from reference.errors import InputError
from reference.formats.options import Options

_EXTENSIONS = {".graph": "metis", ".metis": "metis", ".chaco": "metis", ".pcp": "pcp"}
_EXTENSIONS |= dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs")
_EXTENSIONS |= dict.fromkeys((".edges", ".edgelist", ".el", ".csv", ".tsv"), "edges")

_COMMENTS = r"\A(?:\s*+[#%].*+)*+\s*+"
_SIGNATURES = (
    ("json", r'\A(?:\s*+(?://|```|/\*).*+)*+\s*+(?:\{\s*+(?:["}\'/]|\w+\s*:|\Z)|\[\s*+(?:[\[\]{"]|\Z))'),
    ("graphml", r"\A\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html)\b)"),
    ("mtx", r"(?i)%%MatrixMarket|%[^\S\n]*+MatrixMarket\s++(?:matrix|vector)\b"),
    ("gml", r"(?im)^[^\S\n]*+(?:(?:Creator|Version)\b.{0,200}?\s)?graph\s*+\["),
    ("dimacs", r"(?im)^[^\S\n]*+p[^\S\n]++[a-z]++[^\S\n]++\d++[^\S\n]++\d"),
    ("dimacs", r"(?i)\A(?:\s*+c(?:[ \t].*+)?\n)*+(?:\s*+e[ \t]+\d+[ \t]+\d+[ \t]*\n){2}"),
    ("dimacs", r"(?i)\A(?:\s*+c(?:[ \t].*+)?\n)*+\s*+p[ \t]+(?:edges?|col)\b"),
    ("graph6", r"\A\s*+>>(?:graph6|sparse6|digraph6)<<"),
)
_OTHERS = (
    ("Pajek", r"\*(?:vertices|network)\s"),
    ("Graphviz", r"(?:strict\s+)?(?:di)?graph\b[^\n{]*\s*\{"),
)


def detect(text: str, path: str) -> str:
    """Return the name of the format that a file is in."""
    head = text[: 2**20]
    for name, signature in _SIGNATURES:
        if re.search(signature, head):
            return name
    for name, signature in _OTHERS:
        if re.match(_COMMENTS + signature, head, re.IGNORECASE):
            raise InputError(
                f"this is a {name} file, which is not read; save it as GraphML, GML or an edge list"
            )
    extension = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    if re.fullmatch(r"\s*+(?:[:&]?[?-~]++[^\S\n]*+(?:\n\s*+|\Z))++", head) and (
        extension == ".g6" or _has_graph6_length(head.split(maxsplit=1)[0])
    ):
        return "graph6"
    hint = _EXTENSIONS.get(extension)
    if hint == "dimacs" and re.fullmatch(r"(?:\s*+c\b.*+)*+\s*+p?", head):
        return hint  # it is cut short before its header
    return _of_bare_numbers(text, None if hint == "dimacs" else hint)


def _has_graph6_length(word: str) -> bool:
    n = ord(word[0]) - ord("?")
    return word[0] in "~:&" or len(word) == 1 + (n * (n - 1) // 2 + 5) // 6


def _of_bare_numbers(text: str, hint: str | None) -> str:
    """Choose between METIS, .pcp and an edge list, none of which has a signature."""
    from reference.formats.numbered import Lines

    rows = iter(Lines(text))
    header = next(rows, [])
    if not 2 <= len(header) <= 4 or not all(word.isdecimal() and len(word) <= 30 for word in header):
        return "edges"
    widths = []
    for words in rows:
        if len(words) > 2 and words[2][0] in "{#":
            return "edges"  # only an edge list has attributes or a comment after its first two words
        if not words[0][0].isdecimal() or not words[-1][-1].isdecimal():
            return hint or "edges"
        widths.append(len(words))
    if not widths and hint is not None:
        return hint
    n, m = int(header[0]), int(header[1])

    if len(widths) <= n and set(widths) - ({2} if len(header) == 2 else {1, 2, len(header)}):
        return "metis"
    metis = len(widths) <= n and sum(widths) >= m and _is_metis(text)
    if len(header) == 3 and not metis and (set(widths[:n]) == {1} or (hint == "pcp" and len(widths) <= n)):
        return "metis" if hint == "metis" and len(widths) <= n else "pcp"
    if widths and set(widths) != {len(header)}:
        # Rows of several lengths: METIS, whole or damaged, unless there are far too many of them.
        return "metis" if metis or hint == "metis" or len(widths) <= n + 1 else "edges"
    if not metis:
        cut_short = len(widths) < n and (hint == "metis" or (hint is None and n == m and len(header) == 2))
        return "metis" if cut_short else "edges"
    if hint is None:
        raise InputError(
            "the file reads both as METIS and as an edge list; say --format metis or --format edges"
        )
    return hint


def _is_metis(text: str) -> bool:
    from reference.formats import metis

    try:
        metis.read(text, Options(), lambda remark: None)
    except InputError:
        return False
    return True
