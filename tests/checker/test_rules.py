"""Every rule has a certificate that breaks it, and the stored certificates still verify."""

import ast
import copy
import json
import re
from hashlib import sha256

import pytest

import certify
from certify.request import TASKS
from certify.steps import REQUIRED
from tests.checker.lenient import FATAL, broken_rules
from tests.checker.stored import BROKEN, VALID, broken
from tests.common import ROOT

IMPLIED = {
    "obstruction-empty": "With no block, no D is small enough.",
    "constellation-disjoint": "As a leaf it needs a centre beside it, and as a centre a leaf.",
    "fractional-total": "The cover of one block sums to the total.",
    "round-size": "The recurrence keeps δ above b/3.",
    "round-degree": "The recurrence keeps δ above the bound of (ii).",
    "drop-bound": "Proposition 9 holds of the true figure.",
    "potential-fall": "Lemma 10 holds of the true figure.",
    "gain-bound": "Proposition 12 holds of the true figure.",
    "hits-bound": "Proposition 13 holds of the true figure.",
    "level-weight": "Lemma 14 holds of the true figure.",
    "recolour-growth": "The right changes colour one more vertex.",
}
"""The rules that follow from others, and so cannot be broken alone."""

FROZEN = {"transversal-certificate/1": (50, "79bc38c721ab17ec")}
"""How many stored pairs a format version was first given, and their digest."""


@pytest.mark.parametrize("name", VALID)
def test_a_stored_certificate_verifies_and_is_left_unchanged(name):
    pair = copy.deepcopy(VALID[name])
    verdict = certify.check(**pair)
    assert (verdict.verified, verdict.rule, verdict.step, verdict.vertices) == (True, None, None, ())
    assert pair == VALID[name]


def test_the_stored_certificates_are_frozen():
    for count, digest in FROZEN.values():
        assert sha256(json.dumps(list(VALID.values())[:count]).encode()).hexdigest()[:16] == digest


def test_the_stored_certificates_have_every_task_and_step():
    certificates = [pair["certificate"] for pair in VALID.values()]
    assert {certificate["task"] for certificate in certificates} == set(TASKS)
    assert {step["step"] for c in certificates for step in c.get("steps", ())} == set(REQUIRED)


@pytest.mark.parametrize("rule", certify.RULES)
def test_a_certificate_breaks_the_rule(rule):
    verdict = certify.check(**broken(rule))
    assert (verdict.verified, verdict.rule, verdict.step) == (False, rule, BROKEN[rule]["step"])
    assert not verdict


@pytest.mark.parametrize("rule", certify.RULES)
def test_it_breaks_that_rule_alone(rule):
    also = BROKEN[rule].get("also", [])
    assert broken_rules(**broken(rule)) == ([rule, *also], rule not in FATAL)
    assert bool(also) == (rule in IMPLIED)


def test_the_source_and_the_format_page_name_the_same_rules():
    named = set()
    for path in (ROOT / "certify").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and re.search(
                r"(Rejected|require|require_multiple|fault|forbid|at_least|integers|same|independent|outweighs)$",
                ast.unparse(node.func),
            ):
                first = next((x.value for x in node.args if isinstance(x, ast.Constant)), "")
                named.update(re.findall(r"^[a-z-]+$", first))
    assert named == set(certify.RULES)
    page = (ROOT / "docs" / "checker-rules.md").read_text("utf-8")
    assert dict(re.findall(r"^\| `([a-z-]+)` \| (.*) \|$", page, re.MULTILINE)) == certify.RULES
