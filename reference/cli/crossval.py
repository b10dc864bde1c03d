"""`transversal crossval`."""

import argparse
import json
import os
import re
import signal
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import fields
from pathlib import Path
from threading import Event, current_thread, main_thread

from reference.certificate import Progress, Record
from reference.cli.progress import progress_bar
from reference.crossval import failure
from reference.crossval.campaign import CASES, SHRINK_TIME, TIMEOUT, Campaign, Result
from reference.crossval.judge import Trial, put_to
from reference.crossval.runners import Call, Command, Runner
from reference.crossval.summary import summarise, table
from reference.errors import HypothesisError, InputError, LimitReached
from reference.exact import parse_number, quote
from reference.families.scope import Scope, unmet_hypothesis
from reference.formats.canonical import instance_from_bytes
from reference.formats.files import read_bytes
from reference.instance import Instance
from reference.request import TASKS, settle_parameters

EXAMPLE = "transversal crossval weighted --run './solver --quiet' --integer-weights --max-weight 1e9"

_OUT = "crossval-out"


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("task", choices=TASKS, metavar="TASK", help=", ".join(TASKS))
    solver = parser.add_mutually_exclusive_group(required=True)
    solver.add_argument(
        "--run", dest="command", help="a shell command that reads a request and prints the answer"
    )
    solver.add_argument(
        "--call", metavar="MODULE:FUNCTION", help="a function from the decoded request to the answer"
    )
    add = parser.add_argument
    add("--cases", type=int, default=CASES, metavar="N", help=f"how many cases (default {CASES})")
    add("--seed", type=int, default=0, metavar="N", help="seed of the campaign (default 0)")
    add(
        "--jobs", type=int, default=1, metavar="N", help="cases at a time; 0 is one for each core (default 1)"
    )
    add("--shard", type=_shard, default=(1, 1), metavar="I/N", help="run the I-th of N parts, from 1")
    add(
        "--timeout",
        type=float,
        default=TIMEOUT,
        metavar="S",
        help=f"seconds for a case (default {TIMEOUT:g})",
    )
    add(
        "--shrink-time",
        type=float,
        default=SHRINK_TIME,
        metavar="S",
        help=f"seconds for shrinking a failure (default {SHRINK_TIME:g})",
    )
    add("--no-compare", action="store_true", help="do not run the reference or z3 beside the solver")
    add("--out", metavar="DIR", help=f"write the summary and any failure here (a failure's default: {_OUT})")
    add("--json", action="store_true", help="print the summary as JSON, and the table on standard error")
    add("--replay", metavar="FILE", help="put only this instance to the solver, and write nothing")

    add = parser.add_argument_group("narrowing the cases to what the solver supports").add_argument
    add("--integer-weights", action="store_true", help="no fractions")
    add("--non-negative", action="store_true", help="no negative weights")
    add("--max-weight", type=_whole, metavar="W", help="numerators and denominators are at most W in size")
    add("--equal-blocks", action="store_true", help="all blocks of a case have one size")
    add("--min-slack", type=int, default=0, metavar="K", help="b is at least K above the task's threshold")
    add("--min-ratio", default=0, metavar="R", help="b is at least R times the maximum degree")
    add("--min-vertices", type=int, default=0, metavar="N", help="1 rules out the empty instance")
    add("--max-vertices", type=int, metavar="N", help="default 48 to 200, by task")
    add("--plain-names", action="store_true", help='vertices are "0", "1", ... in the order of the blocks')
    add("--simple-edges", action="store_true", help="no edge is repeated or lies inside a block")
    add("--unrestricted", action="store_true", help="it: no vertex to avoid or include")
    add("--loss", metavar="L", help="approximate: only this loss")
    add("--epsilon", metavar="E", help="it-or-bd: only this epsilon")
    add("--delta", metavar="D", help="lp, pit: only this delta")


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)
    if match is None or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError(f"expected I/N with 1 <= I <= N, not {quote(text)}")
    return int(match[1]), int(match[2])


def _whole(text: str) -> int:
    try:
        number = parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if number.denominator != 1:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not an integer")
    return int(number)


