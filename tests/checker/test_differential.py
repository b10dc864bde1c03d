"""The checker's two algorithms beside other implementations: the producer's moves, and plain propagation."""

from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import pytest

import certify
from reference.core.instance import Instance
from reference.families import baited, random_instance
from reference.tasks import solve


def wide_instance(seed):
    """A tree of blocks with Δ ≤ 2, wide enough for μ = 1/40 and its cap to matter. The root comes last."""
    rng = Random(seed)
    free, shared, most = rng.choice([0, 1, 2, 5]), rng.choice([0, 2, 5, 20]), rng.choice([45, 90, 130, 200])
    blocks, edges, lone = [[f"0.{i}" for i in range(rng.choice([5, 20, 40, 41, 45]))]], [], []
    waiting = list(blocks[0])
    for x in waiting:
        for _ in range(0 if rng.randrange(100) < free else rng.choice([1, 1, 1, 2])):
            if lone and (rng.randrange(100) < shared or len(blocks) > most):
                edges.append((x, lone.pop(rng.randrange(len(lone)))))
                continue
            size = 1 if len(blocks) > most else rng.choice([1, 1, 1, 2, 2, 3])
            # A block's first vertex is taken at once, and so blocks x.
            y, *others = block = [f"{len(blocks)}.{i}" for i in range(size)]
            blocks.append(block)
            edges.append((x, y))
            lone.append(y)
            waiting += others
    return Instance(blocks[::-1], edges)


def late_vertex(neighbour):
    """A collapse makes v addable to a layer of 42, which is too little to adopt. So v only extends it."""
    blocks = [["z0", "f0"], ["z1", "f1"], ["q"], *([f"z{i}", f"t{i}"] for i in (2, 3, 4))]
    blocks += [[f"z{i}"] for i in range(5, 44)] + [[f"u{i}"] for i in (2, 3, 4)]
    blocks += [[f"y{i}", f"x{i}", f"x{i + 21}"] + ["v"] * (i == 0) for i in range(21)]
    edges = [(f"r{i}", f"y{i}") for i in range(21)] + [(f"x{i}", f"z{i}") for i in range(42)]
    edges += [("x0", "z42"), ("x1", "z43"), ("v", "z0"), ("v", neighbour)]
    edges += [(f"t{i}", f"u{i}") for i in (2, 3, 4)]
    return Instance([*blocks, [f"r{i}" for i in range(21)]], edges)


@cache
def run(kind, seed):
    if kind == "wide":
        instance, request = wide_instance(seed), ("it-or-bd", {"epsilon": "3/4"})
    elif kind == "late":
        instance, request = late_vertex(seed), ("it-or-bd", {"epsilon": "3/4"})
    elif kind == "one block":
        instance, request = Instance([list(map(str, range(30)))], []), ("it-or-bd", {"epsilon": seed})
    elif kind == "dense":
        instance, request = (
            random_instance(4, block_size=3, blocks=12, seed=seed),
            ("it-or-bd", {"epsilon": 0}),
        )
    elif kind == "levels":
        instance, request = (
            random_instance(2, block_size=4, blocks=12, max_weight=12, seed=seed),
            ("weighted",),
        )
    elif kind == "grid":
        shape = baited(1, seed=seed)
        instance = Instance(shape.blocks, shape.edges, {v: Fraction(x, 7) for v, x in shape.weights.items()})
        request = ("weighted",)
    else:
        instance, request = Instance([[str(v)] for v in range(seed)], []), ("weighted",)
    return instance.to_json(), solve(instance, *request, detail="trace").to_json()


RUNS = [
    *(("wide", seed) for seed in (0, 2, 3, 10, 18, 33, 83, 367)),
    *(("dense", seed) for seed in range(20)),
    *(("levels", seed) for seed in (0, 1)),
    ("late", "q"),
    ("late", "t2"),
    ("one block", 0),
    ("one block", "99/100"),
    ("grid", 0),
    ("singletons", 2),
]


@pytest.mark.parametrize(("kind", "seed"), RUNS)
def test_the_producers_moves_are_replayed(kind, seed):
    verdict = certify.check(*run(kind, seed))
    assert verdict.verified, verdict


def test_a_late_vertex_is_rejected_and_then_extends_its_layer():
    _, certificate = run("late", "q")
    moves = [(move["move"], move["Y"]) for move in certificate["steps"][0]["moves"] if move.get("X") == ["v"]]
    assert moves == [("reject", ["q"]), ("extend", ["q"])]


def follows(formula, clause):
    true = {-x for x in clause}
    while not any(-x in true for x in true):
        open_parts = [[x for x in c if -x not in true] for c in formula if true.isdisjoint(c)]
        if [] in open_parts:
            break
        if not (units := {part[0] for part in open_parts if len(part) == 1}):
            return False
        true |= units
    return True


@cache
def refutation_case(seed):
    """Return an instance, a would-be refutation, and the index of its first wrong clause or None."""
    rng = Random(seed)
    sizes = [rng.choice([1, 2, 2, 3, 3, 4]) for _ in range(rng.randint(2, 5))]
    numbers = iter(range(1, 99))
    blocks = [[next(numbers) for _ in range(size)] for size in sizes]
    edges = [[u, v] for A, B in combinations(blocks, 2) for u in A for v in B if rng.random() < 0.35]
    formula, clauses = blocks + [[-u, -v] for u, v in edges], []
    literals = [sign * v for block in blocks for v in block for sign in (1, -1)]
    for _ in range(40):
        clause = rng.sample(literals, rng.randint(1, 3))
        if follows(formula + clauses, clause):
            clauses.append(clause)
        elif rng.random() < 0.1:
            return {"blocks": blocks, "edges": edges}, [*clauses, clause, []], len(clauses)
    return (
        {"blocks": blocks, "edges": edges},
        [*clauses, []],
        None if follows(formula + clauses, []) else len(clauses),
    )


def test_watched_literals_agree_with_plain_unit_propagation():
    outcomes = set()
    for seed in range(300):
        instance, clauses, first_wrong = refutation_case(seed)
        verdict = certify.check(instance, {"task": "decide", "answer": {"refutation": clauses}})
        assert (
            verdict.verified if first_wrong is None else f"clause {first_wrong} does not" in verdict.message
        )
        outcomes.add(verdict.verified)
    assert outcomes == {True, False}
