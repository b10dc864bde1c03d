"""The numeric claims of Lemmas 17 and 18, on intervals. A comparison is true only if it holds throughout.

Each is checked at the least value of its variable. proofs_notes/algebra.md says why that suffices.
"""

from flint import arb
from hypothesis import given, strategies as st

from certify.halving import logarithm
from reference.paper.degree_reduction import LEAST_BLOCK, THRESHOLD, halved_degree
from reference.paper.support.enclosures import enclose, precision

X = arb(THRESHOLD) / 3
THIRD = arb(1) / 3


def test_the_first_invariant_has_room_for_rounding_up():
    def left(x):
        return (11 * (2 * x * (2 * x).log()).sqrt() + 1) / x ** (2 * THIRD)

    room = 2 ** (-2 * THIRD) - arb(1) / 2
    assert left(X) < room
    assert (2 * X).log() > 3
    assert left(X / 1000) > room


def test_the_second_invariant_gains_each_round():
    assert 30 * (X * X.log()).sqrt() > arb(1) / 2


def test_the_last_delta_is_within_a_millionth():
    assert arb(1) / 10**6 > X**-THIRD


def test_the_local_lemma_applies():
    D = arb(LEAST_BLOCK) / 3
    assert arb.const_e() * D**-100 * 3 * D**3 < 1
    assert D * D.log() > 1


@given(st.fractions(5000, 10**60, max_denominator=1000))
def test_the_producers_and_the_checkers_bounds_enclose_the_truth(D):
    lower, upper = halved_degree(D)
    below, above = logarithm(D, upper=False), logarithm(D, upper=True)
    with precision(1000):
        assert enclose(below) < enclose(D).log() < enclose(above)
        assert enclose(lower) < enclose(D) / 2 + 10 * (enclose(D) * enclose(D).log()).sqrt() < enclose(upper)
    # So the checker accepts whatever the producer does.
    assert (lower - D / 2) ** 2 <= 100 * D * below < 100 * D * above <= (upper - D / 2) ** 2
