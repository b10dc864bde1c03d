"""Each family of weights against uniform weights on a graph of the same size."""

from functools import partial
from operator import call

from benchmarks.programs import PIECE, given_the_optimum
from benchmarks.timing import heading, medians, ours, row, saved, seconds
from reference import families
from reference.core.instance import Instance

SIZES = [(n, degree) for n in (4_200, 10**5) for degree in (3, 10, 50)]
LEVELS = ("auto", "long")


def random(degree, blocks, slack, **options):
    return families.random_instance(degree, block_size=2 * degree + slack, blocks=blocks, **options)


SPREAD = {
    "uniform": random,
    "power law": partial(random, skewed=True, max_weight=10**6),
    "to 10³⁰": partial(random, max_weight=10**30),
}
FAMILIES = SPREAD | {
    "heavy edge": families.heavy_edge,
    "heavy neighbourhood": families.heavy_neighbourhood,
    "baited core": partial(families.baited_core, max_weight=10**9),
    "alternating": families.alternating,
}


def heavy_blocks(name, degree):
    return {"heavy neighbourhood": degree + 1, "baited core": 2 * degree}.get(name, 0)


def whole_command(folder, name, n, degree, slack):
    instance = FAMILIES[name](degree, blocks=n // (2 * degree + slack), slack=slack, seed=1)
    path = saved(instance, folder, name)
    return lambda levels: seconds(ours("weighted", path, levels))


def apart_from_the_program(task, name, n, degree, slack):
    """The first piece is of the family. The others are copies of another, with no weight beside a core."""
    b = 2 * degree + slack
    blocks = max(PIECE // b, heavy_blocks(name, degree))
    first = FAMILIES[name](degree, blocks=blocks, slack=slack, seed=1)
    if blocks * b > PIECE:  # HiGHS finishes so large a piece only without the edges between light vertices.
        edges = [(u, v) for u, v in first.edges if first.weights[u] or first.weights[v]]
        first = Instance(first.blocks, edges, first.weights)
    other = SPREAD.get(name, partial(random, max_weight=0))(degree, PIECE // b, slack, seed=2)
    return given_the_optimum(task, [first] + [other] * round((n // b - blocks) / (PIECE // b)))


def compare(task, n, degree, prepare, rounds, details):
    """Print uniform weights' time at b = 2Δ + 1, and the worst ratio to it for each kind of level."""
    ratios = []
    for slack in (0, 1):
        b = 2 * degree + slack
        timers = {
            name: prepare(name, n, degree, slack) for name in FAMILIES if heavy_blocks(name, degree) * b <= n
        }
        jobs = {(name, levels): partial(timers[name], levels) for levels in LEVELS for name in timers}
        taken = dict(zip(jobs, medians(jobs.values(), rounds, call), strict=True))
        for name in timers:
            ratios.append([(taken[name, x] / taken["uniform", x], f"{name}, b = {b}") for x in LEVELS])
            figures = [f"{taken[name, x]:.2f}" for x in LEVELS]
            print(task, n, degree, b, name, *figures, sep="\t", file=details, flush=True)
        del timers, jobs
    worst = [f"{ratio:.1f}× ({case})" for ratio, case in map(max, zip(*ratios, strict=True))]
    row(f"`{task}`", f"{n:,}", degree, taken["uniform", "auto"], *worst)


def run(folder, rounds, only):
    heading("task", "n", "Δ", "uniform, s", "worst, default", "worst, long")
    with (folder / "weights.tsv").open("a", encoding="utf-8") as details:
        for task in ("weighted", "lp", "pit"):
            prepare = (
                partial(whole_command, folder)
                if task == "weighted"
                else partial(apart_from_the_program, task)
            )
            for n, degree in SIZES:
                if only in f"{task} {n} {degree}.":
                    most = rounds if n < 10**5 else 3 if task == "weighted" else 1
                    compare(task, n, degree, prepare, min(rounds, most), details)
