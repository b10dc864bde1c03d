"""Disjoint copies of K_{d,d}, partitioned so that an IT is impossible or barely possible."""

from random import Random

from reference.core.instance import Instance
from reference.families.numbered import numbered_instance, require_at_least, require_size


class Copies:
    """A growing disjoint union of copies of K_{d,d}."""

    def __init__(self, d: int, planned: int) -> None:
        require_at_least(1, degree=d)
        require_size(2 * d * planned, d)
        self.d = d
        self.n = 0
        self.edges: list[tuple[int, int]] = []

    def add(self) -> tuple[list[int], list[int]]:
        """Add a copy, and return its two sides."""
        A = list(range(self.n, self.n + self.d))
        B = [v + self.d for v in A]
        self.n += 2 * self.d
        self.edges += [(u, v) for u in A for v in B]
        return A, B

    def add_szabo_tardos(self, rng: Random) -> list[list[int]]:
        """Add 2d − 1 copies, and return 2d blocks of 2d − 1 of their vertices that have no IT."""
        d = self.d
        full, short = [], list(self.add())
        while short:
            S = short.pop()
            if len(S) == 2 * d - 1:
                full.append(S)
                continue
            # An IT cannot use both A and B, so it still needs a vertex of S.
            A, B = self.add()
            rng.shuffle(S)
            short += [A + S[: d - 1], B + S[d - 1 :]]
        return full

    def add_layer(self, blocks: list[list[int]], rng: Random) -> None:
        """Add a copy that gives one vertex to each of 2d blocks."""
        A, B = self.add()
        for block, v in zip(blocks, rng.sample(A + B, 2 * self.d), strict=True):
            block.append(v)


def szabo_tardos(degree: int, *, seed: int = 0) -> Instance:
    """Return 2Δ blocks of 2Δ − 1 vertices that have no IT, for Δ = ``degree``.

    >>> G = szabo_tardos(3).graph
    >>> len(G.blocks), G.b_min, G.max_degree
    (6, 5, 3)
    """
    union = Copies(degree, 2 * degree - 1)
    return numbered_instance(union.add_szabo_tardos(Random(seed)), union.edges)


def near_extremal(degree: int, *, slack: int = 0, copies: int = 1, seed: int = 0) -> Instance:
    """Return `szabo_tardos` with vertices added until b = 2Δ + ``slack``, in disjoint ``copies``."""
    blocks, edges, _ = _near_extremal(degree, slack, copies, Random(seed))
    return numbered_instance(blocks, edges)


def baited(
    degree: int, *, slack: int = 0, copies: int = 1, max_weight: int = 1000, seed: int = 0
) -> Instance:
    """Return `near_extremal`, with weights near ``max_weight`` on the part that has no IT.

    The other vertices weigh at most a fiftieth of that, so a greedy choice walks into the trap.
    """
    require_at_least(0, max_weight=max_weight)
    rng = Random(seed)
    blocks, edges, bait = _near_extremal(degree, slack, copies, rng)
    noise = [rng.randint(0, max_weight // 50) for block in blocks for _ in block]
    return numbered_instance(blocks, edges, [max_weight - x if v in bait else x for v, x in enumerate(noise)])


def bipartite_union(degree: int, *, block_size: int, blocks: int, seed: int = 0) -> Instance:
    """Return as many copies of K_{d,d} as fit, dealt at random into blocks. Spare vertices are isolated."""
    require_at_least(1, degree=degree, block_size=block_size, blocks=blocks)
    n = blocks * block_size
    union = Copies(degree, n // (2 * degree) + 1)
    while union.n + 2 * degree <= n:
        union.add()
    order = Random(seed).sample(range(n), n)
    return numbered_instance([order[i : i + block_size] for i in range(0, n, block_size)], union.edges)


def _near_extremal(
    d: int, slack: int, copies: int, rng: Random
) -> tuple[list[list[int]], list[tuple[int, int]], set[int]]:
    require_at_least(0, slack=slack)
    require_at_least(1, copies=copies)
    union = Copies(d, (2 * d + slack) * copies)
    blocks: list[list[int]] = []
    bait: set[int] = set()
    for _ in range(copies):
        part = union.add_szabo_tardos(rng)
        bait.update(*part)
        for _ in range(slack + 1):
            union.add_layer(part, rng)
        for block in part:
            rng.shuffle(block)
        blocks += part
    return blocks, union.edges, bait
