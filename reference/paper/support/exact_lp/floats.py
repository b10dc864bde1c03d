"""Proposals made in floats. Nothing here is trusted: a wrong or missing one only costs time."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf
from typing import Any

import numpy as np
from scipy.optimize import nnls

from reference.core.highs import Floats, add_rows, highspy, matrix, new_highs, scaled
from reference.core.point import Point
from reference.paper.support.exact_lp.program import Basis, Program
from reference.paper.support.exact_lp.vertex import Vertex

REACH = 10**6
"""The largest size of a number that HiGHS is given, in units of the error to be mended."""

_BASIC, _AT_ZERO = highspy.HighsBasisStatus.kBasic, highspy.HighsBasisStatus.kLower


def first_basis(program: Program) -> Basis | None:
    """Solve the program in floats. Return its basis, or None if no optimum was found."""
    columns, b, c, k = program
    if not columns:
        return program.slack_basis
    limits = _scaled(b, _largest(b))
    highs = new_highs(_scaled(c, _largest(c) / 1024), **_options(program, "ipm"))
    add_rows(highs, matrix(columns, len(limits)).T, [*limits[:k], *[-inf] * (len(limits) - k)], limits)
    highs.run()
    return _optimal_basis(highs)


def corrected_basis(vertex: Vertex) -> Basis | None:
    """Restart HiGHS at ``vertex``, with its dual error magnified, or if there is none its primal error.

    The variables are the moves away from x, slacks included, and their costs are the gains. But for the
    scale and the numbers beyond `REACH`, that is the same program.
    """
    program, x, gains = vertex.program, vertex.x, vertex.gains
    m, size = len(program.b.numerators), len(x.numerators)
    values = _scaled(x, _largest(x) if vertex.dual_error else vertex.primal_error)
    costs = _scaled(gains, vertex.dual_error or _largest(gains) / 1024)
    fixed = np.isin(np.arange(size), program.fixed)
    highs = new_highs(
        np.where(fixed, 0, costs), -values, np.where(fixed, -values, inf), **_options(program, "simplex")
    )
    add_rows(highs, matrix([program.column(j) for j in range(size)], m).T, 0, 0)
    start = highspy.HighsBasis()
    start.col_status = [_BASIC if j in vertex.basis else _AT_ZERO for j in range(size)]
    start.row_status = [_AT_ZERO] * m
    highs.setBasis(start)
    highs.run()
    return _optimal_basis(highs, size)


def widest_margin(g: Point, sets: Sequence[Sequence[int]]) -> list[int]:
    """Return g less the nearest point that the sets can cover, to 40 bits. It is noise if they cover g.

    Up to scale, that is the residual of a non-negative least-squares fit to (0, 1) by the vectors
    (χ(S) − g, 1) and (−χ(u), 0).
    """
    n = len(g.numerators)
    gaps = matrix(sets, n).T.toarray() - _scaled(g, Fraction(1))[:, np.newaxis]
    A = np.block([[gaps, -np.eye(n)], [np.ones(len(sets)), np.zeros(n)]])
    target = np.append(np.zeros(n), 1.0)
    try:
        residual = target - A @ nnls(A, target)[0]
    except RuntimeError:  # its limit on iterations
        return [0] * n
    return [max(0, int(x * 2**40)) for x in residual[:n]]


def _options(program: Program, method: str) -> dict[str, Any]:
    """Return options under which HiGHS repeats itself, gives a basis, and cannot run for ever."""
    return {
        "solver": method,
        "parallel": "off",
        "run_crossover": "on",
        "ipm_iteration_limit": 500,
        "simplex_iteration_limit": 100 * (len(program.columns) + len(program.b.numerators)),
    }


def _optimal_basis(highs: Any, size: int | None = None) -> Basis | None:
    """Return the basic ones among the first ``size`` variables, which are the columns and then the slacks."""
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    statuses = highs.getBasis().col_status + highs.getBasis().row_status
    return frozenset(j for j, status in enumerate(statuses[:size]) if status == _BASIC)


def _largest(point: Point) -> Fraction:
    return Fraction(max(map(abs, point.numerators)) or 1, point.denominator)


def _scaled(point: Point, unit: Fraction) -> Floats:
    """Return the coordinates in multiples of ``unit``, cut off at `REACH`."""
    p, q = (unit * point.denominator).as_integer_ratio()
    return scaled([q * x for x in point.numerators], p, REACH)
