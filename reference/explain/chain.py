"""The reductions. Each function describes one kind of step, from the problems before and after it."""

from collections.abc import Callable
from fractions import Fraction

from reference.core.exact import Number
from reference.core.writing import Record
from reference.explain.figures import context, decimal
from reference.explain.problem import Problem
from reference.explain.programs import state_program
from reference.explain.reading import kind_of, number
from reference.explain.view import View

_DIGITS = 70  # more than the checker's enclosures have
_HALF = Fraction(1, 2)
_LARGE = "The blocks are large"
_LOSS = "The share of the weight that the later steps may lose."


def _promise(P: Problem, view: View, formula: str, value: Number) -> None:
    if P.goal is not None:
        view.compare("The weight promised", (formula, value), "≥", ("the goal", P.goal))


def _new_copies(P: Problem, view: View) -> Problem:
    Q = P.after
    view.draw(Q.picture(avoid=sorted(Q.L)))
    kept = sum(map(len, Q.G.blocks.values()))
    view.facts({"b′": Q.G.b_min, "Δ′": Q.G.max_degree, "vertices kept": kept})
    return Q


def _new_weights(P: Problem, view: View) -> None:
    Q = P.after
    picture = Q.picture()
    picture.caption = picture.caption and "its new weight w′"
    view.draw(picture)
    mean = Q.mean_bound()
    name = "the next goal, w′(G)/b" if Q.goal == mean else "w′(G)/b"
    view.facts({"the greatest w′": max(Q.w, default=0), name: mean})


def _corollary_4(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Corollary 4",
        "The search can get stuck only at blocks whose vertices all have a neighbour in one small set. "
        "These blocks are too large for that, so it must find an independent transversal.",
    )
    view.compare(_LARGE, ("the least |U|", P.G.b_min), "≥", ("2Δ + 1", 2 * P.G.max_degree + 1))


def _theorem_1(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Theorem 1",
        "An exhaustive search cannot get stuck at blocks this large, so it finds an independent transversal.",
    )
    view.compare(_LARGE, ("the least |U|", P.G.b_min), "≥", ("2Δ", 2 * P.G.max_degree))


def _set_block_aside(P: Problem, step: Record, view: View) -> None:
    given = P.names.vertices(P.parameters.get("vertices") or [P.parameters.get("include")])
    view.title(
        "Corollary 24" if step["step"] == "corollary-24" else "Corollary 25",
        f"Set aside the block of the given {'vertices' if given[1:] else 'vertex'}. "
        "The rest of the transversal must avoid L, which holds the neighbours.",
    )
    L = P.names.vertices(step.get("avoid"))
    picture = P.picture(given=given, avoid=L)
    picture.sources = given
    view.draw(picture)
    U = P.G.block_of[given[0]]
    view.facts({"block set aside": U, "blocks left": len(P.G.blocks.keys() - {U}), "|L|": _size(P, set(L))})


def _size(P: Problem, S: set[int]) -> int:
    return sum(P.G.m[v] for v in S)


def _equalise(P: Problem, step: Record, view: View) -> None:
    if step["step"] == "theorem-23":
        view.title(
            "Theorem 23",
            "Trim the blocks to one size, and give the vertices of L weight −1 and the others 0. "
            "An independent transversal that weighs more than −1 then misses L.",
        )
        view.compare("L is small", ("|L|", _size(P, P.L)), "<", ("the least |U|", P.G.b_min))
    else:
        view.title("Corollary 6", "Trim the blocks to one size, and forget the weights.")
    Q = _new_copies(P, view)
    view.compare("The next goal", ("w′(G′)/b′", Q.mean_bound()), ">", ("−1", -1))


def _choose_point(P: Problem, step: Record, view: View) -> None:
    title = "Theorem 2" if step["step"] == "theorem-2" else "Theorem 5"
    plan = "The steps that follow round γ to an independent transversal that weighs at least γ·w."
    if "gamma" in step:
        view.title(title, f"Take the shares γ from the linear program. {plan}")
        state_program(view, partial=False)
    else:
        view.title(title, f"Give the vertices of each block equal shares γ of it. {plan}")
    Q = P.after
    view.draw(Q.shares())
    view.facts({"the least |U|": Q.G.b_min, "Δ": Q.G.max_degree, "δ": Q.delta})
    if title == "Theorem 5":
        view.compare("There is slack", ("δ", Q.delta), "<", ("1/2", _HALF))
    view.compare("γ is feasible", ("max γ(N(v))", Q.load()), "≤", ("δ", Q.delta))
    _promise(P, view, "γ·w", Q.gamma.dot(Q.w))


