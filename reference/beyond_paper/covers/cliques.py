"""Finding cliques: sets of vertices of which any two are adjacent or share a block."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.part import Part

Clique: TypeAlias = tuple[int, ...]

SLACK = 1e-3
"""How far x(K) must pass 1 for the clique K to count as overfull."""


def cliques_over_edges(part: Part, clock: Clock) -> list[Clique]:
    """Return maximal cliques that between them hold every edge."""
    cliques = []
    covered: list[set[int]] = [set() for _ in part.w]
    for v, done in enumerate(covered):
        clock.tick()
        for u in sorted(part.N[v] - done):
            if u not in done:
                cliques.append(K := _grown(part, v, u, part.w))
                for member in K:
                    covered[member].update(K)
    return cliques


def overfull_cliques(part: Part, x: Sequence[float], clock: Clock) -> Iterator[Clique]:
    """Yield maximal cliques K with x(K) > 1, at most one for each vertex.

    The search is greedy, so it may miss some. It yields nothing only if x(u) + x(v) ≤ 1 on each edge.
    """
    support = {v for v, share in enumerate(x) if share > SLACK / 10}
    share = x.__getitem__
    served: set[int] = set()
    for v in sorted(support, key=share, reverse=True):
        if v in served:
            continue
        clock.tick()
        around = _compatible(part, v, support)
        for u in sorted(around & part.N[v], key=share, reverse=True)[:4]:
            total, candidates = x[v] + x[u], _compatible(part, u, around)
            while candidates:
                total += x[best := max(candidates, key=share)]
                candidates = _compatible(part, best, candidates)
            if total > 1 + SLACK:
                served.update(K := _grown(part, v, u, x))
                yield K
                break


def _grown(part: Part, v: int, u: int, preference: Sequence[float]) -> Clique:
    """Extend the edge uv to a maximal clique, always by the vertex that is preferred most."""
    K = [v, u]
    candidates = _compatible(part, u, part.N[v]) | _compatible(part, v, part.N[u])
    while candidates:
        K.append(max(candidates, key=preference.__getitem__))
        candidates = _compatible(part, K[-1], candidates)
    return tuple(sorted(K))


def _compatible(part: Part, v: int, among: set[int]) -> set[int]:
    """Return the other vertices in ``among`` that can share a clique with ``v``."""
    block = part.blocks[part.block_of[v]]
    found = among & part.N[v]
    found.update(
        among.intersection(block) if len(block) < 4 * len(among) else filter(block.__contains__, among)
    )
    found.discard(v)
    return found
