"""The simplex method in exact arithmetic. It is slow, and it ends from any basis."""

from fractions import Fraction

from reference.core.errors import InternalError
from reference.paper.support.exact_lp.vertex import Vertex


def pivot_to_optimum(vertex: Vertex) -> Vertex:
    """Solve a feasible program, starting at ``vertex``."""
    return _improve(_make_feasible(vertex))


def _make_feasible(vertex: Vertex) -> Vertex:
    """Run the dual simplex method with Bland's rule, on costs lowered until no variable gains."""
    fixed = vertex.program.fixed
    costs = [min(gain, 0) for gain in vertex.gains.numerators]
    while vertex.primal_error:
        x = vertex.x.numerators
        leaving = next(j for j, value in enumerate(x) if value < 0 or (value and j in fixed))
        towards_zero = [0] * len(x)
        towards_zero[leaving] = 1 if x[leaving] < 0 else -1
        rates, gains = vertex.reduce(towards_zero).numerators, vertex.reduce(costs).numerators
        ratios = [
            (Fraction(-gains[j], rate), j) for j, rate in enumerate(rates) if rate > 0 and j not in fixed
        ]
        vertex = vertex.exchanged(_first(ratios, "infeasible"), leaving)
    return vertex


def _improve(vertex: Vertex) -> Vertex:
    """Run the primal simplex method: by the greatest gain, but by Bland's rule while x stands still."""
    program, stalled = vertex.program, False
    fixed = program.fixed
    while vertex.dual_error:
        x, gains = vertex.x.numerators, vertex.gains.numerators
        gainers = [j for j, gain in enumerate(gains) if gain > 0 and j not in fixed]
        entering = gainers[0] if stalled else max(gainers, key=gains.__getitem__)
        rows = set(program.column(entering))
        rates = vertex.express([int(i in rows) for i in range(len(vertex.basis))]).numerators
        ratios = [
            (Fraction(x[j], rate), j) for j, rate in enumerate(rates) if rate > 0 or (rate and j in fixed)
        ]
        leaving = _first(ratios, "unbounded")
        vertex, stalled = vertex.exchanged(entering, leaving), not x[leaving]
    return vertex


def _first(ratios: list[tuple[Fraction, int]], otherwise: str) -> int:
    """Return the variable with the least ratio, and among equals the least index."""
    if not ratios:
        raise InternalError(f"a linear program that must have an optimum is {otherwise}")
    return min(ratios)[1]
