"""Timing whole commands, and printing tables."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from reference.formats.canonical import instance_to_bytes
from tests.common import ROOT


def seconds(command, limit=None):
    """Return the wall time of a command that must succeed, or None if it passes the limit."""
    start = time.perf_counter()
    try:
        subprocess.run(
            list(map(str, command)), cwd=ROOT, stdout=subprocess.DEVNULL, timeout=limit, check=True
        )
    except subprocess.TimeoutExpired:
        return None
    return time.perf_counter() - start


def medians(jobs, rounds, timer=seconds):
    """Time the jobs in turn, so that each meets the same noise, and return their median times."""
    times = [[timer(job) for job in jobs] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]


def saved(instance, folder, name="instance"):
    path = folder / f"{name}.json"
    path.write_bytes(instance_to_bytes(instance))
    return path


def ours(task, path, levels):
    """The command that reads the file, solves, has the certificate checked, and writes it."""
    command = Path(sys.executable).with_name("transversal")
    return [command, "solve", task, path, "--levels", levels, "-o", path.with_name("certificate.json")]


def heading(*cells):
    print()
    row(*cells)
    row("---", *["---:"] * (len(cells) - 1))


def row(*cells):
    print("|", " | ".join(f"{x:.2f}" if isinstance(x, float) else str(x) for x in cells), "|", flush=True)
