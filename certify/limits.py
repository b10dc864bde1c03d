"""The limits on work and on memory, which grow with the size of the two files.

Each loop that can run for longer than the files are long, and each product of long numbers, is paid for
beforehand by a call of this module. A call can only refuse the input. It never changes a verdict.
Unit propagation is the exception, as honest refutations need as much of it as hostile ones.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction

from certify.verdict import Unreadable

LEAST_SIZE = 10**6
"""Smaller files are allowed as much as files of this many bytes."""
OPERATIONS = 5 * 10**7
"""The work allowed at that size. It grows with the cube of the size. One operation takes about 100 ns."""
DIGITS_PER_BYTE = 100
"""The length of a list times the digits of its longest number is at most this many times the size."""

SHORT = 10**DIGITS_PER_BYTE
"""Arithmetic on smaller numbers is not counted."""


class Allowance:
    """The size of what has been read, and the operations spent on it. A caller may lift their limit."""

    def __init__(self, work_limit: bool = True) -> None:
        self.work_limit = work_limit
        self.size = 0
        self.spent = 0
        self.allowed = OPERATIONS
        self.unmeasured: list[object] = []  # Decoded values, whose size is found only if it is needed.

    @contextmanager
    def in_force(self) -> Iterator[None]:
        token = _current.set(self)
        try:
            yield
        finally:
            _current.reset(token)

    def measure_more(self) -> bool:
        """Add to the size what one more decoded value takes as compact JSON, unless there is none."""
        if not self.unmeasured:
            return False
        value = self.unmeasured.pop()
        if isinstance(value, dict):
            self.unmeasured += [*value.keys(), *value.values()]
        elif isinstance(value, list | tuple):
            self.unmeasured += value
        elif isinstance(value, str):
            self.size += len(value) + 1
        elif isinstance(value, int):
            self.size += digits(value) - 1
        self.size += 2
        return True


_current: ContextVar[Allowance] = ContextVar("allowance")


def current() -> Allowance:
    """Return the allowance of the check that is running, or a new one outside a check."""
    return _current.get(None) or Allowance()


def digits(x: int) -> int:
    """Return the number of decimal digits, to within a few in a thousand."""
    return x.bit_length() * 3 // 10 + 1


def longest(xs: Sequence[int]) -> int:
    """Return the greatest absolute value."""
    least = most = 0
    for x in xs:
        if x > most:
            most = x
        elif x < least:
            least = x
    return max(most, -least)


def spend(operations: int) -> None:
    allowance = current()
    allowance.spent += operations
    while allowance.spent > allowance.allowed and allowance.work_limit:
        allowance.allowed = OPERATIONS * max(allowance.size, LEAST_SIZE) ** 3 // LEAST_SIZE**3
        if allowance.spent > allowance.allowed and not allowance.measure_more():
            limit = f"the limit of {allowance.allowed} operations for files of this size"
            raise Unreadable(f"the check takes more than {limit}, which --no-work-limit lifts")


def addition(x: int) -> int:
    """Return the operations that it takes to add, or to compare, numbers as long as x."""
    return 1 + digits(x) // 500


def product(x: int, y: int) -> int:
    """Return the operations that it takes to multiply or divide x and y, or to find their common divisor."""
    return digits(x) * digits(y) // 10_000


def room(count: int, x: int, place: str) -> None:
    """Make sure that a list may have ``count`` numbers as long as x."""
    allowance = current()
    while count * digits(x) > (most := DIGITS_PER_BYTE * max(allowance.size, LEAST_SIZE)):
        if not allowance.measure_more():
            text = (
                f"{count} numbers of about {digits(x)} digits are past the limit of {most} digits in a list"
            )
            raise Unreadable(f"{place}: {text}, for files of this size")


def hold(count: int, x: int, place: str) -> None:
    """Pay for such a list, and for a few passes over it."""
    if x >= SHORT:
        room(count, x, place)
        spend(4 * count * addition(x))


def multiply(xs: Sequence[int], factor: int, place: str) -> None:
    """Pay for multiplying or dividing each of xs by a factor, which is not negative."""
    if factor >= SHORT:
        hold(len(xs), factor, place)
        spend(sum(product(x, factor) for x in xs))


def fraction(p: int, q: int) -> Fraction:
    """Return p/q, having paid for it and for the few operations that it goes on to take part in."""
    if q >= SHORT:
        spend(4 * product(max(abs(p), q), q))
    return Fraction(p, q)
