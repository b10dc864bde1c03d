"""FindWeightIT's book-keeping: the figures of each level, their records, and the choice of long levels."""

from reference.certificate import Run
from reference.errors import InternalError, LimitReached
from reference.exact import Number, show
from reference.graph import Graph, weight
from reference.paper import level_bounds
from reference.paper.support.descent import LevelWeights
from reference.paper.support.search import PartialTransversal
from reference.records import Base, Level, Obstruction, Swap, Theorem7

STATEMENTS = (
    level_bounds.bounded_drop,
    level_bounds.falling_potential,
    level_bounds.still_a_transversal,
    level_bounds.harmless_swaps,
    level_bounds.many_edges_into_d,
    level_bounds.heavy_enough,
)


class OpenLevel:
    """What is known of a level while its recursive call runs."""

    __slots__ = ("Phi", "is_long", "moves", "obstruction", "released", "w_G", "waiting")

    def __init__(self, obstruction: Obstruction, w: LevelWeights, is_long: bool) -> None:
        self.obstruction, self.is_long = obstruction, is_long
        self.w_G, self.Phi = w.total, w.Phi
        self.moves = w.heaviest.take_moves()
        self.waiting = len(w.heaviest.roots) - 1
        self.released: list[int] | tuple[()] = ()


class Ledger:
    """Follows one run of FindWeightIT down its levels and back up."""

    def __init__(self, G: Graph, w: LevelWeights, epsilon: Number, run: Run) -> None:
        self.G, self.w, self.epsilon, self.run = G, w, epsilon, run
        self.depth = 0
        self.seen: set[frozenset[int]] = set()
        self.steps: list[Base | Level] = []  # deepest first
        self.below = (0, 0, 0)  # w(G), Φ(w) and w(M) in the call that returned last
        self.counted: tuple[set[int] | None, int] = (None, 0)  # D and its hits in the level that ended last
        run.emit(G, Theorem7(epsilon, w.Phi))

    def open(self, obstruction: Obstruction) -> OpenLevel:
        """Begin a level."""
        self.depth += 1
        if self.depth % 256 == 0:
            S = self.w.heaviest
            self.run.progress("FindWeightIT: blocks covered", len(S.M), len(S.W))
            if self.depth > (limit := most_levels(self.G)):
                raise LimitReached(
                    f"FindWeightIT passed its limit of {limit:,} levels, and may need "
                    f"{show(self.w.Phi // self.G.b_min)} more. Their number grows with the weights: "
                    "allow long levels, or use a larger loss or ε"
                )
        return OpenLevel(obstruction, self.w, self.run.next_level_is_long(self.G))

    def pass_on(self, level: OpenLevel) -> None:
        """Prepare the recursive call's search.

        Long levels can take turns among a few obstructions, each with a small t. So once a D has
        come up before, the blocks around it are served again in a random order.
        """
        if not level.is_long:
            self.run.count_unit_level(self.w.visited)
            return
        G, B, D = self.G, level.obstruction.B, frozenset(level.obstruction.D)
        if D in self.seen:
            level.released = sorted(B | {G.block_of[v] for x in D for v in G.N[x] if G.m[v]})
            self.w.heaviest.release(level.released, level.waiting, self.run.random)
        self.seen.add(D)

    def base(self, M: PartialTransversal) -> PartialTransversal:
        """Note the IT of the deepest call, and return it."""
        w, w_M = self.w, int(weight(self.w.of, M.by_block))
        if w_M * self.G.b_min < w.total:
            raise InternalError("Lemma 14 fails: the deepest call's IT weighs less than w(G)/b")
        self.below = w.total, w.Phi, w_M
        self._keep(Base(dict(M.by_block), w_M, w.heaviest.take_moves()))
        return M

    def swap(self, v: int, x: int, M: PartialTransversal, D: set[int], t: int) -> Swap:
        """Return the record of v having replaced x."""
        N, w = self.G.N, self.w.of
        w_prime_v, w_prime_x = (w[u] - t * len(D.intersection(N[u])) for u in (v, x))
        return Swap(v, x, w_prime_v, w_prime_x, len(M.intersection(N[v])))

    def close(
        self, opened: OpenLevel, t: int, Y: list[int], swaps: list[Swap], M: PartialTransversal
    ) -> None:
        """End a level, and evaluate statements 9 to 14 on it."""
        G, obstruction = self.G, opened.obstruction
        w_prime_G, Phi_prime, w_prime_M = self.below
        for swap in swaps:
            w_prime_M += swap.w_prime_v - swap.w_prime_x
        hits = self._hits(obstruction.D, M)
        w_G, Phi, w_M = self.below = opened.w_G, opened.Phi, w_prime_M + t * hits
        figures = (w_G, w_prime_G, Phi, Phi_prime, Y, swaps, hits, w_M)
        level = Level(G, self.epsilon, obstruction, t, *figures, opened.moves, opened.released)
        for statement in STATEMENTS:
            if not statement(level):
                raise InternalError(repr(statement(level)))
        self.depth -= 1
        self._keep(level)

    def _hits(self, D: set[int], M: PartialTransversal) -> int:
        """Return Σ |N(v) ∩ D| over M. With the very D of the level below, no swap is left to change M."""
        if self.counted[0] is not D:
            N, hits = self.G.N, 0
            for x in D:
                hits += len(M.intersection(N[x]))
            self.counted = D, hits
        return self.counted[1]

    def _keep(self, step: Base | Level) -> None:
        """Hold a step until the first call ends, since a certificate lists the levels on the way down."""
        if self.run.recording or isinstance(step, Base):
            self.steps.append(step)
        if self.depth == 0:
            for step in reversed(self.steps):
                self.run.emit(self.G, step)


def most_levels(G: Graph) -> int:
    """Return the number of levels at which a run is given up, before it fills the memory."""
    return min(500_000 + 2_000 * len(G.names), 10_000_000)
