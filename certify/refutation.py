"""Replaying a refutation by unit propagation, against clauses built from the instance."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from certify.graph import Graph
from certify.values import array
from certify.verdict import Rejected


def refute(G: Graph, clauses: Sequence[object]) -> None:
    """Check that each clause follows from those before it, and that only the last is empty."""
    formula = _Formula()
    for v, N in enumerate(G.adj):
        for u in N:
            if u < v:
                formula.add([-u - 1, -v - 1])
    for block in G.blocks.values():
        formula.add([v + 1 for v in block])
    derived: set[frozenset[int]] = set()
    for i, value in enumerate(clauses):
        clause = array(value, "each clause")
        if not all(type(x) is int and 0 < abs(x) <= len(G.names) for x in clause):
            raise Rejected("refutation-literal", f"clause {i} has an entry that is no vertex's literal")
        if len(set(clause)) < len(clause):
            raise Rejected("repeated-member", f"clause {i} repeats a literal")
        if bool(clause) == (i == len(clauses) - 1):
            raise Rejected("refutation-end", f"clause {i}: the last clause must be empty, and no other")
        if frozenset(clause) in derived:
            continue
        if not formula.implies(clause):
            text = f"clause {i} does not follow by unit propagation"
            raise G.fault("refutation-propagation", text, {abs(x) - 1 for x in clause})
        formula.add(clause)
        derived.add(frozenset(clause))


class _Formula:
    """Clauses, and the literals that they force. Each clause is watched through its first two literals."""

    def __init__(self) -> None:
        self.true: set[int] = set()
        self.watchers: defaultdict[int, list[list[int]]] = defaultdict(list)
        self.refuted = False

    def add(self, literals: Iterable[int]) -> None:
        clause = [x for x in literals if -x not in self.true]
        if len(clause) >= 2:
            self.watchers[clause[0]].append(clause)
            self.watchers[clause[1]].append(clause)
        elif not clause or self._conflicts(clause, []):
            self.refuted = True

    def implies(self, clause: Iterable[int]) -> bool:
        trail: list[int] = []
        follows = self.refuted or self._conflicts([-x for x in clause], trail)
        self.true.difference_update(trail)
        return follows

    def _conflicts(self, assumed: list[int], trail: list[int]) -> bool:
        """Make the literals true and propagate. ``trail`` receives each literal that becomes true."""
        true, watchers = self.true, self.watchers
        for x in assumed:
            if -x in true:
                return True
            if x not in true:
                true.add(x)
                trail.append(x)
        for x in trail:
            false, conflict = -x, False
            waiting, watchers[false] = watchers[false], []
            for clause in waiting:
                if clause[0] == false:
                    clause[0], clause[1] = clause[1], false
                if not conflict and clause[0] not in true:
                    for i in range(2, len(clause)):
                        if -clause[i] not in true:
                            clause[1], clause[i] = clause[i], false
                            break
                    else:  # All but the first literal are false.
                        conflict = -clause[0] in true
                        if not conflict:
                            true.add(clause[0])
                            trail.append(clause[0])
                watchers[clause[1]].append(clause)
            if conflict:
                return True
        return False
