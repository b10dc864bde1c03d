"""Replaying the layer moves of FindITorBD (Theorem 3). The numbers in comments are the format page's."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from certify import limits
from certify.definitions import Obstruction, one_per_block
from certify.graph import Graph
from certify.values import Record, array, integer, mapping, record
from certify.verdict import Rejected, require

_BUILD = ("layer", "X", "Y")


class _Layer(NamedTuple):
    X: set[int]
    Y: set[int]


class Replay:
    """A certificate's calls of FindITorBD on W. ``P`` maps a block to its vertex, and outlives a call."""

    def __init__(self, G: Graph, W: Mapping[int, Collection[int]], epsilon: Fraction) -> None:
        self.G, self.W = G, W
        self.mu = epsilon / (10 * (1 + max(1, G.most_neighbours)))
        self.cap = ceil(1 / self.mu) if self.mu else len(G.names) + 1
        self.price = 16 * limits.addition(limits.digits(self.mu))
        self.traced: bool | None = None
        self.P: dict[int, int] = {}
        self.in_P: set[int] = set()
        self.layers: list[_Layer] = []
        self.moves: Sequence[object] = ()
        self.taken = 0

    def pass_on(self, level: Record, touched: Iterable[int]) -> None:
        """Take out of P the blocks that a level releases, and the touched ones whose vertex has left W."""
        leaving = {U for U in touched if U in self.P and self.P[U] not in self.W[U]}
        if "released" in level:
            if not self.traced:
                raise Rejected("unknown-field", "a level without moves has nothing to release")
            leaving |= self.G.block_set(level["released"], "released")
        for U in leaving:
            if U in self.P:
                self.in_P.remove(self.P.pop(U))

    def check(self, step: Record, outcome: set[int] | Obstruction) -> None:
        """Check that the step's moves, if it has any, follow the algorithm and end in its outcome."""
        if self.traced is None:
            self.traced = "moves" in step
        if self.traced != ("moves" in step):
            raise Rejected("moves-partial", "every call of FindITorBD must have moves, or none")
        if not self.traced:
            return
        self.moves = array(step["moves"], "moves")
        resumes = bool(self.P)
        fault = self._attempt(outcome)
        if fault and resumes:  # A call may also start from nothing. The reading that gets further is meant.
            self.P, self.in_P, reached = {}, set(), self.taken
            other = self._attempt(outcome)
            if other is None or self.taken > reached:
                fault = other
        if fault:
            raise fault

    def _attempt(self, outcome: set[int] | Obstruction) -> Rejected | None:
        """Follow the moves from P, and return their first fault."""
        self.taken = 0
        try:
            reached = self._run()
        except Rejected as error:
            error.args = (f"move {max(self.taken - 1, 0)}: {error}",)
            return error
        if self.taken < len(self.moves):
            return Rejected("move-order", "the moves go on after the algorithm has ended")
        if reached != outcome:
            return Rejected("moves-outcome", "the moves end in another outcome than the step records")
        return None

    def _run(self) -> set[int] | Obstruction:
        while len(self.P) < len(self.G.blocks):  # 1
            root = self.G.block(self._take(("root",), ("block",))["block"], "block")
            if root in self.P:
                raise self.G.fault("move-root", f"block {root} is covered already, by", [self.P[root]])
            found = self._grow(root)
            if found:
                return found
        return set(self.in_P)

    def _grow(self, root: int) -> Obstruction | None:
        G, layers = self.G, self.layers
        layers.clear()
        while True:
            kind, new = self._build(root, len(layers), ("push", "stop"))  # 2
            stops = len(new.X) <= self.mu * sum(len(layer.Y) for layer in layers)
            self._named(kind, "stop" if stops else "push")
            if stops:
                return self._obstruction(root, new)
            layers.append(new)
            while len(free := self._free(layers[-1].X)) > self.mu * len(layers[-1].X):  # 3
                if len(layers) == 1:
                    x = G.vertex(self._take(("place",), ("vertex",))["vertex"], "vertex")
                    if x not in free:
                        raise G.fault("move-free", "this is not a free vertex of the last layer", [x])
                    self.P[root] = x
                    self.in_P.add(x)
                    return None
                self._collapse(free)
                self._superpose(root)

    def _collapse(self, free: set[int]) -> None:
        G = self.G
        named = G.vertex_set(self._take(("collapse",), ("vertices",))["vertices"], "vertices")
        if not named <= free:
            raise G.fault("move-free", "this is not a free vertex of the last layer", named - free)
        entering = one_per_block(G, named, "vertices", partial=True)
        left = [x for x in free if G.block_of[x] not in entering]
        if left:
            raise G.fault("move-collapse", "the collapse leaves out a block with a free vertex", left)
        self.layers.pop()
        replaced = {self.P[U] for U in entering}
        self.layers[-1].Y.difference_update(replaced)
        self.P.update(entering)
        self.in_P -= replaced
        self.in_P |= named

    def _superpose(self, root: int) -> None:  # 4
        for i, old in enumerate(self.layers):
            kind, new = self._build(root, i, ("adopt", "reject"))
            adopts = len(new.X) >= max(Fraction(1), self.mu * len(old.X))
            self._named(kind, "adopt" if adopts else "reject")
            if adopts:
                self.layers[i:] = [_Layer(old.X | new.X, old.Y | new.Y)]
                return

    def _obstruction(self, root: int, last: _Layer) -> Obstruction:  # 5
        block_of = self.G.block_of
        D, extended = last.X | last.Y, [last.X]
        centres: set[int] = set()
        leaves: set[int] = set()
        for i, old in enumerate(self.layers):
            _, new = self._build(root, i, ("extend",))
            D.update(old.X, old.Y, new.X, new.Y)
            extended.append(old.X | new.X)
            centres |= old.X - self._free(old.X)
            leaves |= old.Y
        B0 = {root} | {block_of[y] for y in leaves}
        B = set(B0)
        for X in extended:
            B -= {block_of[x] for x in self._free(X)}
            B -= {U for U, size in Counter(block_of[x] for x in X).items() if size == self.cap}
        return Obstruction(B, D, B0, centres, leaves)

    def _build(self, root: int, i: int, kinds: tuple[str, ...]) -> tuple[str, _Layer]:
        """Check a build of the layer that has i layers below it, and return its kind and what it adds."""
        G, layers, block_of = self.G, self.layers, self.G.block_of
        move = self._take(kinds, _BUILD)
        require("move-order", "layer", integer(move["layer"], "layer"), "=", i + 1)
        sources = [block_of[y] for y in layers[i - 1].Y] if i else [root]
        drawn_on = {v for U in sources for v in self.W[U]}
        tree = set[int]().union(*[part for layer in layers[: i + 1] for part in layer])
        limits.spend(len(tree) // 4 + 3 * len(layers) + 4 * len(drawn_on) + self.price)
        taken = Counter(block_of[x] for layer in layers[i : i + 1] for x in layer.X)

        def addable(v: int) -> bool:
            return taken[block_of[v]] < self.cap and v not in tree and not G.neighbours_in(v, tree)

        new = _Layer(set(), set())
        for x in G.vertex_list(move["X"], "X"):
            if x not in drawn_on or not addable(x):
                raise G.fault("move-addable", "a vertex of X is not addable", [x])
            blockers = G.neighbours_in(x, self.in_P)
            taken[block_of[x]] += 1
            new.X.add(x)
            new.Y.update(blockers)
            tree.update(blockers, [x])
        G.same("move-blockers", "Y is wrong about", G.vertex_set(move["Y"], "Y"), new.Y)
        if left := [v for v in drawn_on if addable(v)]:
            raise G.fault("move-maximal", "the build ends with vertices still addable", left)
        return move["move"], new

    def _take(self, kinds: tuple[str, ...], fields: tuple[str, ...]) -> Record:
        move = {}
        if self.taken < len(self.moves):
            self.taken += 1
            move = mapping(self.moves[self.taken - 1], "a move")
        if move.get("move") not in kinds:
            raise Rejected("move-order", f"{' or '.join(kinds)} must come next")
        return record(move, "the move", ("move", *fields))

    def _named(self, kind: str, expected: str) -> None:
        if kind != expected:
            raise Rejected("move-threshold", f"by its size this build is {expected}, not {kind}")

    def _free(self, X: set[int]) -> set[int]:
        limits.spend(3 * len(X))
        return {x for x in X if not self.G.neighbours_in(x, self.in_P)}
