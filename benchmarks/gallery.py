"""Does the default campaign catch every wrong solver, and pass the right ones, on every seed?

    python -m benchmarks.gallery [--seeds 20] [--only NAME ...] [--log FILE]

It prints the tables of docs/cross-validation.md. Each campaign adds a line to the log, and one that the log
holds already is not run again. So a run can be resumed, or split among processes with --only. Failures are
not shrunk, and the reference is not run beside a solver.
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from collections import Counter
from functools import cache, partial
from pathlib import Path
from statistics import median
from unittest.mock import patch

from reference.crossval import campaign
from reference.crossval.coverage import growth
from reference.crossval.runners import Call, Command, Function
from reference.families.scope import Scope
from tests.crossval.gallery import GALLERY, limits

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"


def contenders(folder):
    """Return how to start each solver, by its name and task."""

    @cache
    def compiled():
        program = Path(folder, "solver")
        command = ["g++", "-O2", "-std=c++17", EXAMPLES / "solver.cpp", "-o", program, "-lgmpxx", "-lgmp"]
        subprocess.run(command, check=True)
        return shlex.quote(str(program))

    right = {
        "reference": partial(Call, "reference.crossval.baseline:answer", sys.path),
        "solver.cpp": lambda stop: Command(compiled(), stop),
        "cpsat.py": partial(Call, f"{EXAMPLES / 'cpsat.py'}:solve", []),
    }
    return {
        **{(name, task): lambda _, solver=solver: Function(solver) for name, task, solver in GALLERY},
        **{(name, task): start for name, start in right.items() for task in ("weighted", "it")},
        ("quadratic", "it"): lambda _: Function(limits.quadratic),
    }


def measure(name, task, seed, start_solver):
    # A busy machine must not turn a wrong solver's answer into a timeout.
    wrong = any(name == exhibit.name for exhibit in GALLERY)
    options = {"timeout": 120} if wrong else {"require_steps": name == "solver.cpp"}
    start = time.perf_counter()
    results = campaign.Campaign(Scope(task), start_solver, seed=seed, compare=False, **options).run()
    last = results[-1]
    return {
        "name": name,
        "task": task,
        "seed": seed,
        "seconds": time.perf_counter() - start,
        "failure": last.failure and [last.failure.fault.kind, last.case, last.family, last.vertices],
        "unfinished": sum(result.excuse is not None for result in results),
        "exponent": growth(results, "solver").exponent,
    }


def tables(runs, keys):
    wrong = [
        "| wrong solver | task | caught | median case | median vertices | most often by |",
        "|---" * 6 + "|",
    ]
    right = ["| right solver | task | passed | median unfinished cases | median growth |", "|---" * 5 + "|"]
    for name, task in keys:
        if not (mine := [run for run in runs if (run["name"], run["task"]) == (name, task)]):
            continue
        failures = [run["failure"] for run in mine if run["failure"]]
        if any(name == exhibit.name for exhibit in GALLERY):
            caught = [failure for failure in failures if failure[0] != "hang"]
            _, cases, families, sizes = zip(*caught or [("", 0, "-", 0)], strict=True)
            where = f"{median(cases):.0f} | {median(sizes):,.0f} | `{Counter(families).most_common(1)[0][0]}`"
            wrong.append(f"| `{name}` | `{task}` | {len(caught)} of {len(mine)} | {where} |")
        else:
            unfinished = median(run["unfinished"] for run in mine)
            exponent = median([run["exponent"] for run in mine if run["exponent"]] or [float("nan")])
            passed = f"{len(mine) - len(failures)} of {len(mine)}"
            right.append(f"| `{name}` | `{task}` | {passed} | {unfinished:g} | n^{exponent:.1f} |")
    return "\n".join([*wrong, "", *right])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="NAME", help="solvers whose names start so"
    )
    parser.add_argument("--log", type=Path, default=Path("build/gallery.jsonl"))
    args = parser.parse_args()
    args.log.parent.mkdir(parents=True, exist_ok=True)
    args.log.touch()

    def logged():
        return list(map(json.loads, args.log.read_text().splitlines()))

    with tempfile.TemporaryDirectory() as folder:
        solvers = contenders(folder)
        for seed in range(args.seeds):
            done = {(run["name"], run["task"]) for run in logged() if run["seed"] == seed}
            # The solvers share a seed's cases, which take as long to make as to solve.
            shared = {name: cache(getattr(campaign, name)) for name in ("draw_case", "draw_rung")}
            with patch.multiple(campaign, **shared):
                for (name, task), start_solver in solvers.items():
                    if name.startswith(tuple(args.only)) and (name, task) not in done:
                        run = measure(name, task, seed, start_solver)
                        with args.log.open("a") as log:
                            print(json.dumps(run), file=log)
    print(tables(logged(), solvers))


if __name__ == "__main__":
    main()
