"""A certificate, and the run that collects its steps. docs/certificate-format.md gives the format."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, get_args

from reference.errors import InputError
from reference.exact import Number, quote
from reference.graph import Graph, Transversal
from reference.records import Level, Obstruction
from reference.writing import compact_json, step_name, write, write_steps

if TYPE_CHECKING:
    from random import Random

FORMAT = "transversal-certificate/1"
NEWER_FORMAT = "transversal-certificate/2"

Detail: TypeAlias = Literal["answer", "steps", "trace"]
Levels: TypeAlias = Literal["auto", "unit", "long"]
Record: TypeAlias = dict[str, Any]
Progress: TypeAlias = Callable[[str, int, int | None], None]
"""Is told what is running, how many units of it are done, and of how many if that is known."""
Subroutine: TypeAlias = Callable[[Graph, Number], Transversal | Obstruction]
"""A FindITorBD: from a graph and ε to one of Theorem 3's outcomes."""

LONG_LEVELS = "long levels"
"""The last entry of a route that took any."""

PATIENCE = 2_000
"""How many more unit levels than vertices a run takes before it turns to long ones."""

WIDTH = 250
"""A unit level that visits k times this many vertices takes about as long as k others, and counts as k."""

MANY_STEPS = 5_000
MANY_ENTRIES = 150_000
"""With so many steps, or entries in their lists, orjson repays the time that it takes to import."""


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
        data = compact_json(self.to_json(), large=_is_large(self.steps))
        # Quotes inside a string are escaped, and in a table of vertices a name is followed by a number.
        return data.replace(b'{"step":"', b'\n{"step":"') + b"\n"


def _is_large(steps: list[Record]) -> bool:
    lengths = (len(value) for step in steps for value in step.values() if type(value) is list)
    return len(steps) >= MANY_STEPS or any(total >= MANY_ENTRIES for total in accumulate(lengths))


def _is_newer(step: Record) -> bool:
    kind = step["step"]
    return (
        "length" in step or "released" in step or kind == "scale" or (kind == "theorem-5" and "gamma" in step)
    )


class _OutOfPatience(Exception):
    """Ends the body of `Run.while_patient`."""


class Run:
    """What every statement's function is handed: its free choices, and a place for its records.

    Parameters
    ----------
    seed : of the run's only source of randomness.
    detail : "answer" keeps no steps, and "trace" keeps the moves of our FindITorBD too.
    progress : is told how the work is going.
    levels : FindWeightIT's levels are "unit" or "long". Under "auto" they turn long after n + 2,000.
    find_it_or_bd : a FindITorBD to use in place of ours. Each outcome is tested against Theorem 3.

    Attributes
    ----------
    unwritten : the steps that `steps` has yet to write, as `reference.records`, each with its graph.
    route : the names of the steps taken, levels apart, whatever the detail.
    """

    def __init__(
        self,
        seed: int = 0,
        detail: Detail = "steps",
        progress: Progress | None = None,
        *,
        levels: Levels = "auto",
        find_it_or_bd: Subroutine | None = None,
    ) -> None:
        for key, value, choices in (
            ("detail", detail, get_args(Detail)),
            ("levels", levels, get_args(Levels)),
        ):
            if value not in choices:
                raise InputError(f"{key}: {quote(value)} is not one of {', '.join(choices)}")
        self.seed, self.levels, self.find_it_or_bd = seed, levels, find_it_or_bd
        self.recording = detail != "answer"
        self.tracing = detail == "trace" and find_it_or_bd is None
        self.progress: Progress = progress or (lambda what, done, total: None)
        self.unwritten: list[tuple[Graph, Any]] = []
        self.route: list[str] = []
        self.took_long_levels = False
        self._outer: Run | None = None
        self._unit_levels = 0
        self._impatient = levels == "long"
        self._gives_up = False
        self._steps: list[Record] = []

    @cached_property
    def random(self) -> Random:
        """The run's only source of randomness."""
        from random import Random

        return Random(self.seed)

    @property
    def steps(self) -> list[Record]:
        """The steps so far, as JSON values."""
        self._steps += write_steps(self.unwritten)
        self.unwritten.clear()
        return self._steps

    def emit(self, G: Graph, step: object) -> None:
        """Append a step, which is one of `reference.records`."""
        if type(step) is not Level:
            self.route.append(step_name(step))
        if self.recording:
            self.unwritten.append((G, step))

    def record(self, step: str, **fields: Any) -> None:
        """Append a step whose fields are JSON values already."""
        self.route.append(step)
        if self.recording:
            self.steps.append({"step": step, **fields})

    def answer(self, G: Graph, record: object) -> Record:
        """Return one of `reference.records` as the ``answer`` of a certificate."""
        return write(G, record)

    def certificate(self, task: str, parameters: Record, answer: Record) -> Certificate:
        """Return the certificate of an answer that this run led to."""
        route = (*self.route, LONG_LEVELS) if self.took_long_levels else tuple(self.route)
        return Certificate(task, parameters, answer, self.steps, route)

    def aside(self) -> Run:
        """Return a run for a call whose steps the certificate leaves out."""
        aside = Run(self.seed, "answer", levels=self.levels, find_it_or_bd=self.find_it_or_bd)
        aside.random, aside._outer = self.random, self
        return aside

    def mark(self) -> tuple[int, int]:
        """Return the present position, for `rewind`."""
        return len(self._steps) + len(self.unwritten), len(self.route)

    def rewind(self, mark: tuple[int, int]) -> None:
        """Forget the steps of an attempt that failed."""
        steps, route = mark
        del self.unwritten[max(steps - len(self._steps), 0) :], self._steps[steps:], self.route[route:]

    def is_impatient(self, G: Graph) -> bool:
        """Return whether FindWeightIT's levels on G are long from here on."""
        return self._impatient or (self.levels == "auto" and self._unit_levels >= len(G.names) + PATIENCE)

    def lose_patience(self) -> None:
        """Make the levels long from here on, unless they must be unit levels."""
        self._impatient = self.levels != "unit"

    @contextmanager
    def while_patient(self) -> Iterator[None]:
        """Abandon the body of the ``with`` block at the point where its levels would turn long."""
        self._gives_up = True
        try:
            with suppress(_OutOfPatience):
                yield
        finally:
            self._gives_up = False

    def count_unit_level(self, visited: int) -> None:
        """Use up some patience, for a level that visited so many vertices in lowering the weights."""
        self._unit_levels += max(1, visited // WIDTH)

    def next_level_is_long(self, G: Graph) -> bool:
        """Return whether the next level of FindWeightIT on G is a long one."""
        if not self.is_impatient(G):
            return False
        if self._gives_up:
            raise _OutOfPatience
        run: Run | None = self
        while run is not None:
            run.took_long_levels, run = True, run._outer
        return True
