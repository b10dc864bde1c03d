"""Each family of weights against uniform weights on a graph of the same size."""

import time
from fractions import Fraction
from functools import partial
from unittest.mock import patch

from reference import families
from reference.paper import lp
from reference.tasks import solve
from reference.verify import verify
from tests.benchmarks.timing import heading, medians, ours, row, saved

COMMANDS = [(4_200, 3), (4_200, 10), (4_200, 50), (10**5, 3), (10**5, 10), (10**5, 50)]
PROGRAMS = [(4_200, 3), (4_200, 5)]  # At Δ = 10, HiGHS can take minutes over one program.


def random(degree, blocks, slack, **options):
    return families.random_instance(degree, block_size=2 * degree + slack, blocks=blocks, **options)


FAMILIES = {
    "uniform": random,
    "heavy edge": families.heavy_edge,
    "heavy neighbourhood": families.heavy_neighbourhood,
    "baited core": partial(families.baited_core, max_weight=10**9),
    "alternating": families.alternating,
    "power law": partial(random, skewed=True, max_weight=10**6),
    "to 10³⁰": partial(random, max_weight=10**30),
}


def whole_commands(folder, rounds, instance):
    path = saved(instance, folder)
    return medians([ours("weighted", path, levels) for levels in ("auto", "long")], rounds)


def apart_from_the_program(task, instance):
    """Return the CPU seconds of solving and checking in this process, given the LP's optimum."""
    name, times = "solve" if task == "lp" else "maximise", []
    optimum = getattr(lp, name)(
        (lp.transversal_program if task == "lp" else lp.partial_transversal_program)(
            instance.graph, instance.w, Fraction(1, 2)
        )
    )
    with patch.object(lp, name, lambda program: optimum):
        for levels in ("auto", "long") * 2:
            start = time.process_time()
            verify(instance, solve(instance, task, levels=levels).to_bytes())
            times.append(time.process_time() - start)
    return min(times[::2]), min(times[1::2])


def compare(task, n, degree, measure, details):
    """Print uniform weights' time at b = 2Δ + 1, and the worst ratio to it for each kind of level."""
    ratios = []
    for slack in (0, 1):
        b = 2 * degree + slack
        for name, family in FAMILIES.items():
            needed = {"heavy neighbourhood": degree + 1, "baited core": 2 * degree}.get(name, 0)
            if n // b < needed:
                continue
            times = measure(family(degree, blocks=n // b, slack=slack, seed=1))
            if name == "uniform":
                uniform = times
            ratios.append([(x / base, f"{name}, b = {b}") for x, base in zip(times, uniform, strict=True)])
            print(task, n, degree, b, name, *(f"{x:.2f}" for x in times), sep="\t", file=details, flush=True)
    worst = [f"{ratio:.1f}× ({case})" for ratio, case in map(max, zip(*ratios, strict=True))]
    row(f"`{task}`", f"{n:,}", degree, uniform[0], *worst)


def run(folder, rounds, only):
    heading("task", "n", "Δ", "uniform, s", "worst, default", "worst, long")
    with (folder / "weights.tsv").open("a", encoding="utf-8") as details:
        for n, degree in COMMANDS:
            if only in f"weighted {n} {degree}.":
                measure = partial(whole_commands, folder, rounds if n < 10**5 else 1)
                compare("weighted", n, degree, measure, details)
        for task in ("lp", "pit"):
            for n, degree in PROGRAMS:
                if only in f"{task} {n} {degree}.":
                    compare(task, n, degree, partial(apart_from_the_program, task), details)
