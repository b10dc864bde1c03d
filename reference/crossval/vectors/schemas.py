"""JSON Schemas for the two file formats and the suite's indexes. They describe shapes, and prove no claim."""

from typing import Any, TypeAlias

import certify
from reference import certificate, instance
from reference.request import TASKS

Schema: TypeAlias = dict[str, Any]

FORMAT = "transversal-vectors/1"

_TEXT: Schema = {"type": "string"}
_NUMBER_PATTERN = r"^[+-]?([0-9]+/0*[1-9][0-9]*|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)$"


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


def _list(item: Schema, **limits: int | bool) -> Schema:
    return {"type": "array", "items": item, **limits}


def _two(item: Schema) -> Schema:
    return _list(item, minItems=2, maxItems=2)


def _by_name(value: Schema) -> Schema:
    return {"type": "object", "additionalProperties": value}


def _object(optional: tuple[str, ...] = (), /, **fields: Schema) -> Schema:
    required = [key for key in fields if key not in optional]
    return {"type": "object", "properties": fields, "required": required, "additionalProperties": False}


_VERTEX, _BLOCK, _NUMBER, _VERTICES, _BLOCKS, _TABLE, _VECTOR, _DUAL = map(
    _ref, ("vertex", "block", "number", "vertices", "blocks", "table", "vector", "dual")
)
_INSTANCE_DEFINITIONS = {
    "vertex": {"type": ["string", "integer"]},
    "number": {"type": ["number", "string"], "pattern": _NUMBER_PATTERN},
    "vertices": _list(_VERTEX, uniqueItems=True),
    "table": _by_name(_NUMBER),
    "parameters": _object(
        ("avoid", "include", "vertices", "loss", "epsilon", "delta"),
        avoid=_VERTICES,
        include=_VERTEX,
        vertices=_two(_VERTEX),
        loss=_NUMBER,
        epsilon=_NUMBER,
        delta=_NUMBER,
    ),
}

_IT = _object(transversal=_VERTICES)
_OPTIMUM = {"value": _NUMBER, "gamma": _TABLE, "dual": _DUAL}
_ANSWERS: dict[str, Schema] = {
    "weighted": _IT,
    "approximate": _IT,
    "it": _IT,
    "it-or-bd": {
        "oneOf": [
            _IT,
            _object(
                blocks=_BLOCKS,
                dominating_set=_VERTICES,
                constellation=_object(blocks=_BLOCKS, centres=_VERTICES, leaves=_VERTICES),
            ),
        ]
    },
    "pair": _object(transversals=_two(_VERTICES)),
    "lp": {"oneOf": [_object(transversal=_VERTICES, **_OPTIMUM), _object(farkas=_DUAL)]},
    "pit": _object(partial_transversal=_VERTICES, **_OPTIMUM),
    "strong": _object(colours=_TABLE),
    "fractional": _object(transversals=_list(_VERTICES), weights=_list(_NUMBER)),
    "decide": {"oneOf": [_IT, _object(refutation=_list(_list({"type": "integer"}, uniqueItems=True)))]},
}


def _step(kind: str, numbers: str = "", **fields: Schema) -> Schema:
    """Describe a step whose fields are the ``numbers`` and the others given."""
    optional = ("moves", "delta") if kind == "lemma-17" else ("moves",)
    return _object(optional, step={"const": kind}, **dict.fromkeys(numbers.split(), _NUMBER), **fields)


