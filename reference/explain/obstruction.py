"""FindITorBD's outcomes: an obstruction drawn as the tree that its stars form, and the layer moves."""

from collections import deque
from itertools import chain

from reference.core.exact import Number
from reference.core.writing import Record
from reference.explain.picture import Picture, neighbours
from reference.explain.problem import Problem
from reference.explain.reading import excerpt, items, number, record
from reference.explain.view import View, listing

NO_REFUTATION = (
    "An obstruction does not show that there is no independent transversal. "
    "It only shows where this search stopped. The task decide settles the question."
)
SLACK = {"ε": "The search's slack: a larger one lets it give up sooner, and 0 makes it exhaustive."}


class Obstruction:
    """The sets B and D with their constellation, read from fields named as a step names them."""

    def __init__(self, P: Problem, fields: Record) -> None:
        self.G = P.G
        self.B, self.B0 = (dict.fromkeys(P.names.blocks(fields.get(key))) for key in ("B", "B0"))
        self.D, self.centres, self.leaves = (
            dict.fromkeys(P.names.vertices(fields.get(key))) for key in ("D", "centres", "leaves")
        )
        self.outside = {v for v in self.D if v not in self.centres and v not in self.leaves}
        self.k = len(self.B) - 1

    def tiers(self) -> dict[int, int]:
        """Return each block's depth: a block with no leaf is a root, and a leaf hangs below its centre."""
        G = self.G
        below: dict[int, list[int]] = {}
        for x in self.centres:
            below.setdefault(G.block_of[x], []).extend(G.block_of[y] for y in G.N[x] if y in self.leaves)
        with_leaf = {G.block_of[y] for y in self.leaves}
        depth: dict[int, int] = {}
        for root in sorted(self.B0 | self.B, key=with_leaf.__contains__):
            queue = deque([(root, 0)])
            while queue:
                U, tier = queue.popleft()
                if U not in depth:
                    depth[U] = tier
                    queue.extend((child, tier + 1) for child in below.get(U, ()))
        return depth

    def picture(self, *also: list[int]) -> Picture:
        """Return the stars, the rest of D, the vertices in ``also``, and then D's neighbours."""
        return Picture(
            self.G,
            marks={"centre": self.centres, "leaf": self.leaves, "D": self.outside},
            block_marks={"B": self.B, "B0": self.B0.keys() - self.B.keys()},
            tiers=self.tiers(),
            focus=chain(self.centres, self.leaves, self.D, *also, neighbours(self.G, self.D)),
            sources=self.D,
        )

    def describe(self, view: View, epsilon: Number) -> None:
        """Add the sizes, with Theorem 3's bounds on them."""
        size, outside = ("|D|", len(self.D)), ("|D ∖ V(K)|", len(self.outside))
        view.facts({"|B|": len(self.B), "k": self.k, "|D|": len(self.D), "stars in K": len(self.centres)})
        small, stars = "Theorem 3: D is small", "Theorem 3: D is mostly stars"
        if epsilon:
            view.compare(small, size, "<", ("(2 + ε)·k", (2 + epsilon) * self.k))
            view.compare(stars, outside, "<", ("ε·k", epsilon * self.k))
        else:
            view.compare(small, size, "≤", ("2k", 2 * self.k))
            view.compare(stars, outside, "=", ("0", 0))


def list_moves(P: Problem, step: Record, view: View) -> None:
    """Add a table of the step's layer moves, if it has any."""

    def row(move: Record) -> list[str]:
        X = move.get("X", move.get("vertices", [move.get("vertex")]))
        place = "".join(f"{key} {excerpt(move[key])}" for key in ("layer", "block") if key in move)
        sets = (P.names.vertices(names) for names in (X, move.get("Y")))
        return [
            excerpt(move.get("move")).strip('"'),
            place,
            *(listing(P.G, S, 12) if S else "" for S in sets),
        ]

    moves = items(step.get("moves"))
    head = ["Move", "Where", "Vertices wanted", "Chosen vertices in their way"]
    view.table("Layer moves", head, map(row, map(record, moves)), len(moves))


def theorem_3(P: Problem, step: Record, view: View) -> None:
    """Describe a call of FindITorBD on the whole graph."""
    list_moves(P, step, view)
    if "transversal" in step:
        view.title(
            "Theorem 3",
            "FindITorBD adds one block at a time to an independent transversal M, "
            "and moves earlier choices out of the way where it must.",
        )
        M = P.names.vertices(step["transversal"])
        view.draw(P.picture(M=M))
        view.define(SLACK)
        view.facts({"ε": number(step, "epsilon")})
        view.compare(
            "Every block has its vertex", ("|M|", len(M)), "=", ("the number of blocks", len(P.G.blocks))
        )
    else:
        view.title("Theorem 3", "FindITorBD stops at blocks B that a small set D dominates.")
        show_obstruction(P, step, step, view)


def show_obstruction(P: Problem, fields: Record, parameters: Record, view: View) -> None:
    """Describe an obstruction that is the outcome of the run."""
    obstruction = Obstruction(P, fields)
    view.draw(obstruction.picture())
    view.warn(NO_REFUTATION)
    epsilon = number(parameters, "epsilon")
    view.define(SLACK)
    view.facts({"ε": epsilon})
    obstruction.describe(view, epsilon)
