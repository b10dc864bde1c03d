"""From a float basis to an exact optimum or a Farkas vector."""

from reference.core.point import Point
from reference.paper.support.exact_lp import floats
from reference.paper.support.exact_lp.program import Basis, Farkas, Optimum, Program
from reference.paper.support.exact_lp.simplex import pivot_to_optimum
from reference.paper.support.exact_lp.vertex import Vertex


def solve(program: Program) -> Optimum | Farkas:
    """Return an exact optimum, or an exact proof that the program is infeasible."""
    return finish(program, floats.first_basis(program))


def maximise(program: Program) -> Optimum:
    """Return an exact optimum of a program that is known to be feasible, as one without equalities is."""
    return _optimal_vertex(program).optimum()


def finish(program: Program, proposal: Basis | None) -> Optimum | Farkas:
    """Solve the program exactly, given what the float solve proposed."""
    vertex = _rebuild(program, proposal)
    if vertex is not None:
        vertex = _refine(vertex)
    if vertex is None or vertex.primal_error:
        # The program is feasible exactly if its relaxation can fill every equality row.
        fullest, k = _optimal_vertex(program.relaxed()), program.equalities
        value, _, (y, q) = fullest.optimum()
        if value * program.b.denominator < sum(program.b.numerators[:k]):
            return Farkas(Point([price - q for price in y[:k]] + y[k:], q))
        vertex = vertex or _refine(Vertex(program, fullest.basis))
    return pivot_to_optimum(vertex).optimum()


def _optimal_vertex(program: Program) -> Vertex:
    start = _rebuild(program, floats.first_basis(program)) or Vertex(program, program.slack_basis)
    return pivot_to_optimum(_refine(start))


def _rebuild(program: Program, proposal: Basis | None) -> Vertex | None:
    """Return the vertex of a proposed basis, or None if it is no basis."""
    m = len(program.b.numerators)
    if proposal is None or len(proposal) != m or max(proposal, default=-1) >= len(program.columns) + m:
        return None
    try:
        return Vertex(program, proposal)
    except ZeroDivisionError:
        return None


def _refine(vertex: Vertex) -> Vertex:
    """Let HiGHS correct the basis for as long as the exact errors fall."""
    while any(vertex.errors):
        corrected = _rebuild(vertex.program, floats.corrected_basis(vertex))
        if corrected is None or corrected.errors >= vertex.errors:
            break
        vertex = corrected
    return vertex
