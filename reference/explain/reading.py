"""Reading what can be read of a certificate, which may be malformed in any way. The checker is the judge."""

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

from certify import decoding
from reference.core.errors import InputError
from reference.core.exact import Number, parse_number
from reference.core.graph import Graph
from reference.core.writing import Record
from reference.explain.figures import brief, clip


def decode(data: bytes) -> Record:
    """Decode a certificate's file as the checker does. What is not a JSON object is empty."""
    return record(decoding.decode(data))


def record(value: object) -> Record:
    """Return an object, or an empty one in place of anything else."""
    return value if isinstance(value, dict) else {}


def items(value: object) -> list[Any]:
    """Return a list, or an empty one in place of anything else."""
    return list(value) if isinstance(value, list | tuple) else []


def kind_of(step: object) -> str:
    """Return the kind of a step, or nothing if it names none."""
    kind = record(step).get("step")
    return kind if isinstance(kind, str) else ""


def rational(value: object) -> Number:
    """Return a number, or raise `InputError`."""
    return parse_number(value.text if isinstance(value, decoding.Literal) else value)


def number(fields: Record, key: str, default: int | None = None) -> Number:
    """Return the number in a field, or raise `InputError`."""
    return rational(fields.get(key, default))


def integer(value: object) -> int:
    """Return a whole number, or raise `InputError`."""
    x = rational(value)
    if x.denominator != 1:
        raise InputError("not an integer")
    return x.numerator


def excerpt(value: object, length: int = 240) -> str:
    """Write the beginning of a JSON value, however long or deep it is."""
    return clip("".join(islice(_tokens(value), length // 2 + 1)), length)


def _tokens(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        yield "{ "
        for i, (key, member) in enumerate(value.items()):
            yield f'{", " if i else ""}"{clip(str(key))}": '
            yield from _tokens(member)
        yield " }"
    elif isinstance(value, list | tuple):
        yield "[ "
        for i, member in enumerate(value):
            if i:
                yield ", "
            yield from _tokens(member)
        yield " ]"
    elif type(value) is int:
        yield str(value) if value.bit_length() < 200 else brief(value)
    elif isinstance(value, decoding.Literal):
        yield clip(value.text)
    else:
        yield clip(json.dumps(value, ensure_ascii=False, default=str))


class Names:
    """Turns a certificate's names into vertices, passing over those that name none."""

    def __init__(self, G: Graph) -> None:
        self.index = {name: v for v, name in enumerate(G.names)}
        self.block_count = max(G.block_of, default=-1) + 1

    def vertex(self, name: object) -> int | None:
        """Return the vertex of this name, if there is one."""
        if type(name) is int and name.bit_length() < 14_000:
            name = str(name)
        return self.index.get(name) if isinstance(name, str) else None

    def vertices(self, names: object) -> list[int]:
        """Return the vertices in a list of names."""
        return [v for v in map(self.vertex, items(names)) if v is not None]

    def blocks(self, positions: object) -> list[int]:
        """Return the blocks in a list of positions."""
        return [U for U in items(positions) if type(U) is int and 0 <= U < self.block_count]

    def entries(self, table: object) -> dict[int, Any]:
        """Return an object's values by vertex."""
        return {self.index[name]: x for name, x in record(table).items() if name in self.index}

    def table(self, table: object) -> list[Number]:
        """Return a table's number for each vertex."""
        values: list[Number] = [0] * len(self.index)
        for v, x in self.entries(table).items():
            values[v] = rational(x)
        return values

    def vector(self, values: object) -> list[Number]:
        """Return a vector's number for each vertex, or raise `InputError`."""
        if len(entries := items(values)) != len(self.index):
            raise InputError("not a vector")
        return list(map(rational, entries))
