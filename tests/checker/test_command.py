"""`python -m certify`: its output and its exit status."""

import json
import os
import runpy
import sys

import pytest

from certify import cli, decoding
from tests.checker.stored import VALID, broken

HELP = """\
usage: python -m certify [-h] [--task TASK] INSTANCE CERT
Check that a certificate establishes its claim about an instance.
positional arguments:
INSTANCE the instance as JSON, or - for standard input
CERT the certificate, or - for standard input
options:
-h, --help show this help message and exit
--task TASK accept only this task: weighted, approximate, it, it-or-bd, pair, lp, pit, strong, fractional,
decide
example:
python -m certify instance.json certificate.json --task weighted
exit status: 0 verified, 1 rejected, 2 unreadable input or wrong usage, 4 a fault of the checker"""


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, value in {**VALID["corollary-4"], "wrong": broken("independence")["certificate"]}.items():
        (tmp_path / name).write_text(json.dumps(value))
    return lambda *words: (cli.main(words), *capsys.readouterr())


@pytest.fixture
def piped():
    """Make a file the standard input."""
    before = os.dup(0)

    def pipe(path):
        with open(path, "rb") as file:
            os.dup2(file.fileno(), 0)

    yield pipe
    os.dup2(before, 0)
    os.close(before)


def test_verdicts(run):
    verified = "VERIFIED: an independent transversal of 2 blocks (2 steps checked)\n"
    assert (
        run("instance", "certificate") == run("instance", "certificate", "--task", "it") == (0, verified, "")
    )
    rejected = 'REJECTED [independence]: transversal has two adjacent vertices: "a", "d"\n'
    assert run("instance", "wrong") == (1, rejected, "")
    mismatch = 'REJECTED [request-mismatch]: the certificate is for "it", not "weighted"\n'
    assert run("instance", "certificate", "--task", "weighted") == (1, mismatch, "")


def test_either_file_can_be_standard_input(run, piped):
    piped("instance")
    assert run("-", "certificate")[0] == 0
    os.fstat(0)  # it is still open
    piped("certificate")
    assert run("instance", "-")[0] == 0
    assert run("instance", "-")[2].startswith("python -m certify: standard input: line 1, column 1: not JSON")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["goné", "certificate"], "certify: goné: cannot read the instance: No such file or directory\n"),
        (
            ["instance", "a\x1b\nb"],
            "certify: a\\x1b\\nb: cannot read the certificate: No such file or directory\n",
        ),
        (["wrong", "certificate"], 'certify: wrong: the instance lacks the field "blocks"\n'),
        (["-", "-"], "error: only one of the two files can be standard input\n"),
        (["instance"], "required: CERT\n"),
        (["instance", "certificate", "--task", "heavy"], "invalid choice"),
    ],
)
def test_unreadable_input_and_wrong_usage_exit_2(run, words, cause):
    status, out, err = run(*words)
    assert (status, out) == (2, "")
    assert cause in err


def test_reading_stops_just_past_the_limit(run, monkeypatch, tmp_path):
    for module in (cli, decoding):
        monkeypatch.setattr(module, "MAX_BYTES", 2**20)
    # Were reading to stop at the limit itself, the junk would go unseen.
    (tmp_path / "long").write_text((tmp_path / "certificate").read_text().ljust(2**20) + "junk" * 2**20)
    assert "larger than the limit" in run("instance", "long")[2]
    assert len(cli._read("long", "certificate")) == 2**21


@pytest.mark.parametrize(
    ("error", "status", "cause"),
    [
        (MemoryError, 4, "the checker failed, so nothing is verified: MemoryError()"),
        (KeyboardInterrupt, 130, "interrupted, so nothing is verified"),
    ],
)
def test_a_fault_is_never_a_verdict(run, monkeypatch, error, status, cause):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(cli, "check", fail)
    assert run("instance", "certificate") == (status, "", f"python -m certify: {cause}\n")


def test_help(run):
    status, out, _ = run("--help")
    assert (status, out.split()) == (0, HELP.split())
    assert "\n  python -m certify instance.json" in out


def test_the_module_exits_with_the_status(run, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["certify", "instance", "wrong"])
    monkeypatch.delitem(sys.modules, "certify.__main__", raising=False)
    with pytest.raises(SystemExit, match="1"):
        runpy.run_module("certify", run_name="__main__")
