"""A second opinion from z3 on what exists. No check imports this module, and no verdict rests on it."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import z3

from certify.arithmetic import common_multiple
from certify.checker import Checker
from certify.graph import Graph


def transversal_exists(instance: object) -> bool:
    """Tell whether an instance, in any form that `certify.check` takes, has an independent transversal."""
    G = Checker(instance).G
    solver = z3.Solver(ctx=z3.Context())
    _encode(G, solver)
    return _satisfiable(solver)


def heaviest_weight(instance: object, timeout: float | None = None) -> Fraction | None:
    """Return the greatest weight of an independent transversal, or None if there is no such transversal.

    Raises
    ------
    TimeoutError
        If z3 has not settled the question after ``timeout`` seconds.
    """
    G = Checker(instance).G
    solver = z3.Optimize(ctx=z3.Context())
    if timeout is not None:
        solver.set(timeout=int(min(max(1, 1000 * timeout), 2**31)))
    chosen, scale = _encode(G, solver), common_multiple(x.denominator for x in G.w)
    # Choosing v costs what it lacks of its block's greatest weight, so a second vertex in a block never pays.
    for block in G.blocks.values():
        top = max(G.w[v] for v in block)
        for v in block:
            if G.w[v] < top:
                solver.add_soft(z3.Not(chosen[v]), str(Decimal(int((top - G.w[v]) * scale))))
    if not _satisfiable(solver):
        return None
    model = solver.model()
    taken = [z3.is_true(model.eval(x, model_completion=True)) for x in chosen]
    return Fraction(sum(max(G.w[v] for v in block if taken[v]) for block in G.blocks.values()))


def _encode(G: Graph, solver: Any) -> list[Any]:
    """Ask for an independent set that meets every block. One vertex of it from each block is then an IT."""
    chosen = [z3.Bool(v, solver.ctx) for v in range(len(G.names))]
    for block in G.blocks.values():
        solver.add(z3.Or([chosen[v] for v in block]))
    for v, N in enumerate(G.adj):
        solver.add([z3.Not(z3.And(chosen[u], chosen[v])) for u in N if u < v])
    return chosen


def _satisfiable(solver: Any) -> bool:
    result = solver.check()
    if result == z3.unknown:
        raise TimeoutError(f"z3 gave no answer: {solver.reason_unknown()}")
    return bool(result == z3.sat)
