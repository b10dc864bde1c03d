"""Our solver and checker beside CP-SAT, HiGHS, z3 and greedy. Linux only. See docs/performance.md."""

import argparse
import compileall
import json
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from reference.families import baited
from reference.formats.canonical import instance_to_bytes
from tests.benchmarks import report
from tests.benchmarks.cases import CASES
from tests.common import ROOT

OUR_LIMIT = 600
"""Seconds for our own programs, whose scaling is measured past the peers' limit."""

OPTIMUM_UP_TO = 1100
"""The most vertices at which CP-SAT is also asked for the heaviest IT."""


def run_worker(name, task, folder, limit):
    """Return a contender's figures, or None if it ran out of time."""
    files = [str(folder / "instance.json"), str(folder / "certificate.json")]
    command = [sys.executable, "-m", "tests.benchmarks.worker", name, task, *files, str(limit)]
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=False)
    if done.returncode == -signal.SIGALRM:
        return None
    done.check_returncode()
    return json.loads(done.stdout)


def run_case(case, args, folder, given_up):
    """Run every contender on each seed. One that runs out of time is not run again in that series."""
    runs = {name: [] for name in ("ours", "check", *(() if args.no_peers else case.peers))}
    for seed in range(1, args.seeds + 1):
        instance = case.make(seed)
        n = instance.graph.n
        if n > args.max_vertices:
            return None
        (folder / "instance.json").write_bytes(instance_to_bytes(instance))
        del instance
        if n <= OPTIMUM_UP_TO and "greedy" in runs:
            runs.setdefault("optimum", [])
        for name, results in runs.items():
            if (case.series, name) not in given_up:
                limit = OUR_LIMIT if name in ("ours", "check") else args.limit
                results.append(run_worker(name, case.task, folder, limit))
                if results[-1] is None:
                    given_up.add((case.series, name))
    return {"series": case.series, "task": case.task, "n": n, "runs": runs}


def start_up(folder):
    """Return the median seconds of whole commands on a 42-vertex instance, taken in turn."""
    for package in ("reference", "certify"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as pip does
    instance, certificate = str(folder / "small.json"), str(folder / "small-certificate.json")
    Path(instance).write_bytes(instance_to_bytes(baited(3, slack=1)))
    commands = {
        "python": [sys.executable, "-c", "pass"],
        "solve": [
            Path(sys.executable).with_name("transversal"),
            "solve",
            "weighted",
            instance,
            "-o",
            certificate,
        ],
        "check": [sys.executable, "-m", "certify", instance, certificate],
    }
    seconds = {name: [] for name in commands}
    for _ in range(31):
        for name, command in commands.items():
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            seconds[name].append(time.perf_counter() - start)
    return {name: median(times) for name, times in seconds.items()}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("--limit", type=int, default=30, help="seconds for each peer (default 30)")
    parser.add_argument("--seeds", type=int, default=3, help="instances of each case (default 3)")
    parser.add_argument("--max-vertices", type=int, default=10**6, help="skip larger cases")
    parser.add_argument("--only", default="", help="run only the series whose name holds this text")
    parser.add_argument("--no-peers", action="store_true", help="time only our solver and checker")
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "bench", help="folder for the results")
    args = parser.parse_args()

    args.out.mkdir(parents=True, exist_ok=True)
    rows, given_up = [], set()
    with tempfile.TemporaryDirectory() as scratch:
        results = {"limit": args.limit, "start-up": start_up(Path(scratch)), "rows": rows}
        for case in CASES:
            if args.only in case.series and (row := run_case(case, args, Path(scratch), given_up)):
                rows.append(row)
                print(report.time_row(row, args.limit), file=sys.stderr, flush=True)
                (args.out / "results.json").write_text(json.dumps(results))
    tables = report.tables(results)
    (args.out / "tables.md").write_text(tables, encoding="utf-8")
    report.plot(results, args.out / "performance.png")
    print(tables)


if __name__ == "__main__":
    main()
