"""The proved checker against `certify`: ``python -m benchmarks.proved [MOST_VERTICES]``.

Both commands check the same `weighted` answer, without steps, under the usual 8 MB of stack. Each figure is
of the whole process, and up to 10⁵ vertices it is the least of three runs.
"""

import os
import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from reference.cli.proved import find_program

TARGET = 5
CASES = ((3, 10**5), (10, 10**5), (3, 10**6), (10, 10**6))

# In a process of its own, as a child's peak memory starts from its parent's.
WRITE = """
import json, pathlib, sys
from reference.families import random_instance
from reference.tasks import solve
degree, n = int(sys.argv[1]), int(sys.argv[2])
instance = random_instance(degree, block_size=2 * degree + 1, blocks=-(-n // (2 * degree + 1)), seed=0)
pathlib.Path(sys.argv[3]).write_text(json.dumps(instance.to_json()))
pathlib.Path(sys.argv[4]).write_bytes(solve(instance, "weighted", detail="answer").to_bytes())
"""


def measure(command):
    """Return the CPU seconds and the peak megabytes of a command, which must verify."""
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        line = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, (command, status)
    assert line.startswith(b"VERIFIED")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def main(most=10**6):
    commands, worst = ([sys.executable, "-m", "certify"], [find_program()]), 0
    resource.setrlimit(resource.RLIMIT_STACK, (8 * 2**20, resource.getrlimit(resource.RLIMIT_STACK)[1]))
    print("| vertices | Δ | files, MB | `certify`, s | proved, s | ratio | `certify`, MB | proved, MB |")
    print("|---:|---:|---:|---:|---:|---:|---:|---:|")
    for degree, n in (case for case in CASES if case[1] <= most):
        with TemporaryDirectory() as folder:
            paths = Path(folder, "instance.json"), Path(folder, "certificate.json")
            subprocess.run([sys.executable, "-c", WRITE, str(degree), str(n), *paths], check=True)
            runs = range(3 if n <= 10**5 else 1)
            usual, proved = (min(measure([*command, *paths]) for _ in runs) for command in commands)
            size, ratio = sum(path.stat().st_size for path in paths) / 10**6, proved[0] / usual[0]
        worst = max(worst, ratio if n == 10**5 else 0)
        times = f"{usual[0]:.2f} | {proved[0]:.2f} | {ratio:.1f}"
        print(f"| {n:,} | {degree} | {size:.0f} | {times} | {usual[1]:,.0f} | {proved[1]:,.0f} |", flush=True)
    print(f"\nAt 100,000 vertices the worst ratio is {worst:.1f}, and the target is at most {TARGET}.")
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
