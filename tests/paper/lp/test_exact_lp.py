"""The exact solver, against z3 and with every kind of bad advice from floats."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, strategies as st

from reference.core.errors import InternalError
from reference.core.point import Point
from reference.families import bipartite_union, random_instance
from reference.paper.lp import partial_transversal_program, transversal_program
from reference.paper.support.exact_lp import Program, floats, maximise, solve
from reference.paper.support.exact_lp.elimination import Factors
from reference.paper.support.exact_lp.solver import finish
from reference.paper.support.exact_lp.vertex import Vertex
from tests.paper.lp.cases import (
    HAIR,
    WEIGHTS,
    is_degenerate,
    proved_value,
    regular,
    small_case,
    weighted,
    z3_optimum,
)


def program_of(instance, delta, partial=False):
    return (partial_transversal_program if partial else transversal_program)(
        instance.graph, instance.w, delta
    )


def no_advice(*_):
    return None


def forbidden(*_):
    pytest.fail("the slow path ran")


def test_tau_equals_z3s_optimum_on_500_programs():
    seen = Counter()
    for seed in range(500):
        instance, delta = small_case(seed)
        partial = seed % 4 == 3
        program = program_of(instance, delta, partial)
        outcome = solve(program)
        tau = proved_value(program, outcome)
        assert tau == z3_optimum(instance, delta, partial), seed
        seen[
            "infeasible" if tau is None else "degenerate" if is_degenerate(program, outcome) else "plain"
        ] += 1
    assert min(seen["infeasible"], seen["degenerate"]) >= 50, seen
    assert seen["plain"], seen


def test_exact_pivots_alone_solve_every_program(monkeypatch):
    monkeypatch.setattr(floats, "first_basis", no_advice)
    monkeypatch.setattr(floats, "corrected_basis", no_advice)
    programs = [program_of(*small_case(seed), partial=seed % 4 == 3) for seed in range(150)]
    assert {proved_value(program, solve(program)) is None for program in programs} == {True, False}


@given(st.integers(0, 10**6), st.booleans(), st.randoms(use_true_random=True))
def test_any_proposal_leads_to_the_same_optimum(seed, refining, rng):
    program = program_of(*small_case(seed))
    expected = proved_value(program, solve(program))
    # A walk of arbitrary pivots gives a true basis that is neither primal nor dual feasible.
    vertex, m = Vertex(program, program.slack_basis), len(program.b.numerators)
    for j in rng.sample(range(len(program.columns)), len(program.columns) // 2):
        rates = vertex.express([int(i in program.columns[j]) for i in range(m)]).numerators
        vertex = vertex.exchanged(j, rng.choice([i for i, rate in enumerate(rates) if rate]))
    with pytest.MonkeyPatch.context() as patch:
        if not refining:
            patch.setattr(floats, "corrected_basis", no_advice)
        assert proved_value(program, finish(program, vertex.basis)) == expected


@pytest.mark.parametrize("proposal", [{0, 1}, {0}, {0, 9}], ids=["singular", "short", "out of range"])
def test_a_proposal_that_is_no_basis_is_set_aside(proposal):
    program = Program([[0, 1], [0, 1]], Point([1, 2], 1), Point([3, 5], 1), equalities=1)
    assert proved_value(program, finish(program, frozenset(proposal))) == 5


def test_a_solver_that_gives_up_is_survived(monkeypatch):
    program = program_of(random_instance(3, block_size=7, blocks=6), Fraction(49, 100))
    expected = solve(program).value

    options = floats._options
    halt = {"presolve": "off", "ipm_iteration_limit": 0, "simplex_iteration_limit": 0}
    monkeypatch.setattr(floats, "_options", lambda *given: options(*given) | halt)
    assert floats.first_basis(program) is None
    assert proved_value(program, solve(program)) == expected


@pytest.mark.parametrize("partial", [False, True])
def test_the_basis_from_highs_needs_no_repair_on_ordinary_input(monkeypatch, partial):
    monkeypatch.setattr(floats, "corrected_basis", forbidden)
    monkeypatch.setattr(Vertex, "exchanged", forbidden)
    program = program_of(random_instance(3, block_size=7, blocks=40), Fraction(49, 100), partial)
    assert proved_value(program, solve(program)) > 0


@pytest.mark.parametrize(
    ("kind", "offset"), [("two levels", 0), ("past floats", 0), ("spread", 0), ("signed", HAIR)]
)
def test_refinement_mends_what_floats_miss_without_exact_pivots(monkeypatch, kind, offset):
    monkeypatch.setattr(Vertex, "exchanged", forbidden)
    instance = weighted(bipartite_union(3, block_size=7, blocks=12), kind, Random(0))
    program = program_of(instance, Fraction(3, 7) + offset)
    basis = floats.first_basis(program)
    assert any(Vertex(program, basis).errors)
    assert proved_value(program, finish(program, basis)) is not None


@pytest.mark.parametrize("kind", WEIGHTS)
@pytest.mark.parametrize(
    "offset", [-HAIR, 0, HAIR, -(HAIR**20)], ids=["below", "at", "above", "barely below"]
)
def test_the_edge_of_feasibility_is_found_exactly(kind, offset):
    instance = weighted(regular(3, 6), kind, Random(1))
    assert set(instance.graph.degrees) == {3}
    program = program_of(instance, Fraction(3, 7) + offset)
    assert (proved_value(program, solve(program)) is None) == (offset < 0)


def test_an_optimum_is_never_read_from_a_basis_that_is_not_optimal():
    program = Program([[0]], Point([1], 1), Point([1], 1))
    with pytest.raises(InternalError, match="not optimal"):
        Vertex(program, program.slack_basis).optimum()


def test_maximise_refuses_an_infeasible_program():
    with pytest.raises(InternalError, match="infeasible"):
        maximise(Program([[0, 1]], Point([1, 2], 1), Point([1], 1), equalities=2))


@given(st.integers(1, 30), st.randoms(use_true_random=True))
def test_factors_solve_both_systems(n, rng):
    B = [[rng.choice([1, 1, -1, 2]) if rng.random() < 3 / n else 0 for _ in range(n)] for _ in range(n)]
    for i, row in enumerate(B):
        row[i] = 0
        row[i] = 1 + sum(map(abs, row))  # dominant, so B is not singular
    factors = Factors(list(range(n)), {j: {i: B[i][j] for i in range(n) if B[i][j]} for j in range(n)})
    r = {i: rng.randint(-(10**40), 10**40) for i in range(n)}
    (x, p), (y, q) = factors.solve(r), factors.solve_transposed(r)
    assert min(p, q) > 0
    for i in range(n):
        assert sum(B[i][j] * x[j] for j in range(n)) == p * r[i]
        assert sum(B[j][i] * y[j] for j in range(n)) == q * r[i]


@pytest.mark.parametrize("n", [2, 4, 10, 80])
@pytest.mark.parametrize("r", [0, 1])
def test_factors_notice_a_singular_matrix_even_where_the_system_is_consistent(n, r):
    factors = Factors(list(range(n)), {j: dict.fromkeys(range(n), 2) for j in range(n)})
    with pytest.raises(ZeroDivisionError):
        factors.solve(dict.fromkeys(range(n), r))
