"""Each of the paper's functions, called directly, refuses what lies outside its statement."""

from fractions import Fraction
from inspect import signature
from pkgutil import resolve_name
from random import Random

import pytest

from reference import HypothesisError, InputError
from reference.core.instance import Instance
from reference.core.point import Point
from reference.core.run import Run
from reference.paper.index import STATEMENTS
from reference.paper.moser_tardos import Event

HALF = Fraction(1, 2)
G = Instance([list("abc"), list("def")], [("a", "d")]).graph
SMALL = Instance([["a"], ["d"]], [("a", "d")]).graph
UNEQUAL = Instance([list("abc"), list("defg")], [("a", "d")]).graph
WITHOUT_A = G.with_multiplicities([0, 1, 1, 1, 1, 1])
NEGATIVE = [1, -1, 1, 1, 1, 1]
NEVER = Event(frozenset([0]), lambda X: False)

WITHIN = {
    "G": G,
    "w": [5, 1, 2, 4, 3, 0],
    "gamma": Point.uniform(G),
    "L": {0},
    "v": 0,
    "v1": 0,
    "v2": 1,
    "epsilon": HALF,
    "eta": HALF,
    "loss": Fraction(1, 4),
    "delta": Fraction(1, 3),
    "from_empty": True,
    "space": {0: Random.random},
    "bad": [NEVER],
    "E": NEVER,
    "p": Fraction(1, 9),
    "probability": HALF,
}

OUTSIDE = {
    1: [{"G": SMALL}],
    2: [{"G": SMALL}, {"w": [1]}],
    3: [{"epsilon": -HALF}, {"epsilon": 30}, {"epsilon": 1, "G": SMALL}],
    4: [{"G": SMALL}],
    5: [{"epsilon": 0}, {"epsilon": -2}, {"epsilon": 2}, {"w": []}],
    6: [{"epsilon": -HALF}, {"epsilon": -2}, {"G": SMALL}],
    7: [{"w": [HALF] * 6}, {"w": [0.5] * 6}, {"w": [1]}, {"G": UNEQUAL}, {"G": SMALL}],
    8: [{"eta": 0}, {"eta": -1}, {"w": NEGATIVE}, {"w": [1]}, {"G": UNEQUAL}, {"G": SMALL}],
    15: [{"p": -1}, {"p": HALF}, {"space": {}}],
    16: [{"p": -1}, {"p": HALF}, {"probability": -1}, {"probability": 2}],
    18: [{"epsilon": 0}, {"epsilon": 1}, {"loss": 0}, {"loss": 1}, {"w": NEGATIVE}, {"G": UNEQUAL}],
    19: [
        *({"delta": delta} for delta in (0, Fraction(1, 4), HALF, 1)),
        *({"loss": loss} for loss in (-1, 0, 1)),
        *({"gamma": Point(x, 3)} for x in ([1] * 5, [0] * 6, [1, 2, 1] * 2, [-1, 2, 2] * 2, [3, 0, 0] * 2)),
        {"gamma": Point([-1] * 6, -3)},
        {"G": WITHOUT_A},
        {"w": NEGATIVE},
    ],
    20: [{"delta": 0}, {"delta": 1}, {"w": [1]}, {"G": WITHOUT_A}],
    21: [{"w": [1]}, {"G": WITHOUT_A}],
    22: [{"delta": 0}, {"delta": 1}, {"w": [1]}],
    23: [{"L": {0, 1, 2}}, {"L": {-1}}, {"L": {6}}, {"epsilon": -1}],
    24: [{"v2": 3}, {"v2": -6}, {"v1": 6}, {"G": WITHOUT_A}, {"epsilon": -1}],
    25: [{"avoid": [0]}, {"avoid": [9]}, {"v": -1}, {"G": WITHOUT_A}, {"avoid": [4, 5]}],
    26: [{"G": SMALL}, {"G": WITHOUT_A}],
    27: [{"G": SMALL}, {"G": UNEQUAL}],
    29: [{"G": SMALL}, {"G": UNEQUAL}],
}


def call(number, changes):
    function = resolve_name(f"reference.paper.{STATEMENTS[number - 1].function}")
    given = WITHIN | {"run": Run(), "random": Random(0)} | changes
    return function(**{key: given[key] for key in signature(function).parameters if key in given})


@pytest.mark.parametrize("number", OUTSIDE)
def test_a_statement_checks_its_own_hypothesis(number):
    assert call(number, {})
    for changes in OUTSIDE[number]:
        with pytest.raises((HypothesisError, InputError)):
            call(number, changes)


@pytest.mark.parametrize(
    ("number", "changes"),
    [
        (3, {"epsilon": 1}),
        (6, {"epsilon": 0}),
        (7, {"w": [Fraction(2)] * 6}),
        (8, {"eta": 3}),
        (19, {"loss": Fraction(3, 4)}),
        (25, {"G": WITHOUT_A, "v": 1, "avoid": [0]}),
    ],
)
def test_what_lies_just_outside_and_has_a_right_answer_gets_it(number, changes):
    M = call(number, changes)
    assert [G.block_of[v] for _, v in sorted(M.items())] == [0, 1]
    assert set(M.values()) != {0, 3}
