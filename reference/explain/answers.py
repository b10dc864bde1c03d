"""The view of each task's answer."""

from collections.abc import Callable

from reference.core.exact import Number
from reference.explain.colourings import colour_picture, read_colours
from reference.explain.covers import show_cover
from reference.explain.figures import brief, label
from reference.explain.obstruction import show_obstruction
from reference.explain.problem import Problem
from reference.explain.programs import show_infeasible, show_optimum
from reference.explain.reading import items, number, rational, record
from reference.explain.refutations import show_refutation
from reference.explain.view import View, listing

_FULL = "An independent transversal M: one vertex from each block, no two adjacent."
_PARTIAL = "A partial independent transversal M: at most one vertex from each block, no two adjacent."


def _transversal(
    P: Problem, view: View, more: str = "", *, partial: bool = False, **marks: list[int]
) -> list[int]:
    """Describe the answer's transversal, and return it. ``more`` goes on with the summary."""
    view.title("Answer", f"{_PARTIAL if partial else _FULL} {more}".strip())
    G, M = P.G, P.names.vertices(P.answer.get("partial_transversal" if partial else "transversal"))
    view.draw(P.picture(**marks, M=M))
    rows = ([str(G.block_of[v]), G.names[v], brief(P.w[v])] for v in sorted(M))
    view.table("The chosen vertices", ["Block", "Vertex", "Weight"], rows, len(M))
    if partial:
        view.define({"M": "The partial independent transversal, which may leave blocks out."})
    blocks = ("the number of blocks", len(G.blocks))
    view.compare("The number of vertices chosen", ("|M|", len(M)), "≤" if partial else "=", blocks)
    return M


def _weighted(P: Problem, view: View) -> None:
    lossy = P.task == "approximate"
    M = _transversal(
        P,
        view,
        f"It weighs {'nearly as much as' if lossy else 'at least'} the sum of the blocks' mean weights, "
        "which is what a random choice would weigh on average if it ignored the edges.",
    )
    formula, bound = "w(G)/b" if P.G.b_min == P.G.b_max else "Σ w(U)/|U|", P.mean_bound()
    if lossy:
        loss = number(P.parameters, "loss")
        view.facts({"the loss allowed": loss})
        formula, bound = f"(1 − loss)·{formula}", (1 - loss) * bound
    view.compare("The claim", ("w(M)", P.weight(M)), "≥", (formula, bound))
    heaviest = sum(max(map(P.w.__getitem__, block)) for block in P.G.blocks.values())
    view.facts({"w(G)": P.G.total(P.w), "the blocks' greatest weights, summed": heaviest})


def _it(P: Problem, view: View) -> None:
    given = P.names.vertices([P.parameters.get("include")])
    M = _transversal(P, view, given=given, avoid=sorted(P.L))
    if given:
        view.say(f"It must pass through {listing(P.G, given)}.")
    if P.L:
        view.compare("It must avoid L", ("|M ∩ L|", len(P.L.intersection(M))), "=", ("0", 0))


def _it_or_bd(P: Problem, view: View) -> None:
    if "transversal" in P.answer:
        _it(P, view)
        return
    view.title(
        "Answer",
        "The search for an independent transversal stopped at an obstruction: "
        "blocks B in which every vertex has a neighbour in a small set D, the filled vertices.",
    )
    K = record(P.answer.get("constellation"))
    fields = K | {"B": P.answer.get("blocks"), "D": P.answer.get("dominating_set"), "B0": K.get("blocks")}
    show_obstruction(P, fields, P.parameters, view)


def _pair(P: Problem, view: View) -> None:
    view.title("Answer", "Two independent transversals that agree outside the block of the given vertices.")
    given = P.names.vertices(P.parameters.get("vertices"))
    pair = [P.names.vertices(M) for M in items(P.answer.get("transversals"))[:2]]
    view.draw(P.picture(given=given, M=[v for M in pair for v in M]))
    (M1, M2), (v1, v2) = pair, given
    view.say(f"M₁ passes through {listing(P.G, [v1])}, and M₂ through {listing(P.G, [v2])}.")
    differ = len((set(M1) - {v1}) ^ (set(M2) - {v2}))
    view.compare("Corollary 24", ("other vertices in just one of them", differ), "=", ("0", 0))
    rows = ([str(P.G.block_of[u]), *P.G.named((u, v))] for u, v in zip(sorted(M1), sorted(M2), strict=False))
    view.table("The two transversals", ["Block", "M₁", "M₂"], rows, len(M1))


