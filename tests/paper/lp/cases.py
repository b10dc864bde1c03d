"""Small programs, with z3's optimum and a check of a proof that share no code with the solver."""

from fractions import Fraction
from itertools import combinations
from random import Random

import z3

from reference.core.instance import Instance
from reference.paper.support.exact_lp import Farkas

HAIR = Fraction(1, 10**30)

WEIGHTS = {
    "ties": lambda rng: rng.randrange(2),
    "signed": lambda rng: rng.randint(-20, 20),
    "rational": lambda rng: Fraction(rng.randint(-50, 50), rng.randint(1, 30)),
    "spread": lambda rng: 10 ** rng.randrange(31) + rng.randrange(3),
    "two levels": lambda rng: rng.randrange(3) * 10**30 + rng.randrange(4),
    "past floats": lambda rng: rng.choice([-1, 1]) * Fraction(10) ** rng.randint(-400, 400),
}


def weighted(instance, kind, rng):
    weights = {name: WEIGHTS[kind](rng) for name in instance.graph.names}
    return Instance(instance.blocks, instance.edges, weights)


def regular(d, k, seed=0):
    """Return a d-regular graph on an even k ≥ 2d blocks of b = 2d + 1.

    The mean load of any γ is d/b, so P is feasible exactly from δ = d/b.
    """
    rng, b = Random(seed), 2 * d + 1
    blocks = [[f"{U}.{i}" for i in range(b)] for U in range(k)]
    pairs = [(blocks[U], blocks[(U + 1 + 2 * t) % k]) for U in range(0, k, 2) for t in range(d)]
    return Instance(blocks, [edge for A, B in pairs for edge in zip(A, rng.sample(B, b), strict=True)])


def small_case(seed):
    """Return an instance and a δ. A fifth have δ at, or a hair from, the edge of feasibility."""
    rng = Random(seed)
    if seed % 5 == 0:
        d = rng.randint(1, 2)
        instance = regular(d, 2 * d, seed)
        delta = Fraction(d, 2 * d + 1) + rng.choice([-HAIR, 0, HAIR])
    else:
        blocks = [[f"{U}.{i}" for i in range(rng.randint(1, 5))] for U in range(rng.randint(1, 4))]
        density = rng.choice([0.1, 0.2, 0.4])
        pairs = combinations([name for block in blocks for name in block], 2)
        instance = Instance(blocks, [pair for pair in pairs if rng.random() < density])
        delta = Fraction(rng.choice(["1/2", "49/100", "2/5", "1/3", "1/4"]))
    return weighted(instance, rng.choice(list(WEIGHTS)), rng), delta


def z3_optimum(instance, delta, partial):
    """Return the optimum of the paper's P, or P*, or None if it is infeasible."""
    G, problem = instance.graph, z3.Optimize()
    gamma = z3.RealVector("gamma", len(G.names))
    for v, around in enumerate(G.N):
        load = z3.Sum([z3.RealVal(0), *(gamma[u] for u in around)])
        problem.add(gamma[v] >= 0, gamma[v] <= 1, load <= z3.RealVal(str(delta)))
    for block in G.blocks.values():
        total = z3.Sum([gamma[v] for v in block])
        problem.add(total <= 1 if partial else total == 1)
    goal = problem.maximize(z3.Sum([z3.RealVal(str(x)) * y for x, y in zip(instance.w, gamma, strict=True)]))
    status = problem.check()
    assert status != z3.unknown
    return Fraction(goal.value().as_string()) if status == z3.sat else None


def fractions(point):
    return [Fraction(p, point.denominator) for p in point.numerators]


def row_sums(program, x):
    sums = [0] * len(program.b.numerators)
    for column, value in zip(program.columns, x, strict=True):
        for i in column:
            sums[i] += value
    return sums


def proved_value(program, outcome):
    """Check the outcome's proof, and return the optimum, or None if the program is infeasible."""
    b, c, y, k = fractions(program.b), fractions(program.c), fractions(outcome.y), program.equalities
    prices = [sum(y[i] for i in column) for column in program.columns]
    bound = sum(p * q for p, q in zip(y, b, strict=True))
    assert all(price >= 0 for price in y[k:])
    if isinstance(outcome, Farkas):
        assert min(prices) >= 0 > bound
        return None
    x = fractions(outcome.x)
    sums = row_sums(program, x)
    assert all(value >= 0 for value in x)
    assert sums[:k] == b[:k]
    assert all(total <= limit for total, limit in zip(sums, b, strict=True))
    assert all(price >= cost for price, cost in zip(prices, c, strict=True))
    assert sum(p * q for p, q in zip(x, c, strict=True)) == bound == outcome.value
    return outcome.value


def is_degenerate(program, optimum):
    """Return whether more constraints are tight at x than there are variables."""
    x = fractions(optimum.x)
    tight = sum(
        total == limit for total, limit in zip(row_sums(program, x), fractions(program.b), strict=True)
    )
    return tight + x.count(0) > len(x)
