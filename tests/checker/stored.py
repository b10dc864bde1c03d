"""The stored vectors, and a verdict that may also be a refusal to read."""

import certify
from reference.crossval.vectors.checker import stored
from reference.crossval.vectors.edits import edited

VALID = {
    entry["id"]: {"instance": entry["instance"], "certificate": entry["certificate"]}
    for entry in stored("verified")
}
BROKEN = {entry["rule"]: entry for entry in stored("rejected")}


def broken(rule):
    return edited(VALID[BROKEN[rule]["base"]], BROKEN[rule]["edits"])


def line(instance, certificate, task=None):
    """Return the checker's one line of output."""
    try:
        return str(certify.check(instance, certificate, task))
    except certify.Unreadable as error:
        return f"UNREADABLE {error.source}: {error}"
