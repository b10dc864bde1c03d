"""One test for each kind of fault that a well-known checker has had."""

import ast
import json
import subprocess
import sys

import pytest

import certify
from certify.cli import main
from reference.crossval.vectors.edits import edited
from tests.checker.stored import VALID, broken, line
from tests.common import ROOT

N = 5
LADDER = {
    "blocks": [[f"a{i}", f"b{i}", f"c{i}"] for i in range(N)],
    "edges": [[f"a{i}", f"b{(i + 1) % N}"] for i in range(N)],
}


def optimum(**changes):
    answer = {
        "transversal": [f"c{i}" for i in range(N)],
        "value": 0,
        "gamma": {f"c{i}": 1 for i in range(N)},
        "dual": {"vertices": {}, "blocks": [0] * N},
    }
    return {"task": "lp", "parameters": {"delta": "1/2"}, "answer": answer | changes}


@pytest.mark.parametrize("i", range(N))
def test_every_constraint_is_checked_and_not_one_again_and_again(i):
    gamma = optimum()["answer"]["gamma"]
    assert certify.check(LADDER, optimum()).verified
    assert certify.check(LADDER, optimum(gamma=gamma | {f"c{i}": 2})).rule == "gamma-block"
    overloaded = certify.check(LADDER, optimum(gamma=gamma | {f"a{i}": 1, f"c{i}": 0}))
    assert (overloaded.rule, overloaded.vertices) == ("gamma-load", (f"b{(i + 1) % N}",))
    uncovered = certify.check(LADDER | {"weights": {f"b{i}": 1}}, optimum())
    assert (uncovered.rule, uncovered.vertices) == ("dual-constraint", (f"b{i}",))


@pytest.mark.parametrize(
    "clauses",
    [[[]], [[1], [-1], []], [[1, -1], []], [[0], []], [[99], [-99], []], [[True], []], [[], []], []],
)
def test_no_bogus_step_refutes_an_instance_that_has_a_transversal(clauses):
    assert certify.check(LADDER, {"task": "decide", "answer": {"refutation": clauses}}).rule.startswith(
        "refut"
    )


def test_a_truncated_proof_never_passes(tmp_path, capsys):
    pair = VALID["theorem-7"]
    (tmp_path / "i.json").write_text(json.dumps(pair["instance"]))
    text = json.dumps(pair["certificate"])
    for end in range(0, len(text), 7):
        (tmp_path / "c.json").write_text(text[:end])
        assert main([str(tmp_path / "i.json"), str(tmp_path / "c.json")]) == 2
    assert capsys.readouterr().out == ""
    steps = VALID["theorem-5"]["certificate"]["steps"]
    for end in range(1, len(steps)):
        cut = edited(VALID["theorem-5"], [["set", ["certificate", "steps"], steps[:end]]])
        assert certify.check(**cut).rule == "steps-incomplete"


def test_the_sign_of_each_multiplier_is_checked():
    assert certify.check(**broken("dual-sign")).rule == "dual-sign"
    # With z = −1, the empty PIT would seem to prove that τ* is −1.
    dual = {"vertices": {}, "blocks": [-1]}
    answer = {"partial_transversal": [], "value": -1, "gamma": {"a": 1}, "dual": dual}
    instance = {"blocks": [["a"]], "edges": [], "weights": {"a": -1}}
    verdict = certify.check(instance, {"task": "pit", "parameters": {"delta": "1/2"}, "answer": answer})
    assert verdict.rule == "dual-sign"


def test_no_check_exists_only_in_debug_builds():
    for path in (ROOT / "certify").glob("*.py"):
        assert not any(isinstance(node, ast.Assert) for node in ast.walk(ast.parse(path.read_bytes())))
    program = "import certify, json, sys; print(certify.check(**json.load(sys.stdin)).rule)"
    pair = edited(VALID["star"], [["set", ["certificate", "answer", "blocks", 3], -1]])
    command = [sys.executable, "-OO", "-S", "-c", program]
    done = subprocess.run(
        command, input=json.dumps(pair), cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert done.stdout == "unknown-block\n"


def test_the_answer_is_compared_with_the_graph():
    certificate = {"task": "it", "answer": {"transversal": [f"c{i}" for i in range(N)]}}
    assert certify.check(LADDER, certificate).verified
    for edge in (["c0", "c4"], ["c4", "c0"]):
        assert certify.check(LADDER | {"edges": [edge]}, certificate).rule == "independence"
    assert certify.check(LADDER | {"blocks": [*LADDER["blocks"], ["z"]]}, certificate).rule == "block-missed"


@pytest.mark.parametrize("value", [float("nan"), float("inf"), -float("inf"), "nan", "Infinity", "0/0"])
def test_nan_is_no_number(value):
    for encode in (json.dumps, dict):
        assert "is not a number" in line(LADDER, encode(optimum(value=value)))
        assert "is not a number" in line(encode(LADDER | {"weights": {"a0": value}}), optimum())


def test_a_vector_that_fails_on_an_earlier_rule_would_be_noticed():
    from tests.checker.lenient import broken_rules

    pair = edited(broken("hits-value"), [["set", ["certificate", "steps", 1, "Y"], []]])
    assert broken_rules(**pair) == (["level-y", "hits-value"], True)
