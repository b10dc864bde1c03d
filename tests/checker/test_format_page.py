"""The format page's examples verify, and its grammar of numbers is the checker's."""

import json
import re
from itertools import product

import certify
from certify.steps import REQUIRED
from tests.checker.stored import line
from tests.common import ROOT


def test_each_example_verifies_and_each_step_has_one():
    page = (ROOT / "docs" / "certificate-format.md").read_text("utf-8")
    shown, short = set(), set()
    for text in re.findall(r"^```json\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        if "edges" in json.loads(text):
            instance = text
            continue
        verdict = certify.check(instance, text)
        assert verdict.verified, f"{text}{verdict}"
        kinds = {step["step"] for step in json.loads(text).get("steps", ())}
        shown |= kinds
        if not verdict.steps_establish_claim:
            short |= kinds
    assert shown == REQUIRED.keys()
    assert short & {"grid", "scale", "level", "reweight", "column"} == {"reweight", "column"}


def test_the_grammar_of_numbers():
    grammar = re.compile(r"[+-]?([01]+/0*1[01]*|([01]+(\.[01]*)?|\.[01]+)([eE][+-]?[01]+)?)")
    certificate = {"task": "it", "answer": {"transversal": ["a"]}}
    for length in range(1, 5):
        for text in map("".join, product("01-+./e", repeat=length)):
            verdict = line({"blocks": [["a"]], "edges": [], "weights": {"a": text}}, certificate)
            assert verdict.startswith("VERIFIED") == bool(grammar.fullmatch(text)), text
