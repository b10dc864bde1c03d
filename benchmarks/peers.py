"""A general solver as a whole command, from an instance's file to a file with its answer.

python -m benchmarks.peers SETTING TASK INSTANCE ANSWER
"""

import gc
import json
import sys
from fractions import Fraction
from functools import partial
from math import ceil
from pathlib import Path


def bound(instance):
    """The least integer weight that meets the claim."""
    w = instance["weights"]
    totals = {}
    for block in instance["blocks"]:
        totals[len(block)] = totals.get(len(block), 0) + sum(w.get(v, 0) for v in block)
    return ceil(sum(Fraction(total, size) for size, total in totals.items()))


def _cp_sat_solve(model, parameters):
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    for key, value in parameters.items():
        setattr(solver.parameters, key, value)
    return solver if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def cp_sat(instance, **parameters):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = {v: model.new_bool_var("") for block in instance["blocks"] for v in block}
    for block in instance["blocks"]:
        model.add_exactly_one([x[v] for v in block])
    for u, v in instance["edges"]:
        model.add_at_most_one([x[u], x[v]])
    weight = cp_model.LinearExpr.weighted_sum(list(x.values()), [instance["weights"].get(v, 0) for v in x])
    model.add(weight >= bound(instance))
    solver = _cp_sat_solve(model, parameters)
    return solver and {"transversal": [v for v in x if solver.boolean_value(x[v])]}


def cp_sat_strong(instance, **parameters):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    b = max(map(len, instance["blocks"]))
    colour = {v: model.new_int_var(0, b - 1, "") for block in instance["blocks"] for v in block}
    for block in instance["blocks"]:
        model.add_all_different([colour[v] for v in block])
    for u, v in instance["edges"]:
        model.add(colour[u] != colour[v])
    solver = _cp_sat_solve(model, parameters)
    return solver and {"colours": {v: solver.value(c) for v, c in colour.items()}}


def highs(instance, **options):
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
    for key, value in options.items():
        solver.setOptionValue(key, value)
    solver.passModel(lp)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return {"transversal": [v for v, x in zip(names, solver.getSolution().col_value, strict=True) if x > 0.5]}


def z3_solver(instance):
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
    solver.from_string("\n".join(lines))
    if solver.check() != z3.sat:
        return None
    model = solver.model()
    chosen = {name.name() for name in model.decls() if z3.is_true(model[name])}
    return {"transversal": [v for v in x if x[v] in chosen]}


LEAN = {
    "cp_model_presolve": False,
    "linearization_level": 0,
    "symmetry_level": 0,
    "cp_model_probing_level": 0,
}


def _cp_sat_settings(solver):
    return {
        "CP-SAT, local search": partial(solver, num_workers=1, use_ls_only=True, **LEAN),
        "CP-SAT, lean, 2 workers": partial(solver, num_workers=2, **LEAN),
        "CP-SAT, lean, 1 worker": partial(solver, num_workers=1, **LEAN),
        "CP-SAT, default": partial(solver, num_workers=2),
    }


SETTINGS = {
    "weighted": {
        **_cp_sat_settings(cp_sat),
        "HiGHS, default": highs,
        "HiGHS, no presolve": partial(highs, presolve="off"),
        "z3, QF_FD": z3_solver,
    },
    "strong": _cp_sat_settings(cp_sat_strong),
}


if __name__ == "__main__":
    gc.disable()  # as ours does
    setting, task, instance_path, answer_path = sys.argv[1:]
    answer = SETTINGS[task][setting](json.loads(Path(instance_path).read_bytes()))
    Path(answer_path).write_text(json.dumps({"task": task, "answer": answer}))