def _corollary_22(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Corollary 22",
        "Each block gains an isolated dummy of weight 0, which takes the share γ that the block lacks. "
        "To choose the dummy is to leave the block out.",
    )
    Q, n = P.after, len(P.w)
    view.draw(Q.shares(added=range(n, len(Q.w))))
    lacking = Fraction(sum(Q.gamma.numerators[n:]), Q.gamma.denominator)
    view.facts({"dummies": len(Q.w) - n, "their total γ": lacking, "γ·w": Q.gamma.dot(Q.w)})


def _theorem_20(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Theorem 20",
        "In each block, take the lightest part of γ away and scale up the rest. The pivot is the vertex "
        "at the cut, and weights are measured from it. What this gains pays for the later steps' losses.",
    )
    view.compare("There is slack", ("δ", P.delta), "<", ("1/2", _HALF))
    Q, loss, pivots = P.after, number(step, "loss"), P.names.vertices(step.get("pivots"))
    picture = Q.shares(pivot=pivots)
    picture.caption = "its weight w′ above its block's pivot, and its new share γ′"
    view.draw(picture)
    view.define({"λ": _LOSS})
    view.facts({"λ": loss, "δ′": Q.delta, "vertices kept": Q.G.n, "w(pivots)": P.weight(pivots)})
    view.compare("γ′ is feasible", ("max γ′(N(v))", Q.load()), "≤", ("δ′", Q.delta))
    _promise(P, view, "w(pivots) + (1 − λ)·γ′·w′", P.weight(pivots) + (1 - loss) * Q.gamma.dot(Q.w))
    view.facts({"the next goal, (1 − λ)·γ′·w′": (1 - loss) * Q.gamma.dot(Q.w)})


