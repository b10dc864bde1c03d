"""Levels that repeat, which share one view."""

from collections.abc import Collection, Sequence

from reference.explain.reading import items, kind_of, record

_SETS = ("B", "D", "B0", "centres", "leaves", "Y", "released")


def fold(steps: Sequence[object], alone: Collection[int | None]) -> list[range]:
    """Split the positions of the steps into spans: runs of one repeated level, and single steps.

    A step in ``alone`` shares its span with no other.
    """
    starts = [
        i
        for i in range(len(steps))
        if i == 0 or i in alone or i - 1 in alone or not _repeats(steps[i - 1], steps[i])
    ]
    return [range(i, j) for i, j in zip(starts, [*starts[1:], len(steps)], strict=False)]


def _repeats(above: object, below: object) -> bool:
    """Whether two levels differ in their weights alone, so that their inequalities add up.

    The lower one may have swaps: it comes first on the way up, and leaves none to be made.
    """
    one, other = record(above), record(below)
    return (
        kind_of(one) == kind_of(other) == "level"
        and not one.get("swaps")
        and one.get("moves") == other.get("moves")
        and all(_same_set(one.get(key), other.get(key)) for key in _SETS)
    )


def _same_set(x: object, y: object) -> bool:
    return x == y or _members(x) == _members(y)


def _members(value: object) -> set[str | int]:
    return {member for member in items(value) if isinstance(member, str | int)}
