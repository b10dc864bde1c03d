"""The sets that Theorem 28's oracle has returned, and the weights to ask it with next."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from math import ceil
from typing import Generic, TypeVar

from reference.core.errors import InternalError
from reference.core.exact import Number, show
from reference.core.point import Point
from reference.core.run import Progress
from reference.paper.support.exact_lp import floats
from reference.paper.support.exact_lp.program import Optimum, Program
from reference.paper.support.exact_lp.solver import maximise

T = TypeVar("T", bound=Hashable)

LEVELS = 32
"""The greatest weight that `Columns.arrears` gives."""


class Columns(Generic[T]):
    """The oracle's sets so far. Weights are lists over U, the elements with g > 0: the rest need no cover."""

    def __init__(
        self, g: Mapping[T, Number], oracle: Callable[[dict[T, int]], Iterable[T]], progress: Progress | None
    ) -> None:
        self.U = [u for u in g if g[u] > 0]
        self._zero = dict.fromkeys(g, 0)
        self._g = Point.of([g[u] for u in self.U])
        self._oracle, self._progress = oracle, progress
        self._members: dict[frozenset[T], list[int]] = {}
        self.calls = 0
        self._hits = [0] * len(self.U)

    def ask(self, w: list[int]) -> frozenset[T]:
        """Call the oracle, hold it to its promise, and keep its set."""
        S = frozenset(self._oracle(self._zero | dict(zip(self.U, w, strict=True))))
        if not self._zero.keys() >= S:
            raise InternalError("Theorem 28's oracle returned a set that is not inside the ground set")
        members = [i for i, u in enumerate(self.U) if u in S]
        weight, bound = sum(w[i] for i in members), self._g.dot(w)
        if weight < bound:
            raise InternalError(
                f"Theorem 28's oracle promised a set of weight at least {show(bound)}, "
                f"and returned one of weight {show(weight)}"
            )
        self._members[S] = members
        self.calls += 1
        for i in members:
            self._hits[i] += 1
        if self._progress is not None:
            self._progress("columns", self.calls, None)
        return S

    @property
    def meet_every_element(self) -> bool:
        """Whether each element of U lies in some set."""
        return all(self._hits)

    def arrears(self) -> list[int]:
        """Weigh each element by how far it would be behind its share if the next set missed it."""
        g, q = self._g
        behind = [
            max(0, (self.calls + 1) * share - hits * q) for share, hits in zip(g, self._hits, strict=True)
        ]
        return _rounded(behind, LEVELS) if max(behind) > LEVELS else behind

    def separate_in_floats(self) -> list[int] | None:
        """Return small weights under which each set has w(S) < w·g exactly, or None if floats find none."""
        if not self.meet_every_element:
            return [int(not hits) for hits in self._hits]
        return self.coarsen(floats.widest_margin(self._g, list(self._members.values())))

    def coarsen(self, fine: list[int]) -> list[int] | None:
        """Round weights to the first of the grids 0…1, 0…2, 0…4, … on which each set has w(S) < w·g.

        Returns None if no grid up to the weights' own will do.
        """
        for bits in range(max(fine).bit_length()):
            w = _rounded(fine, 1 << bits)
            bound = ceil(self._g.dot(w))
            if all(sum(map(w.__getitem__, S)) < bound for S in reversed(self._members.values())):
                return w
        return None

    def least_cover(self) -> Optimum:
        """Maximise w·g subject to w(S) ≤ 1 for each set. The dual is a λ of least sum that covers g.

        The sets must meet every element.
        """
        through: list[list[int]] = [[] for _ in self.U]
        for row, members in enumerate(self._members.values()):
            for i in members:
                through[i].append(row)
        return maximise(Program(through, Point([1] * len(self._members), 1), self._g))

    def combination(self, cover: Optimum) -> dict[frozenset[T], Fraction]:
        """Return the λ of `least_cover`, scaled to sum to 1. It is basic, so it has at most |U| sets."""
        shares = cover.y.numerators
        total = sum(shares)
        return {S: Fraction(share, total) for S, share in zip(self._members, shares, strict=True) if share}


def _rounded(w: list[int], levels: int) -> list[int]:
    top = max(w)
    return [(x * levels + top // 2) // top for x in w]
