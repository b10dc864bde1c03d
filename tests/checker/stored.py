"""The stored vectors, and a verdict that may also be a refusal to read."""

import pytest

import certify
from reference.crossval.vectors.checker import stored
from reference.crossval.vectors.edits import edited
from tests.common import DATA

VALID = {
    entry["id"]: {"instance": entry["instance"], "certificate": entry["certificate"]}
    for entry in stored("verified")
}
BROKEN = {entry["rule"]: entry for entry in stored("rejected")}


def broken(rule):
    return edited(VALID[BROKEN[rule]["base"]], BROKEN[rule]["edits"])


def shared(name):
    """Return the paths of a pair that is kept outside the project, or skip the test."""
    paths = [
        DATA.parent / "cases" / "certificates" / f"{name}.{part}.json" for part in ("instance", "certificate")
    ]
    if not paths[0].exists():
        pytest.skip("the shared cases are not here")
    return paths


def line(instance, certificate, task=None):
    """Return the checker's one line of output."""
    try:
        return str(certify.check(instance, certificate, task))
    except certify.Unreadable as error:
        return f"UNREADABLE {error.source}: {error}"
