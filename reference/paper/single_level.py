"""One level of FindWeightIT, worked out from the definitions with none of a run's shortcuts.

Statements 9 to 14 can be tried on the result, and the tests compare each run's own figures with it.
"""

from reference.certificate import Run
from reference.graph import Graph, Transversal, weight
from reference.paper.find_weight_it import find_weight_it, level_epsilon
from reference.paper.outcomes import require_outcome
from reference.records import Level, Obstruction, Swap


def single_level(
    G: Graph, w: list[int], obstruction: Obstruction, t: int = 1, M: Transversal | None = None
) -> Level:
    """Return the level in which line 3 gives ``obstruction``, and line 8 gives M.

    By default M is FindWeightIT's own result for w′. Any IT and any length t are taken, so a statement
    can be seen to fail when M is too light or t too great.

    Raises
    ------
    InputError
        If the obstruction is not one of G[W], or M is no IT.
    """
    N, epsilon = G.N, level_epsilon(G)
    W = {U: [v for v in block if w[v] == w_max(G, w, U)] for U, block in G.blocks.items()}
    require_outcome(G.induced(W), epsilon, obstruction, "the obstruction in G[W]")
    B, D, K = obstruction.B, obstruction.D, obstruction.K
    w_prime = [w[v] - t * len(D.intersection(N[v])) for v in range(len(w))]
    M = find_weight_it(G, w_prime, Run(detail="answer")) if M is None else dict(M)
    require_outcome(G, epsilon, M, "M")

    def blockers(v: int) -> int:
        return len(set(M.values()).intersection(N[v]))

    Y = [v for v in K.leaves if G.block_of[v] in B and len(D.intersection(N[v])) == 1]
    swaps = []
    while free := [v for v in Y if v not in M.values() and not blockers(v)]:
        v = free[0]
        x, M[G.block_of[v]] = M[G.block_of[v]], v
        swaps.append(Swap(v, x, w_prime[v], w_prime[x], blockers(v)))

    return Level(
        G,
        epsilon,
        obstruction,
        t,
        w_G=int(G.total(w)),
        w_prime_G=int(G.total(w_prime)),
        Phi=potential(G, w),
        Phi_prime=potential(G, w_prime),
        Y=Y,
        swaps=swaps,
        hits=sum(len(D.intersection(N[v])) for v in M.values()),
        w_M=int(weight(w, M)),
    )


def w_max(G: Graph, w: list[int], U: int) -> int:
    """Return the greatest weight in block U."""
    return max(w[v] for v in G.blocks[U])


def potential(G: Graph, w: list[int]) -> int:
    """Return Lemma 10's Φ(w) = −w(G) + b·Σ w^max(U)."""
    return -int(G.total(w)) + G.b_min * sum(w_max(G, w, U) for U in G.blocks)
