"""The view of each task's answer."""

from collections.abc import Callable
from fractions import Fraction

from reference.certificate import Record
from reference.exact import Number, parse_number
from reference.explain.colourings import colour_picture, read_colours
from reference.explain.figures import brief, label
from reference.explain.obstruction import show_obstruction
from reference.explain.problem import Point, Problem
from reference.explain.reading import excerpt, items, number, record
from reference.explain.view import View, listing


def _transversal(P: Problem, view: View, key: str = "transversal", **marks: list[int]) -> list[int]:
    G, M = P.G, P.names.vertices(P.answer.get(key))
    view.draw(P.picture(**marks, M=M))
    rows = ([str(G.block_of[v]), G.names[v], brief(P.w[v])] for v in sorted(M))
    view.table("The chosen vertices", ["Block", "Vertex", "Weight"], rows, len(M))
    relation = "=" if key == "transversal" else "≤"
    view.compare("Size", ("|M|", len(M)), relation, ("the number of blocks", len(G.blocks)))
    return M


def _weighted(P: Problem, view: View) -> None:
    view.title("Answer", "A heavy independent transversal M: one vertex from each block, no two adjacent.")
    M = _transversal(P, view)
    formula = "w(G)/b" if P.G.b_min == P.G.b_max else "Σ w(U)/|U|"
    P.goal = P.mean_bound()
    if P.task == "approximate":
        formula, P.goal = f"(1 − loss)·{formula}", (1 - number(P.parameters, "loss")) * P.goal
    view.compare("The claim", ("w(M)", P.weight(M)), "≥", (formula, P.goal))
    heaviest = sum(max(map(P.w.__getitem__, block)) for block in P.G.blocks.values())
    view.facts({"w(M)": P.weight(M), "the blocks' greatest weights, summed": heaviest})


def _it(P: Problem, view: View) -> None:
    view.title("Answer", "An independent transversal M: one vertex from each block, no two adjacent.")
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
    view.title("Answer", "An obstruction: blocks B, and a small set D, built on stars, that dominates them.")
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


def _dual(P: Problem, view: View, dual: Record, w: list[Number]) -> tuple[str, Number]:
    """Describe the dual's feasibility against the weights ``w``, and return its objective."""
    G, y = P.G, Point.of(P.names.table(dual.get("vertices")))
    z = list(map(parse_number, items(dual.get("blocks"))))
    around = G.neighbour_sums(y.numerators)
    slacks = (Fraction(around[v], y.denominator) + z[U] - w[v] for v, U in enumerate(G.block_of))
    formula = "min y(N(v)) + z(U)" + (" − w(v)" if any(w) else "")
    view.compare("The dual is feasible", (formula, min(slacks, default=0)), "≥", ("0", 0))
    support = [v for v, x in enumerate(y.numerators) if x]
    view.table(
        "y, where it is not 0", ["Vertex", "y"], ([G.names[v], brief(y.at(v))] for v in support), len(support)
    )
    view.table("z", ["Block", "z"], ([str(U), brief(x)] for U, x in enumerate(z)), len(z))
    return "δ·Σy + Σz", number(P.parameters, "delta") * Fraction(sum(y.numerators), y.denominator) + sum(z)


