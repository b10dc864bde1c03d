"""The cross-check by itself. tests/beyond_paper/existence compares it with brute force."""

from fractions import Fraction
from itertools import combinations

import pytest
import z3

from certify.z3_crosscheck import heaviest_weight, transversal_exists
from tests.checker.stored import VALID


@pytest.mark.parametrize(
    ("edge", "weight"), [("ad", Fraction(31, 2)), ("bd", 18), ("ae", 18), ("cd", 18), ("be", 18)]
)
def test_the_heaviest_transversal(edge, weight):
    weights = {"a": 9, "b": "13/2", "d": 9, "e": -1}
    instance = {"blocks": [["a", "b", "c"], ["d", "e"]], "edges": [list(edge)], "weights": weights}
    assert transversal_exists(instance)
    assert heaviest_weight(instance) == heaviest_weight(instance, timeout=60) == weight


@pytest.mark.parametrize(("a", "c"), [(Fraction(1, 2), Fraction(1, 3)), (Fraction(1, 3), Fraction(1, 2))])
def test_weights_below_one_decide_the_choice(a, c):
    weights = {"a": str(a), "c": str(c)}
    instance = {"blocks": [["a", "b"], ["c", "d"]], "edges": [["a", "c"]], "weights": weights}
    assert heaviest_weight(instance) == Fraction(1, 2)


def test_no_transversal():
    assert not transversal_exists(VALID["refutation"]["instance"])
    assert heaviest_weight(VALID["refutation"]["instance"]) is None


def test_z3_is_given_milliseconds_that_it_can_hold(monkeypatch):
    given = []
    monkeypatch.setattr(z3.Optimize, "set", lambda solver, timeout: given.append(timeout))
    for seconds in (0, 2.5, 1e12):
        heaviest_weight(VALID["decide"]["instance"], seconds)
    assert given == [1, 2500, 2**31]


def test_running_out_of_time_is_no_answer():
    blocks = [[f"{pigeon} {hole}" for hole in range(11)] for pigeon in range(12)]
    edges = [pair for hole in zip(*blocks, strict=True) for pair in combinations(hole, 2)]
    with pytest.raises(TimeoutError, match="z3 gave no answer"):
        heaviest_weight({"blocks": blocks, "edges": edges}, timeout=0)
