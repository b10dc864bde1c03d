"""Section 1: Theorem 3's two outcomes as definitions, to test a FindITorBD that is not ours."""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import TypeAlias

from reference.core.errors import InputError
from reference.core.exact import Number, quote
from reference.core.graph import Graph, Transversal
from reference.core.reports import Move, Obstruction
from reference.core.run import Run, Subroutine

FindITorBD: TypeAlias = Callable[[Graph, Number, Run], tuple[Transversal | Obstruction, list[Move]]]


def replaceable(ours: FindITorBD) -> FindITorBD:
    """Call the run's own FindITorBD in place of ours, if it has one."""

    @wraps(ours)
    def chosen(G: Graph, epsilon: Number, run: Run) -> tuple[Transversal | Obstruction, list[Move]]:
        if run.find_it_or_bd is None:
            return ours(G, epsilon, run)
        return tested_outcome(run.find_it_or_bd, G, epsilon), []

    return chosen


def tested_outcome(subroutine: Subroutine, G: Graph, epsilon: Number) -> Transversal | Obstruction:
    """Return what a caller's FindITorBD finds, once it is seen to be an outcome of Theorem 3."""
    outcome = subroutine(G.induced({U: list(block) for U, block in G.blocks.items()}), epsilon)
    require_outcome(G, epsilon, outcome, "the outcome of the given FindITorBD")
    return Obstruction(*map(set, outcome)) if isinstance(outcome, Obstruction) else dict(outcome)


def require_outcome(G: Graph, epsilon: Number, outcome: Transversal | Obstruction, source: str) -> None:
    """Raise `InputError`, blaming ``source``, unless this is an outcome of Theorem 3 for G and ε."""
    if isinstance(outcome, Obstruction):
        faults = _obstruction_faults(G, epsilon, outcome)
    elif isinstance(outcome, dict):
        faults = _transversal_faults(G, outcome)
    else:
        faults = iter([f"it is {quote(outcome)}, and neither a transversal nor an obstruction"])
    for fault in faults:
        raise InputError(f"{source} is not valid: {fault}")


def _transversal_faults(G: Graph, M: Transversal) -> Iterator[str]:
    for U, block in G.blocks.items():
        if M.get(U) not in block:
            yield f"the transversal has none of the vertices {_named(G, set(block))}"
    if len(M) > len(G.blocks):
        yield "the transversal has more vertices than there are blocks"
    yield from _edges(G, set(M.values()), "the transversal")


def _obstruction_faults(G: Graph, epsilon: Number, outcome: Obstruction) -> Iterator[str]:
    B, D, B0, centres, leaves = outcome
    V_K = centres | leaves
    if not (B and B <= B0 <= G.blocks.keys()):
        yield "B must be a non-empty subset of B₀, and B₀ a set of blocks"
    if outside := D - {v for block in G.blocks.values() for v in block}:
        yield f"D has {_named(G, outside)}, outside the graph that was to be searched"
    if undominated := {v for U in B for v in G.blocks[U] if D.isdisjoint(G.N[v])}:
        yield f"D does not dominate {_named(G, undominated)}"
    if not V_K <= D:
        yield f"D lacks {_named(G, V_K - D)} of the constellation"

    if centres & leaves or any(G.block_of[v] not in B0 for v in V_K):
        yield "the centres and the leaves must be disjoint, and lie in the blocks of B₀"
    if not len(leaves) == len({G.block_of[v] for v in leaves}) == len(B0) - 1:
        yield f"there must be |B₀| − 1 = {len(B0) - 1} leaves, in as many blocks"
    yield from _edges(G, leaves, "the leaves")
    yield from _edges(G, centres, "the centres")
    if bare := {v for v in centres if leaves.isdisjoint(G.N[v])}:
        yield f"no leaf is adjacent to the centre {_named(G, bare)}"
    if stray := {v for v in leaves if len(centres.intersection(G.N[v])) != 1}:
        yield f"not exactly one centre is adjacent to the leaf {_named(G, stray)}"

    if epsilon:
        small = len(D) < (2 + epsilon) * (len(B) - 1) and len(D - V_K) < epsilon * (len(B) - 1)
    else:
        small = len(D) <= 2 * (len(B) - 1) and not D - V_K
    if not small:
        yield f"D has {len(D)} vertices, {len(D - V_K)} of them outside K: too many for |B| = {len(B)}"


def _edges(G: Graph, S: set[int], what: str) -> Iterator[str]:
    for v in S:
        for u in S.intersection(G.N[v]):
            yield f"an edge joins {_named(G, {u, v})} in {what}"


def _named(G: Graph, vertices: set[int]) -> str:
    """Write some vertices for an error message."""
    listed = [quote(G.names[v] if v in range(len(G.names)) else v) for v in sorted(vertices)[:8]]
    return ", ".join(listed) + (", …" if len(vertices) > 8 else "")
