"""The linear programs P and P*, and their transversals: Theorems 20 and 21, and Corollary 22.

Every optimum is exact. `rounding` has the second half of Theorem 20's proof.
"""

from fractions import Fraction

from reference.certificate import Record, Run
from reference.errors import InputError
from reference.exact import Number, show, to_json
from reference.graph import Graph, Weights
from reference.paper.support.exact_lp import Farkas, Optimum, Program, maximise, solve
from reference.paper.support.point import Point
from reference.paper.threshold import round_feasible


def transversal_program(G: Graph, w: Weights, delta: Number) -> Program:
    """Return P: maximise γ·w over γ ≥ 0, with γ(U) = 1 for each block and γ(N(v)) ≤ δ for each vertex.

    The blocks' rows come first. They imply the paper's γ ≤ 1.
    """
    if not 0 < delta <= Fraction(1, 2):
        raise InputError(f"δ must be above 0 and at most 1/2, and it is {show(delta)}")
    k = len(G.blocks)
    columns = [[U, *sorted(k + u for u in around)] for U, around in zip(G.block_of, G.N, strict=True)]
    return Program(columns, Point.of([1] * k + [delta] * len(columns)), Point.of(w), equalities=k)


def partial_transversal_program(G: Graph, w: Weights, delta: Number) -> Program:
    """Return P*, which is P with γ(U) ≤ 1."""
    return transversal_program(G, w, delta)._replace(equalities=0)


def lp_transversal(G: Graph, w: Weights, delta: Number, run: Run) -> Record:
    """Theorem 20: solve P, and find an IT with w(M) ≥ τ.

    δ may be 1/2, where the paper gives no algorithm and the time has no polynomial bound.

    Returns
    -------
    The answer to the task ``lp``: the IT with the proof of τ, or a proof that P is infeasible.

    Raises
    ------
    InputError
        If δ is outside (0, 1/2].
    """
    outcome = solve(transversal_program(G, w, delta))
    if isinstance(outcome, Farkas):
        return {"farkas": _multipliers(G, outcome.y)}
    M = round_feasible(G, w, outcome.x, delta, run)
    return {"transversal": G.named_transversal(M), **_proof(G, outcome)}


def partial_transversal(G: Graph, w: Weights, delta: Number, run: Run) -> Record:
    """Corollary 22: solve P*, and find a PIT with w(M) ≥ τ*.

    Returns
    -------
    The answer to the task ``pit``: the PIT with the proof of τ*.

    Raises
    ------
    InputError
        If δ is outside (0, 1/2].
    """
    optimum = maximise(partial_transversal_program(G, w, delta))
    gamma, q = optimum.x
    n = len(gamma)

    # Each block gets an isolated dummy of weight 0, which takes the γ that the block lacks.
    H = G.with_isolated(list(G.blocks), "dummy")
    lacking = [q - sum(gamma[v] for v in block) for block in G.blocks.values()]
    if lacking:
        run.record("corollary-22", dummies=H.names[n:])
    M = round_feasible(H, [*w, *[0] * len(lacking)], Point(gamma + lacking, q), delta, run)

    without_dummies = {U: v for U, v in M.items() if v < n}
    return {"partial_transversal": G.named_transversal(without_dummies), **_proof(G, optimum)}


def partial_transversal_at_threshold(G: Graph, w: Weights, run: Run) -> Record:
    """Theorem 21: find a PIT with w(M) ≥ τ* at δ = 1/2, with no polynomial bound on the time."""
    return partial_transversal(G, w, Fraction(1, 2), run)


def _proof(G: Graph, optimum: Optimum) -> Record:
    return {
        "value": to_json(optimum.value),
        "gamma": _table(G, optimum.x),
        "dual": _multipliers(G, optimum.y),
    }


def _multipliers(G: Graph, rows: Point) -> Record:
    (prices, q), k = rows, len(G.blocks)
    return {
        "vertices": _table(G, Point(prices[k:], q)),
        "blocks": [to_json(Fraction(p, q)) for p in prices[:k]],
    }


def _table(G: Graph, point: Point) -> Record:
    entries = zip(G.names, point.numerators, strict=True)
    return {name: to_json(Fraction(p, point.denominator)) for name, p in entries if p}
