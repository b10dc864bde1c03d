"""Whether an IT exists, outside the paper's hypotheses. This is z3's work, not the paper's."""

import time
from typing import Any

import z3

from reference.certificate import Record, Run
from reference.errors import LimitReached
from reference.graph import Graph

_NO_TIMEOUT = 2**32 - 1  # z3 counts milliseconds in 32 bits


def decide(G: Graph, timeout: float | None, run: Run) -> Record:
    """Return the answer to `decide`: an IT, or z3's learnt clauses as a refutation.

    The formula has a clause for each block and one for each edge, as the checker's has.

    Raises
    ------
    LimitReached
        After ``timeout`` seconds.
    """
    start = time.monotonic()
    run.route.append("z3")
    context = z3.Context()
    # The default solver may pass to tactics whose steps are missing from the log.
    solver = z3.SimpleSolver(ctx=context)
    solver.set(random_seed=run.seed % 2**32)
    learnt: dict[frozenset[int], None] = {}

    def on_clause(reason: Any, _premises: Any, clause: Any) -> None:
        if reason.decl().name() not in ("assumption", "del"):
            learnt[frozenset(filter(None, map(_literal, clause)))] = None
            run.progress("z3: clauses learnt", len(learnt), None)

    listener = z3.OnClause(solver, on_clause)
    solver.from_string(_formula(G))
    if timeout is not None:
        left = timeout - (time.monotonic() - start)
        solver.set(timeout=int(max(1, min(1000 * left, _NO_TIMEOUT))))
    outcome = solver.check()
    del listener

    if outcome == z3.sat:
        model = solver.model()
        chosen = (int(x.name()[1:]) - 1 for x in model.decls() if z3.is_true(model[x]))
        return {"transversal": G.named_transversal({G.block_of[v]: v for v in sorted(chosen, reverse=True)})}
    if outcome == z3.unsat:
        return {"refutation": [sorted(clause, key=abs) for clause in learnt if clause] + [[]]}
    raise LimitReached(
        f"z3 stopped ({solver.reason_unknown()}) after {time.monotonic() - start:.1f} s, so whether an IT "
        "exists is still open. Try a longer timeout"
    )


def _formula(G: Graph) -> str:
    """Write the clauses in SMT-LIB, which z3 parses far faster than it builds terms from Python."""
    lines = [f"(declare-const x{v + 1} Bool)" for v in range(len(G.names))]
    lines += [f"(assert (or {' '.join(f'x{v + 1}' for v in block)}))" for block in G.blocks.values()]
    lines += [f"(assert (or (not x{u + 1}) (not x{v + 1})))" for u, N in enumerate(G.N) for v in N if u < v]
    return "\n".join(lines)


def _literal(term: Any) -> int:
    """Return a literal's number, or 0 for the constant false."""
    name = term.decl().name()
    if name == "not":
        return -_literal(term.arg(0))
    return int(name[1:]) if name[0] == "x" else 0
