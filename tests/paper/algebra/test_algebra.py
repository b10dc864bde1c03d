"""The algebra of the paper and of proofs_notes, for all real values of the parameters.

The hypotheses are what the combinatorial arguments supply. k stands for |B| − 1 throughout.
"""

from fractions import Fraction

import z3

from reference.families import szabo_tardos
from reference.paper.it_or_bd import constants
from tests.paper.algebra.proving import proved

b, Delta, k, D, drop, fall, hits, n, r, T = z3.Reals("b Delta k D drop fall hits n r T")
epsilon, loss, delta, total, weight = z3.Reals("epsilon loss delta total weight")
HALF = z3.Q(1, 2)

LEVEL = [Delta >= 1, b >= 2 * Delta + 1, k > 0, epsilon == 1 / (8 * b * b)]
DROP_BOUND = drop < (b - 1) * (1 + 1 / (16 * b * b)) * k
HITS_BOUND = hits > (1 - 1 / (16 * b)) * k


def test_the_prover_refuses_false_and_vacuous_claims():
    assert not proved([b > 0], b * b > b)
    assert not proved([b > 0, b < 0], b > 0)


def test_proposition_9():
    premises = [(2 + epsilon) * k > D, drop <= D * Delta]
    assert proved([*LEVEL, *premises], DROP_BOUND)
    assert not proved([Delta >= 1, b >= 2 * Delta, *LEVEL[2:], *premises], DROP_BOUND)


def test_lemma_10():
    assert proved([*LEVEL, DROP_BOUND, fall >= k + 1], b * fall - drop >= b)


def test_proposition_13():
    B0, J, Y = z3.Reals("B0 J Y")
    premises = [epsilon * k > J, (B0 - 1) - (B0 - (k + 1)) - J * Delta <= Y, hits >= Y]
    assert proved([*LEVEL, *premises], HITS_BOUND)


def test_lemma_14():
    premises = [DROP_BOUND, HITS_BOUND, weight >= (total - drop) / b + hits]
    assert proved([*LEVEL, *premises], weight > total / b + (15 * b * b - b + 1) / (16 * b * b * b) * k)
    assert proved(LEVEL, (15 * b * b - b + 1) / (16 * b * b * b) * k > 0)


def test_lemmas_10_and_14_at_epsilon_0():
    premises = [Delta >= 1, b >= 2 * Delta, k >= 0, 2 * k >= D, drop <= D * Delta, fall >= k + 1, hits >= k]
    assert proved([*premises, weight >= (total - drop) / b + hits], b * fall - drop >= b, weight >= total / b)


def test_a_long_level():
    t, top, w_x, h_x = z3.Reals("t top w_x h_x")
    # Proposition 12: v ∈ Y has w′(v) = top − t, and any x of its block is reached by D or lies t below.
    either = z3.Or(z3.And(h_x >= 1, w_x <= top), z3.And(h_x == 0, w_x <= top - t))
    assert proved([t >= 1, either], w_x - t * h_x <= top - t)
    assert not proved([t >= 1, h_x >= 0, w_x <= top - 1], w_x - t * h_x <= top - t)

    counted = [t >= 1, drop <= t * D * Delta, fall >= t * (k + 1), weight >= (total - drop) / b + t * hits]
    ends = [b * fall - drop >= t * b, weight >= total / b]  # Lemmas 10 and 14
    proposition_9 = drop < t * (b - 1) * (1 + 1 / (16 * b * b)) * k
    assert proved([*LEVEL, (2 + epsilon) * k > D, *counted[:2]], proposition_9)
    assert proved([*LEVEL, proposition_9, HITS_BOUND, counted[0], *counted[2:]], *ends)
    exact = [Delta >= 1, b >= 2 * Delta, k >= 0, 2 * k >= D, hits >= k]
    assert proved([*exact, *counted], drop <= t * b * k, *ends)


def test_corollary_4_and_theorem_1_leave_no_dominating_set():
    common = [Delta >= 1, k >= 0, D >= 0]
    assert proved([*common, b >= 2 * Delta + 1, (2 + 1 / (2 * Delta)) * k > D], D * Delta < b * (k + 1))
    assert proved([*common, b >= 2 * Delta, 2 * k >= D], D * Delta < b * (k + 1))


def test_lemma_8():
    alpha, rounded = z3.Reals("alpha rounded")
    premises = [n > 0, b > 0, loss > 0, total > 0, alpha * loss * total == n, rounded >= alpha * total - n]
    assert proved([*premises, alpha * weight * b >= rounded], weight * b >= (1 - loss) * total)


def test_lemma_17_tail():
    root = z3.Real("root")  # √(D ln D), so that the claim is exp(−2(10·root − 1/2)²/D) ≤ D⁻¹⁰⁰
    assert proved([root >= 1], 2 * (10 * root - HALF) ** 2 >= 100 * root**2)
    assert proved([b >= 1, k >= 0, k <= D, b >= D], k * (b + 1) / (2 * b) <= (D + 1) / 2)


def test_lemma_18_ends_within_lemma_8():
    unit = [epsilon > 0, epsilon < 1, loss > 0, loss < 1]
    assert proved(unit, 2 * (1 + epsilon / 10**6) < 2 + epsilon)
    assert proved(unit, (1 - loss / 2) * (1 - loss / 10) >= 1 - loss)  # and 1 − λ/10 ≤ exp(−λ/10)


def test_proposition_19_ratios():
    premises = [delta > 0, delta < HALF, loss > 0, loss < HALF, epsilon == HALF - delta, n >= 1]
    slack = epsilon / (1 - epsilon)
    assert proved(
        [*premises, b >= 2 * n / (epsilon * loss)],
        z3.And(slack > 0, slack < 1),
        b >= 2 * (1 + slack) * (n + b * delta),
        b / (n + b) * (1 - loss / 2) >= 1 - loss,
    )


def test_theorem_20_new_delta():
    new = (HALF - epsilon) / (1 - epsilon)
    premises = [delta > 0, delta < HALF, epsilon == HALF - delta]
    assert proved(premises, new > 0, new < HALF, new == delta / (1 - epsilon))


def test_the_constants_of_find_it_or_bd():
    mu = z3.Real("mu")
    e = mu * (r + 1) / (1 - mu) + r * mu
    f = 2 * mu / (1 - mu) + mu + mu * ((1 + mu) / (1 - mu) + mu)
    ranges = [r >= 2, epsilon > 0, epsilon < 1]
    claims = f < 1, 2 + e < (2 + epsilon) * (1 - f), e < epsilon * (1 - f)
    assert proved([*ranges, 10 * r * mu == epsilon], *claims)
    assert not proved([*ranges, 2 * r * mu == epsilon], *claims)

    assert constants(szabo_tardos(3).graph, Fraction(3, 7)) == (Fraction(3, 7) / (10 * 4), 94)