def _proposition_19(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Proposition 19",
        "Turn shares into copies: each vertex becomes ⌈b′·γ⌉ copies, and each block keeps its b′ heaviest. "
        "A large b′ makes this rounding harmless, and costs nothing, since copies are only counted.",
    )
    epsilon, n, loss = _HALF - P.delta, P.G.n, number(P.steps[P.position - 1], "loss")
    view.define({"ε": "The slack that is left, 1/2 − δ.", "λ": _LOSS})
    view.facts({"n": n, "δ": P.delta, "ε": epsilon, "λ": loss})
    b = number(step, "b")
    view.compare("There are enough copies", ("b′", b), "≥", ("⌈2n/(ε·λ)⌉", -(-2 * n // (epsilon * loss))))
    Q = _new_copies(P, view)
    view.compare("The degrees stay low", ("Δ′", Q.G.max_degree), "≤", ("n + b′·δ", n + b * P.delta))
    if P.goal is not None:
        view.compare("Enough weight is left", ("w(G′)/b′", Q.mean_bound()), "≥", ("the goal", P.goal))


def _lemma_18(P: Problem, step: Record, view: View) -> None:
    epsilon, loss, rounds = (number(step, key) for key in ("epsilon", "loss", "rounds"))
    b = P.G.b_min
    view.title(
        "Lemma 18",
        "While the blocks are enormous, halve them and the degrees, up to ⌊log₂ q⌋ times. "
        + ("Then round the weights." if rounds else "This run needs no halving, and nothing changes."),
    )
    view.define(
        {
            "ε": "The slack by which b/Δ exceeds 2.",
            "λ": _LOSS,
            "q": "b·ε³·λ/10²⁰. Halving begins only where it reaches 2.",
        }
    )
    P.introduce(
        view, {"ε": epsilon, "λ": loss, "q": Fraction(b * epsilon**3 * loss, 10**20), "halvings": rounds}
    )
    view.compare(_LARGE, ("b", b), "≥", ("(2 + ε)·Δ", (2 + epsilon) * P.G.max_degree))
    _promise(P, view, "(1 − λ)·w(G)/b", (1 - loss) * P.mean_bound())


def _halved(x: Number) -> Fraction:
    """Return x/2 + 10√(x ln x), to `_DIGITS` digits in the root."""
    exactly, near = context(_DIGITS), decimal(x, _DIGITS)
    return Fraction(x, 2) + 10 * Fraction(exactly.sqrt(exactly.multiply(near, exactly.ln(near))))


def _lemma_17(P: Problem, step: Record, view: View) -> None:
    start = next((R for R in P.chain[: P.position] if kind_of(P.steps[R.position]) == "lemma-18"), None)
    view.title(
        f"Lemma 17, round {P.position - start.position}" if start else "Lemma 17",
        "Keep half of each block's copies, so that the degrees halve and the mean weight hardly falls.",
        "Lemma 17",
    )
    b, D = P.G.b_min, max(Fraction(P.G.b_min, 3), Fraction(P.G.max_degree))
    view.define({"D": "The greater of b/3 and Δ."})
    P.introduce(view, {"D": D})
    view.compare(_LARGE, ("b", b), "≥", ("15000", 15_000))
    view.compare("(i) The blocks halve", ("b′", number(step, "b")), "=", ("⌈b/2⌉", -(-b // 2)))
    Q = _new_copies(P, view)
    degree, kept = ("Δ′", Q.G.max_degree), (1 - Fraction(1, b)) * P.mean_bound()
    view.compare("(ii) So do the degrees", degree, "≤", ("D/2 + 10√(D ln D)", _halved(D)), exact=False)
    view.compare("(iii) The weight stays", ("w(G′)/b′", Q.mean_bound()), "≥", ("(1 − 1/b)·w(G)/b", kept))
    if start:
        delta, slack = number(step, "delta"), number(P.steps[start.position], "epsilon")
        x = Fraction(start.G.b_min, 2 + slack) / 2 ** (P.position - start.position)
        view.define(
            {
                "δ": "Lemma 18's bound on the degrees after this round.",
                "x": "What that bound would be if each round had halved it exactly.",
            }
        )
        view.compare("Lemma 18: the bound holds", degree, "≤", ("δ", delta))
        view.compare("Lemma 18: it has not drifted", ("(δ − x)³", (delta - x) ** 3), "≤", ("x²", x**2))
        view.compare("Lemma 18: it is not too small", ("b′", Q.G.b_min), "<", ("3δ", 3 * delta))


def _lemma_8(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Lemma 8",
        "Multiply the weights by α and round them down. Small whole weights keep the number of levels low.",
    )
    eta = number(step, "eta")
    view.define(
        {
            "η": "The greatest share of the weight that the rounding may lose.",
            "α": "The factor. It brings the mean weight of a vertex to at least 1/η.",
        }
    )
    P.introduce(view, {"η": eta, "α": number(step, "alpha")})
    view.compare(_LARGE, ("b", P.G.b_min), ">", ("2Δ", 2 * P.G.max_degree))
    _promise(P, view, "(1 − η)·w(G)/b", (1 - eta) * P.mean_bound())
    _new_weights(P, view)


def _blow_up(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Blow-up", "Turn shares into copies: each vertex gets exactly b′·γ, so that every block has b′."
    )
    Q = _new_copies(P, view)
    view.compare(_LARGE, ("b′", Q.G.b_min), "≥", ("2Δ′", 2 * Q.G.max_degree))


def _scale(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Scale",
        "Multiply the weights and the goal by one factor, to make the weights whole. Nothing is lost.",
    )
    P.introduce(view, {"the factor": number(step, "factor")})
    _new_weights(P, view)


def _grid(P: Problem, step: Record, view: View) -> None:
    view.title("Grid", "Measure weights from each block's lightest vertex, multiply by α, and round down.")
    view.define({"α": "The factor. The larger it is, the less the rounding loses."})
    P.introduce(view, {"α": number(step, "alpha")})
    _new_weights(P, view)
    view.say("The rounding may lose some of the old weight. The check of the answer settles that.")


def _reweight(P: Problem, step: Record, view: View) -> None:
    view.title("Reweight", "Replace the weights with whole numbers.")
    P.introduce(view, {})
    _new_weights(P, view)
    view.say("This step promises nothing about the old weights. The check of the answer settles that.")


REDUCTIONS: dict[str, Callable[[Problem, Record, View], None]] = {
    "corollary-4": _corollary_4,
    "theorem-1": _theorem_1,
    "corollary-24": _set_block_aside,
    "corollary-25": _set_block_aside,
    "theorem-23": _equalise,
    "corollary-6": _equalise,
    "theorem-5": _choose_point,
    "theorem-2": _choose_point,
    "corollary-22": _corollary_22,
    "theorem-20": _theorem_20,
    "proposition-19": _proposition_19,
    "lemma-18": _lemma_18,
    "lemma-17": _lemma_17,
    "lemma-8": _lemma_8,
    "blow-up": _blow_up,
    "scale": _scale,
    "grid": _grid,
    "reweight": _reweight,
}
