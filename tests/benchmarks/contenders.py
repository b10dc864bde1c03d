"""The programs that are compared. Each takes an instance as decoded JSON and returns an `answer` or None.

Building a model counts as solving. Importing a library does not: `prepare` does that first.
"""

import importlib
import json
import runpy
from fractions import Fraction
from math import ceil
from pathlib import Path

LIBRARIES = {
    "ours": ["reference.tasks", "reference.formats.canonical", "reference.paper.strong_colouring"],
    "check": ["certify", "certify.applications", "certify.reductions"],
    "CP-SAT": ["ortools.sat.python.cp_model"],
    "optimum": ["ortools.sat.python.cp_model"],
    "z3": ["z3"],
    "HiGHS": ["highspy", "numpy"],
    "greedy": [],
}


def prepare(name):
    for library in LIBRARIES[name]:
        importlib.import_module(library)


def bound(instance):
    """The least integer weight that meets the claim."""
    w = instance["weights"]
    totals = {}
    for block in instance["blocks"]:
        totals[len(block)] = totals.get(len(block), 0) + sum(w.get(v, 0) for v in block)
    return ceil(sum(Fraction(total, size) for size, total in totals.items()))


def ours(instance, task):
    """Validate the instance, solve it, and return the certificate's bytes."""
    from reference.formats.canonical import instance_from_json
    from reference.tasks import paused_collector, solve

    with paused_collector():
        return solve(instance_from_json(instance), task).to_bytes()


def greedy(instance, limit):
    return runpy.run_path(str(Path(__file__).parents[2] / "docs/examples/greedy.py"))["greedy"](instance)


def _cp_sat_solve(model, limit, accepted):
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = limit
    return solver if solver.status_name(solver.solve(model)) in accepted else None


def cp_sat(instance, limit, maximise=False):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = {v: model.new_bool_var("") for block in instance["blocks"] for v in block}
    for block in instance["blocks"]:
        model.add_exactly_one([x[v] for v in block])
    for u, v in instance["edges"]:
        model.add_at_most_one([x[u], x[v]])
    weight = cp_model.LinearExpr.weighted_sum(list(x.values()), [instance["weights"].get(v, 0) for v in x])
    if maximise:
        model.maximize(weight)
    else:
        model.add(weight >= bound(instance))
    solver = _cp_sat_solve(model, limit, ["OPTIMAL"] if maximise else ["OPTIMAL", "FEASIBLE"])
    return solver and {"transversal": [v for v in x if solver.boolean_value(x[v])]}


def cp_sat_strong(instance, limit):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    b = max(map(len, instance["blocks"]))
    colour = {v: model.new_int_var(0, b - 1, "") for block in instance["blocks"] for v in block}
    for block in instance["blocks"]:
        model.add_all_different([colour[v] for v in block])
    for u, v in instance["edges"]:
        model.add(colour[u] != colour[v])
    solver = _cp_sat_solve(model, limit, ["OPTIMAL", "FEASIBLE"])
    return solver and {"colours": {v: solver.value(c) for v, c in colour.items()}}


def highs(instance, limit):
    import highspy
    import numpy as np

    names = [v for block in instance["blocks"] for v in block]
    index = {v: i for i, v in enumerate(names)}
    n, k, m = len(names), len(instance["blocks"]), len(instance["edges"])
    ends = np.array([index[v] for edge in instance["edges"] for v in edge], dtype=np.int32)
    lengths = np.concatenate([[0], [len(block) for block in instance["blocks"]], np.full(m, 2), [n]])

    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = n, k + m + 1
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = np.zeros(n), np.zeros(n), np.ones(n)
    lp.integrality_ = [highspy.HighsVarType.kInteger] * n
    lp.row_lower_ = np.concatenate([np.ones(k), np.full(m, -np.inf), [bound(instance)]])
    lp.row_upper_ = np.concatenate([np.ones(k + m), [np.inf]])
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = np.cumsum(lengths).astype(np.int32)
    lp.a_matrix_.index_ = np.concatenate([np.arange(n), ends, np.arange(n)]).astype(np.int32)
    lp.a_matrix_.value_ = np.concatenate([np.ones(n + 2 * m), [instance["weights"].get(v, 0) for v in names]])

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", float(limit))
    solver.passModel(lp)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return {"transversal": [v for v, x in zip(names, solver.getSolution().col_value, strict=True) if x > 0.5]}


def z3_solver(instance, limit):
    import z3

    x = {v: f"x{i}" for i, v in enumerate(v for block in instance["blocks"] for v in block)}
    lines = [f"(declare-const {name} Bool)" for name in x.values()]
    for block in instance["blocks"]:
        names = " ".join(x[v] for v in block)
        lines += [f"(assert (or {names}))", f"(assert ((_ at-most 1) {names}))"]
    lines += [f"(assert (or (not {x[u]}) (not {x[v]})))" for u, v in instance["edges"]]
    weights = " ".join(json.dumps(instance["weights"].get(v, 0)) for v in x)
    lines.append(f"(assert ((_ pbge {bound(instance)} {weights}) {' '.join(x.values())}))")
    solver = z3.SolverFor("QF_FD")
    solver.set(timeout=int(1000 * limit))
    solver.from_string("\n".join(lines))
    if solver.check() != z3.sat:
        return None
    model = solver.model()
    chosen = {name.name() for name in model.decls() if z3.is_true(model[name])}
    return {"transversal": [v for v in x if x[v] in chosen]}


PEERS = {
    ("weighted", "CP-SAT"): cp_sat,
    ("weighted", "z3"): z3_solver,
    ("weighted", "HiGHS"): highs,
    ("weighted", "greedy"): greedy,
    ("weighted", "optimum"): lambda instance, limit: cp_sat(instance, limit, maximise=True),
    ("strong", "CP-SAT"): cp_sat_strong,
}