def run(args: argparse.Namespace) -> int:
    """Run a campaign or replay one case. The status is 1 if the solver failed."""
    if args.command is not None and not args.command.strip():
        raise InputError("run: the command is empty")

    def start_solver(stop: Event) -> Runner:
        return Command(args.command, stop) if args.call is None else Call(args.call, [os.getcwd()], stop)

    campaign = Campaign(
        Scope(**{option.name: getattr(args, option.name) for option in fields(Scope)}),
        start_solver,
        cases=args.cases,
        seed=args.seed,
        shard=args.shard,
        timeout=args.timeout,
        shrink_time=args.shrink_time,
        jobs=args.jobs or os.cpu_count() or 1,
        compare=not args.no_compare,
    )
    if args.replay is not None:
        return _replay(campaign, args)

    out = Path(args.out or _OUT)
    failure.require_writable(out)
    with _stopped_by_signals(campaign.stop), progress_bar() as progress:
        results = campaign.run(progress)
        lines = _keep_reference_failures(results, out)
        found, verdict = _conclude(campaign, results, args, out, progress)
    summary = summarise(campaign, results, found)
    if found or args.out:
        failure.save(out / "summary.json", summary)
    print(table(summary), "", *lines, verdict, sep="\n", file=sys.stderr if args.json else sys.stdout)
    if args.json:
        print(json.dumps(summary, indent=1))
    if not found and not summary["total"]["passed"]:
        raise LimitReached("every case ran out of time, for the reference too. Try a longer --timeout")
    return 1 if found else 0


@contextmanager
def _stopped_by_signals(stop: Event) -> Iterator[None]:
    """Turn a signal into a request to stop, so that each job ends its processes before the command does."""
    names = ("SIGINT", "SIGTERM", "SIGHUP") if current_thread() is main_thread() else ()
    heeded = [s for s in signal.Signals if s.name in names and signal.getsignal(s) != signal.SIG_IGN]
    before = {s: signal.signal(s, lambda *_: stop.set()) for s in heeded}
    try:
        yield
    finally:
        for s, handler in before.items():
            signal.signal(s, handler)


def _keep_reference_failures(results: list[Result], out: Path) -> list[str]:
    lines = []
    for result in results:
        if (trial := result.reference_failure) is not None and trial.fault is not None:
            failure.save(path := out / f"reference-{result.case}.json", trial.request)
            lines.append(
                f"note: the reference failed case {result.case} ({trial.fault.kind}: {trial.fault.message}). "
                f"That is not held against the solver. Please report {path}"
            )
    return lines


def _conclude(
    campaign: Campaign, results: list[Result], args: argparse.Namespace, out: Path, progress: Progress | None
) -> tuple[Record | None, str]:
    """Shrink and save any failure. Return its record, and the verdict for a person."""
    last = results[-1]
    if last.failure is None:
        passed = sum(result.solver is not None for result in results)
        return None, f"PASSED: {passed:,} of {len(results):,} cases of `{args.task}`, seed {args.seed}"

    path = out / failure.COUNTEREXAMPLE
    options = [("--run", args.command) if args.call is None else ("--call", args.call)]
    if args.timeout != TIMEOUT:
        options.append(("--timeout", str(args.timeout)))
    replay = failure.replay_command(args.task, [*options, ("--replay", str(path))])

    def keep(trial: Trial) -> Record | None:
        found = failure.record(trial, seed=args.seed, case=last.case, family=last.family, replay=replay)
        failure.save(path, trial.request)
        failure.save(out / "failure.json", found)
        return found

    failure.save(out / "original.json", last.failure.request)
    keep(last.failure)  # in case the shrinking is interrupted
    if progress is not None:
        progress("shrinking a failure", 0, None)
    small = campaign.shrink(last.failure, results)
    return keep(small), (
        f"{failure.describe(small)}\n"
        f"Case {last.case} ({last.family}, {last.vertices} vertices) shrank to {len(small.request.index)} "
        f"vertices, saved as {path}. To replay it:\n  {replay}"
    )


def _replay(campaign: Campaign, args: argparse.Namespace) -> int:
    data = read_bytes(args.replay)
    try:
        given = instance_from_bytes(data)
        parameters = settle_parameters(given, args.task, campaign.scope.fixed_parameters())
    except InputError as error:
        raise InputError(f"{args.replay}: {error}") from None
    request = Instance(given.blocks, given.edges, given.weights, given.multiplicities, args.task, parameters)
    if (reason := unmet_hypothesis(request)) is not None:
        raise HypothesisError(f"{args.replay} is outside the hypothesis of `{args.task}`: {reason}")
    with _stopped_by_signals(campaign.stop), closing(campaign.start_solver(campaign.stop)) as solver:
        trial = put_to(solver, request, campaign.timeout)
    print(failure.describe(trial), file=sys.stderr if args.json else sys.stdout)
    if args.json:
        print(json.dumps({"failure": failure.record(trial)}, indent=1))
    return 1 if trial.fault else 0
