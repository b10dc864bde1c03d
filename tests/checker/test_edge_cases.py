"""Cases on the very edge of a rule, and branches that the stored certificates are too small to reach."""

import json
from fractions import Fraction

import pytest

import certify
from reference.crossval.vectors.edits import edited
from reference.instance import Instance
from reference.tasks import solve
from tests.checker.stored import VALID, broken, line


def test_a_verdict_has_its_parts():
    assert certify.check(**VALID["decide"])[:2] == (True, None)
    assert certify.check(**VALID["decide"])[3:] == (None, ())
    verdict = certify.check(**broken("swap-out"))
    assert (verdict.verified, verdict.step, verdict.vertices) == (False, 1, ("b", "g"))


def test_z3_finds_what_exists():
    from certify.z3_crosscheck import heaviest_weight, transversal_exists

    blocks, weights = [["a", "b", "c"], ["d", "e"]], {"a": 9, "b": "13/2", "d": 9, "e": -1}
    assert heaviest_weight({"blocks": blocks, "edges": [["a", "d"]], "weights": weights}) == Fraction(31, 2)
    assert heaviest_weight({"blocks": blocks, "edges": [["b", "d"]], "weights": weights}, timeout=60) == 18
    assert transversal_exists({"blocks": blocks, "edges": [["a", "d"]]})
    assert not transversal_exists(VALID["refutation"]["instance"])
    assert heaviest_weight(VALID["refutation"]["instance"]) is None
