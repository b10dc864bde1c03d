"""A refutation by clauses, drawn as the chain of deductions that ends it."""

from collections import Counter, defaultdict, deque
from typing import NamedTuple

from reference.core.graph import Graph
from reference.explain.figures import brief
from reference.explain.picture import Picture
from reference.explain.problem import Problem
from reference.explain.reading import excerpt, items
from reference.explain.view import View, listing


class Deduction(NamedTuple):
    """The literal v + 1 says that v is chosen, and its negative that it is not. Causes come earlier."""

    literal: int
    reason: str
    causes: list[int]


def show_refutation(P: Problem, view: View) -> None:
    """Describe the answer's clauses, and mark the vertices that lead from them to a contradiction."""
    G, written = P.G, items(P.answer["refutation"])
    view.title("Answer", "There is no independent transversal: any attempt at one ends in a contradiction.")
    view.say(
        "One vertex of each block must be chosen, and no two adjacent ones. The proof is a list of clauses, "
        "each of which follows from these rules and the earlier clauses. The last is empty, and cannot hold."
    )
    view.define(
        {
            "clause": "A list of statements, at least one of which is true. A name says that its vertex is "
            "chosen, ¬ that it is not, and ∨ reads “or”.",
            "follows": "If the whole clause is assumed false, forced choices alone lead to a contradiction.",
        }
    )

    def is_literal(x: object) -> bool:
        return type(x) is int and 0 < abs(x) <= len(G.names)

    def spell(x: int) -> str:
        return ("¬" if x < 0 else "") + listing(G, [abs(x) - 1]) if is_literal(x) else excerpt(x)

    clauses = [list(dict.fromkeys(filter(is_literal, items(clause)))) for clause in written]
    view.facts({"clauses": len(written), "the longest": max(map(len, clauses), default=0)})
    if deductions := contradiction(G, clauses):
        view.draw(_picture(G, deductions, Counter(abs(x) - 1 for clause in clauses for x in clause)))
        view.say(
            "The picture shows the end of the proof. Given the clauses, the numbered vertices are settled "
            f"one after another, until {spell(abs(deductions[-1].literal))} both must and cannot be chosen."
        )
        rows = (
            [f"#{i}", spell(abs(x)), "is chosen" if x > 0 else "is not chosen", reason]
            for i, (x, reason, _) in enumerate(deductions, 1)
        )
        view.table(
            "The end of the proof", ["", "Vertex", "", "Because"], rows, len(deductions), unfolded=True
        )
    rows = (
        [str(i), "the empty clause" if clause == [] else " ∨ ".join(map(spell, items(clause)[:100]))]
        for i, clause in enumerate(written)
    )
    view.table("The clauses", ["Position", "Clause"], rows, len(written), unfolded=True)


def _picture(G: Graph, deductions: list[Deduction], mentions: Counter[int]) -> Picture:
    settled = [abs(x) - 1 for x, *_ in deductions]
    order: dict[int, list[str]] = {}
    for i, v in enumerate(settled, 1):
        order.setdefault(v, []).append(f"#{i}")
    chosen = {x - 1 for x, *_ in deductions if x > 0}
    return Picture(
        G,
        "the number of clauses that name it, and its place (#) in the end of the proof",
        lambda v: brief(mentions[v]),
        lambda v: " ".join(order.get(v, ())),
        marks={"conflict": settled[-1:], "forced": chosen - {settled[-1]}, "excluded": order.keys() - chosen},
        tiers={G.block_of[v]: 0 for v in reversed(settled)},
        focus=reversed(settled),
        sources=chosen,
    )


def contradiction(G: Graph, clauses: list[list[int]]) -> list[Deduction]:
    """Return the deductions by unit propagation that a contradiction needs, or none if it finds none.

    The last is the opposite of an earlier one. The graph's own rules are tried first, as they can be seen.
    """
    rules = [(f"nothing else is left in block {U}", [v + 1 for v in block]) for U, block in G.blocks.items()]
    rules += [(f"clause {i} leaves no other way", clause) for i, clause in enumerate(clauses)]
    open_literals = [len(clause) for _, clause in rules]
    rules_with = defaultdict(list)
    for i, (_, clause) in enumerate(rules):
        for x in clause:
            rules_with[x].append(i)

    known: dict[int, Deduction] = {}
    queue = deque(Deduction(clause[0], reason, []) for reason, clause in rules if len(clause) == 1)
    while queue:
        x = (deduction := queue.popleft()).literal
        if x in known:
            continue
        known[x] = deduction
        if -x in known:
            needed = {x, -x}
            for y in reversed(known):
                if y in needed:
                    needed.update(known[y].causes)
            return [known[y] for y in known if y in needed]
        if x > 0:
            reason = f"its neighbour {listing(G, [x - 1])} is chosen"
            queue.extendleft(Deduction(-u - 1, reason, [x]) for u in G.N[x - 1])
        for i in rules_with[-x]:
            open_literals[i] -= 1
            if open_literals[i] == 1:
                reason, clause = rules[i]
                last = next(y for y in clause if -y not in known)
                add = queue.appendleft if i < len(G.blocks) else queue.append
                add(Deduction(last, reason, [-y for y in clause if y != last]))
    return []
