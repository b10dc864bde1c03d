"""HiGHS's branch and bound on a few blocks of a part, or on all, while the others keep their vertices."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from random import Random

import numpy as np

from reference.beyond_paper.covers.cliques import cliques_over_edges
from reference.beyond_paper.covers.clock import Clock, OutOfTime
from reference.beyond_paper.covers.part import Part
from reference.beyond_paper.heaviest.chains import greedy
from reference.core.graph import Transversal
from reference.core.highs import add_rows, highspy, matrix, new_highs, scaled

REACH = 10**9
"""The largest weight that HiGHS is given. Longer ones are scaled down, and it misses their last digits."""


def neighbourhood(part: Part, M: Transversal, size: int, random: Random) -> list[int]:
    """Return blocks with about ``size`` vertices in all: one of M, those in its way, those in theirs, …

    The empty blocks come too, as they may use whatever room those make.
    """
    chosen, blocks = set(M.values()), [random.choice(list(M))]
    for U in blocks:
        for v in random.sample(part.blocks[U], min(4, len(part.blocks[U]))):
            # Past a neighbour, since a vertex of M may be in the way of nothing that its own block offers.
            for u in (v, *random.sample(sorted(part.N[v]), min(1, len(part.N[v])))):
                found = {part.block_of[x] for x in chosen & part.N[u]}.difference(blocks)
                blocks += found
                size -= sum(len(part.blocks[X]) for X in found)
        if size <= 0:
            break
    return blocks + [U for U in range(len(part.blocks)) if U not in M]


def reoptimise(
    part: Part, M: Transversal, free: Iterable[Sequence[int]], nodes: int, clock: Clock
) -> tuple[Transversal, bool]:
    """Choose afresh in some blocks. ``free`` lists the options of each, with its vertex of M among them.

    Returns the result, and whether HiGHS, within ``nodes`` nodes, judged it to be the best.
    """
    free = [block for block in free if block]
    fixed = set(M.values()).difference(*free)
    fitting = ([v for v in block if fixed.isdisjoint(part.N[v])] for block in free)
    piece = Part(part, [block for block in fitting if block], part.w, part.partial)
    if not piece.blocks:
        return M, True

    n, c = len(piece.w), piece.above_least()
    columns = np.arange(n)
    highs = new_highs(
        scaled(c, max(c) // REACH + 1, REACH),
        threads=1,
        mip_rel_gap=0.0,
        mip_max_nodes=nodes,
        mip_allow_restart=False,
        mip_pscost_minreliable=0,
    )
    highs.changeColsIntegrality(n, columns, np.full(n, highspy.HighsVarType.kInteger))
    add_rows(highs, matrix(piece.blocks, n), -np.inf if part.partial else 1)
    add_rows(highs, matrix(cliques_over_edges(piece, clock), n), -np.inf)
    highs.setSolution(n, columns, np.isin(piece.origin, list(M.values())).astype(float))
    highs.setOptionValue("time_limit", clock.left)
    highs.HandleUserInterrupt = True
    with suppress(OutOfTime):  # keep what it had found; the next tick ends the search
        clock.supervise(highs.run, highs.cancelSolve)

    # `greedy` makes a PIT of whatever the floats say, and the caller weighs it exactly.
    chosen = (v for v, x in zip(piece.origin, highs.getSolution().col_value, strict=False) if x > 0.5)
    found = greedy(part, [*fixed, *chosen])
    return found, highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
