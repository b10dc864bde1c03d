"""The exact finish of P against its float solve: ``python -m benchmarks.exact_lp``.

The float solve is HiGHS, without imports. The finish rebuilds, verifies and,
if need be, repairs the primal and the dual. Each time is the least of three runs.
"""

import sys
from fractions import Fraction
from math import log10
from time import perf_counter, process_time

from reference.families import random_instance
from reference.paper.lp import transversal_program
from reference.paper.support.exact_lp.floats import first_basis
from reference.paper.support.exact_lp.solver import finish

TARGET = 3


def timed(function, *arguments):
    """Return the result, with the least wall time and the least CPU time."""
    walls, cpus = [], []
    for _ in range(3):
        wall, cpu = perf_counter(), process_time()
        result = function(*arguments)
        walls.append(perf_counter() - wall)
        cpus.append(process_time() - cpu)
    return result, min(walls), min(cpus)


def main():
    print("Δ = 3, b = 7, δ = 49/100, weights up to 1,000. Times are in seconds, wall / CPU.\n")
    print("| vertices | seed | digits in γ's denominator | float solve | exact finish | ratio |")
    print("|---:|---:|---:|---:|---:|---:|")
    worst = 0
    for blocks in (143, 500):
        for seed in range(3):
            instance = random_instance(3, block_size=7, blocks=blocks, seed=seed)
            program = transversal_program(instance.graph, instance.w, Fraction(49, 100))
            basis, float_wall, float_cpu = timed(first_basis, program)
            optimum, wall, cpu = timed(finish, program, basis)
            worst = max(worst, cpu / float_cpu)
            print(
                f"| {7 * blocks:,} | {seed} | {int(log10(optimum.x.denominator)) + 1} "
                f"| {float_wall:.3f} / {float_cpu:.3f} | {wall:.3f} / {cpu:.3f} "
                f"| {wall / float_wall:.2f} / {cpu / float_cpu:.2f} |"
            )
    print(f"\nThe worst CPU ratio is {worst:.2f}, and the target is at most {TARGET}.")
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main())
