"""What `transversal crossval` reads and writes: a corpus, a JUnit report, and what an interrupt leaves."""

import json
import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from reference.cli import main

SOLVER = """import os, signal
asked = []
def right(r):
    from reference.crossval.baseline import answer
    return answer(r)
def first(r):
    print("\\x1b[2J <&> \\x00")
    return {"transversal": [block[0] for block in r["blocks"]]}
def interrupts(r):
    asked.append(r)
    if len(asked) == 4:
        os.kill(os.getppid(), signal.SIGTERM)
        signal.pause()
    return right(r)
def interrupts_shrinking(r):
    if os.path.exists("crossval-out/failure.json"):
        os.kill(os.getppid(), signal.SIGTERM)
        signal.pause()
    return first(r)
"""


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(SOLVER)
    Path("data/deep").mkdir(parents=True)
    Path("data/a.json").write_text(
        '{"blocks": [["a", "b"], ["c", "d"]], "edges": [["a", "c"]], "weights": {"b": 7}}'
    )
    Path("data/deep/b<&>.json").write_text('{"blocks": [["a", "b"]], "edges": [], "task": "it"}')
    Path("data/tight.json").write_text('{"blocks": [["a"], ["b"]], "edges": [["a", "b"]]}')
    Path("data/notes.md").write_text("These are my graphs, and that is all there is to say.\n")


@pytest.fixture
def crossval(capsys):
    def run(function, *arguments, task="weighted"):
        return main(["crossval", task, "--call", f"mine:{function}", *arguments]), *capsys.readouterr()

    return run


def load(path):
    return json.loads(Path(path).read_text())


def counts(path):
    suite = ElementTree.parse(path).find("testsuite")
    return [int(suite.get(key)) for key in ("tests", "failures", "errors", "skipped")]


def test_the_passed_line_says_what_was_covered(crossval):
    status, out, _ = crossval("right", "--cases", "6", "--max-vertices", "1000", "--out", "out", task="it")
    covered, summary = load("out/coverage.json"), load("out/summary.json")
    line = (
        f"PASSED: 6 of 6 cases of `it`, seed 0: up to 1,000 vertices and Δ = {covered['max_degree']}, 0 steps"
    )
    assert (status, summary["format"]) == (0, "transversal-crossval/1")
    assert line in out
    assert re.search(r"^vertices +solver +reference$", out, re.MULTILINE)


def test_a_corpus_is_run_beside_the_reference(crossval):
    status, out, err = crossval("right", "--corpus", "data", "--junit", "reports/ci.xml")
    assert status == 0
    assert re.search(r"data/a.json +4 +passed +[0-9.]+ +[0-9.]+ +7 +7\n", out)
    assert "PASSED: 2 of 2 cases" in out
    assert "Files skipped: 2" in out
    assert "skipped data/tight.json: it is outside the hypothesis" in err
    assert counts("reports/ci.xml") == [4, 0, 0, 2]
    # Jenkins's schema allows three decimals.
    assert [len(x) for x in re.findall(r' time="\d+\.(\d+)"', Path("reports/ci.xml").read_text())] == [3] * 5


def test_a_corpus_is_read_with_the_options_of_solve(crossval):
    Path("path.col").write_text("p edge 6 2\ne 1 4\ne 2 5\n")
    options = ["--block-size", "3", "--weights", "degree", "--no-compare", "--plain-names"]
    assert crossval("right", "--corpus", "path.col", *options)[0] == 0


def test_a_corpus_goes_on_after_a_failure(crossval):
    status, out, _ = crossval("first", "--corpus", "data", "--junit", "ci.xml", "--no-compare")
    assert (status, counts("ci.xml")) == (1, [4, 1, 0, 2])
    assert load("crossval-out/failure.json")["family"] == "data/a.json"
    assert "--replay" in ElementTree.parse("ci.xml").find(".//failure").text
    assert "\x1b" not in out


def test_a_corpus_with_no_case_is_no_pass(crossval):
    assert crossval("right", "--corpus", "data/tight.json")[0] == 3


@pytest.mark.parametrize(
    "arguments",
    [
        ["--corpus", "data", "--junit", "data/a.json"],
        ["--corpus", "data", "--junit", "data/graph.xml"],
        ["--corpus", "data/a.json", "--junit", "link.xml"],
        ["--corpus", "old", "--out", "old"],
        ["--corpus", "data/a.json", "--out", "linked"],
        ["--junit", "mine.py"],
        ["--out", "source"],
    ],
)
def test_no_output_replaces_an_input(crossval, arguments):
    for folder in ("old", "linked", "source"):
        os.mkdir(folder)
    for path in ("old/counterexample.json", "data/graph.xml"):
        Path(path).write_bytes(Path("data/a.json").read_bytes())
    os.symlink("data/a.json", "link.xml")
    os.link("data/a.json", "linked/original.json")
    os.symlink("../mine.py", "source/summary.json")

    def contents():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    before = contents()
    status, _, err = crossval("first", *arguments)
    assert (status, contents()) == (2, before)
    assert "would overwrite" in err


def test_a_file_named_in_a_command_is_not_replaced(capsys):
    Path("solver.xml").write_text("echo")
    assert main(["crossval", "it", "--run", "sh 'solver.xml'|cat", "--junit", "solver.xml"]) == 2
    assert "would overwrite" in capsys.readouterr().err


def test_an_interrupt_prints_and_saves_what_was_done(crossval):
    status, out, _ = crossval("interrupts", "--no-compare", "--junit", "ci.xml")
    summary = load("crossval-out/summary.json")
    assert (status, summary["total"]["passed"], summary["interrupted"]) == (130, 3, True)
    assert "INTERRUPTED: 3 of 300 cases" in out
    assert counts("ci.xml") == [4, 0, 1, 0]


def test_an_interrupt_keeps_a_failure(crossval):
    status, out, _ = crossval("interrupts_shrinking", "--no-compare")
    assert (status, load("crossval-out/summary.json")["failure"]["kind"]) == (130, "wrong answer")
    assert "FAILED" in out


def test_missing_steps_replay_with_their_option(crossval):
    assert crossval("right", "--require-steps", "--no-compare", "--shrink-time", "0")[0] == 1
    assert "--require-steps" in load("crossval-out/failure.json")["replay"]
    assert crossval("right", "--require-steps", "--replay", "crossval-out/counterexample.json")[0] == 1
