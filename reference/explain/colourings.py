"""The steps of a strong colouring, and the columns of a fractional one."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import chain

from reference.core.errors import InputError
from reference.core.writing import Record
from reference.explain.figures import brief
from reference.explain.picture import Picture, around, neighbours, sample
from reference.explain.problem import Problem
from reference.explain.reading import integer, items, rational, record
from reference.explain.view import View


def read_colours(P: Problem, table: object) -> dict[int, int]:
    """Return the colour of each vertex that is given one."""
    colours = {}
    for v, colour in P.names.entries(table).items():
        with suppress(InputError):
            colours[v] = integer(colour)
    return colours


def colour_picture(P: Problem, c: Mapping[int, int]) -> Picture:
    """Return a picture of some whole blocks under a partial colouring."""
    tiers = around(P.G, []).tiers
    return Picture(
        P.G,
        "its colour",
        lambda v: brief(c[v]) if v in c else "none",
        tiers=tiers,
        focus=chain.from_iterable(P.G.blocks[U] for U in tiers),
        colours=c,
    )


class Recolouring:
    """Replays Corollary 26."""

    def __init__(self, P: Problem) -> None:
        self.P = P
        self.c: dict[int, int] = {}

    def corollary_26(self, step: Record, view: View) -> None:
        """Describe the partial colouring that the proof starts from."""
        P, n = self.P, len(self.P.w)
        view.title(
            "Corollary 26",
            "Start from a partial strong colouring, and extend it by one independent transversal at a time.",
        )
        P.add_isolated({name: P.names.blocks([U])[0] for name, U in record(step.get("padding")).items()})
        self.c = read_colours(P, step.get("colours"))
        picture = colour_picture(P, self.c)
        picture.marks["added"] = range(n, len(P.w))
        view.draw(picture)
        if P.steps[1:]:
            view.plot("Vertices coloured", len(self.c), len(P.w))
        view.define({"padding": "Isolated vertices, added to bring the blocks to one size."})
        view.facts({"vertices": n, "padding": len(P.w) - n, "coloured at the start": len(self.c)})
        view.compare("The blocks are large", ("b", P.G.b_max), "≥", ("3Δ", 3 * P.G.max_degree))

    def recolour(self, i: int, step: Record, view: View) -> None:
        """Apply ``steps[i]``, and describe it if the page holds it."""
        P, c = self.P, self.c
        before = len(c)
        old = {v: c.pop(v, None) for v in P.names.entries(step.get("changes"))}
        c.update(read_colours(P, step.get("changes")))
        if not view.held:
            return
        view.title(
            f"Recolouring {i:,} of {len(P.steps) - 1:,}",
            "An independent transversal M through the uncoloured vertex v takes the colour α. "
            "Each vertex that had α takes the colour given up in its block.",
            "Recolourings",
        )
        v, Y = P.names.vertices([step.get("vertex")]), P.names.vertices(step.get("transversal"))
        picture = colour_picture(P, c)
        picture.caption = "its colour after the step"
        picture.tiers = tiers = sample(P.G, chain(v, old))
        picture.focus = chain(v, (u for u in chain(old, Y) if P.G.block_of[u] in tiers), neighbours(P.G, v))
        picture.marks, picture.sources = {"given": v, "M": set(Y)}, v
        picture.change = lambda u: (
            "" if u not in old else "new" if (was := old[u]) is None else f"was {brief(was)}"
        )
        view.draw(picture)
        view.plot("Vertices coloured", len(c), len(P.w))
        view.define({"α": "The colour that this step hands out. Colours are numbered from 0."})
        view.facts({"α": integer(step.get("colour")), "vertices changed": len(old)})
        view.compare("Progress", ("coloured after", len(c)), ">", ("coloured before", before))


def column(P: Problem, i: int, step: Record, view: View) -> None:
    """Describe one call of Theorem 28's oracle."""
    if not view.held:
        return
    view.title(
        f"Column {i + 1:,} of {len(P.steps):,}",
        "Theorem 28's oracle is handed a price u for each vertex. "
        "It returns an independent transversal M that is worth at least the blocks' mean prices.",
        "Columns",
    )
    M = P.names.vertices(step.get("transversal"))
    P.w = list(P.names.vector(step.get("weights")))
    picture = P.picture(M=M)
    picture.caption = picture.caption and "its price u"
    view.draw(picture)
    view.define({"u": "The prices. u of a set, or of the whole graph, is their total."})
    view.compare("Theorem 28's oracle", ("u(M)", P.weight(M)), "≥", ("u(G)/b", Fraction(sum(P.w), P.G.b_max)))
    members = set(M)
    shares = zip(items(P.answer.get("transversals")), items(P.answer.get("weights")), strict=False)
    share = sum(rational(x) for T, x in shares if all(P.names.vertex(v) in members for v in items(T)))
    view.facts({"this transversal's weight in the answer": share})
