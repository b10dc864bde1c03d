"""The checker in a second process, where it reads a large instance while the producer works."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from certify import Verdict
from certify.checker import Checker
from reference.instance import Instance

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

LARGE_FILE = 2**20
LARGE_GRAPH = 30_000
"""The bytes of a file, and the vertices and edges of a graph, from which a second process pays."""


class SecondCore:
    """Gives `certify`'s verdict on one certificate, having read the instance ahead of time if it could.

    ``has_file`` says whether the second process is at work on the instance's own file.
    """

    def __init__(self) -> None:
        self.has_file = False
        self._pipe: Connection | None = None
        self._stop: Callable[[], None] = lambda: None

    def read_file(self, path: str) -> None:
        """Start on a file that is to be taken as it stands, in case it is a canonical instance."""
        with suppress(OSError, ValueError):
            if path != "-" and os.path.isfile(path) and os.path.getsize(path) >= LARGE_FILE:
                with open(path, "rb") as file:
                    canonical = b'"blocks"' in file.read(4096)
                if canonical:
                    self._start(lambda: Path(path))
                    self.has_file = self._pipe is not None

    def read_instance(self, instance: Instance) -> None:
        """Start on the instance as the producer has read it, unless its file is being read already."""
        if self._pipe is None and len(instance.w) + len(instance.edges) >= LARGE_GRAPH:
            self._start(instance.to_json)

    def submit(self, certificate: bytes) -> None:
        """Start on the certificate."""
        if self._pipe is not None:
            try:
                self._pipe.send_bytes(certificate)
            except OSError:
                self.has_file = False

    def verdict(self) -> Verdict | None:
        """Return the verdict, or None if there is none, in which case the caller must check for itself."""
        if self._pipe is not None:
            with suppress(OSError, EOFError):
                return Verdict(*self._pipe.recv())
        return None

    def close(self) -> None:
        """End the second process."""
        self._stop()

    def _start(self, source: Callable[[], object]) -> None:
        if sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:  # Forking is safe on Linux.
            return
        import multiprocessing

        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's idle threads would spin on that core.
        context = multiprocessing.get_context("fork")
        with suppress(OSError):
            ours, theirs = context.Pipe()
            process = context.Process(target=_check, args=(source, theirs, ours), daemon=True)
            process.start()
            theirs.close()
            self._pipe, self._stop = ours, process.kill


def _check(source: Callable[[], object], pipe: Connection, other_end: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The producer reports Ctrl-C, and then ends this process.
    other_end.close()
    gc.disable()
    # Whatever goes wrong here, the producer sees the pipe close, and meets the same fault in its own check.
    with suppress(Exception):
        checker = Checker(source(), work_limit=False)
        pipe.send(tuple(checker.check(pipe.recv_bytes())))
