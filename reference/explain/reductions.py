"""The reductions: each function replays one kind of step on the problem, and describes it."""

from collections.abc import Callable
from fractions import Fraction

from reference.certificate import Record
from reference.exact import Number
from reference.explain.figures import context, decimal, label
from reference.explain.problem import Point, Problem
from reference.explain.reading import integer, items, number
from reference.explain.view import View

_DIGITS = 70  # more than the checker's enclosures have


def _promise(P: Problem, view: View, source: str, formula: str, value: Number) -> None:
    view.compare(source, (formula, value), "≥", ("the goal", P.goal))
    P.goal = value


def _take_copies(P: Problem, step: Record, view: View) -> None:
    P.G = G = P.G.with_multiplicities(P.names.vector(step.get("multiplicities")))
    picture = P.picture(avoid=sorted(P.L))
    picture.caption, picture.label = "its number of copies", lambda v: label(G.m[v])
    view.draw(picture)
    view.facts({"b": G.b_min, "Δ": G.max_degree, "vertices kept": sum(map(len, G.blocks.values()))})


def _take_weights(P: Problem, step: Record, view: View) -> None:
    P.w = list(P.names.vector(step.get("weights")))
    P.goal = P.mean_bound()
    view.draw(P.picture())
    view.facts({"greatest new weight": max(P.w, default=0), "new goal, w(G)/b": P.goal})


def _draw_gamma(P: Problem, view: View, **marks: list[int]) -> None:
    picture = P.picture(**marks)
    picture.caption, picture.label = "its share γ", lambda v: label(P.gamma.at(v))
    view.draw(picture)


def _corollary_4(P: Problem, step: Record, view: View) -> None:
    view.title("Corollary 4", "The blocks are too large to be dominated, so FindITorBD must return an IT.")
    view.facts({"Δ": P.G.max_degree, "next ε": Fraction(1, 2 * max(P.G.max_degree, 1))})
    view.compare("Hypothesis", ("least block size", P.G.b_min), "≥", ("2Δ + 1", 2 * P.G.max_degree + 1))


def _theorem_1(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Theorem 1", "At ε = 0 no set of blocks this large can be dominated, so the search finds an IT."
    )
    view.compare("Hypothesis", ("least block size", P.G.b_min), "≥", ("2Δ", 2 * P.G.max_degree))


def _set_block_aside(P: Problem, step: Record, view: View) -> None:
    pair = step["step"] == "corollary-24"
    view.title(
        "Corollary 24" if pair else "Corollary 25",
        f"Set aside the block of the given {'vertices' if pair else 'vertex'}. "
        "The rest of the transversal must avoid L, which holds the neighbours.",
    )
    given = P.names.vertices(P.parameters.get("vertices") if pair else [P.parameters.get("include")])
    P.L = set(P.names.vertices(step.get("avoid")))
    picture = P.picture(given=given, avoid=sorted(P.L))
    picture.sources = given
    view.draw(picture)
    U = P.G.block_of[given[0]]
    P.G = P.G.with_multiplicities(
        [0 if home == U else x for home, x in zip(P.G.block_of, P.G.m, strict=True)]
    )
    view.facts({"block set aside": U, "blocks left": len(P.G.blocks), "|L|": sum(P.G.m[v] for v in P.L)})


def _equalise(P: Problem, step: Record, view: View) -> None:
    if step["step"] == "theorem-23":
        view.title(
            "Theorem 23", "Trim the blocks to one size, and give L weight −1. A heavy IT then misses L."
        )
        view.compare("Hypothesis", ("|L|", sum(P.G.m[v] for v in P.L)), "<", ("least block size", P.G.b_min))
    else:
        view.title("Corollary 6", "Trim the blocks to one size, and forget the weights.")
    P.w = [-(v in P.L) for v in range(len(P.w))]
    _take_copies(P, step, view)
    P.goal = P.mean_bound()
    view.compare("An IT of this weight misses L" if P.L else "The goal", ("w(G)/b", P.goal), ">", ("−1", -1))


