"""FindWeightIT as two loops: down the levels, and then back up. Line numbers are the paper's."""

from typing import NamedTuple

from reference.core.certificate import LONG_LEVELS
from reference.core.errors import InternalError, LimitReached
from reference.core.exact import Number, show
from reference.core.graph import Graph, Transversal
from reference.core.reports import Base, Level, Move, Obstruction, Swap, Theorem7
from reference.core.run import Run
from reference.fast.it_or_bd import extend
from reference.fast.search import Search
from reference.fast.weights import FallingWeights
from reference.paper.outcomes import tested_outcome


class OpenLevel(NamedTuple):
    """What the way up needs to know of a level."""

    obstruction: Obstruction
    t: int
    w_G: int
    Phi: int
    moves: list[Move] | None
    released: list[int] | tuple[()]


def all_levels(G: Graph, w: list[int], epsilon: Number, run: Run) -> Transversal:
    """Run FindWeightIT with unit or with long levels, and report its steps."""
    weights = FallingWeights(G, w, epsilon, run.tracing)
    S = weights.heaviest
    run.emit(G, Theorem7(epsilon, weights.Phi))
    opened = descend(weights, epsilon, run)
    base = Base(dict(S.by_block), sum(weights.max.values()), S.take_moves())
    for level in reversed(ascend(weights, epsilon, opened)):
        run.emit(G, level)
    run.emit(G, base)
    if sum(w[v] for v in S.M) * G.b_min < G.total(w):
        raise InternalError("Lemma 14 fails: the IT weighs less than w(G)/b")
    return S.by_block


def descend(w: FallingWeights, epsilon: Number, run: Run) -> list[OpenLevel]:
    """Lines 2 to 8: lower the weights until the heaviest vertices hold an IT, which the search keeps."""
    G, S = w.G, w.heaviest
    opened: list[OpenLevel] = []
    seen: set[frozenset[int]] = set()
    while obstruction := _obstruction(S, epsilon, run):
        B, D = obstruction.B, obstruction.D
        run.on_level(D)
        t = w.greatest_length(B, D) if run.levels == "long" else 1
        w_G, Phi, waiting = w.total, w.Phi, len(S.roots) - 1
        w.lower(D, t)

        # Long levels can take turns among a few obstructions, each with a small t. So once a D has come up
        # before, the blocks around it are served again in a random order.
        released: list[int] | tuple[()] = ()
        if run.levels == "long":
            run.remarks.add(LONG_LEVELS)
            if (key := frozenset(D)) in seen:
                released = sorted(B | {G.block_of[v] for x in D for v in G.N[x] if G.m[v]})
                S.release(released, waiting, run.random)
            seen.add(key)

        opened.append(OpenLevel(obstruction, t, w_G, Phi, S.take_moves(), released))
        if len(opened) % 256 == 0:
            run.progress("FindWeightIT: blocks covered", len(S.M), len(S.W))
            if len(opened) > most_levels(G):
                raise LimitReached(
                    f"FindWeightIT passed its limit of {most_levels(G):,} levels, and may need "
                    f"{show(w.Phi // G.b_min)} more. Their number grows with the weights: "
                    "allow long levels, or use a larger loss or ε"
                )
    return opened


def _obstruction(S: Search, epsilon: Number, run: Run) -> Obstruction | None:
    """Line 3: return an obstruction in G[W], or leave an IT of it in S."""
    if run.find_it_or_bd is None:
        return extend(S)
    outcome = tested_outcome(run.find_it_or_bd, S.G.induced(S.W), epsilon)
    if isinstance(outcome, Obstruction):
        return outcome
    S.by_block, S.M = outcome, set(outcome.values())
    return None


def ascend(weights: FallingWeights, epsilon: Number, opened: list[OpenLevel]) -> list[Level]:
    """Lines 9 to 13: make each level's swaps in the search's M. Return the levels, deepest first."""
    G, S, w = weights.G, weights.heaviest, weights.of
    N, block_of, M = G.N, G.block_of, S.M
    w_prime_G, Phi_prime, w_M = weights.total, weights.Phi, sum(weights.max.values())
    levels = []
    while opened:
        obstruction, t, w_G, Phi, moves, released = opened.pop()
        B, D, _, _, leaves = obstruction
        Y = [v for v in leaves if block_of[v] in B and len(D.intersection(N[v])) == 1]
        swaps = []
        # Y is independent, so a swap blocks no other, and all that are possible can be made in one round.
        while free := [v for v in Y if v not in M and M.isdisjoint(N[v])]:
            for v in free:
                x = S.replace(v)
                swaps.append(Swap(v, x, w[v], w[x], 0))
                w_M += w[v] - w[x]
        weights.restore(D, t)
        hits = sum([len(M.intersection(N[x])) for x in D])
        w_M += t * hits
        figures = (w_G, w_prime_G, Phi, Phi_prime, Y, swaps, hits, w_M)
        levels.append(Level(G, epsilon, obstruction, t, *figures, moves, released))
        w_prime_G, Phi_prime = w_G, Phi
    return levels


def most_levels(G: Graph) -> int:
    """Return the number of levels at which a run is given up, before it fills the memory."""
    return min(500_000 + 2_000 * len(G.names), 10_000_000)
