"""Theorem 28 on arbitrary families of sets."""

from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, strategies as st

from reference.core.errors import InternalError
from reference.paper import decomposition
from reference.paper.decomposition import decompose
from reference.paper.support.exact_lp import floats
from tests.paper.lp.cases import HAIR


class Grudging:
    """An oracle that returns the lightest set that keeps its promise, and remembers each call."""

    def __init__(self, family, g):
        self.family, self.g, self.asked, self.returned = family, g, [], []

    def __call__(self, w):
        assert w.keys() == self.g.keys()
        assert all(type(x) is int and x >= 0 for x in w.values())
        bound = sum(w[u] * self.g[u] for u in w)
        weights = {S: sum(w[u] for u in S) for S in self.family}
        self.asked.append(max(w.values(), default=0))
        self.returned.append(min((S for S in weights if weights[S] >= bound), key=weights.get))
        return self.returned[-1]


def checked_decomposition(family, g):
    oracle = Grudging(family, g)
    shares = oracle.shares = decompose(g, oracle)
    assert shares.keys() <= set(oracle.returned)
    assert len(shares) <= max(len(g), 1)
    assert min(shares.values()) > 0
    assert sum(shares.values()) == 1
    for u in g:
        assert sum(share for S, share in shares.items() if u in S) >= g[u]
    return oracle


@st.composite
def mixtures(draw):
    """Draw a family and a g that some average of it covers, often with nothing to spare."""
    U = "abcdefgh"[: draw(st.integers(0, 8))]
    subsets = st.lists(st.booleans(), min_size=len(U), max_size=len(U))
    masks = draw(st.lists(subsets, min_size=1, max_size=12))
    family = [frozenset(u for u, inside in zip(U, mask, strict=True) if inside) for mask in masks]
    shares = [draw(st.sampled_from([1, 2, 7, 1000, 10**30 + 1])) for _ in family]
    spare = st.sampled_from([0, 0, 0, 0, HAIR, Fraction(1, 10), 2])
    cover = {u: sum(x for S, x in zip(family, shares, strict=True) if u in S) for u in U}
    return family, {u: Fraction(cover[u], sum(shares)) - draw(spare) for u in U}


@given(mixtures())
def test_theorem_28_covers_g_with_few_sets(mixture):
    checked_decomposition(*mixture)


@given(mixtures(), st.booleans())
def test_after_gathering_every_set_is_new_whether_or_not_floats_work(mixture, floats_work):
    def give_up(*_):
        raise RuntimeError("too many iterations")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decomposition, "GATHERING", 0)
        if not floats_work:
            patch.setattr(floats, "nnls", give_up)
        oracle = checked_decomposition(*mixture)
    assert len(set(oracle.returned)) == len(oracle.returned)


def test_the_oracles_weights_stay_small_although_g_has_long_denominators():
    g = {u: Fraction(3, 8) + (2 * u - 7) * (Fraction(1, 50) + HAIR) for u in range(8)}
    assert sum(g.values()) == 3
    oracle = checked_decomposition(list(map(frozenset, combinations(g, 3))), g)
    assert max(oracle.asked) <= 256


def test_a_shortfall_that_floats_cannot_see_is_covered():
    family = [frozenset("ab"), frozenset("c"), frozenset("ac")]
    half = Fraction(1, 2)
    oracle = checked_decomposition(family, {"a": half + HAIR, "b": half, "c": half})
    assert set(oracle.returned) == set(family)


def test_an_empty_ground_set_gets_one_set():
    assert decompose({}, lambda w: []) == {frozenset(): 1}


@pytest.mark.parametrize("share", [Fraction(1, 2) + HAIR, 2, 10**400], ids=["a hair", "2", "past floats"])
def test_a_broken_promise_is_an_error(share):
    with pytest.raises(InternalError, match="promised a set of weight at least"):
        decompose({"a": share, "b": Fraction(1, 2)}, lambda w: [max(w, key=w.get)])


def test_a_set_outside_the_ground_set_is_an_error():
    with pytest.raises(InternalError, match="not inside the ground set"):
        decompose({"a": 1}, lambda w: "az")


@pytest.mark.parametrize("kind", [ZeroDivisionError, RuntimeError, StopIteration])
def test_the_oracles_exceptions_pass_through(kind):
    def stop(w):
        raise kind("enough")

    with pytest.raises(kind, match="enough"):
        decompose({"a": 1}, stop)


@pytest.mark.parametrize("floats_work", [True, False])
def test_separating_refines_its_grid_only_as_far_as_it_must(monkeypatch, floats_work):
    monkeypatch.setattr(decomposition, "GATHERING", 0)
    if not floats_work:
        monkeypatch.setattr(floats, "widest_margin", lambda g, sets: [0] * len(g.numerators))
    g = {u: Fraction(3, 8) + (2 * u - 7) * (Fraction(1, 50) + HAIR) for u in range(8)}
    oracle = checked_decomposition(list(map(frozenset, combinations(g, 3))), g)
    assert 1 < max(oracle.asked) <= 256
