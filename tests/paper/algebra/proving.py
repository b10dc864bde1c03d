"""Proving an implication over the reals."""

import z3


def status(*formulas):
    solver = z3.SolverFor("QF_NRA")
    solver.add(*formulas)
    return solver.check()


def proved(hypotheses, *claims):
    """Whether the hypotheses can all hold, and each claim holds wherever they do."""
    return status(*hypotheses) == z3.sat and all(status(*hypotheses, z3.Not(c)) == z3.unsat for c in claims)
