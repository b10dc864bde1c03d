"""Small changes to a JSON value, by which an invalid vector is stored as its difference from a valid one."""

import copy
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

Edit: TypeAlias = Sequence[Any]
"""``["set", path, value]``, ``["insert", path, value]`` or ``["remove", path]``. A path lists keys."""


def edited(document: Any, edits: Iterable[Edit]) -> Any:
    """Return the document after the edits. It shares what they leave alone, and is not itself changed.

    >>> edited({"a": [1, 2]}, [["insert", ["a", 0], 7], ["remove", ["a", 2]], ["set", ["b"], None]])
    {'a': [7, 1], 'b': None}
    """
    for action, (*above, last), *value in edits:
        document = parent = copy.copy(document)
        for key in above:
            parent[key] = copy.copy(parent[key])
            parent = parent[key]
        if action == "remove":
            del parent[last]
        elif action == "insert":
            parent.insert(last, *value)
        else:
            (parent[last],) = value
    return document
