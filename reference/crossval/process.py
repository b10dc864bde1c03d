"""A child process that can be given a deadline, and that takes its own children with it when it ends."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from threading import Event
from typing import Literal

from reference.core.errors import InputError

MAX_OUTPUT = 64 * 2**20
"""The most bytes of one answer that are read."""

LOG_TAIL = 4000
"""How many bytes are kept from the end of standard error."""

_CHUNK = 2**16
_POLL = 0.05

Ending = Literal["line", "exit", "timeout", "flood"]


class Process:
    """A program in a session of its own. Setting ``stop`` interrupts any wait for it."""

    def __init__(self, arguments: Sequence[str], stop: Event) -> None:
        if os.name != "posix":
            raise InputError("crossval needs a POSIX system, such as Linux, macOS or WSL")
        self.stop = stop
        self.output = bytearray()
        self.log = b""
        pipe = subprocess.PIPE
        try:
            self.child = subprocess.Popen(
                arguments, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except (OSError, ValueError) as error:
            raise InputError(f"cannot start {arguments[0]}: {error}") from None
        self.pipes = [pipe for pipe in (self.child.stdin, self.child.stdout, self.child.stderr) if pipe]
        self.stdin, self.stdout, self.stderr = (pipe.fileno() for pipe in self.pipes)
        self.selector = selectors.DefaultSelector()
        for fd in (self.stdin, self.stdout, self.stderr):
            os.set_blocking(fd, False)
        for fd in (self.stdout, self.stderr):
            self.selector.register(fd, selectors.EVENT_READ)

    def exchange(self, data: bytes, timeout: float, *, last: bool) -> Ending:
        """Send ``data`` and collect `output` and `log`: until the exit if ``last``, or else for a line.

        Raises
        ------
        KeyboardInterrupt
            Once ``stop`` is set.
        """
        self.output, self.log = bytearray(), b""
        deadline, unsent = time.monotonic() + timeout, memoryview(data)
        self.selector.register(self.stdin, selectors.EVENT_WRITE)
        while not self.stop.is_set():
            # The exit is what counts, since a grandchild may hold the pipes open for ever.
            exited = self.child.poll() is not None
            wait = 0 if exited else _POLL if self.selector.get_map() else 0.0005
            ready = [key.fd for key, _ in self.selector.select(wait)]
            for fd in ready:
                if fd != self.stdin:
                    self._read(fd)
                elif not (unsent := self._write(unsent)):
                    self.selector.unregister(fd)
                    if last:
                        self.pipes[0].close()
            if len(self.output) > MAX_OUTPUT:
                return "flood"
            if not last and self.output.endswith(b"\n"):
                self._read(self.stderr)
                return "line"
            late = time.monotonic() > deadline
            if exited and (late or not ready):
                return "exit"
            if exited:
                self._kill()
            elif late:
                return "timeout"
        raise KeyboardInterrupt

    def _write(self, data: memoryview) -> memoryview:
        try:
            return data[os.write(self.stdin, data[:_CHUNK]) :]
        except BlockingIOError:
            return data
        except BrokenPipeError:
            return data[:0]

    def _read(self, fd: int) -> None:
        with suppress(BlockingIOError, KeyError):
            if not (chunk := os.read(fd, _CHUNK)):
                self.selector.unregister(fd)
            elif fd == self.stdout:
                self.output += chunk
            else:
                self.log = (self.log + chunk)[-LOG_TAIL:]

    def _kill(self) -> None:
        leader = self.child.pid
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)
        # Wrappers such as timeout(1) start a group of their own, but stay in the session.
        for entry in os.listdir("/proc") if os.path.isdir("/proc") else ():
            with suppress(ProcessLookupError, PermissionError):
                if entry.isdigit() and os.getsid(int(entry)) == leader:
                    os.killpg(os.getpgid(int(entry)), signal.SIGKILL)

    def close(self) -> None:
        """End the process, and all that it started."""
        self._kill()
        self.child.wait()
        self.selector.close()
        for pipe in self.pipes:
            pipe.close()
