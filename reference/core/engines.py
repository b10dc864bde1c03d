"""The two choices that stand outside the algorithms: which engine runs, and which levels it takes.

Each is a decorator, for a function whose first argument is the graph and whose last is the run.
"""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Any, TypeVar, cast

from reference.core.graph import Graph
from reference.core.run import Run

F = TypeVar("F", bound=Callable[..., Any])


def has_fast_form(printed: F) -> F:
    """On the fast engine, call the function of the same name, in the same module of `reference.fast`."""
    module = printed.__module__.replace("reference.paper", "reference.fast")

    @wraps(printed)
    def chosen(*arguments: Any) -> Any:
        run: Run = arguments[-1]
        form = printed if run.engine == "printed" else getattr(import_module(module), printed.__name__)
        return form(*arguments)

    return cast(F, chosen)


def unit_or_long(function: F) -> F:
    """Under "auto", try unit levels within a budget, and if it runs out start again with long levels."""

    @wraps(function)
    def chosen(G: Graph, *arguments: Any) -> Any:
        *others, run = arguments
        if run.levels != "auto":
            return function(G, *arguments)
        start, attempt = run.mark(), run.with_levels("unit")
        attempt.on_level = _Budget(G).spend
        try:
            return function(G, *others, attempt)
        except _OverBudget:
            run.rewind(start)
        return function(G, *others, run.with_levels("long"))

    return cast(F, chosen)


class _OverBudget(Exception):
    pass


class _Budget:
    """A level costs 1, plus 1 for each vertex of D with several neighbours, plus 1 for 100 edges at D."""

    def __init__(self, G: Graph) -> None:
        self.N, self.left = G.N, budget(G)

    def spend(self, D: set[int]) -> None:
        degrees = [len(self.N[x]) for x in D]
        self.left -= 1 + (len(D) - degrees.count(1)) + sum(degrees) // 100
        if self.left < 0:
            raise _OverBudget


def budget(G: Graph) -> int:
    """Return what the unit levels may cost in all. Ordinary input takes less."""
    return 6 * (len(G.names) + 2_000)
