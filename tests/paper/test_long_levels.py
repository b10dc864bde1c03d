"""Long levels, the choice between them and unit levels, and the version of the format that each needs."""

from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reference import InputError, certificate, families
from reference.certificate import FORMAT, LONG_LEVELS, NEWER_FORMAT, Run
from reference.cli import main
from reference.families.strategies import hard_instances
from reference.graph import weight
from reference.paper.find_weight_it import find_weight_it
from reference.paper.single_level import single_level
from reference.paper.support.ledger import Ledger
from reference.paper.threshold import round_at_half
from reference.point import Point
from reference.records import Base, Level
from reference.tasks import solve
from reference.verify import verify
from tests.common import assert_heavy, steps_of, verified
from tests.paper.most_levels import climb

HEAVY = [families.heavy_edge, families.heavy_neighbourhood, families.baited_core, families.alternating]


@given(hard_instances() | hard_instances(slack=1), st.sampled_from(["steps", "trace"]))
def test_long_levels_meet_the_bound_on_any_weights(instance, detail):
    result = verified(instance, "weighted", levels="long", detail=detail)
    assert_heavy(instance, result)
    assert "grid" not in result.route


@given(st.integers(0, 999), st.integers(0, 1), st.sampled_from(["unit", "long"]))
def test_a_run_has_the_figures_that_the_definitions_give(seed, slack, levels):
    instance = families.random_instance(2, block_size=4 + slack, blocks=25, max_weight=12, seed=seed)
    G, run = instance.graph, Run(levels=levels)
    answer = find_weight_it(G, instance.w, run)
    taken = [step for _, step in run.unwritten if isinstance(step, Level)]
    (M,) = [dict(step.transversal) for _, step in run.unwritten if isinstance(step, Base)]
    weights = [instance.w]
    for level in taken:
        D = level.obstruction.D
        weights.append([x - level.t * len(D.intersection(G.N[v])) for v, x in enumerate(weights[-1])])
    for level, w in zip(reversed(taken), reversed(weights[:-1]), strict=True):
        M |= {G.block_of[swap.v]: swap.v for swap in level.swaps}
        # Given the M that the level returned, no swap is left to make.
        assert single_level(G, w, level.obstruction, level.t, M) == level._replace(swaps=[], released=())
        assert level.w_M == weight(w, M)
    assert answer == M


@pytest.mark.parametrize("slack", [0, 1])
@pytest.mark.parametrize("family", HEAVY, ids=lambda family: family.__name__)
def test_a_few_heavy_vertices_take_few_long_levels(family, slack):
    instance = family(4, blocks=40, slack=slack, max_weight=10**30)
    assert (instance.graph.max_degree, instance.graph.b_min) == (4, 8 + slack)
    for options in ({}, {"via": "theorem-7"}):
        result = verified(instance, "weighted", levels="long", detail="trace", **options)
        assert_heavy(instance, result)
        assert 0 < len(steps_of(result, "level")) < 60


def test_alternating_levels_are_cured_by_serving_blocks_again(monkeypatch):
    instance = families.alternating(2, blocks=5, max_weight=1000)
    cured = steps_of(verified(instance, "weighted", via="theorem-7", levels="long", detail="trace"), "level")
    assert len(cured) < 20
    assert any("released" in level for level in cured)
    monkeypatch.setattr(Ledger, "pass_on", lambda *_: None)
    assert len(steps_of(verified(instance, "weighted", via="theorem-7", levels="long"), "level")) > 300


def test_auto_turns_long_after_n_plus_2000_levels():
    instance = families.heavy_edge(2, blocks=4, max_weight=10**6)
    result = verified(instance, "weighted", via="theorem-7")
    long = [(key, len(list(run))) for key, run in groupby("length" in x for x in steps_of(result, "level"))]
    assert long[0] == (False, 20 + 2000)
    assert long[1][0]
    assert (result.format, result.route[-1]) == (NEWER_FORMAT, LONG_LEVELS)


@given(hard_instances(weights="small") | hard_instances(slack=1, weights="small"))
def test_a_short_run_is_the_paper_as_printed_in_the_first_format(instance):
    unit = solve(instance, "weighted", levels="unit")
    assert unit.format == FORMAT
    if len(unit.steps) < 2000:
        assert solve(instance, "weighted") == unit


