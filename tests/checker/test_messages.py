"""Each way in which a check can end, with its exact line: the rule, the step, the figures and the vertices.

A row of messages.jsonl is a stored pair, the edits to it, and the line.
"""

import json
from itertools import groupby
from pathlib import Path

import pytest

from reference.crossval.vectors.edits import edited
from tests.checker.stored import VALID, line

ROWS = sorted(map(json.loads, Path(__file__).with_name("messages.jsonl").read_bytes().splitlines()), key=str)
BY_PAIR = {name: list(rows) for name, rows in groupby(ROWS, lambda row: row[0])}


@pytest.mark.parametrize("name", BY_PAIR)
def test_messages(name):
    for _, edits, expected in BY_PAIR[name]:
        assert line(**edited(VALID[name], edits)) == expected, edits
