"""Putting a seeded list of cases to a solver, on several cores, until the first failure."""

import json
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from typing import NamedTuple

from reference.certificate import Progress
from reference.crossval.judge import Trial, encode, put_to
from reference.crossval.runners import Call, Runner
from reference.crossval.shrink import Shrinker, symptom
from reference.errors import InputError
from reference.exact import Number, parse_number
from reference.families.cases import draw_case
from reference.families.numbered import require_at_least
from reference.families.scope import Scope
from reference.instance import Instance

CASES = 200
TIMEOUT = 10.0
SHRINK_TIME = 20.0
MAX_JOBS = 256
MAX_SECONDS = 86_400

Z3_VERTICES = 24
"""The largest case whose optimum is asked of z3."""


class Measure(NamedTuple):
    """A verified answer's time, and its weight if the task has one."""

    seconds: float
    weight: Number | None


class Result(NamedTuple):
    """One case. A solver that failed on it, or was not asked, has no measure."""

    case: int
    family: str
    vertices: int
    span: tuple[Number, Number]
    """The sums of the blocks' least and of their greatest weights."""
    solver: Measure | None
    reference: Measure | None
    optimum: Number | None
    failure: Trial | None
    reference_failure: Trial | None


@dataclass
class Campaign:
    """A solver, and the cases to put to it. Setting ``stop`` ends any run with `KeyboardInterrupt`."""

    scope: Scope
    start_solver: Callable[[threading.Event], Runner]
    cases: int = CASES
    seed: int = 0
    shard: tuple[int, int] = (1, 1)
    timeout: float = TIMEOUT
    shrink_time: float = SHRINK_TIME
    jobs: int = 1
    compare: bool = True
    stop: threading.Event = field(default_factory=threading.Event)

    def __post_init__(self) -> None:
        require_at_least(1, cases=self.cases, jobs=self.jobs)
        if self.jobs > MAX_JOBS:
            raise InputError(f"jobs must be at most {MAX_JOBS}, not {self.jobs}")
        if not 0 < self.timeout <= MAX_SECONDS:
            raise InputError(f"timeout: {self.timeout:g} is outside (0, {MAX_SECONDS}] seconds")
        if not 0 <= self.shrink_time <= MAX_SECONDS:
            raise InputError(f"shrink-time: {self.shrink_time:g} is outside [0, {MAX_SECONDS}] seconds")
        if self.shard[0] > self.cases:
            raise InputError(f"shard {self.shard[0]}/{self.shard[1]} gets none of the {self.cases} cases")

    def run(self, progress: Progress | None = None) -> list[Result]:
        """Return the results in order, up to the first failure. The number of jobs does not change them."""
        indices = range(self.shard[0] - 1, self.cases, self.shard[1])
        waiting, lock = iter(indices), threading.Lock()
        results: list[Result] = []
        errors: list[BaseException] = []
        end = self.cases

        def take() -> int | None:
            with lock:
                index = next(waiting, end)
                return index if index < end else None

        def lane() -> None:
            nonlocal end
            try:
                with ExitStack() as stack:
                    runners = (self.start_solver(self.stop), *map(self._baseline, ("answer", "optimum")))
                    solver, reference, z3 = (stack.enter_context(closing(runner)) for runner in runners)
                    while (index := take()) is not None:
                        result = self._run_case(index, solver, reference, z3)
                        with lock:
                            results.append(result)
                            end = min(end, index + 1) if result.failure else end
                            if progress is not None:
                                progress("cases", len(results), len(indices))
            except BaseException as error:
                errors.append(error)
                self.stop.set()

        threads = [threading.Thread(target=lane) for _ in indices[1 : self.jobs]]
        for thread in threads:
            thread.start()
        lane()
        for thread in threads:
            thread.join()
        if errors:
            raise errors[0]
        return sorted((result for result in results if result.case < end), key=lambda result: result.case)

    def _baseline(self, function: str) -> Call:
        return Call(f"reference.crossval.baseline:{function}", sys.path, self.stop)

    def _run_case(self, index: int, solver: Runner, reference: Runner, z3: Runner) -> Result:
        family, request = draw_case(self.scope, self.seed, index)
        theirs = put_to(solver, request, self.timeout)
        ours = put_to(reference, request, max(self.timeout, TIMEOUT)) if self.compare else None
        # A case that the reference cannot finish either is no evidence of a hang.
        excused = ours is not None and symptom(ours) == symptom(theirs) == ("hang", None)

        optimum = None
        if self.compare and theirs.weight is not None and self.scope.task != "pit":
            optimum = _optimum(z3, request)
        weights = [[request.w[v] for v in block] for block in request.graph.blocks.values()]
        if self.scope.task == "pit":  # a block may be left out
            weights = [[0, *block] for block in weights]
        return Result(
            index,
            family,
            len(request.index),
            (sum(map(min, weights)), sum(map(max, weights))),
            _measure(theirs),
            _measure(ours),
            optimum,
            theirs if theirs.fault and not excused else None,
            ours if ours and ours.fault else None,
        )

    def shrink(self, failing: Trial, results: list[Result]) -> Trial:
        """Return a small trial that fails in the same way."""
        # At the full timeout a few hangs would use up all the time.
        slowest = max((result.solver.seconds for result in results if result.solver), default=0.1)
        hung = symptom(failing) == ("hang", None)
        slowest = slowest if hung else max(slowest, failing.reply.seconds)
        patience = min(self.timeout, max(0.25, 5 * slowest))
        with closing(self.start_solver(self.stop)) as solver:
            shrinker = Shrinker(failing, self.scope, lambda request: put_to(solver, request, patience))
            small = shrinker.run(self.shrink_time)
            if small is not failing and hung and patience < self.timeout:
                small = put_to(solver, small.request, self.timeout)
        return small if symptom(small) == symptom(failing) else failing


def _measure(trial: Trial | None) -> Measure | None:
    return None if trial is None or trial.fault else Measure(trial.reply.seconds, trial.weight)


def _optimum(z3: Runner, request: Instance) -> Number | None:
    """Return z3's optimum on a small case, or None if z3 gives none in time."""
    if len(request.index) > Z3_VERTICES:
        return None
    reply = z3.ask(encode(request), TIMEOUT)
    weight = None if reply.fault else json.loads(reply.output)
    return None if weight is None else parse_number(weight)
