"""CP-SAT as a solver for the tasks `weighted` and `it`. It needs `pip install ortools`.

transversal crossval weighted --call cpsat:solve
transversal crossval weighted --run 'python cpsat.py'
"""

import json
import sys
from fractions import Fraction
from math import ceil, lcm

from ortools.sat.python import cp_model

BASE = 2**20


def solve(request):
    """Return an IT that meets the request."""
    blocks, parameters = request["blocks"], request.get("parameters", {})
    model = cp_model.CpModel()
    chosen = {v: model.new_bool_var("") for block in blocks for v in block}
    for block in blocks:
        model.add_exactly_one(chosen[v] for v in block)
    for u, v in request["edges"]:
        model.add_at_most_one(chosen[u], chosen[v])
    for v in parameters.get("avoid", ()):
        model.add(chosen[v] == 0)
    if "include" in parameters:
        model.add(chosen[parameters["include"]] == 1)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    # On these models, presolve, probing and the search for symmetries cost more than they save.
    solver.parameters.cp_model_presolve = False
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    if request["task"] == "weighted":
        w = whole_weights(blocks, request.get("weights", {}))
        bound = ceil(sum(Fraction(sum(w[v] for v in block), len(block)) for block in blocks))
        add_at_least(model, [(w[v], chosen[v]) for v in w], bound)
        # The leading digits steer the search. Any solution meets the bound, so the first will do.
        unit = max(w.values(), default=0) // BASE + 1
        model.maximize(sum(w[v] // unit * chosen[v] for v in w))
        solver.parameters.stop_after_first_solution = True
    else:
        solver.parameters.linearization_level = 0  # with no weights, the LP has nothing to say

    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT ended with {solver.status_name(status)}")
    return {"transversal": [v for v, x in chosen.items() if solver.value(x)]}


def whole_weights(blocks, weights):
    """Shift each block's weights to start at 0 and scale them to integers, which changes no comparison."""
    w = {}
    for block in blocks:
        exact = {v: Fraction(weights.get(v, 0)) for v in block}
        least = min(exact.values())
        w |= {v: x - least for v, x in exact.items()}
    scale = lcm(*(x.denominator for x in w.values()))
    return {v: int(x * scale) for v, x in w.items()}


def add_at_least(model, terms, bound):
    """Require Σ weight·x ≥ bound. CP-SAT has 64-bit integers, so long weights are added digit by digit."""
    carry = 0
    while max((weight for weight, _ in terms), default=0) >= BASE:
        column = carry + sum(weight % BASE * x for weight, x in terms) - bound % BASE
        carry = model.new_int_var(-1, len(terms), "")
        model.add(BASE * carry <= column)
        terms, bound = [(weight // BASE, x) for weight, x in terms], bound // BASE
    model.add(carry + sum(weight * x for weight, x in terms) >= bound)


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