def _spread(P: Problem, step: Record, view: View) -> None:
    G, threshold = P.G, step["step"] == "theorem-2"
    view.title(
        "Theorem 2" if threshold else "Theorem 5",
        "Spread each block evenly over its vertices. That point γ is feasible, and is worth the mean bound.",
    )
    P.delta = Fraction(1, 2) if threshold else number(step, "delta")
    P.gamma = Point.of([x and Fraction(x, G.block_sizes[U]) for x, U in zip(G.m, G.block_of, strict=True)])
    _draw_gamma(P, view)
    view.facts({"least block size": G.b_min, "Δ": G.max_degree, "δ": P.delta})
    if not threshold:
        view.compare("Hypothesis", ("δ", P.delta), "<", ("1/2", Fraction(1, 2)))
    view.compare("γ is feasible", ("max γ(N(v))", P.gamma.load(G)), "≤", ("δ", P.delta))
    _promise(P, view, "Promise", "γ·w", P.gamma.value(P.w))


def _corollary_22(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Corollary 22", "Each block gains an isolated dummy of weight 0, which takes the γ that it lacks."
    )
    gamma, q = P.gamma
    lacks = [q - sum(gamma[v] for v in block) for block in P.G.blocks.values()]
    P.add_isolated(dict(zip(map(str, items(step.get("dummies"))), P.G.blocks, strict=True)))
    P.gamma = Point(gamma + lacks, q)
    _draw_gamma(P, view, added=list(range(len(gamma), len(P.w))))
    view.facts({"dummies": len(lacks), "their total γ": Fraction(sum(lacks), q), "γ·w": P.gamma.value(P.w)})


def _theorem_20(P: Problem, step: Record, view: View) -> None:
    view.title(
        "Theorem 20",
        "Move γ onto each block's heavy end, and measure weights from a pivot there. "
        "What this gains pays for the losses of the later steps.",
    )
    view.compare("Hypothesis", ("δ", P.delta), "<", ("1/2", Fraction(1, 2)))
    P.delta, P.loss = number(step, "delta"), number(step, "loss")
    pivots = P.names.vertices(step.get("pivots"))
    floor = {P.G.block_of[v]: P.w[v] for v in pivots}
    P.gamma = Point(P.names.vector(step.get("gamma")), integer(step.get("denominator")))
    P.G = G = P.G.with_multiplicities([int(x > 0) for x in P.gamma.numerators])
    P.w = [x - floor.get(U, 0) if copies else 0 for x, U, copies in zip(P.w, G.block_of, G.m, strict=True)]
    _draw_gamma(P, view, pivot=pivots)
    view.facts({"λ": P.loss, "δ′": P.delta, "vertices kept": G.n, "pivots' weight": sum(floor.values())})
    view.compare("γ′ is feasible", ("max γ′(N(v))", P.gamma.load(G)), "≤", ("δ′", P.delta))
    P.goal -= sum(floor.values())
    _promise(P, view, "Promise, less the pivots", "(1 − λ)·γ′·w′", (1 - P.loss) * P.gamma.value(P.w))


