"""Proposals made in floats. Nothing here is trusted: a wrong or missing one only costs time."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, chain
from math import inf
from typing import Any

import cvxpy
import highspy
import numpy as np
from scipy.optimize import nnls
from scipy.sparse import csc_array

from reference.paper.support.exact_lp.program import Basis, Program
from reference.paper.support.exact_lp.vertex import Vertex
from reference.point import Point

REACH = 10**6
"""The largest size of a number that HiGHS is given, in units of the error to be mended."""

_BASIC, _AT_ZERO = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kLower


def first_basis(program: Program) -> Basis | None:
    """Solve the program in floats through cvxpy. Return its basis, or None if no optimum was found."""
    columns, b, c, k = program
    if not columns:
        return program.slack_basis
    A = _matrix(columns, len(b.numerators)).tocsr()
    limits = np.array(_scaled(b, _largest(b)))
    x = cvxpy.Variable(len(columns), bounds=[0, None])
    constraints = [A[:k] @ x == limits[:k]] if k else []
    if k < len(limits):
        constraints.append(A[k:] @ x <= limits[k:])
    problem = cvxpy.Problem(cvxpy.Maximize(np.array(_scaled(c, _largest(c) / 1024)) @ x), constraints)
    try:
        # `Problem.solve` would drop the basis, so take HiGHS's own result.
        data, solving_chain, _ = problem.get_problem_data(cvxpy.HIGHS)
        options = _options(program, "ipm")
        result = solving_chain.solve_via_data(problem, data, solver_opts={"highs_options": options})
    except cvxpy.SolverError:
        return None
    if result["model_status"] != "kOptimal":
        return None
    return _basic(result["basis"].col_status + result["basis"].row_status)


def corrected_basis(vertex: Vertex) -> Basis | None:
    """Restart HiGHS at ``vertex``, with its dual error magnified, or if there is none its primal error.

    The variables are the moves away from x, slacks included, and their costs are the gains. But for the
    scale and the numbers beyond `REACH`, that is the same program.
    """
    program, x, gains = vertex.program, vertex.x, vertex.gains
    m, size = len(program.b.numerators), len(x.numerators)
    values = _scaled(x, _largest(x) if vertex.dual_error else vertex.primal_error)
    costs = _scaled(gains, vertex.dual_error or _largest(gains) / 1024)
    A = _matrix([program.column(j) for j in range(size)], m)

    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = m, size
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = A.indptr, A.indices, A.data
    lp.row_lower_ = lp.row_upper_ = [0.0] * m
    lp.col_lower_ = [-value for value in values]
    lp.col_upper_ = [-value if j in program.fixed else inf for j, value in enumerate(values)]
    lp.col_cost_ = [0.0 if j in program.fixed else -cost for j, cost in enumerate(costs)]
    start = highspy.HighsBasis()
    start.col_status = [_BASIC if j in vertex.basis else _AT_ZERO for j in range(size)]
    start.row_status = [_AT_ZERO] * m

    highs = highspy.Highs()
    for name, value in _options(program, "simplex").items():
        highs.setOptionValue(name, value)
    highs.passModel(lp)
    highs.setBasis(start)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return _basic(highs.getBasis().col_status)


def widest_margin(g: Point, sets: Sequence[Sequence[int]]) -> list[int]:
    """Return g less the nearest point that the sets can cover, to 40 bits. It is noise if they cover g.

    Up to scale, that is the residual of a non-negative least-squares fit to (0, 1) by the vectors
    (χ(S) − g, 1) and (−χ(u), 0).
    """
    n = len(g.numerators)
    gaps = _matrix(sets, n).toarray() - np.array(_scaled(g, Fraction(1)))[:, np.newaxis]
    A = np.block([[gaps, -np.eye(n)], [np.ones(len(sets)), np.zeros(n)]])
    target = np.append(np.zeros(n), 1.0)
    try:
        residual = target - A @ nnls(A, target)[0]
    except RuntimeError:  # its limit on iterations
        return [0] * n
    return [max(0, int(x * 2**40)) for x in residual[:n]]


def _options(program: Program, method: str) -> dict[str, Any]:
    """Return options under which HiGHS is silent, repeats itself, gives a basis, and cannot run for ever."""
    return {
        "output_flag": False,
        "solver": method,
        "parallel": "off",
        "run_crossover": "on",
        "ipm_iteration_limit": 500,
        "simplex_iteration_limit": 100 * (len(program.columns) + len(program.b.numerators)),
    }


def _basic(statuses: Iterable[Any]) -> Basis:
    return frozenset(j for j, status in enumerate(statuses) if status == _BASIC)


def _matrix(columns: Sequence[Sequence[int]], height: int) -> Any:
    rows = list(chain.from_iterable(columns))
    starts = [0, *accumulate(map(len, columns))]
    return csc_array((np.ones(len(rows)), rows, starts), shape=(height, len(columns)))


def _largest(point: Point) -> Fraction:
    return Fraction(max(map(abs, point.numerators)) or 1, point.denominator)


def _scaled(point: Point, unit: Fraction) -> list[float]:
    """Return the coordinates in multiples of ``unit``, cut off at `REACH`, so that none overflows."""
    ratio = 1 / (unit * point.denominator)
    p, q = ratio.numerator, ratio.denominator
    limit = REACH * q
    return [max(-limit, min(limit, value * p)) / q for value in point.numerators]