def _program(P: Problem, view: View) -> None:
    if "farkas" in P.answer:
        show_infeasible(P, view)
        return
    more = "It weighs at least τ, the optimum of a linear program that may choose shares γ of vertices."
    show_optimum(P, view, _transversal(P, view, more, partial=P.task == "pit"))


def _strong(P: Problem, view: View) -> None:
    view.title("Answer", "A strong colouring: colours differ along each edge and within each block.")
    c = read_colours(P, P.answer.get("colours"))
    view.draw(colour_picture(P, c))
    classes: dict[int, list[int]] = {}
    for v in sorted(c):
        classes.setdefault(c[v], []).append(v)
    view.compare("The claim", ("colours used", len(classes)), "≤", ("b", P.G.b_max))
    view.compare("The claim", ("vertices coloured", len(c)), "=", ("n", len(P.w)))
    rows = ([brief(colour), f"{len(S):,}", listing(P.G, S)] for colour, S in sorted(classes.items()))
    view.table("The colour classes", ["Colour", "Size", "Vertices"], rows, len(classes))


def _fractional(P: Problem, view: View) -> None:
    view.title(
        "Answer",
        "A fractional colouring: independent transversals, each with a weight, "
        "so that the weights of those through any vertex sum to 1.",
    )
    transversals = list(map(P.names.vertices, items(P.answer.get("transversals"))))
    weights = list(map(rational, items(P.answer.get("weights"))))
    shares = sorted(zip(weights, transversals, strict=False), reverse=True)
    cover: list[Number] = [0] * len(P.w)
    for x, M in shares:
        for v in M:
            cover[v] += x
    picture = P.picture(M=shares[0][1] if shares else ())
    picture.caption, picture.label = "the weight of the transversals through it", lambda v: label(cover[v])
    view.draw(picture)
    view.say("The picture marks the transversal M of greatest weight. The table lists the others.")
    view.compare("Theorem 29", ("the number of transversals", len(shares)), "≤", ("n", len(cover)))
    view.compare("Theorem 29", ("their total weight", sum(weights)), "=", ("b", P.G.b_max))
    view.compare("Theorem 29", ("vertices covered exactly once", cover.count(1)), "=", ("n", len(cover)))
    rows = ([brief(x), listing(P.G, M)] for x, M in shares)
    view.table("The transversals", ["Weight", "Vertices"], rows, len(shares), unfolded=True)


def _decide(P: Problem, view: View) -> None:
    if "refutation" in P.answer:
        show_refutation(P, view)
    elif "cover" in P.answer:
        view.title(
            "Answer", "There is no independent transversal: the cliques leave too little room for one."
        )
        view.say("Give every vertex weight 0. A transversal would weigh 0, but a cover by cliques says less.")
        view.compare("The contradiction", show_cover(P, view, [0] * len(P.w), []), "<", ("0", 0))
    else:
        _it(P, view)


def _heaviest(P: Problem, view: View) -> None:
    partial = P.parameters.get("partial") is True
    if not partial and P.answer.keys() in ({"refutation"}, {"cover"}):
        _decide(P, view)
        return
    M = _transversal(
        P, view, "A cover by cliques proves that no other weighs more than the bound.", partial=partial
    )
    weight, bound = P.weight(M), number(P.answer, "bound")
    view.facts({"w(M)": weight, "the bound": bound, "the gap between them": bound - weight})
    if view.verified:
        view.say(
            "They meet, so M is optimal."
            if weight == bound
            else "The heaviest one weighs at least w(M) and at most the bound. M may or may not be it."
        )
    view.heading("Why none weighs more than the bound")
    formula, total = show_cover(P, view, P.w, M)
    if bound != total and all(x.denominator == 1 for x in P.w):
        view.compare(
            "Whole weights have a whole sum", ("the bound", bound), "=", (f"⌊{formula}⌋", total // 1)
        )
    else:
        view.compare("The multipliers' total", ("the bound", bound), "=", (formula, total))


ANSWERS: dict[str, Callable[[Problem, View], None]] = {
    "weighted": _weighted,
    "approximate": _weighted,
    "it": _it,
    "it-or-bd": _it_or_bd,
    "pair": _pair,
    "lp": _program,
    "pit": _program,
    "strong": _strong,
    "fractional": _fractional,
    "decide": _decide,
    "heaviest": _heaviest,
}
