"""A seeded hill climb towards the small instance that takes the most long levels for its size.

python -m tests.fast.most_levels [CLIMBS [STEPS]]
"""

import sys
from random import Random

from reference.core.instance import Instance
from reference.core.reports import Level
from reference.core.run import Run
from reference.families import alternating, baited, bipartite_union, random_instance
from reference.paper.find_weight_it import find_weight_it

HUGE = 10**9


def levels_per_vertex(instance, seed):
    run = Run(seed, levels="long")
    find_weight_it(instance.graph, instance.w, run)
    return sum(isinstance(step, Level) for _, step in run.unwritten) / instance.graph.n


def some_weight(rng, weights):
    """Near-ties among huge weights are what make obstructions take turns."""
    near = rng.choice([0, HUGE, HUGE, rng.randrange(HUGE), rng.choice(list(weights.values()))])
    return near + rng.choice([0, rng.randint(-3, 3), rng.randint(-(10**6), 10**6)])


def start(rng):
    d, slack, seed = rng.choice([1, 2, 2, 3, 3, 4]), rng.randrange(2), rng.randrange(HUGE)
    shape = {"block_size": 2 * d + slack, "blocks": rng.randint(3, 8), "seed": seed}
    return rng.choice(
        [
            lambda: baited(d, slack=slack, max_weight=HUGE, seed=seed),
            lambda: alternating(max(d, 2), blocks=6, slack=slack, seed=seed),
            lambda: random_instance(d, max_weight=HUGE, **shape),
            lambda: bipartite_union(d, **shape),
        ]
    )()


def changed(instance, rng):
    """Change a few weights, move an edge, or exchange two vertices' places."""
    blocks, edges = [list(block) for block in instance.blocks], list(instance.edges)
    names = instance.graph.names
    weights = dict(zip(names, instance.w, strict=True))
    kind = rng.random()
    if kind < 0.6:
        for v in rng.sample(names, rng.randint(1, 3)):
            weights[v] = some_weight(rng, weights)
    elif kind < 0.8:
        if edges and rng.random() < 0.6:
            edges.pop(rng.randrange(len(edges)))
        edges.append(tuple(rng.sample(names, 2)))
    else:
        U, V = rng.choice(blocks), rng.choice(blocks)
        i, j = rng.randrange(len(U)), rng.randrange(len(V))
        U[i], V[j] = V[j], U[i]
    new = Instance(blocks, edges, weights)
    return new if new.graph.b_min >= 2 * new.graph.max_degree else instance


def climb(seed, steps):
    """Return the most levels per vertex that one climb reaches."""
    rng, best = Random(seed), 0
    instance = start(rng)
    for _ in range(steps):
        candidate = changed(instance, rng)
        if (score := levels_per_vertex(candidate, seed)) >= best:
            instance, best = candidate, score
    return best


if __name__ == "__main__":
    climbs, steps = [*map(int, sys.argv[1:]), *[100, 1000][len(sys.argv) - 1 :]]
    scores = sorted(climb(seed, steps) for seed in range(climbs))
    print(
        f"{climbs} climbs of {steps} steps: median {scores[climbs // 2]:.2f}n, most {scores[-1]:.2f}n levels"
    )
    sys.exit(scores[-1] > 10)
