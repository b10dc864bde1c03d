"""The one place where the records of a run become names and JSON values."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias, get_args

from reference.exact import integers_to_json, to_json
from reference.graph import Graph, Transversal
from reference.point import Point
from reference.records import Level, Obstruction

Record: TypeAlias = dict[str, Any]
Writer: TypeAlias = Callable[[Graph, Any], Any]


def step_name(step: object) -> str:
    """Return a step's name in the format.

    >>> from reference.records import BlowUp, Theorem2
    >>> step_name(Theorem2()), step_name(BlowUp(1, []))
    ('theorem-2', 'blow-up')
    """
    return re.sub(r"(?<=[a-z])(?=[A-Z\d])", "-", type(step).__name__).lower()


def write_steps(steps: list[tuple[Graph, Any]]) -> list[Record]:
    """Return each step as a JSON object, given the graph whose vertices it numbers."""
    written: list[Record] = []
    sets: dict[int, Record] = {}  # Most unit levels have the very obstruction of an earlier one.
    for G, step in steps:
        if type(step) is not Level:
            written.append({"step": step_name(step), **write(G, step)})
            continue
        if (key := id(step.obstruction)) not in sets:
            B, D, B0, centres, leaves = step.obstruction
            sets[key] = {
                "step": "level",
                "B": list(B),
                "D": G.named(D),
                "B0": list(B0),
                "centres": G.named(centres),
                "leaves": G.named(leaves),
                "Y": G.named(step.Y),
            }
        written.append(_with_figures(sets[key].copy(), G, step))
    return written


def write(G: Graph, record: Any) -> Record:
    """Return the fields of one of `reference.records` as JSON values."""
    fields = zip(record._fields, _writers(record.__class__), record, strict=True)
    return {key: writer(G, value) for key, writer, value in fields if value is not None}


def write_outcome(G: Graph, outcome: Transversal | Obstruction) -> Record:
    """Return an IT, or Theorem 3's other outcome, as an answer."""
    if not isinstance(outcome, Obstruction):
        return {"transversal": G.named_transversal(outcome)}
    B, D, B0, centres, leaves = map(sorted, outcome)
    K = {"blocks": B0, "centres": G.named(centres), "leaves": G.named(leaves)}
    return {"blocks": B, "dominating_set": G.named(D), "constellation": K}


def write_pair(G: Graph, pair: tuple[Transversal, Transversal]) -> Record:
    """Return Corollary 24's two ITs as an answer."""
    return {"transversals": [G.named_transversal(M) for M in pair]}


def write_colouring(G: Graph, c: dict[int, int]) -> Record:
    """Return a strong colouring as an answer."""
    return {"colours": _WRITERS["by vertex"](G, c)}


def compact_json(value: Record, *, large: bool) -> bytes:
    """Return a value as ASCII JSON with no spaces. ``large`` changes the time taken, and not the bytes."""
    if large:
        with suppress(ImportError, TypeError):  # It takes no integer past 64 bits, and no lone surrogate.
            import orjson

            data = orjson.dumps(value)
            if data.isascii() and b"\x7f" not in data:  # Nor does it escape these.
                return data
    return json.dumps(value, separators=(",", ":"), check_circular=False).encode("ascii")


def _with_figures(step: Record, G: Graph, level: Level) -> Record:
    if level.t > 1:
        step["length"] = to_json(level.t)
    step["drop"] = to_json(level.w_G - level.w_prime_G)
    step["phi"] = to_json(level.Phi_prime)
    if level.moves is not None:
        step["moves"] = _plain(G, level.moves)
        if level.released:
            step["released"] = level.released
    step["swaps"], gain = [], 0
    for swap in level.swaps:
        step["swaps"].append(G.named((swap.v, swap.x)))
        gain += swap.w_prime_v - swap.w_prime_x
    step["gain"] = to_json(gain)
    step["hits"] = level.hits
    step["weight"] = to_json(level.w_M)
    return step


def _plain(G: Graph, value: Any) -> Any:
    """Write a value whose own type says all: a number, a word, a record, or a collection of those."""
    if isinstance(value, int | Fraction):
        return to_json(value)
    if isinstance(value, str):
        return value
    return write(G, value) if hasattr(value, "_fields") else [_plain(G, item) for item in value]


def _table(G: Graph, point: Point) -> Record:
    entries = zip(G.names, point.numerators, strict=True)
    return {name: to_json(Fraction(p, point.denominator)) for name, p in entries if p}


_WRITERS: dict[str, Writer] = {
    "vertex": lambda G, v: G.names[v],
    "vertices": Graph.named,
    "lists of vertices": lambda G, lists: [G.named(vertices) for vertices in lists],
    "transversal": Graph.named_transversal,
    "vector": lambda G, vector: integers_to_json(vector),
    "table": _table,
    "by vertex": lambda G, values: {G.names[v]: value for v, value in values.items()},
}


@cache
def _writers(kind: type) -> list[Writer]:
    def writer(annotation: Any) -> Writer:
        for option in (annotation, *get_args(annotation)):
            for label in getattr(option, "__metadata__", ()):
                return _WRITERS[label]
        return _plain

    return [writer(annotation) for annotation in kind.__annotations__.values()]
