"""A deadline, with the progress display that goes with it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from math import inf
from time import monotonic
from typing import TypeVar

from reference.certificate import Progress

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
        """Run a solver in a thread, so that this one is free to notice the deadline and Ctrl-C."""
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(work)
            try:
                while not wait([future], min(0.1, self.left)).done:
                    self.tick()
            finally:
                while not future.done():  # a solver that has not yet started would miss a single call
                    cancel()
                    wait([future], 0.01)
            return future.result()
