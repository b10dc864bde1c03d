"""What every command passes through before it runs, so that no output destroys an input."""

import argparse
import os
import stat
from collections.abc import Iterable

from reference.core.errors import InputError

INPUTS = ("instance", "graph", "certificate", "nodes")
"""The arguments of any command that name a file to read."""


def guard(args: argparse.Namespace) -> None:
    """Apply `protect` to a command's arguments.

    An output that is standard output under another name becomes ``-``, so that it is written in its turn.
    """
    output = getattr(args, "output", "-") or "-"
    protect([getattr(args, key) for key in INPUTS if getattr(args, key, None) is not None], output)
    if output in ("/dev/stdout", "/dev/fd/1") or (output != "-" and _same_file(output, 1)):
        args.output = "-"


def protect(inputs: Iterable[str], output: str = "-") -> None:
    """Refuse if the output, or standard output, is one of the inputs, by any name, link or redirection."""
    for path in inputs:
        file, name = (0, "standard input") if path == "-" else (path, path)
        if output != "-" and _same_file(file, output):
            raise InputError(f"{output}: writing it would replace an input ({name}); give -o another name")
        if _same_file(file, 1):
            raise InputError(f"{name}: standard output goes to this input too; send it somewhere else")


def _same_file(first: str | int, second: str | int) -> bool:
    """Return whether two paths or descriptors lead to one regular file."""
    try:
        status = os.stat(first)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(status, os.stat(second))
    except (OSError, ValueError):
        return False
