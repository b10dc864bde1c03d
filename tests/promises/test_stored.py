"""What each release stored, and what the present code stores, verifies at the checker's defaults."""

import json
from itertools import product

import pytest

import certify
from reference.crossval.vectors.edits import edited
from tests.checker.stored import line
from tests.common import ROOT
from tests.promises.ordinary import GROUPS
from tests.promises.releases import RELEASES, run_script

UNANSWERED = {(RELEASES[0], "newer"), (RELEASES[1], "denominators")}
"""The first release has no such options, and the second refuses those instances."""


def faults(tree, group, folder):
    """Have a tree solve a group of instances, and return what is wrong with its certificates."""
    run_script(tree, "ordinary.py", group, folder)
    found = []
    for i, (_, words) in enumerate(GROUPS[group]()):
        said = line(*(folder / f"{i}.{part}.json" for part in ("instance", "certificate")))
        if not said.startswith("VERIFIED"):
            found.append(f"{i}, {words}: {said}")
    return found


@pytest.mark.parametrize(
    ("release", "group"),
    [case for case in product(RELEASES, GROUPS) if case not in UNANSWERED],
    indirect=["release"],
)
def test_what_a_release_solved_verifies(release, group, tmp_path):
    assert faults(release, group, tmp_path) == []


@pytest.mark.parametrize("group", GROUPS)
def test_what_the_present_code_solves_verifies(group, tmp_path):
    assert faults(ROOT, group, tmp_path) == []


def test_the_conformance_suite_of_a_release_gets_its_verdicts(release):
    folder = release / "reference" / "crossval" / "vectors"
    verified, rejected = (
        json.loads((folder / f"{name}.json").read_bytes()) for name in ("verified", "rejected")
    )
    pairs = {entry["id"]: {part: entry[part] for part in ("instance", "certificate")} for entry in verified}
    assert [name for name, pair in pairs.items() if not certify.check(**pair)] == []
    for entry in rejected:
        assert certify.check(**edited(pairs[entry["base"]], entry["edits"])).rule == entry["rule"]
