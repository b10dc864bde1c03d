"""`transversal explain`."""

import json
from pathlib import Path

import pytest

from reference.cli import main
from tests.explain.cases import data_of, run

COMMAND = ["explain", "instance.json", "cert.json", "-o", "page.html"]


@pytest.fixture(autouse=True)
def certificate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    instance, certificate = run("theorem-7")
    Path("instance.json").write_text(json.dumps(instance.to_json()))
    Path("cert.json").write_text(json.dumps(certificate), encoding="utf-16")
    return certificate


def test_a_verified_certificate_gives_the_same_page_each_time(capsys):
    assert main(COMMAND) == 0
    assert capsys.readouterr().out.startswith("VERIFIED: ")
    assert main([*COMMAND[:-1], "-"]) == 0
    printed = capsys.readouterr()
    assert printed.out == Path("page.html").read_text()
    assert printed.err.startswith("VERIFIED: ")


def test_a_rejected_certificate_has_a_page_too(certificate, capsys):
    certificate["steps"][3]["phi"] += 1
    Path("cert.json").write_text(json.dumps(certificate))
    assert main(COMMAND) == 1
    assert capsys.readouterr().out.startswith("REJECTED [")
    assert data_of(Path("page.html").read_text())["opening"] == 3


@pytest.mark.parametrize("name", ["instance.json", "cert.json"])
def test_an_unreadable_file_is_named_and_the_old_page_kept(name, capsys):
    Path("page.html").write_text("old")
    Path(name).write_text('{"blocks": [')
    assert main(COMMAND) == 2
    assert name in capsys.readouterr().err
    assert Path("page.html").read_text() == "old"


def test_the_page_never_replaces_an_input(capsys):
    assert main([*COMMAND[:-1], "./cert.json"]) == 2
    assert "would replace an input" in capsys.readouterr().err
    assert main(COMMAND) == 0


def test_the_opening_step_can_be_chosen(certificate, capsys):
    assert main([*COMMAND, "--step", "2"]) == 0
    assert data_of(Path("page.html").read_text())["opening"] == 2
    assert main([*COMMAND, "--step", "-1"]) == 2
    assert f"its steps are 0 to {len(certificate['steps']) - 1}" in capsys.readouterr().err


def test_a_graph_file_takes_the_options_that_solve_had():
    Path("path.txt").write_text("".join(f"v{i} v{i + 1}\n" for i in range(19)))
    options = ["--block-size", "5", "--shuffle", "1", "--weights", "degree"]
    assert main(["solve", "weighted", "path.txt", "-o", "cert.json", *options]) == 0
    assert main(["explain", "path.txt", "cert.json", "-o", "page.html", *options]) == 0


def test_a_step_past_a_limit_under_a_wrong_answer_leaves_a_page(certificate):
    certificate["answer"]["transversal"].pop()
    certificate["steps"][0]["epsilon"] = "1e-999999"
    Path("cert.json").write_text(json.dumps(certificate))
    assert main(COMMAND) == 1
    assert data_of(Path("page.html").read_text())["views"][0]["atFault"]


def test_the_limit_on_work_can_be_lifted(monkeypatch):
    monkeypatch.setattr("certify.limits.OPERATIONS", 0)
    assert main(COMMAND) == 2
    assert main([*COMMAND, "--no-work-limit"]) == 0
