"""Ordinary instances of many shapes and kinds of weight, with the commands that solve them.

As a script, it has the `reference` that it imports solve one group of them into a folder. It runs on each
release, so it builds the instances itself and uses only the command line.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path
from random import Random


def sparse(degree, sizes, seed=0):
    """Blocks of these sizes, under a union of random matchings."""
    random, names = Random(seed), iter(range(sum(sizes)))
    blocks = [[str(next(names)) for _ in range(size)] for size in sizes]
    vertices, edges = [v for block in blocks for v in block], []
    for _ in range(degree):
        random.shuffle(vertices)
        edges += map(list, zip(vertices[::2], vertices[1::2], strict=False))
    return {"blocks": blocks, "edges": edges}


def clash(size, degree, heavy, blocks=2):
    """Large blocks with small weights, but for two adjacent heavy vertices, which have this degree."""
    instance = weighted(sparse(0, [size] * blocks), "small")
    A, B = instance["blocks"][:2]
    instance["edges"] = [[A[0], v] for v in B[:degree]] + [[B[0], v] for v in A[1:degree]]
    instance["weights"] |= {A[0]: heavy, B[0]: heavy}
    return instance


WEIGHTS = {
    "none": lambda k, random: 0,
    "small": lambda k, random: random.randrange(5),
    "integers": lambda k, random: random.randrange(1000),
    "signed": lambda k, random: random.randint(-50, 50),
    "huge": lambda k, random: random.randrange(10**30),
    "floats": lambda k, random: random.random(),
    "magnitudes": lambda k, random: f"{random.randint(1, 9)}e{random.randint(-300, 300)}",
    "power-law": lambda k, random: int(random.paretovariate(1.2)),
    "reciprocals": lambda k, random: f"1/{k}",
    "fractions": lambda k, random: str(Fraction(random.randint(1, 10**6), random.randint(1, 10**6))),
}


def weighted(instance, kind):
    random = Random(kind)
    vertices = [v for block in instance["blocks"] for v in block]
    ranks = random.sample(range(1, len(vertices) + 1), len(vertices))
    return instance | {"weights": {v: WEIGHTS[kind](k, random) for v, k in zip(vertices, ranks, strict=True)}}


def tasks():
    """Every task and route, with each kind of detail."""
    loose, tight, wide = (weighted(sparse(3, [b] * 12), "integers") for b in (7, 6, 9))
    crowded = weighted(sparse(6, [2] * 30), "integers")
    for detail in ("answer", "steps", "trace"):
        for instance, words in [
            *[(loose, f"weighted --via theorem-{number}") for number in (5, 2, 7)],
            *[(loose, f"approximate --via lemma-{number}") for number in (8, 18)],
            *[(loose, f"it --via {route}") for route in ("corollary-4", "corollary-6", "theorem-1")],
            *[(tight, words) for words in ("weighted", "it", "it --include 0 --avoid 7", "lp", "fractional")],
            *[(loose, words) for words in ("pair --vertices 0 1", "lp --delta 9/20", "it --avoid 0 8")],
            *[(crowded, words) for words in ("it-or-bd", "lp", "pit", "pit --delta 1/3", "decide")],
            *[(wide, words) for words in ("strong", "strong --from-empty")],
        ]:
            yield instance, f"{words} --detail {detail}"
    copies = {v: 10**25 for block in loose["blocks"] for v in block}
    yield loose | {"multiplicities": copies}, "approximate --epsilon 1/4 --loss 1/2"


def weights():
    """Every kind of weight, above the threshold, at it, and in unequal blocks."""
    for kind in WEIGHTS:
        for sizes in ([7] * 100, [6] * 100, [7 + U % 9 for U in range(60)]):
            yield weighted(sparse(3, sizes), kind), "weighted"
        for words in ("lp --delta 9/20", "pit", *(["approximate"] if kind != "signed" else [])):
            yield weighted(sparse(3, [7] * 10), kind), words


def denominators():
    """So many denominators that a common one has thousands of digits."""
    for kind, blocks in (("reciprocals", 2300), ("fractions", 1000)):
        yield weighted(sparse(3, [7] * blocks), kind), "weighted"
        yield weighted(sparse(3, [7] * blocks), kind), "approximate --detail answer"
    yield weighted(sparse(3, [6] * 1200), "fractions"), "weighted"


def shapes():
    """Huge blocks, vertices of high degree, and a dense graph."""
    yield clash(5600, 1, 1000), "approximate"
    yield clash(5600, 1, 1000), "approximate --detail trace"
    yield clash(10_000, 1, 300, blocks=3), "approximate"
    yield clash(5000, 2400, 800), "approximate"
    yield clash(3000, 1400, 800), "approximate --detail trace"
    yield clash(1000, 100, 1000), "weighted"
    tied = clash(200, 90, 1000)
    tied["weights"] |= dict.fromkeys(tied["blocks"][1][:90], 1000)
    yield tied, "weighted"
    yield clash(1000, 1, 10**6, blocks=3), "weighted"
    yield weighted(sparse(60, [121] * 20), "power-law"), "weighted"
    yield sparse(2, [3000] * 3), "strong"
    yield sparse(2, [3000] * 3), "it --detail trace"


def newer():
    """What the first release lacks."""
    for kind in ("integers", "huge", "reciprocals", "fractions"):
        yield weighted(sparse(3, [6] * 300), kind), "weighted --levels long"
        yield weighted(sparse(3, [7] * 300), kind), "weighted --levels long --detail trace"
        yield weighted(sparse(3, [7] * 10), kind), "weighted --via theorem-20"
        yield weighted(sparse(3, [4] * 20), kind), "heaviest --partial --timeout 1"
    yield weighted(sparse(3, [6] * 800), "reciprocals"), "weighted --levels long"
    yield clash(5600, 1, 10**9), "weighted"
    yield clash(3000, 1400, 10**9), "approximate"


GROUPS = {group.__name__: group for group in (tasks, weights, denominators, shapes, newer)}


if __name__ == "__main__":
    from reference.cli import main

    group, folder = sys.argv[1:]
    for i, (instance, words) in enumerate(GROUPS[group]()):
        paths = [Path(folder, f"{i}.{part}.json") for part in ("instance", "certificate")]
        paths[0].write_text(json.dumps(instance, indent=1 if i % 2 else None))
        task, *options = words.split()
        main(["solve", task, str(paths[0]), *options, "-o", str(paths[1])])
