"""A progress bar that appears only in a terminal, and only once the work has lasted a while."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

from reference.core.run import Progress

if TYPE_CHECKING:
    from tqdm import tqdm

PATIENCE = 0.5
"""Seconds of work before the bar appears."""


class _Bar:
    def __init__(self) -> None:
        self.due = time.monotonic() + PATIENCE
        self.bar: tqdm[NoReturn] | None = None
        self.what = ""

    def __call__(self, what: str, done: int, total: int | None) -> None:
        if (now := time.monotonic()) < self.due and (self.bar is None or what == self.what):
            return
        self.due = now + 0.1
        if self.bar is None or what != self.what:
            from tqdm import tqdm

            self.close()
            self.what = what
            self.bar = tqdm(desc=what, total=total, initial=done, leave=False, unit="")
        self.bar.n = done
        self.bar.refresh()

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """Give a progress callback that draws on standard error, or None if that is not a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    bar = _Bar()
    try:
        yield bar
    finally:
        bar.close()
