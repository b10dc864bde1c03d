"""FindWeightIT (Theorem 7). Comments give the line numbers of the paper's pseudocode.

The recursion runs 10⁵ calls deep on ordinary input, so it is unrolled: `descend` does lines 2 to 9
of every call, and `ascend` then does lines 10 to 13, deepest call first.
"""

from fractions import Fraction
from typing import NamedTuple

from reference.certificate import Record, Run
from reference.errors import LimitReached
from reference.exact import show, to_json
from reference.graph import Graph, Transversal, weight
from reference.paper.existence import require_block_size
from reference.paper.it_or_bd import find_it_or_bd
from reference.paper.level_bounds import (
    edges_into_dominating_set,
    potential_fall,
    swap_gain,
    transversal_swap,
    transversal_weight,
    weight_drop,
)
from reference.paper.support.descent import LevelWeights
from reference.paper.support.search import Obstruction


class Level(NamedTuple):
    """What a call remembers while its recursive call runs."""

    k: int
    t: int
    D: set[int]
    Y: list[int]
    record: Record | None


def find_weight_it(G: Graph, w: list[int], run: Run) -> Transversal:
    """Theorem 7: for integer weights and equal blocks of b > 2Δ, find an IT with w(M) ≥ w(G)/b.

    The number of levels can grow with the weights themselves, not just with their length. At
    b = 2Δ, which the paper leaves out, the same lines run with ε = 0.
    """
    if not G.blocks:
        return {}
    b = G.block_size("Theorem 7")
    require_block_size(G, "FindWeightIT", "2Δ", 2 * G.max_degree)
    exact = b == 2 * G.max_degree
    epsilon = 0 if exact else Fraction(1, 8 * b**2)
    weights = LevelWeights(G, w, epsilon, run.tracing)  # line 2
    run.record("theorem-7", epsilon=to_json(epsilon), phi=to_json(weights.phi()))
    levels = descend(G, weights, b, exact, run)
    return ascend(G, weights, levels, b, exact, run)


def descend(G: Graph, weights: LevelWeights, b: int, exact: bool, run: Run) -> list[Level]:
    """Lower the weights until the heaviest vertices of the blocks hold an IT."""
    S = weights.search
    levels: list[Level] = []
    limit = most_levels(G)
    phi, total = weights.phi(), weights.total
    seen: set[frozenset[int]] = set()
    long = False
    while obstruction := find_it_or_bd(S):  # lines 3 and 6
        k, D = len(obstruction.B) - 1, obstruction.D
        Y = swap_candidates(G, obstruction)  # line 9, which does not depend on line 8
        if not long and (run.levels == "long" or (run.levels == "auto" and run.levels_taken >= patience(G))):
            long = True
            run.route.append("long levels")
        run.levels_taken += 1
        t = weights.longest(obstruction.B, D) if long else 1
        waiting = len(S.roots) - 1
        weights.lower(D, t)  # line 7, and line 2 of the next call
        drop = weight_drop(total, weights.total, b, t * k, exact)
        phi, total = potential_fall(phi, weights.phi(), t * b), weights.total
        released = []
        if long:
            if frozenset(D) in seen:
                around = {G.block_of[v] for x in D for v in G.N[x] if G.m[v]}
                released = sorted(obstruction.B | around)
                S.release(released, waiting, run.random)
            seen.add(frozenset(D))

        record = None
        if run.recording:
            record = {"step": "level", **obstruction.fields(G), "Y": G.named(Y)}
            if t > 1:
                record["length"] = to_json(t)
            record.update(drop=to_json(drop), phi=to_json(phi), **S.trace())
            if released and run.tracing:
                record["released"] = released
            run.steps.append(record)
        levels.append(Level(k, t, D, Y, record))  # line 8
        if len(levels) % 256 == 0:
            run.progress("FindWeightIT: blocks covered", len(S.M), len(S.W))
            if len(levels) > limit:
                raise LimitReached(
                    f"FindWeightIT passed its limit of {limit:,} levels, and may need {show(phi // b)} more. "
                    "Its time grows with the weights: allow long levels, or use a larger loss or ε"
                )
    return levels


def ascend(
    G: Graph, weights: LevelWeights, levels: list[Level], b: int, exact: bool, run: Run
) -> Transversal:
    """Carry the deepest call's IT back up, swapping in what it can take of each level's Y."""
    S = weights.search
    M, in_M, N = S.M, S.in_M, G.N  # lines 4 and 5
    w_M = transversal_weight(int(weight(weights.w, M)), weights.total, b)
    run.record("base", transversal=G.named_transversal(M), weight=to_json(w_M), **S.trace())

    while levels:
        k, t, D, Y, record = levels.pop()
        swaps, gain = [], 0
        settled = False
        while not settled:  # line 10; a swap can free a vertex that was passed over
            settled = True
            for v in Y:
                if v not in in_M and in_M.isdisjoint(N[v]):  # line 11
                    x = S.replace(v)  # line 12
                    swaps.append(transversal_swap(G, M, in_M, v, x))
                    gain += swap_gain(weights.w, v, x)
                    settled = False

        hits = edges_into_dominating_set(G, in_M, D, b, k, exact)
        weights.restore(D, t)
        w_M = transversal_weight(w_M + gain + t * hits, weights.total, b)
        if record is not None:
            record.update(swaps=swaps, gain=to_json(gain), hits=hits, weight=to_json(w_M))
    return M  # line 13


def swap_candidates(G: Graph, obstruction: Obstruction) -> list[int]:
    """Return Y: the leaves that lie in blocks of B and have exactly one neighbour in D."""
    B, D = obstruction.B, obstruction.D
    return [v for v in obstruction.leaves if G.block_of[v] in B and len(D.intersection(G.N[v])) == 1]


def patience(G: Graph) -> int:
    """Return the number of levels after which a run that may choose goes on with long ones."""
    return len(G.names) + 2_000


def most_levels(G: Graph) -> int:
    """Return the number of levels at which a run is given up, before it fills the memory."""
    return min(500_000 + 2_000 * len(G.names), 10_000_000)
