"""Standard output and standard error, which may be closed, or on a disk that is full."""

import errno
import io
import os
import sys
from contextlib import suppress

from reference.cli import spelling

UNWRITABLE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF, errno.EIO, errno.EROFS)
"""The causes of a failed write that lie with the machine, and not with this program."""


def prepare() -> None:
    """Let any text be printed. A closed standard output fails when written, and a closed error is silent."""
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:  # or `print` would send the notes to standard output
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=spelling.ERRORS)


def fail(status: int, message: str | None) -> int:
    """Print why the command failed, if anyone can hear, and return its exit status."""
    if message is not None:
        with suppress(OSError):
            print(message, file=sys.stderr)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again at exit, and change the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return status
