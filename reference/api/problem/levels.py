"""Levels on which to try statements 9 to 14: those of a run, and one of the caller's own choosing."""

from collections.abc import Sequence

from reference.core.graph import Graph, Transversal
from reference.core.reports import Level, Obstruction
from reference.core.run import Run
from reference.paper.find_weight_it import find_weight_it, level_epsilon
from reference.paper.level import WholeLevel
from reference.paper.outcomes import require_outcome


def replayed_level(w: list[int], levels: Sequence[Level], base: Transversal, i: int) -> WholeLevel:
    """Return the sets and weights of level i of a run on w, from its obstructions, its base and its swaps."""
    G, epsilon, obstruction, t = levels[i][:4]
    w = _lowered(G, w, [(level.obstruction.D, level.t) for level in levels[:i]])
    M = base | {G.block_of[swap.v]: swap.v for level in reversed(levels[i + 1 :]) for swap in level.swaps}
    history = [set(M.values())]
    for swap in levels[i].swaps:
        history.append((history[-1] | {swap.v}) - {swap.x})
    w_prime = _lowered(G, w, [(obstruction.D, t)])
    return WholeLevel(G, epsilon, obstruction, w, w_prime, set(levels[i].Y), history, t)


def chosen_level(
    G: Graph, w: list[int], obstruction: Obstruction, t: int, M: Transversal | None
) -> WholeLevel:
    """Return the level of length t in which line 3 gives ``obstruction``, and line 8 gives M.

    If M is None, it is FindWeightIT's own result for w′. Any IT and any length t are taken, so a statement
    can be seen to fail when M is too light or t too great.

    Raises
    ------
    InputError
        If the obstruction is not one of G[W], or M is no IT.
    """
    N, epsilon, B, D = G.N, level_epsilon(G), obstruction.B, obstruction.D
    w_max = {U: max(w[v] for v in block) for U, block in G.blocks.items()}
    W = {U: [v for v in block if w[v] == w_max[U]] for U, block in G.blocks.items()}
    require_outcome(G.induced(W), epsilon, obstruction, "the obstruction in G[W]")
    w_prime = _lowered(G, w, [(D, t)])
    M = find_weight_it(G, w_prime, Run(detail="answer")) if M is None else dict(M)
    require_outcome(G, epsilon, M, "M")

    Y = {v for v in obstruction.leaves if G.block_of[v] in B and len(D.intersection(N[v])) == 1}
    history = [set(M.values())]
    while free := [v for v in Y - history[-1] if history[-1].isdisjoint(N[v])]:
        M[G.block_of[min(free)]] = min(free)
        history.append(set(M.values()))
    return WholeLevel(G, epsilon, obstruction, w, w_prime, Y, history, t)


def _lowered(G: Graph, w: list[int], levels: Sequence[tuple[set[int], int]]) -> list[int]:
    """Return w after line 7, for each of these D with its length."""
    w = list(w)
    for D, t in levels:
        for x in D:
            for v in G.N[x]:
                w[v] -= t
    return w
