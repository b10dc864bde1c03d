"""Theorems 15 and 16 where resampling really happens, which it never does in Lemma 17."""

from collections import Counter
from fractions import Fraction
from math import factorial
from random import Random

import pytest
from hypothesis import given, strategies as st

from reference import HypothesisError
from reference.families import bipartite_union
from reference.paper.moser_tardos import Event, avoid_bad_events, dependency, output_probability_bound
from reference.paper.support.enclosures import e_times_at_most_one
from tests.common import is_transversal


def formula(seed, variables=600, k=5):
    """Clauses of k literals, with each variable in two of them, so that d ≤ k + 1."""
    random, clauses = Random(seed), []
    for _ in range(2):
        order = random.sample(range(variables), variables)
        clauses += [{x: random.getrandbits(1) for x in order[i : i + k]} for i in range(0, variables, k)]
    space = dict.fromkeys(range(variables), lambda random: random.getrandbits(1))
    return clauses, space, [all_equal(clause) for clause in clauses]


def all_equal(values):
    return Event(frozenset(values), lambda X: all(X[x] == value for x, value in values.items()))


def transversal_space(G):
    space = {U: (lambda random, block=block: random.choice(block)) for U, block in G.blocks.items()}
    edges = [(u, v) for u, around in enumerate(G.N) for v in around if u < v]
    return space, [all_equal({G.block_of[u]: u, G.block_of[v]: v}) for u, v in edges]


def test_theorem_15_satisfies_bounded_occurrence_formulas():
    resamplings = 0
    for seed in range(30):
        clauses, space, bad = formula(seed)
        X, resampled = avoid_bad_events(space, bad, Fraction(1, 32), Random(seed))
        assert all(any(X[x] != value for x, value in clause.items()) for clause in clauses)
        assert (X, resampled) == avoid_bad_events(space, bad, Fraction(1, 32), Random(seed))
        resamplings += len(resampled)
    # About 1/32 of the events hold at the start. Each expects at most 1/(d − 1) resamplings.
    assert 30 * 240 // 40 < resamplings < 30 * 240 // 5


@given(st.integers(1, 3), st.integers(0, 999))
def test_theorem_15_finds_a_transversal_at_2e_times_the_degree(d, seed):
    b = {1: 6, 2: 11, 3: 17}[d]
    instance = bipartite_union(d, block_size=b, blocks=40, seed=seed)
    X, _ = avoid_bad_events(*transversal_space(instance.graph), Fraction(1, b * b), Random(seed))
    assert is_transversal(instance, instance.graph.named(X.values()))


def test_the_log_lists_exactly_the_events_that_were_resampled():
    space = dict.fromkeys(range(3), lambda random: next(rolls))
    # Event 1 holds twice running. Resampling it the second time also has to wake event 0.
    bad = [all_equal({0: 1, 1: 0}), all_equal({1: 1})]
    rolls = iter([1, 1, 1, 1, 0, 0, 0])
    assert avoid_bad_events(space, bad, Fraction(1, 100), Random()) == ({0: 0, 1: 0, 2: 1}, [1, 1, 0])


def test_theorem_16_bounds_the_measured_frequencies():
    # Block 0 has one vertex with no neighbour, which resampling favours.
    b, runs, p = 6, 20_000, Fraction(1, 36)
    space = dict.fromkeys(range(6), lambda random: random.randrange(b))
    bad = [all_equal({0: i, i: 0}) for i in range(1, 6)]
    random = Random(0)
    seen = Counter(avoid_bad_events(space, bad, p, random).X[0] for _ in range(runs))
    for i in range(b):
        bound = output_probability_bound(all_equal({0: i}), Fraction(1, b), bad, p)
        assert Fraction(seen[i], runs) < bound
    assert Fraction(1458, 6000) < bound < Fraction(1459, 6000)  # exp(5e/36)/6
    assert Fraction(seen[0], runs) > Fraction(11, 10 * b)  # so the factor is needed
    assert output_probability_bound(all_equal({9: 0}), Fraction(1, b), bad, p) == Fraction(1, b)


def test_the_condition_is_tested():
    _, space, bad = formula(0)
    assert dependency(bad) == 6
    assert dependency(bad[:1] * 3) == 3
    with pytest.raises(HypothesisError, match="Theorem 15 needs e·p·d ≤ 1, but p = 1/16 and d = 6"):
        avoid_bad_events(space, bad, Fraction(1, 16), Random())
    with pytest.raises(HypothesisError, match="Theorem 16"):
        output_probability_bound(bad[0], 1, bad, Fraction(1, 16))


@pytest.mark.parametrize("terms", [5, 6, 200, 201])
def test_the_condition_is_decided_however_close_it_is(terms):
    partial_sum = sum(Fraction((-1) ** i, factorial(i)) for i in range(terms + 1))  # alternates around 1/e
    assert e_times_at_most_one(partial_sum) == (terms % 2 == 1)
