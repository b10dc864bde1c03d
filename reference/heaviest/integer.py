"""HiGHS's branch and bound on a part, or on a few of its blocks while the others keep their vertices."""

from collections.abc import Iterable, Sequence
from random import Random

import highspy
import numpy as np

from reference.covers.cliques import Clique, cliques_over_edges
from reference.covers.clock import Clock
from reference.covers.cover import GRID, Cover
from reference.covers.floats import add_rows, new_highs, scaled
from reference.covers.part import Part
from reference.graph import Transversal


def neighbourhood(
    part: Part, M: Transversal, options: Sequence[Sequence[int]], centre: int, size: int, random: Random
) -> list[int]:
    """Return blocks with about ``size`` options in all: ``centre``, those in its way, those in theirs, …"""
    chosen, blocks, seen = set(M.values()), [centre], {centre}
    size -= len(options[centre])
    for U in blocks:
        for v in random.sample(options[U], min(4, len(options[U]))):
            for X in {part.block_of[u] for u in chosen & part.N[v]} - seen:
                blocks.append(X)
                seen.add(X)
                size -= len(options[X])
            if size <= 0:
                return blocks
    return blocks


def reoptimise(
    part: Part,
    M: Transversal,
    free: Sequence[Sequence[int]],
    cliques: Iterable[Clique],
    nodes: int,
    clock: Clock,
) -> tuple[Transversal, bool]:
    """Choose afresh among the ``free`` vertices of some blocks, which include those of M.

    Returns the result, and whether HiGHS, within ``nodes`` nodes, judged it to be the best.
    """
    opened = {part.block_of[block[0]] for block in free}
    fixed = {v for U, v in M.items() if U not in opened}
    fitting = ([v for v in block if fixed.isdisjoint(part.N[v])] for block in free)
    piece = Part(part, [block for block in fitting if block], part.w, part.partial)
    n, start = len(piece.w), list(piece.taken_from(M.values()).values())
    if not n:
        return M, True

    known = (tuple(sorted(piece.number[v] for v in K if v in piece.number)) for K in cliques)
    rows = dict.fromkeys([*cliques_over_edges(piece, clock), *(K for K in known if len(K) > 2)])
    c = piece.w if part.partial else [-x // GRID for x in Cover(piece, {}).excess]
    highs = new_highs(n)
    highs.changeColsCost(n, np.arange(n), scaled(c, max(map(abs, c)) // 10**9 + 1, 10**9))
    highs.changeColsIntegrality(n, np.arange(n), np.full(n, highspy.HighsVarType.kInteger))
    add_rows(highs, piece.blocks, -np.inf if part.partial else 1)
    add_rows(highs, list(rows), -np.inf)
    highs.setSolution(n, np.arange(n), np.isin(np.arange(n), start).astype(float))
    settings = {
        "mip_rel_gap": 0.0,
        "mip_max_nodes": nodes,
        "time_limit": clock.left,
        "mip_allow_restart": False,
    }
    for name, setting in settings.items():
        highs.setOptionValue(name, setting)
    highs.HandleUserInterrupt = True
    clock.supervise(highs.run, highs.cancelSolve)

    chosen = {v for v, x in enumerate(highs.getSolution().col_value) if x > 0.5}
    found = {part.block_of[v]: v for v in (*fixed, *(piece.origin[v] for v in chosen))}
    if any(chosen & piece.N[v] for v in chosen):  # floats decide nothing
        return M, False
    return found, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
