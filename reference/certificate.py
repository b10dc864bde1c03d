"""A certificate, and the run that collects its steps. docs/certificate-format.md gives the format."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from random import Random

FORMAT = "transversal-certificate/1"
NEWER_FORMAT = "transversal-certificate/2"

Detail: TypeAlias = Literal["answer", "steps", "trace"]
Levels: TypeAlias = Literal["auto", "unit", "long"]
Record: TypeAlias = dict[str, Any]
Progress: TypeAlias = Callable[[str, int, int | None], None]
"""Is told what is running, how many units of it are done, and of how many if that is known."""


class Certificate(NamedTuple):
    """A task's answer with the steps that led to it, all as JSON values."""

    task: str
    parameters: Record
    answer: Record
    steps: list[Record]
    route: tuple[str, ...] = ()
    """The names of the steps taken, for a summary. The file leaves it out."""

    @property
    def format(self) -> str:
        """The oldest version of the format that has everything in this certificate."""
        newer = self.task == "heaviest" or "cover" in self.answer or any(map(_is_newer, self.steps))
        return NEWER_FORMAT if newer else FORMAT

    def to_json(self) -> Record:
        """Return the certificate as a value that ``json.dumps`` takes."""
        fields = ("task", "parameters", "answer", "steps")
        return {"format": self.format} | {field: getattr(self, field) for field in fields}

    def to_bytes(self) -> bytes:
        """Return the certificate's file: ASCII JSON, with one step to a line."""
        text = json.dumps(self.to_json(), separators=(",", ":"), check_circular=False)
        # Quotes inside a string are escaped, and in a table of vertices a name is followed by a number.
        return text.replace('{"step":"', '\n{"step":"').encode("ascii") + b"\n"


def _is_newer(step: Record) -> bool:
    kind = step["step"]
    return (
        "length" in step or "released" in step or kind == "scale" or (kind == "theorem-5" and "gamma" in step)
    )


class Run:
    """What every statement's function is handed: randomness, a place for records, and a progress display."""

    def __init__(
        self,
        seed: int = 0,
        detail: Detail = "steps",
        progress: Progress | None = None,
        levels: Levels = "auto",
    ) -> None:
        self.seed = seed
        self.levels = levels
        self.levels_taken = 0
        self.recording = detail != "answer"
        self.tracing = detail == "trace"
        self.progress: Progress = progress or (lambda what, done, total: None)
        self.steps: list[Record] = []
        self.route: list[str] = []
        """The names of the steps taken, levels apart, whatever the detail."""

    @cached_property
    def random(self) -> Random:
        """The run's only source of randomness."""
        from random import Random

        return Random(self.seed)

    def record(self, step: str, **fields: Any) -> None:
        """Append a step, whose fields are JSON values."""
        self.route.append(step)
        if self.recording:
            self.steps.append({"step": step, **fields})

    def aside(self) -> Run:
        """Return a run for a call whose steps the certificate leaves out."""
        aside = Run(self.seed, "answer", levels=self.levels)
        aside.random = self.random
        return aside

    def mark(self) -> tuple[int, int]:
        """Return the present position, for `rewind`."""
        return len(self.steps), len(self.route)

    def rewind(self, mark: tuple[int, int]) -> None:
        """Forget the steps of an attempt that failed."""
        del self.steps[mark[0] :], self.route[mark[1] :]
