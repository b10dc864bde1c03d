"""Tampering never crashes the checker, and whatever still passes is true."""

import json
from contextlib import suppress

import pytest
from hypothesis import given, settings, strategies as st

from reference.crossval.vectors.edits import edited
from reference.families.strategies import requests
from reference.formats.canonical import instance_from_json
from reference.tasks import solve
from reference.tasks.request import TASKS
from tests.checker.stored import VALID, broken, line
from tests.checker.tampering import changes
from tests.checker.truth import is_true

JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3),
    max_leaves=6,
)


def passes(pair):
    """Return whether the checker accepts the pair, having made sure that it was right to."""
    verdict = line(**pair)
    assert verdict.isascii()
    assert verdict.isprintable()
    assert not verdict.startswith("VERIFIED") or is_true(**pair), json.dumps(pair)
    return verdict.startswith("VERIFIED")


def bare(pair):
    """Steps give the checker second chances to notice, so the answer is also tried without them."""
    return pair | {"certificate": {key: x for key, x in pair["certificate"].items() if key != "steps"}}


@pytest.mark.parametrize("task", TASKS)
@settings(max_examples=settings().max_examples // 2)
@given(choices=st.data())
def test_whatever_survives_tampering_is_true(task, choices):
    request = instance_from_json(choices.draw(requests(task, max_vertices=12)))
    detail = choices.draw(st.sampled_from(["answer", "steps", "trace"]))
    certificate = json.loads(solve(request, task, detail=detail).to_bytes())
    instance = {key: x for key, x in request.to_json().items() if key not in ("task", "parameters")}
    pair = {"instance": instance, "certificate": certificate}
    assert passes(pair)
    edits = changes(pair)
    rng = choices.draw(st.randoms(use_true_random=True))
    for _ in range(20):
        tampered = pair
        for edit in rng.sample(edits, rng.randint(1, 3)):
            with suppress(LookupError, TypeError, AttributeError):  # an earlier edit removed the place
                tampered = edited(tampered, edit)
        passes(tampered)


@pytest.mark.parametrize("name", VALID)
def test_every_single_change_to_a_stored_answer(name):
    pair = bare(VALID[name])
    pair["instance"] = instance_from_json(pair["instance"]).to_json()
    outcomes = {passes(edited(pair, edits)) for edits in changes(pair)}
    assert False in outcomes


@pytest.mark.parametrize("name", [name for name, pair in VALID.items() if pair["certificate"].get("steps")])
def test_no_field_of_a_step_is_ignored(name):
    pair, noticed = VALID[name], {}
    for edits in changes(pair):
        action, path, *_ = edits[0]
        in_a_step = path[:2] == ["certificate", "steps"] and len(path) > 3 and path[3] != "?"
        if in_a_step and not noticed.get((*path[2:4],)):
            verdict = line(**edited(pair, edits))
            well_formed = action != "remove" or len(path) > 4
            if well_formed and "[wrong-type]" not in verdict:
                noticed[*path[2:4]] = verdict.startswith("REJECTED")
    steps = pair["certificate"]["steps"]
    assert {(i, key) for i, step in enumerate(steps) for key in step} == {
        key for key in noticed if noticed[key]
    }


@given(st.sampled_from(sorted(VALID)), JSON, st.randoms(use_true_random=True))
def test_any_value_in_any_place_gets_a_verdict(name, value, rng):
    pair = VALID[name] | {"instance": instance_from_json(VALID[name]["instance"]).to_json()}
    for edits in rng.sample([edits for edits in changes(pair) if edits[0][0] == "set"], 20):
        passes(edited(pair, [["set", edits[0][1], value]]))


@pytest.mark.parametrize(
    "rule",
    [
        *("independence", "weight-bound", "avoid", "pair-agreement", "domination", "obstruction-excess"),
        *("dual-sign", "colour-edge", "fractional-cover", "refutation-propagation"),
    ],
)
def test_brute_force_can_tell_a_false_claim(rule):
    assert not is_true(**broken(rule))
