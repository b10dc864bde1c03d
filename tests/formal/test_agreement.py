"""The proved checker and `certify` give the same verdict on every answer."""

import json
from random import Random

import pytest

from certify.request import TASKS
from reference.crossval.vectors.checker import checker_vectors
from reference.formats.canonical import instance_from_json
from tests.checker.stored import VALID
from tests.checker.truth import is_true
from tests.formal.pairs import agreed, files, generated, needs_program, rewritten, tampered

pytestmark = needs_program


def test_the_conformance_suite():
    for vector in checker_vectors():
        result, in_step = vector.expected["result"], vector.expected.get("step") is not None
        expected = 0 if in_step else ("verified", "rejected", "unreadable").index(result)
        assert agreed(vector.instance, vector.certificate).status == expected, vector.id


@pytest.mark.parametrize("task", TASKS)
def test_whatever_survives_tampering_is_true(task):
    rng, statuses = Random(task), set()
    for _ in range(2):
        pair = generated(task, rng)
        assert f"VERIFIED: task {task}: " in agreed(*files(pair), task).line
        for changed in tampered(pair, rng, 15):
            statuses.add(status := agreed(*files(changed)).status)
            assert status or is_true(**changed), json.dumps(changed)
        for _ in range(5):
            agreed(*rewritten(pair, rng))
    assert 1 in statuses


def test_changes_to_the_stored_answers():
    rng, statuses = Random(0), set()
    for pair in VALID.values():
        instance = instance_from_json(pair["instance"]).to_json()
        certificate = {key: x for key, x in pair["certificate"].items() if key != "steps"}
        for changed in tampered({"instance": instance, "certificate": certificate}, rng, 2):
            statuses.add(agreed(*files(changed)).status)
    assert statuses == {0, 1, 2}