_MOVES = _ref("moves")
_OBSTRUCTION = {"B": _BLOCKS, "D": _VERTICES, "B0": _BLOCKS, "centres": _VERTICES, "leaves": _VERTICES}
_STEPS = [
    _step("theorem-1"),
    _step("theorem-2"),
    _step("theorem-3", "epsilon", transversal=_VERTICES, moves=_MOVES),
    _step("theorem-3", "epsilon", **_OBSTRUCTION, moves=_MOVES),
    _step("corollary-4"),
    _step("theorem-5", "delta"),
    _step("corollary-6", multiplicities=_VECTOR),
    _step("theorem-7", "epsilon phi"),
    _step(
        "level",
        "drop phi gain hits weight",
        **_OBSTRUCTION,
        Y=_VERTICES,
        swaps=_list(_two(_VERTEX)),
        moves=_MOVES,
    ),
    _step("base", "weight", transversal=_VERTICES, moves=_MOVES),
    _step("lemma-8", "eta alpha", weights=_VECTOR),
    _step("lemma-17", "b delta", multiplicities=_VECTOR),
    _step("lemma-18", "epsilon loss rounds"),
    _step("proposition-19", "b", multiplicities=_VECTOR),
    _step("theorem-20", "delta loss denominator", pivots=_VERTICES, gamma=_VECTOR),
    _step("blow-up", "b", multiplicities=_VECTOR),
    _step("grid", "alpha", weights=_VECTOR),
    _step("reweight", weights=_VECTOR),
    _step("corollary-22", dummies=_VERTICES),
    _step("theorem-23", multiplicities=_VECTOR),
    _step("corollary-24", avoid=_VERTICES),
    _step("corollary-25", avoid=_VERTICES),
    _step("corollary-26", padding=_by_name(_BLOCK), colours=_TABLE),
    _step(
        "recolour",
        "colour",
        vertex=_VERTEX,
        transversal=_VERTICES,
        changes=_by_name({"oneOf": [_NUMBER, {"type": "null"}]}),
    ),
    _step("column", weights=_VECTOR, transversal=_VERTICES),
]
_BUILDS = {"enum": ["push", "stop", "adopt", "reject", "extend"]}
_CERTIFICATE_DEFINITIONS = _INSTANCE_DEFINITIONS | {
    "block": {"type": "integer", "minimum": 0},
    "blocks": _list(_BLOCK, uniqueItems=True),
    "vector": _list(_NUMBER),
    "dual": _object(vertices=_TABLE, blocks=_list(_NUMBER)),
    "moves": _list(
        {
            "oneOf": [
                _object(move={"const": "root"}, block=_BLOCK),
                _object(move={"const": "place"}, vertex=_VERTEX),
                _object(move={"const": "collapse"}, vertices=_VERTICES),
                _object(move=_BUILDS, layer=_NUMBER, X=_VERTICES, Y=_VERTICES),
            ]
        }
    ),
}

_TASK = {"enum": list(TASKS)}
_RULE = {"enum": list(certify.RULES)}
_ENTRY = {"id": _TEXT, "comment": _TEXT, "instance": _TEXT, "certificate": _TEXT}


def _index(entry: Schema) -> Schema:
    return _object(format={"const": FORMAT}, vectors=_list(entry))


_BODIES: dict[str, Schema] = {
    "instance": _object(
        ("format", "weights", "multiplicities", "task", "parameters"),
        format={"const": instance.FORMAT},
        blocks=_list(_list(_VERTEX, minItems=1, uniqueItems=True)),
        edges=_list(_two(_VERTEX)),
        weights=_TABLE,
        multiplicities=_TABLE,
        task=_TASK,
        parameters=_ref("parameters"),
    )
    | {"$defs": _INSTANCE_DEFINITIONS},
    "certificate": _object(
        ("format", "parameters", "steps"),
        format={"const": certificate.FORMAT},
        task=_TASK,
        parameters=_ref("parameters"),
        answer={"type": "object"},
        steps=_list({"anyOf": _STEPS}),
    )
    | {
        "allOf": [
            {"if": {"properties": {"task": {"const": task}}}, "then": {"properties": {"answer": answer}}}
            for task, answer in _ANSWERS.items()
        ],
        "$defs": _CERTIFICATE_DEFINITIONS,
    },
    "solver": _index(_object(**_ENTRY, task=_TASK)),
    "checker": _index(
        _object(
            ("rule", "also", "step"),
            **_ENTRY,
            result={"enum": ["verified", "rejected", "unreadable"]},
            rule=_RULE,
            also=_list(_RULE),
            step={"type": ["integer", "null"]},
        )
    ),
}

SCHEMAS = {
    name: {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": name, **body}
    for name, body in _BODIES.items()
}