def _proposition_19(P: Problem, step: Record, view: View) -> None:
    view.title("Proposition 19", "Blow each vertex up into ⌈bγ⌉ copies, and keep each block's b heaviest.")
    epsilon, n = Fraction(1, 2) - P.delta, P.G.n
    _take_copies(P, step, view)
    b = number(step, "b")
    view.compare("Block size", ("b", b), "=", ("⌈2n/(ελ)⌉", -(-2 * n // (epsilon * P.loss))))
    view.compare("Degree", ("Δ", P.G.max_degree), "≤", ("n + bδ", n + b * P.delta))
    view.compare(
        "Weight", ("(1 − λ/2)·w(G)/b", (1 - Fraction(P.loss, 2)) * P.mean_bound()), "≥", ("the goal", P.goal)
    )


def _lemma_18(P: Problem, step: Record, view: View) -> None:
    epsilon, loss, b = number(step, "epsilon"), number(step, "loss"), P.G.b_min
    rounds, q = number(step, "rounds"), Fraction(b * epsilon**3 * loss, 10**20)
    view.title(
        "Lemma 18",
        "Halve the blocks and the degrees ⌊log₂ q⌋ times, then round the weights."
        if rounds
        else "Halving begins only where q reaches 2, so this run goes straight on to round the weights.",
    )
    view.facts({"ε": epsilon, "λ": loss, "q = bε³λ/10²⁰": q, "rounds": rounds})
    view.compare("Hypothesis", ("b", b), "≥", ("(2 + ε)Δ", (2 + epsilon) * P.G.max_degree))
    _promise(P, view, "Promise", "(1 − λ)·w(G)/b", (1 - loss) * P.mean_bound())
    P.degree_bounds = [Fraction(b, 2 + epsilon)]


def _halved(x: Number) -> Fraction:
    """Return x/2 + 10√(x ln x), to `_DIGITS` digits in the root."""
    exactly, near = context(_DIGITS), decimal(x, _DIGITS)
    return Fraction(x, 2) + 10 * Fraction(exactly.sqrt(exactly.multiply(near, exactly.ln(near))))


def _lemma_17(P: Problem, step: Record, view: View) -> None:
    i = len(P.degree_bounds)
    view.title(
        f"Lemma 17, round {i}" if i else "Lemma 17",
        "Keep half of each block, so that the degrees halve and the mean weight hardly falls.",
        "Lemma 17",
    )
    b, D, mean = P.G.b_min, max(Fraction(P.G.b_min, 3), Fraction(P.G.max_degree)), P.mean_bound()
    _take_copies(P, step, view)
    degree = ("Δ′", P.G.max_degree)
    view.compare("Hypothesis", ("b", b), "≥", ("15000", 15_000))
    view.compare("(i)", ("b′", number(step, "b")), "=", ("⌈b/2⌉", -(-b // 2)))
    view.compare("(ii), with D = max(b/3, Δ)", degree, "≤", ("D/2 + 10√(D ln D)", _halved(D)), exact=False)
    view.compare(
        "(iii)", ("w(G′)/b′", P.mean_bound()), "≥", ("(1 − 1/b)·w(G)/b", (1 - Fraction(1, b)) * mean)
    )
    if i:
        delta, x = number(step, "delta"), Fraction(P.degree_bounds[0], 2**i)
        P.degree_bounds.append(delta)
        view.compare("Lemma 18's bound", degree, "≤", ("δᵢ", delta))
        view.compare("Lemma 18's bound, with x = δ₀/2ⁱ", ("(δᵢ − x)³", (delta - x) ** 3), "≤", ("x²", x**2))
        view.compare("Lemma 18's bound", ("b′", P.G.b_min), "<", ("3δᵢ", 3 * delta))


def _lemma_8(P: Problem, step: Record, view: View) -> None:
    view.title("Lemma 8", "Scale the weights by α and round them down. That loses at most a share η.")
    eta = number(step, "eta")
    view.facts({"η": eta, "α": number(step, "alpha")})
    view.compare("Hypothesis", ("b", P.G.b_min), ">", ("2Δ", 2 * P.G.max_degree))
    _promise(P, view, "Promise", "(1 − η)·w(G)/b", (1 - eta) * P.mean_bound())
    _take_weights(P, step, view)


def _blow_up(P: Problem, step: Record, view: View) -> None:
    view.title("Blow-up", "Give each vertex exactly bγ copies, so that every block has b.")
    _take_copies(P, step, view)
    view.compare("Degree", ("2Δ", 2 * P.G.max_degree), "≤", ("b", number(step, "b")))


def _integer_weights(P: Problem, step: Record, view: View) -> None:
    if step["step"] == "grid":
        view.title("Grid", "Measure weights from each block's lightest vertex, scale by α, and round down.")
        view.facts({"α": number(step, "alpha")})
    else:
        view.title("Reweight", "Replace the weights with integers.")
    _take_weights(P, step, view)
    view.say("This step promises nothing about the old weights. The check of the answer settles that.")


REDUCTIONS: dict[str, Callable[[Problem, Record, View], None]] = {
    "corollary-4": _corollary_4,
    "theorem-1": _theorem_1,
    "corollary-24": _set_block_aside,
    "corollary-25": _set_block_aside,
    "theorem-23": _equalise,
    "corollary-6": _equalise,
    "theorem-5": _spread,
    "theorem-2": _spread,
    "corollary-22": _corollary_22,
    "theorem-20": _theorem_20,
    "proposition-19": _proposition_19,
    "lemma-18": _lemma_18,
    "lemma-17": _lemma_17,
    "lemma-8": _lemma_8,
    "blow-up": _blow_up,
    "grid": _integer_weights,
    "reweight": _integer_weights,
}
