"""An inequality with both of its sides worked out."""

import operator
from typing import NamedTuple

from reference.core.exact import Number, show

_HOLDS = {"<": operator.lt, "≤": operator.le, "=": operator.eq, "≥": operator.ge, ">": operator.gt}


class Inequality(NamedTuple):
    """What a statement says about ``subject`` on one level. It is true exactly if it holds.

    >>> Inequality("Lemma 14", "w(M)", 3, "≥", 4)
    Lemma 14 fails: w(M) = 3, and it must be ≥ 4
    """

    statement: str
    subject: str
    left: Number
    relation: str
    right: Number

    def __bool__(self) -> bool:
        holds: bool = _HOLDS[self.relation](self.left, self.right)
        return holds

    def __repr__(self) -> str:
        outcome = "holds" if self else "fails"
        sides = f"{self.subject} = {show(self.left)}, and it must be {self.relation} {show(self.right)}"
        return f"{self.statement} {outcome}: {sides}"
