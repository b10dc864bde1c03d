"""Telling a solver's author about a failure, and keeping it."""

import json
import os
import shlex
from collections.abc import Sequence
from pathlib import Path

from reference.certificate import Record
from reference.crossval.judge import Trial, encode
from reference.crossval.process import LOG_TAIL
from reference.errors import InputError
from reference.formats.canonical import instance_to_bytes
from reference.formats.files import write_atomically
from reference.instance import Instance

COUNTEREXAMPLE = "counterexample.json"

_SHOWN = 1000
"""The longest request or output that is printed, in characters."""


def record(trial: Trial, **context: object) -> Record | None:
    """Return a failure as JSON values, or None if the trial passed."""
    return trial.fault and {
        **trial.fault._asdict(),
        "vertices": len(trial.request.index),
        "output": trial.reply.output[:LOG_TAIL].decode(errors="replace"),
        "stderr": trial.reply.log,
        **context,
    }


def describe(trial: Trial, *, whole: bool = False) -> str:
    """Say what went wrong, on which request, and what the solver printed. A long request needs ``whole``."""
    if trial.fault is None:
        return "PASSED: the checker verified the answer"
    kind, rule, message = trial.fault
    lines = [f"FAILED: {kind}{f' [{rule}]' if rule else ''}: {message}"]
    if len(request := encode(trial.request).decode().strip()) <= _SHOWN or whole:
        lines.append(f"  request: {request}")
    if output := " ".join(trial.reply.output[:_SHOWN].decode(errors="replace").splitlines()).strip():
        lines.append(f"  output:  {output}{'...' if len(trial.reply.output) > _SHOWN else ''}")
    lines += [f"  stderr:  {line[:_SHOWN]}" for line in trial.reply.log.rstrip().splitlines()[-8:]]
    # A solver's bytes must not steer the terminal.
    return "\n".join("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line) for line in lines)


def replay_command(task: str, options: Sequence[tuple[str, str]]) -> str:
    """Return a `transversal crossval` command, quoted for a POSIX shell."""
    words = ["transversal", "crossval", task]
    for option, value in options:
        words += [f"{option}={value}"] if value.startswith("-") else [option, value]
    return shlex.join(words)


def require_writable(directory: Path) -> None:
    """Refuse a directory that cannot be made or written, before a campaign is spent on it."""
    existing = next(path for path in (directory, *directory.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"cannot write in {directory}: {existing} is not a directory")
    if not os.access(existing, os.W_OK | os.X_OK):
        raise InputError(f"cannot write in {directory}: permission denied")


def save(path: Path, content: Instance | Record | None) -> None:
    """Write an instance or a record, making its directory if need be."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {path.parent}: {error.strerror}") from None
    if isinstance(content, Instance):
        write_atomically(str(path), instance_to_bytes(content))
    else:
        write_atomically(str(path), json.dumps(content, indent=1).encode("ascii") + b"\n")
