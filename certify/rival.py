"""Anyone's bare transversal, in the forms in which people hold one."""

import re

from certify.decoding import parse, text_of
from certify.graph import Graph
from certify.verdict import Unreadable


def read_names(G: Graph, source: object) -> object:
    """Return the names in a list, in an answer or a certificate, or in text with one name on each line."""
    text = text_of(source)
    if text is not None:
        # Spaces around a name are dropped, unless a vertex is named with them.
        lines = [line if line in G.index else line.strip() for line in re.split(r"\r\n?|\n", text)]
        names = [line for line in lines if line]
        if not text.lstrip().startswith(("[", "{")) or all(name in G.index for name in names):
            return names
        source = parse(text)
    if isinstance(source, dict):
        answer = source.get("answer", source)
        keys = {"transversal", "partial_transversal"} & answer.keys() if isinstance(answer, dict) else set()
        if len(keys) != 1:
            raise Unreadable('the object must have "transversal" or "partial_transversal"')
        return answer[keys.pop()]
    return list(source) if isinstance(source, set | frozenset) else source