def _program(P: Problem, view: View) -> None:
    if "farkas" in P.answer:
        _infeasible(P, view)
        return
    G, partial = P.G, P.task == "pit"
    view.title(
        "Answer",
        f"The linear program's optimum, and {'a partial' if partial else 'an'} independent transversal "
        "that weighs at least as much.",
    )
    M = _transversal(P, view, "partial_transversal" if partial else "transversal")
    P.delta, P.goal = number(P.parameters, "delta"), number(P.answer, "value")
    P.gamma = gamma = Point.of(P.names.table(P.answer.get("gamma")))
    picture = P.picture(M=M)
    picture.caption, picture.label = "its weight, and its share γ", lambda v: label(P.w[v])
    picture.change = lambda v: f"γ {label(gamma.at(v))}" if gamma.numerators[v] else ""
    view.draw(picture)
    support = [v for v, x in enumerate(gamma.numerators) if x]
    rows = ([G.names[v], brief(gamma.at(v))] for v in support)
    view.table("γ, where it is not 0", ["Vertex", "γ"], rows, len(support))
    view.compare("The claim", ("w(M)", P.weight(M)), "≥", ("τ", P.goal))
    view.heading("Why τ is the optimum")
    view.compare("γ is feasible", ("max γ(N(v))", gamma.load(G)), "≤", ("δ", P.delta))
    view.compare("γ attains it", ("γ·w", gamma.value(P.w)), "=", ("τ", P.goal))
    view.compare("Nothing exceeds it", _dual(P, view, record(P.answer.get("dual")), P.w), "=", ("τ", P.goal))


def _infeasible(P: Problem, view: View) -> None:
    view.title(
        "Answer", "A Farkas vector (y, z), which combines the program's constraints into a contradiction."
    )
    view.warn("An infeasible program does not show that there is no independent transversal.")
    farkas = record(P.answer["farkas"])
    y = P.names.table(farkas.get("vertices"))
    picture = P.picture(support=[v for v, x in enumerate(y) if x])
    picture.caption, picture.label = "its multiplier y", lambda v: label(y[v])
    view.draw(picture)
    view.compare("The contradiction", _dual(P, view, farkas, [0] * len(y)), "<", ("0", 0))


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
    view.title("Answer", "A fractional colouring: weighted ITs that together cover each vertex exactly once.")
    transversals = list(map(P.names.vertices, items(P.answer.get("transversals"))))
    weights = list(map(parse_number, items(P.answer.get("weights"))))
    shares = sorted(zip(weights, transversals, strict=False), reverse=True)
    cover: list[Number] = [0] * len(P.w)
    for x, M in shares:
        for v in M:
            cover[v] += x
    picture = P.picture(M=shares[0][1] if shares else ())
    picture.caption, picture.label = "the weight of the ITs through it", lambda v: label(cover[v])
    view.draw(picture)
    view.say("The picture marks the IT of greatest weight. The table lists the others.")
    view.compare("Theorem 29", ("the number of ITs", len(shares)), "≤", ("n", len(cover)))
    view.compare("Theorem 29", ("their total weight", sum(weights)), "=", ("b", P.G.b_max))
    view.compare("Theorem 29", ("vertices covered exactly once", cover.count(1)), "=", ("n", len(cover)))
    rows = ([brief(x), listing(P.G, M)] for x, M in shares)
    view.table("The transversals", ["Weight", "Vertices"], rows, len(shares), unfolded=True)


def _decide(P: Problem, view: View) -> None:
    if "refutation" not in P.answer:
        _it(P, view)
        return
    view.title("Answer", "A refutation: clauses that follow one from another, down to the empty clause.")
    view.say(
        "One vertex of each block must be chosen, and one end of each edge must not. "
        "Each clause has to follow from these and the earlier clauses by unit propagation. "
        "In a clause, ¬ marks a vertex that is not chosen."
    )
    G, clauses = P.G, items(P.answer["refutation"])

    def literal(x: object) -> str:
        if type(x) is not int or not 0 < abs(x) <= len(G.names):
            return excerpt(x)
        return ("¬" if x < 0 else "") + listing(G, [abs(x) - 1])

    rows = (
        [str(i), "the empty clause" if clause == [] else " ∨ ".join(map(literal, items(clause)[:100]))]
        for i, clause in enumerate(clauses)
    )
    view.facts(
        {"clauses": len(clauses), "longest": max((len(items(clause)) for clause in clauses), default=0)}
    )
    view.table("The clauses", ["Position", "Clause"], rows, len(clauses), unfolded=True)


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
}
