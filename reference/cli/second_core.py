"""The checker in a second process, where it reads a large instance while the producer works."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import BinaryIO, NoReturn

from reference.core.instance import Instance

LARGE_FILE = 2**20
LARGE_GRAPH = 30_000
"""The bytes of a file, and the vertices and edges of a graph, from which a second process pays."""


class SecondCore:
    """Has `certify` check one certificate, having read the instance ahead of time if it could.

    ``has_file`` says whether the second process is at work on the instance's own file.
    """

    def __init__(self) -> None:
        self.has_file = False
        self._pipes: tuple[BinaryIO, BinaryIO] | None = None  # to the second process, and from it
        self._undo = ExitStack()

    def read_file(self, path: str) -> None:
        """Start on a file that is to be taken as it stands, in case it is a canonical instance."""
        with suppress(OSError, ValueError):
            if path != "-" and os.path.isfile(path) and os.path.getsize(path) >= LARGE_FILE:
                with open(path, "rb") as file:
                    canonical = b'"blocks"' in file.read(4096)
                if canonical:
                    self._start(lambda: _as_path(path))
                    self.has_file = self._pipes is not None

    def read_instance(self, instance: Instance) -> None:
        """Start on the instance as the producer has read it, unless its file is being read already."""
        if self._pipes is None and len(instance.w) + len(instance.edges) >= LARGE_GRAPH:
            self._start(instance.to_json)

    def submit(self, certificate: bytes) -> None:
        """Start on the certificate."""
        if self._pipes is not None:
            try:
                with self._pipes[0] as pipe:
                    pipe.write(certificate)
            except OSError:
                self.has_file = False

    def verdict(self) -> str | None:
        """Return the checker's line if it has verified the certificate. Otherwise the caller must check."""
        line = self._pipes[1].readline() if self._pipes is not None else b""
        return line[:-1].decode("ascii") if line.endswith(b"\n") else None

    def close(self) -> None:
        """End the second process."""
        with suppress(OSError):
            self._undo.close()

    def _start(self, source: Callable[[], object]) -> None:
        if sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:  # Forking is safe on Linux.
            return
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's idle threads would spin on that core.
        # `multiprocessing` would do, but its import alone takes over 1% of a large run.
        with suppress(OSError), ExitStack() as at_once:
            certificate, to_checker = _pipe(at_once, self._undo)
            from_checker, verdict = _pipe(self._undo, at_once)
            # The second process never sees Ctrl-C. This one reports it, once it knows which process to end.
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            at_once.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            if (pid := os.fork()) == 0:
                _check(source, certificate, verdict, self._undo)
            self._undo.callback(os.waitpid, pid, 0)
            self._undo.callback(os.kill, pid, signal.SIGKILL)
            self._pipes = to_checker, from_checker


def _pipe(reader: ExitStack, writer: ExitStack) -> tuple[BinaryIO, BinaryIO]:
    """Return the two ends of a new pipe, given what is to close each."""
    r, w = os.pipe()
    return reader.enter_context(open(r, "rb")), writer.enter_context(open(w, "wb"))


def _as_path(path: str) -> object:
    from pathlib import Path

    return Path(path)


def _check(
    source: Callable[[], object], certificate: BinaryIO, out: BinaryIO, other_ends: ExitStack
) -> NoReturn:
    # Whatever goes wrong here, the producer sees the pipe close, and meets the same fault in its own check.
    try:
        other_ends.close()
        gc.disable()
        from certify.checker import Checker

        checker = Checker(source(), work_limit=False)
        import certify.following  # noqa: F401  (while there is time to spare)

        if verdict := checker.check(certificate.read()):
            out.write(f"{verdict}\n".encode("ascii"))
            out.flush()
    finally:
        os._exit(0)
