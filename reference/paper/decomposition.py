"""Section 6: Theorem 28: from an oracle for heavy sets to a convex combination of sets that covers g.

The paper's source uses the ellipsoid method. This is column generation, which has no polynomial
bound. proofs_notes/linear-programs.md has the argument.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from reference.core.exact import Number
from reference.core.run import Progress
from reference.paper.support.exact_lp.columns import Columns, T

GATHERING = 2
"""Gathering need not find new sets, so it ends once it has made this many calls for each element."""


def decompose(
    g: Mapping[T, Number],
    oracle: Callable[[dict[T, int]], Iterable[T]],
    progress: Progress | None = None,
) -> dict[frozenset[T], Fraction]:
    """Theorem 28: find sets S with weights λ(S) > 0 that sum to 1, and to at least g(u) over the S ∋ u.

    Parameters
    ----------
    g : a number for each element of the ground set U.
    oracle : given integer weights w ≥ 0 on U, returns a set S with w(S) ≥ Σ w(u)·g(u).
        The weights are kept small. Its exceptions pass through.
    progress : is told how many sets have been found.

    Returns
    -------
    λ, on at most max(|U|, 1) of the oracle's sets.

    Raises
    ------
    InternalError
        If the oracle breaks its promise.

    Examples
    --------
    >>> weights = decompose({"a": Fraction(1, 3), "b": Fraction(2, 3)}, lambda w: [max(w, key=w.get)])
    >>> weights[frozenset("a")], weights[frozenset("b")]
    (Fraction(1, 3), Fraction(2, 3))
    """
    columns = Columns(g, oracle, progress)
    if not columns.U:
        return {columns.ask([]): Fraction(1)}

    # Gather sets whose average stays near g. That takes only small weights, and is usually enough.
    while columns.calls < GATHERING * len(columns.U):
        for _ in range(columns.calls // 2 + 1):
            columns.ask(columns.arrears())
        if columns.meet_every_element and (cover := columns.least_cover()).value <= 1:
            return columns.combination(cover)

    # Then ask with weights under which every set so far is too light, so that the oracle's set is new.
    while True:
        w = columns.separate_in_floats()
        if w is None:
            cover = columns.least_cover()
            if cover.value <= 1:
                return columns.combination(cover)
            w = columns.coarsen(cover.x.numerators) or cover.x.numerators
        columns.ask(w)
