"""A fraction for the innermost loops, which does only what FindITorBD's thresholds ask of it."""

from __future__ import annotations


class Ratio:
    """The number p/q. It is multiplied by, and compared with, integers, with no reduction to lowest terms.

    >>> mu = Ratio(1, 3)
    >>> 2 <= mu * 6, 2 > mu * 6, 2 >= mu * 7
    (True, False, False)
    """

    __slots__ = ("p", "q")

    def __init__(self, p: int, q: int) -> None:
        self.p, self.q = p, q

    def __mul__(self, k: int) -> Ratio:
        return Ratio(self.p * k, self.q)

    def __lt__(self, k: int) -> bool:
        return self.p < k * self.q

    def __le__(self, k: int) -> bool:
        return self.p <= k * self.q

    def __ge__(self, k: int) -> bool:
        return self.p >= k * self.q
