"""A recursion and a loop of FindWeightIT, in forms that Python can run at any size."""

from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")

Recursion: TypeAlias = Generator[Any, T, T]
"""A call that makes each recursive call as ``result = yield call(...)``."""


def unrolled(call: Recursion[T]) -> T:
    """Run a recursion on a stack of its own. FindWeightIT goes 10⁵ calls deep on ordinary input."""
    stack = [call]
    result: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(result))
            result = None
        except StopIteration as returned:
            stack.pop()
            result = returned.value
    final: T = result
    return final


class Turns:
    """The search of "while some vertex of Y has a property", which goes on from where it last stopped."""

    __slots__ = ("Y", "found", "position")

    def __init__(self, Y: Sequence[int]) -> None:
        self.Y, self.position = Y, 0

    def some(self, holds: Callable[[int], bool]) -> bool:
        """Return whether some vertex has the property, and leave that vertex in ``found``."""
        for _ in self.Y:
            self.found = self.Y[self.position % len(self.Y)]
            self.position += 1
            if holds(self.found):
                return True
        return False
