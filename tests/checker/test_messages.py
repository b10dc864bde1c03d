"""Each way in which a check can end, with its exact line: the rule, the step, the figures and the vertices.

A row of messages.jsonl is a stored pair, the edits to it, and the line.
"""

import json
from functools import reduce
from itertools import groupby
from operator import getitem
from pathlib import Path

import pytest

import certify
from reference.crossval.vectors.edits import edited
from tests.checker.stored import VALID, broken, line

ROWS = sorted(map(json.loads, Path(__file__).with_name("messages.jsonl").read_bytes().splitlines()), key=str)
BY_PAIR = {name: list(rows) for name, rows in groupby(ROWS, lambda row: row[0])}


@pytest.mark.parametrize("name", BY_PAIR)
def test_messages(name):
    for _, edits, expected in BY_PAIR[name]:
        assert line(**edited(VALID[name], edits)) == expected, edits


@pytest.mark.parametrize("name", VALID)
def test_each_record_names_its_fields_and_allows_no_other(name):
    pair = VALID[name]
    places = {("answer",): "answer"}
    for i, step in enumerate(pair["certificate"].get("steps", [])[:8]):
        places["steps", i] = "the step"
        places |= {("steps", i, "moves", j): "the move" for j in range(len(step.get("moves", ())))}
    for path, place in places.items():
        fields = reduce(getitem, path, pair["certificate"])
        for key in fields.keys() - {"step", "move"}:
            verdict = line(**edited(pair, [["set", ["certificate", *path, key], True]]))
            assert verdict.startswith("REJECTED [wrong-type]")
            assert f": {key} must be " in verdict or f": {key}: a " in verdict or key == "colour"
        if fields.get("step") not in ("theorem-3", "level", "base"):
            verdict = line(**edited(pair, [["set", ["certificate", *path, "moves"], []]]))
            assert verdict.endswith(f': {place} has the unknown field "moves"')


def test_a_verdict_has_its_parts():
    verified, rule, _, step, vertices = certify.check(**VALID["decide"])
    assert (verified, rule, step, vertices) == (True, None, None, ())
    verified, rule, _, step, vertices = certify.check(**broken("swap-out"))
    assert (verified, rule, step, vertices) == (False, "swap-out", 1, ("b", "g"))
