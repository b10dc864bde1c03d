"""Section 3: Theorems 15 and 16: the resampling algorithm of Moser and Tardos, and the law of its output."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple, TypeAlias

from reference.core.errors import BadArgument, HypothesisError
from reference.core.exact import Number, show
from reference.paper.hypotheses import (
    require_range,
)
from reference.paper.support.enclosures import e_times_at_most_one, exp_of_e_times

Space: TypeAlias = Mapping[int, Callable[[Random], Any]]
"""Ω: independent variables by number, each as a function that draws it."""

Configuration: TypeAlias = dict[int, Any]
"""A value for each variable."""


class Event(NamedTuple):
    """A Boolean function of a configuration, which reads only the given variables."""

    variables: frozenset[int]
    holds: Callable[[Configuration], bool]


class Outcome(NamedTuple):
    """A configuration free of bad events, and the position of each event resampled on the way to it."""

    X: Configuration
    resampled: list[int]


def avoid_bad_events(space: Space, bad: Sequence[Event], p: Number, random: Random) -> Outcome:
    """Theorem 15: if e·p·d ≤ 1, find a configuration in which no bad event holds.

    The caller vouches that no bad event has probability above p.

    Raises
    ------
    HypothesisError
        If e·p·d > 1, where d is `dependency`.

    Examples
    --------
    >>> dice = {0: lambda random: random.randint(1, 6), 1: lambda random: random.randint(1, 6)}
    >>> double = Event(frozenset(dice), lambda X: X[0] == X[1])
    >>> X, resampled = avoid_bad_events(dice, [double], Fraction(1, 6), Random(0))
    >>> X[0] != X[1]
    True
    """
    require_local_lemma(bad, p, "Theorem 15")
    readers = _readers(B.variables for B in bad)
    if unknown := readers.keys() - space.keys():
        raise BadArgument(f"Theorem 15 needs events on the variables of Ω, and {min(unknown)} is not one")

    X = {k: draw(random) for k, draw in space.items()}
    resampled = []
    suspects = dict.fromkeys(range(len(bad)))  # an ordered set, with every bad event that holds in it
    while suspects:
        i, _ = suspects.popitem()
        if bad[i].holds(X):
            resampled.append(i)
            for k in sorted(bad[i].variables):
                X[k] = space[k](random)
                suspects.update(dict.fromkeys(readers[k]))
    return Outcome(X, resampled)


def output_probability_bound(E: Event, probability: Number, bad: Sequence[Event], p: Number) -> Fraction:
    """Theorem 16: an event E of this probability in Ω has at most exp(e·p·r) times that in the output.

    r counts the bad events that share a variable with E. The bound is rounded up to a fraction.

    Examples
    --------
    >>> double = Event(frozenset([0, 1]), lambda X: X[0] == X[1])
    >>> six = Event(frozenset([0]), lambda X: X[0] == 6)
    >>> round(float(output_probability_bound(six, Fraction(1, 6), [double], Fraction(1, 6))), 3)
    0.262
    """
    require_range("Theorem 16", "a probability", probability, 0 <= probability <= 1, "[0, 1]")
    require_local_lemma(bad, p, "Theorem 16")
    r = sum(not E.variables.isdisjoint(B.variables) for B in bad)
    return exp_of_e_times(p * r) * probability


def require_local_lemma(bad: Sequence[Event], p: Number, statement: str) -> None:
    """Refuse on behalf of ``statement`` unless e·p·d ≤ 1."""
    require_range(statement, "p", p, p >= 0, "[0, 1]")
    d = dependency(bad)
    if not e_times_at_most_one(p * d):
        raise HypothesisError(
            f"{statement} needs e·p·d ≤ 1, but p = {show(p)} and d = {d} give p·d = {show(p * d)}, which is "
            "above 1/e. Use rarer bad events, or ones that share fewer variables"
        )


def dependency(bad: Sequence[Event]) -> int:
    """Return d: the most bad events that share a variable with any one of them, itself included."""
    alike = Counter(B.variables for B in bad)
    sizes = list(alike.values())
    readers = _readers(alike)
    overlapping = ({j for k in variables for j in readers[k]} for variables in alike)
    return max((sum(sizes[j] for j in near) for near in overlapping), default=0)


def _readers(variable_sets: Iterable[frozenset[int]]) -> dict[int, list[int]]:
    """Return for each variable the positions of the sets that hold it."""
    readers = defaultdict(list)
    for i, variables in enumerate(variable_sets):
        for k in variables:
            readers[k].append(i)
    return readers