@pytest.mark.parametrize("task", ["weighted", "lp", "pit"])
def test_a_grid_that_outlasts_the_patience_gives_way_to_the_true_weights(task, monkeypatch):
    monkeypatch.setattr(certificate, "PATIENCE", 7)
    counted, count = [], Run.count_unit_level
    monkeypatch.setattr(Run, "count_unit_level", lambda *given: counted.append(count(*given)))
    instance = families.baited_core(2, blocks=20, slack=0, max_weight=10**9)
    result = verified(instance, task)
    assert len(counted) == 80 + 20 * (task == "pit") + 7  # `pit` adds a vertex to each block.
    assert result == solve(instance, task, levels="long")
    assert result.route[-4:] == ("scale", "theorem-7", "base", LONG_LEVELS)
    assert verify(instance, result.to_bytes()).steps_establish_claim


def test_a_run_that_succeeds_on_a_grid_may_take_long_levels_afterwards():
    instance, run = families.heavy_edge(2, blocks=4, slack=0, max_weight=10**6), Run()
    round_at_half(instance.graph, instance.w, Point.uniform(instance.graph), run)
    assert ("grid" in run.route, run.took_long_levels) == (True, False)
    assert weight(instance.w, find_weight_it(instance.graph, instance.w, run)) == 10**6
    assert run.took_long_levels


def test_a_run_out_of_patience_tries_no_further_grid(monkeypatch):
    monkeypatch.setattr(certificate, "PATIENCE", -30)
    monkeypatch.setattr("reference.paper.threshold.meets_bound", lambda *_: False)
    route = verified(families.baited(3), "weighted").route
    assert route == ("theorem-2", "blow-up", "scale", "theorem-7", "base", LONG_LEVELS)


@pytest.mark.parametrize(
    ("task", "parameters"),
    [
        ("approximate", {}),
        ("lp", {}),
        ("lp", {"delta": "9/20"}),
        ("pit", {}),
        ("pit", {"delta": "2/5"}),
    ],
)
def test_every_task_that_reaches_a_level_takes_long_ones(task, parameters):
    instance = families.baited(2, slack=1)
    assert LONG_LEVELS in verified(instance, task, parameters, levels="long").route
    assert verified(instance, task, parameters, levels="unit").format == FORMAT


def test_long_levels_in_an_inner_run_show_in_the_route():
    instance = families.random_instance(2, block_size=5, blocks=6)
    result = verified(instance, "fractional", levels="long")
    assert (result.route[-1], result.format) == (LONG_LEVELS, FORMAT)


def test_the_summary_says_so(tmp_path, capsys):
    path = str(tmp_path / "heavy.json")
    assert main(["generate", "heavy-edge", "-d", "3", "--blocks", "9", "-o", path]) == 0
    for detail in ("steps", "answer"):
        assert main(["solve", "weighted", path, "--levels", "long", "--detail", detail]) == 0
        assert "with long levels" in capsys.readouterr().out


@pytest.mark.parametrize(("task", "levels"), [("weighted", "short"), ("decide", "long")])
def test_levels_that_do_not_fit_are_refused(task, levels):
    with pytest.raises(InputError, match="levels: "):
        solve(families.baited(2), task, levels=levels)


def test_a_search_finds_no_run_of_10n_long_levels():
    assert 0.2 < max(climb(seed, 200) for seed in range(6)) <= 10


@pytest.mark.parametrize("slack", [0, 1])
@pytest.mark.parametrize("family", [families.heavy_edge, families.alternating])
def test_the_default_takes_few_levels_on_huge_weights(family, slack):
    instance = family(3, blocks=30, slack=slack, max_weight=10**9)
    for options in ({}, {"via": "theorem-7", "levels": "long"}):
        assert len(verified(instance, "weighted", **options).steps) < instance.graph.n + 2100


def test_very_wide_levels_use_up_the_patience_sooner(monkeypatch):
    monkeypatch.setattr(certificate, "PATIENCE", 0)
    instance = families.heavy_neighbourhood(16, blocks=17, max_weight=10**6)
    result = verified(instance, "weighted", via="theorem-7")
    unit = [level for level in steps_of(result, "level") if "length" not in level]
    # Each level visits 32 neighbours and all 561 vertices, and so counts as two.
    assert (len(unit), LONG_LEVELS in result.route) == (281, True)
