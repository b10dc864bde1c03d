"""The instances of the benchmark, in series of growing size."""

from collections.abc import Callable
from typing import NamedTuple

from reference.families import baited, random_instance
from reference.formats import read_instance
from tests.common import DATA

SOLVERS = ("CP-SAT", "HiGHS", "z3")


class Case(NamedTuple):
    series: str
    make: Callable
    """From a seed to an instance."""
    task: str = "weighted"
    peers: tuple = (*SOLVERS, "greedy")


def random_series(series, degree, b, sizes, task="weighted", peers=(*SOLVERS, "greedy"), **options):
    def maker(n):
        return lambda seed: random_instance(degree, block_size=b, blocks=n // b, seed=seed, **options)

    return [Case(series, maker(n), task, peers) for n in sizes]


def baited_series(degree, slack, sizes):
    def maker(n):
        return lambda seed: baited(
            degree, slack=slack, copies=n // (2 * degree * (2 * degree + slack)), seed=seed
        )

    return [Case(f"baited, Δ = {degree}, b = {2 * degree + slack}", maker(n)) for n in sizes]


def real(name, b, task="weighted", peers=(*SOLVERS, "greedy")):
    def make(seed):
        path = str(DATA / "sparse" / f"{name}.graph")
        return read_instance(path, block_size=b, shuffle=seed, weights="degree", note=lambda text: None)

    return [Case(f"{name}, b = {b}", make, task, peers)] if DATA.is_dir() else []


DECADES = (10**3, 10**4, 10**5, 10**6)
SPARSE, DENSER = "random, Δ = 3, b = 7", "random, Δ = 10, b = 21"
HUGE = ", weights to 10³⁰"

CASES = [
    *random_series(SPARSE, 3, 7, DECADES),
    *random_series(DENSER, 10, 21, DECADES),
    *random_series("random, Δ = 50, b = 101", 50, 101, DECADES[1:3]),
    *random_series("skewed, Δ = 3, b = 7", 3, 7, DECADES[1:3], skewed=True),
    *random_series("skewed, Δ = 10, b = 21", 10, 21, DECADES[1:3], skewed=True),
    *random_series(SPARSE + HUGE, 3, 7, [10**5], peers=("greedy",), max_weight=10**30),
    *random_series(DENSER + HUGE, 10, 21, [10**5], peers=("greedy",), max_weight=10**30),
    *baited_series(5, 1, DECADES[:3]),
    *baited_series(5, 0, DECADES[:2]),
    *real("power", 39),
    *real("4elt", 21),
    *random_series("random, Δ = 3, b = 9", 3, 9, DECADES[:3], "strong", ("CP-SAT",)),
    *real("4elt", 31, "strong", ("CP-SAT",)),
]
