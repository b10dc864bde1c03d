"""The map of statements is complete, and everything that it names exists."""

from pkgutil import resolve_name

import pytest

import certify
from reference.cli import main
from reference.statements import STATEMENTS
from tests.common import ROOT


def test_no_statement_is_missing(capsys):
    assert [int(statement.name.split()[1]) for statement in STATEMENTS] == list(range(1, 30))
    assert len({statement.function for statement in STATEMENTS}) == 29
    assert main(["statements"]) == 0
    assert capsys.readouterr().out.count("\n  function: ") == 29


@pytest.mark.parametrize("statement", STATEMENTS, ids=lambda statement: statement.name)
def test_every_name_exists(statement):
    name, contract, function, rules, test = statement
    assert resolve_name(f"reference.paper.{function}").__doc__.startswith(name)
    assert set(rules.split()) <= certify.RULES.keys()
    path, test_name = test.split("::")
    assert f"\ndef {test_name}(" in (ROOT / "tests" / path).read_text("utf-8")

    cells = (
        name,
        contract.replace("|", "\\|"),
        f"`{function}`",
        f"`{'`, `'.join(rules.split())}`",
        f"`{test}`",
    )
    assert f"\n| {' | '.join(cells)} |\n" in (ROOT / "proofs_notes" / "statements.md").read_text("utf-8")
