"""Every small change to a pair {"instance": …, "certificate": …}, as edits."""

from fractions import Fraction
from itertools import combinations, pairwise

KINDS = ("theorem-1", "theorem-2", "theorem-3", "corollary-4", "level", "base", "grid", "reweight", "column")
MOVES = ("root", "push", "stop", "place", "collapse", "adopt", "reject", "extend")
TASKS = ("weighted", "approximate", "it", "it-or-bd", "pair", "lp", "pit", "strong", "fractional", "decide")
TASKS += ("heaviest",)
WORDS = {"step": KINDS, "move": MOVES, "task": TASKS}
ALIENS = (None, True, "?", [], {})


def nearby(x):
    """Numbers around x, as the format writes them."""
    tiny = Fraction(1, 10**9)
    others = dict.fromkeys([x + 1, x - 1, 0, 1, -1, -x, 2 * x, x / 2, x + tiny, x - tiny, x + 10**6])
    return [int(y) if y.denominator == 1 else str(y) for y in others if y != x]


def _replacements(value, key, names):
    if key in WORDS:
        return WORDS[key]
    if isinstance(value, str) and value in names:
        return names
    try:
        return nearby(Fraction(value))
    except (TypeError, ValueError):
        return ()


def _changes(value, path, names, blocks):
    for other in (*_replacements(value, path[-1], names), *ALIENS):
        if other != value or type(other) is not type(value):
            yield [["set", path, other]]
    if len(path) > 1:
        yield [["remove", path]]
    if isinstance(value, dict):
        yield [["set", [*path, "?"], 0]]
        if all(key in names for key in value):
            yield from ([["set", [*path, name], x]] for name in names if name not in value for x in (0, 1))
        for key, item in value.items():
            yield from _changes(item, [*path, key], names, blocks)
    elif isinstance(value, list):
        for extra in (*names, *blocks) if all(isinstance(item, str | int) for item in value) else ():
            yield [["insert", [*path, len(value)], extra]]
        if path[-1] == "swaps":
            yield from ([["insert", [*path, 0], [v, x]]] for v, x in pairwise(names))
        for i, item in enumerate(value):
            yield [["insert", [*path, i], item]]
            if i and item != value[i - 1]:
                yield [["set", [*path, i], value[i - 1]], ["set", [*path, i - 1], item]]
            if i > 1:
                yield [["set", path, value[:i]]]
            yield from _changes(item, [*path, i], names, blocks)


def changes(pair):
    """Return each way to change, drop, repeat, reorder or cut one thing, or to add an edge or a copy."""
    instance = pair["instance"]
    names = [v for block in instance["blocks"] for v in block]
    blocks = range(len(instance["blocks"]))
    return [
        *_changes(pair["certificate"], ["certificate"], names, blocks),
        *_changes(instance, ["instance"], names, blocks),
        *([["insert", ["instance", "edges", 0], list(edge)]] for edge in combinations(names, 2)),
        *([["set", ["instance", "multiplicities"], {name: 2}]] for name in names),
    ]
