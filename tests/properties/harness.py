"""Running a property, and counting how often it meets the case that it is about.

A property draws an example from a `Random`, asserts its statement, and returns what it `Saw`.
The environment variables SEED and EXAMPLES set the seed, and the number of examples for each case.
"""

import os
from fractions import Fraction
from inspect import signature
from random import Random
from typing import NamedTuple

import hypothesis
import pytest
from hypothesis import strategies as st

from tests.common import ENGINES

SEED = int(os.environ.get("SEED") or 0)
EXAMPLES = int(os.environ.get("EXAMPLES") or (1200 if os.environ.get("HYPOTHESIS_PROFILE") == "long" else 30))
SHARE = Fraction(2, 3)
"""A property fails unless this share of its examples meets its case."""


class Saw(NamedTuple):
    """Whether an example met the case, and by how much the statement's inequality held, if it has one."""

    met: object
    slack: Fraction | int | None = None


def statement(number, cases):
    """Make a test of a property. ``cases`` takes each case's description to the builder of its examples.

    The property is given the builder's example, and the engine if it has a parameter for one.
    """

    def decorate(check):
        engines = ENGINES if "engine" in signature(check).parameters else [None]

        @pytest.mark.statement(number)
        @pytest.mark.parametrize("engine", engines)
        @pytest.mark.parametrize("case", cases)
        def test(case, engine, record_property):
            seen = {}

            @hypothesis.seed(f"{SEED} {number} {case}")
            @hypothesis.settings(max_examples=EXAMPLES, derandomize=False)
            @hypothesis.given(seed=st.integers(0, 2**32))
            def run(seed):
                example = cases[case](Random(f"{SEED} {seed}"))
                hypothesis.note(f"example: {getattr(example, 'to_json', lambda: example)()}")
                seen[seed] = check(example, case, *[engine] * bool(engine))

            run()
            met = sum(bool(saw.met) for saw in seen.values())
            slacks = [saw.slack for saw in seen.values() if saw.slack is not None]
            record_property(
                "row", [number, case, engine, len(seen), met, str(min(slacks)) if slacks else None]
            )
            assert met >= SHARE * len(seen), f"only {met} of {len(seen)} examples met the case"

        return test

    return decorate
