"""Statements 15 to 18: resampling, and halving."""

import math
from fractions import Fraction
from random import Random
from unittest.mock import patch

from reference.core.instance import Instance
from reference.paper import degree_reduction
from reference.paper.moser_tardos import Event, avoid_bad_events, output_probability_bound
from tests.common import assert_heavy, mean_bound, steps_of, verified, weight_of
from tests.properties.builders import baited
from tests.properties.harness import Saw, statement


def all_equal(values):
    return Event(frozenset(values), lambda X: all(X[k] == value for k, value in values.items()))


def sharing(events, event):
    return sum(not event.keys().isdisjoint(other) for other in events)


def formula(rng):
    """Forbidden patterns on 5 bits, with each bit in two of them, so that d ≤ 6 and p = 1/32."""
    n, patterns = 5 * rng.randint(40, 80), []
    for _ in range(2):
        order = rng.sample(range(n), n)
        patterns += [{k: rng.getrandbits(1) for k in order[i : i + 5]} for i in range(0, n, 5)]
    return n, patterns, rng.getrandbits(32)


@statement(15, {"resampling": formula})
def test_theorem_15(example, case):
    n, patterns, seed = example
    draws = []
    space = {k: lambda random, k=k: draws.append(k) or random.getrandbits(1) for k in range(n)}
    X, resampled = avoid_bad_events(space, list(map(all_equal, patterns)), Fraction(1, 32), Random(seed))
    assert not any(all(X[k] == bit for k, bit in pattern.items()) for pattern in patterns)
    assert draws == [*range(n), *(k for i in resampled for k in sorted(patterns[i]))]
    d = max(sharing(patterns, pattern) for pattern in patterns)
    return Saw(resampled, 1 - Fraction(2_718_282, 10**6) * d / 32)


def dice(rng):
    """Bad events on three dice of four sides, and an event E that none of them has a part in."""
    spared, *others = rng.sample(range(4), 4)
    bad = [{0: value, rng.randint(1, 2): rng.randrange(4)} for value in others[: rng.randint(1, 2)]]
    return bad, {0: spared}


class Unfinished(Exception):
    pass


def output_probability(bad, E, most_draws):
    """Follow every sequence of draws up to a length. Return P(E in the output), and what is left over."""
    probability, undecided, sequences = 0, 0, [()]
    while sequences:
        sequence = sequences.pop()
        rolls = list(reversed(sequence))

        def roll(_, rolls=rolls):
            if not rolls:
                raise Unfinished
            return rolls.pop()

        try:
            X, _ = avoid_bad_events(dict.fromkeys(range(3), roll), bad, Fraction(1, 16), None)
            probability += Fraction(E.holds(X), 4 ** len(sequence))
        except Unfinished:
            if len(sequence) < most_draws:
                sequences += [(*sequence, value) for value in range(4)]
            else:
                undecided += Fraction(1, 4 ** len(sequence))
    return probability, undecided


@statement(16, {"an event that resampling favours": dice})
def test_theorem_16(example, case):
    patterns, pattern = example
    bad, E = list(map(all_equal, patterns)), all_equal(pattern)
    bound = output_probability_bound(E, Fraction(1, 4), bad, Fraction(1, 16))
    assert math.isclose(bound, math.exp(math.e * sharing(patterns, pattern) / 16) / 4)
    probability, undecided = output_probability(bad, E, most_draws=7)
    assert probability + undecided <= bound
    return Saw(probability > Fraction(1, 4), bound - probability - undecided)


def blown_up(rng, copies, slack):
    given = baited(rng, slack, most_degree=2)
    return Instance(given.blocks, given.edges, given.weights, dict.fromkeys(given.index, copies))


def halving(rng):
    return blown_up(
        rng, rng.choice([7500, 7501, 10**6 + 1, 10**30]), slack=rng.randint(0, 1)
    ), rng.getrandbits(32)


def lopsided(rng):
    return blown_up(rng, rng.choice([10**6, 10**6 + 1, 10**30]), slack=0), rng.getrandbits(32)


@statement(17, {"an honest draw": halving, "a crowded half, resampled": lopsided})
def test_lemma_17(example, case):
    (instance, seed), draws, choose = example, [], degree_reduction._choose
    G, w, b = instance.graph, instance.w, instance.graph.b_min

    def rigged(G, U, size, random):
        """A crowded half has probability D⁻¹⁰⁰. So the first draws take all the copies of a few vertices."""
        draws.append(U)
        if case == "an honest draw" or len(draws) > len(G.blocks):
            return choose(G, U, size, random)
        heaviest = sorted(G.blocks[U], key=w.__getitem__, reverse=True)
        return {v: max(0, min(G.m[v], size - i * G.m[v])) for i, v in enumerate(heaviest)}

    with patch.object(degree_reduction, "_choose", rigged):
        H = degree_reduction.halve_degrees(G, w, Random(seed))
    assert all(0 <= kept <= copies for kept, copies in zip(H.m, G.m, strict=True))
    assert H.b_min == H.b_max == -(-b // 2)  # (i)
    D = max(Fraction(b, 3), G.max_degree)
    assert H.max_degree - D / Fraction(2) <= 10 * math.sqrt(D * math.log(D))  # (ii)
    room = Fraction(H.total(w), H.b_min) - (1 - Fraction(1, b)) * Fraction(G.total(w), b)  # (iii)
    assert room >= 0
    return Saw(case == "an honest draw" or len(draws) > len(G.blocks), room)


def above_the_threshold(rng):
    return (
        blown_up(rng, rng.randint(10**22, 10**23), slack=1),
        Fraction(rng.randint(5, 9), 10),
        rng.getrandbits(32),
    )


@statement(18, {"rounds of halving": above_the_threshold})
def test_lemma_18(example, case, engine):
    instance, loss, seed = example
    options = {"via": "lemma-18", "epsilon": "1/2", "seed": seed, "engine": engine}
    certificate = verified(instance, "approximate", {"loss": loss}, **options)
    assert_heavy(instance, certificate, 1 - loss)
    b, sizes = instance.graph.b_min, [step["b"] for step in steps_of(certificate, "lemma-17")]
    assert 2 ** len(sizes) <= b * loss / 8 / 10**20 < 2 ** (len(sizes) + 1)
    assert sizes == [-(-b // 2**i) for i in range(1, len(sizes) + 1)]
    return Saw(
        sizes, weight_of(instance, certificate.answer["transversal"]) - (1 - loss) * mean_bound(instance)
    )
