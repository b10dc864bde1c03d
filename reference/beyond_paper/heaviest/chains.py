"""Improving a transversal without a solver: greedily, by chains of swaps, and by merging two."""

from collections.abc import Iterable
from random import Random

from reference.beyond_paper.covers.clock import Clock
from reference.beyond_paper.covers.part import Part
from reference.core.exact import Number
from reference.core.graph import Transversal

LENGTH = 10
"""The most swaps in one chain."""


def worth(part: Part) -> list[int]:
    """Return weights under which, if an IT is wanted, filling one more block outweighs all else."""
    if part.partial:
        return part.w
    bonus = 2 * len(part.blocks) * max(map(abs, part.w)) + 1
    return [x + bonus for x in part.w]


def greedy(part: Part, order: Iterable[int]) -> Transversal:
    """Take each vertex in turn, if it still fits."""
    M: Transversal = {}
    barred: set[int] = set()
    for v in order:
        if v not in barred and part.block_of[v] not in M:
            M[part.block_of[v]] = v
            barred |= part.N[v]
    return M


def merged(part: Part, value: list[int], M: Transversal, other: Transversal) -> Transversal:
    """Return the best mixture of two PITs. Each connected piece of their difference is a free choice."""
    ours, theirs = set(M.values()), set(other.values())
    unseen, M = ours ^ theirs, dict(M)
    both = (dict(M), other)
    while unseen:
        piece = [unseen.pop()]
        for v in piece:
            found = unseen & part.N[v] | unseen & {side.get(part.block_of[v]) for side in both}
            unseen -= found
            piece += found
        if sum(value[v] if v in theirs else -value[v] for v in piece) >= 0:
            for v in ours.intersection(piece):
                del M[part.block_of[v]]
            M.update((part.block_of[v], v) for v in theirs.intersection(piece))
    return M


class Walk:
    """A PIT that changes by chains: put a vertex in, and find other places for those that it pushes out.

    ``x`` says how much the LP likes each vertex. Chains start more often from those that it likes.
    """

    def __init__(self, part: Part, value: list[int], x: list[float], M: Transversal, random: Random) -> None:
        self.part, self.value, self.x, self.random = part, value, x, random
        self.M, self.chosen = dict(M), set(M.values())

    def run(self, chains: int, heat: Number, clock: Clock) -> None:
        """Try so many chains, up to half of them from empty blocks. One may lose about ``heat``."""
        blocks, random = self.part.blocks, self.random
        empty = [U for U in range(len(blocks)) if U not in self.M]
        for i in range(chains):
            clock.tick()
            U = random.randrange(len(blocks))
            if i % 2 and empty:
                j = random.randrange(len(empty))
                empty[j], empty[-1] = empty[-1], empty[j]
                U = empty.pop()
            (v,) = random.choices(blocks[U], [self.x[v] + 0.2 / len(blocks[U]) for v in blocks[U]])
            if v not in self.chosen:
                loss = heat.numerator * int(1024 * random.expovariate(1)) // (1024 * heat.denominator)
                empty += self._chain(v, loss)

    def _chain(self, first: int, loss: int) -> list[int]:
        """Start with ``first``, keep the best stretch if it loses at most ``loss``, and return new holes."""
        part, value, M, chosen = self.part, self.value, self.M, self.chosen
        swaps: list[tuple[int, set[int]]] = []
        placed: set[int] = set()
        holes: list[int] = []
        gain, best, kept = 0, -loss, 0
        v: int | None = first
        while v is not None and len(swaps) < LENGTH and len(holes) < 4:
            out = chosen & part.N[v]
            holes += [part.block_of[u] for u in out]
            if part.block_of[v] in M:
                out.add(M[part.block_of[v]])
            self._swap(out, (v,))
            swaps.append((v, out))
            placed.add(v)
            gain += value[v] - sum(map(value.__getitem__, out))
            if gain >= best:
                best, kept = gain, len(swaps)
            v = None
            while holes and v is None:
                v = self._cheapest(holes.pop(), placed)
        for v, out in reversed(swaps[kept:]):
            self._swap((v,), out)
        touched = {part.block_of[u] for _, out in swaps[:kept] for u in out} | {part.block_of[first]}
        return [U for U in touched if U not in M]

    def _cheapest(self, U: int, placed: set[int]) -> int | None:
        """Return the vertex of U that gains most, and pushes out none that this chain has placed."""
        N, value, chosen = self.part.N, self.value, self.chosen
        best = 0
        ties: list[int] = []
        for v in self.part.blocks[U]:
            if placed.isdisjoint(out := chosen & N[v]):
                gain = value[v] - sum(map(value.__getitem__, out))
                if gain > best or not ties:
                    best, ties = gain, [v]
                elif gain == best:
                    ties.append(v)
        return self.random.choice(ties) if ties else None

    def _swap(self, out: Iterable[int], into: Iterable[int]) -> None:
        for v in out:
            self.chosen.remove(v)
            del self.M[self.part.block_of[v]]
        for v in into:
            self.chosen.add(v)
            self.M[self.part.block_of[v]] = v
