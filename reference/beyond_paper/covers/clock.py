"""A deadline, with the progress display that goes with it."""

from collections.abc import Callable
from concurrent.futures import Future
from math import inf
from threading import Lock, Thread
from time import monotonic
from typing import TypeVar

from reference.core.run import Progress

T = TypeVar("T")


class OutOfTime(Exception):
    """Ends a search at its deadline. It never leaves `decide` or `heaviest`."""


class Clock:
    """Every long loop calls `tick`. Work is rationed by counting, so the clock only ever cuts it short."""

    def __init__(self, seconds: float | None, progress: Progress) -> None:
        self.start = monotonic()
        self.seconds = inf if seconds is None or seconds > 1e9 else float(seconds)
        self.progress = progress
        self.stage = ""

    @property
    def used(self) -> float:
        """The seconds since the start."""
        return monotonic() - self.start

    @property
    def left(self) -> float:
        """The seconds until the deadline."""
        return max(0.0, self.seconds - self.used)

    def enter(self, stage: str, route: list[str]) -> None:
        """Begin a stage, if there is time. The route names it once, however often it comes round."""
        self.stage = stage
        self.tick()
        if stage not in route:
            route.append(stage)

    def tick(self) -> None:
        """Show the stage and the time, and raise `OutOfTime` if none is left."""
        used = self.used
        if used >= self.seconds:
            raise OutOfTime
        self.progress(
            f"{self.stage}: seconds", int(used), None if self.seconds == inf else round(self.seconds)
        )

    def supervise(self, work: Callable[[], T], cancel: Callable[[], object]) -> T:
        """Run a solver in a thread, so that this one is free to notice the deadline and Ctrl-C.

        Ctrl-C can land anywhere, even while the thread starts. A pool would lose track of its thread then.
        """
        outcome: Future[T] = Future()
        busy = Lock()
        busy.acquire()

        def run() -> None:
            if outcome.set_running_or_notify_cancel():
                try:
                    outcome.set_result(work())
                except BaseException as error:
                    outcome.set_exception(error)
                busy.release()

        thread = Thread(target=run)
        try:
            thread.start()
            while not busy.acquire(timeout=min(0.1, self.left)):
                self.tick()
        finally:
            if not outcome.cancel():
                while not outcome.done():  # a solver that has not yet started would miss a single call
                    cancel()
                    busy.acquire(timeout=0.01)
                thread.join()
        return outcome.result()
