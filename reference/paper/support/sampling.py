"""Uniformly random subsets of a block whose vertices have any number of copies.

The distributions are exact, and the generator is asked only for integers.
proofs_notes/multiplicities.md has the argument.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import isqrt
from random import Random
from typing import NamedTuple

from flint import arb

from reference.paper.support.enclosures import precision

FEW = 32
"""Up to this many copies, it is quickest to settle each in turn."""

DIGITS = 64
"""How many binary digits of a uniform number are drawn at a time."""


def random_subset(copies: Sequence[int], size: int, random: Random) -> list[int]:
    """Choose ``size`` of all the copies uniformly, and return how many each vertex supplied.

    >>> sum(random_subset([10**24, 3, 10**30], 10**29, Random(0))) == 10**29
    True
    """
    left = sum(copies)
    supplied = []
    for K in copies:
        law = Hypergeometric(left, K, size)
        k = law.draw_in_turn(random) if K <= FEW else law.draw_by_rejection(random)
        supplied.append(k)
        left -= K
        size -= k
    return supplied


class Hypergeometric(NamedTuple):
    """The number of marked items in a uniform choice of n items out of N, of which K are marked.

    f(k) is the probability of the number k.
    """

    N: int
    K: int
    n: int

    def draw_in_turn(self, random: Random) -> int:
        """Draw by deciding for each marked item whether it is chosen."""
        N, K, n = self
        k = 0
        for i in range(K):
            k += random.randrange(N - i) < n - k
        return k

    def draw_by_rejection(self, random: Random) -> int:
        """Draw from under a staircase that halves with each step away from the mode."""
        N, K, n = self
        if n in (0, N) or K in (0, N):
            return K * n // N if N else 0
        width = self.half_width(isqrt(2 * n * K * (N - K) * (N - n) // N**3) + 1)
        while True:
            step = 0
            while random.getrandbits(1):
                step += 1
            distance = step * width + random.randrange(width)
            k = self.mode + distance if random.getrandbits(1) else self.mode - 1 - distance
            if happens(partial(self.height, k, 2**step), random):
                return k

    @property
    def mode(self) -> int:
        """A most likely number."""
        return (self.n + 1) * (self.K + 1) // (self.N + 2)

    def half_width(self, width: int) -> int:
        """Double ``width`` until f, that far from the mode on each side, is certainly at most half its peak.

        As f is log-concave, it is then at most 2⁻ʲ of its peak at j times the distance.
        """
        while not all(self.height(self.mode + side, 2, DIGITS) <= 1 for side in (width, -width)):
            width *= 2
        return width

    def height(self, k: int, scale: int, bits: int) -> arb:
        """Enclose scale·f(k)/f(mode), to about this many bits."""
        if min(self._cells(k)) < 0:
            return arb(0)
        # The logarithms are as large as N ln N and nearly cancel.
        length = self.N.bit_length()
        with precision(bits + length + length.bit_length() + 16):
            peak, here = (sum(arb(c + 1).lgamma() for c in self._cells(x)) for x in (self.mode, k))
            return scale * arb(peak - here).exp()

    def _cells(self, k: int) -> tuple[int, int, int, int]:
        """Count the items by whether they are marked and chosen. f(k) ∝ 1/∏ count!."""
        N, K, n = self
        return k, K - k, n - k, N - K - n + k


def happens(probability: Callable[[int], arb], random: Random) -> bool:
    """Return True with exactly the probability that ``probability(bits)`` encloses ever more tightly.

    Digits of a uniform number in [0, 1) are drawn until it is clear on which side it lies.
    """
    digits = bits = 0
    while True:
        digits = digits << DIGITS | random.getrandbits(DIGITS)
        bits += DIGITS
        with precision(bits + DIGITS):
            boundary = probability(bits) * 2**bits
            if boundary >= digits + 1:
                return True
            if boundary <= digits:
                return False
