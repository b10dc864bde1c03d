"""The limits on work and memory. tests/benchmarks/costly_pairs.py measures that they are enough."""

import json
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

import certify
from certify import levels, limits, refutation
from certify.checker import Checker
from certify.cli import main
from reference.families import heavy_edge
from tests.benchmarks import costly_pairs
from tests.checker.stored import VALID, line
from tests.common import verified

ONE = {"task": "weighted", "answer": {"transversal": ["a"]}}


def operations(call):
    allowance = limits.Allowance()
    with allowance.in_force():
        call()
    return allowance.spent


def test_the_prices_on_the_format_page():
    short, long = 10**100 - 1, 10**10_000
    assert [limits.digits(x) for x in (0, -999, short, long)] == [1, 4, 100, 9967]
    assert [limits.addition(x) for x in (short, 10**501, long)] == [1, 2, 20]
    assert [limits.product(x, long) for x in (1, short, long)] == [0, 99, 9934]
    assert [limits.longest(xs) for xs in ([], [3, -5], [5, -3])] == [0, 5, 5]
    assert operations(lambda: limits.hold(7, short, "")) == 0
    assert operations(lambda: limits.hold(7, short + 1, "")) == 28
    assert operations(lambda: limits.multiply([long], short, "")) == 0
    assert operations(lambda: limits.multiply([long], short + 1, "")) == 4 + 99
    assert operations(lambda: limits.multiply([short, 1], long, "")) == 160 + 99
    assert operations(lambda: limits.fraction(long, short)) == 0
    assert operations(lambda: limits.fraction(-long, short + 1)) == 4 * 99
    assert operations(lambda: limits.fraction(1, long)) == 4 * 9934
    assert limits.fraction(2, 4) == Fraction(1, 2)


@pytest.mark.parametrize(("size", "work", "room"), [(0, 1, 1), (10**6, 1, 1), (3 * 10**6, 27, 3)])
def test_the_allowance_grows_with_the_files(size, work, room):
    allowance = limits.Allowance()
    allowance.size = size
    with allowance.in_force():
        limits.spend(work * 5 * 10**7)
        limit = f"the limit of {work * 5 * 10**7} operations"
        with pytest.raises(
            certify.Unreadable,
            match=f"^the check takes more than {limit} for files of this size, ",
        ):
            limits.spend(1)
        limits.room(room * 10**6, 10**99 * 9, "here")
        with pytest.raises(
            certify.Unreadable, match=f"^here: .* the limit of {room * 10**8} digits in a list"
        ):
            limits.room(room * 10**6 + 1, 10**99 * 9, "here")


def test_a_decoded_value_counts_as_its_compact_text():
    value = {"ab": [12345, "xyz", ("q", 7)], "c": {"d": 10**99}}
    allowance = limits.Allowance()
    allowance.unmeasured.append(value)
    while allowance.measure_more():
        pass
    assert allowance.size == len(json.dumps(value, separators=(",", ":")))


@pytest.mark.parametrize("form", [json.dumps, dict])
def test_a_larger_file_may_hold_more(form, monkeypatch):
    def pair(name):
        instance = {"blocks": [["a", name]], "edges": [], "weights": {"a": "1e9999"}}
        return line(form(instance), form(ONE))

    monkeypatch.setattr(limits, "LEAST_SIZE", 100)
    assert pair("b") == (
        "UNREADABLE instance: weights: 2 numbers of about 9965 digits are past the limit of 10000 digits "
        "in a list, for files of this size"
    )
    assert pair("b" * 150).startswith("VERIFIED")
    monkeypatch.setattr(limits, "OPERATIONS", 20)
    assert "operations" in pair("b" * 150)
    assert pair("b" * 1000).startswith("VERIFIED")


def test_both_files_count(monkeypatch):
    monkeypatch.setattr(limits, "LEAST_SIZE", 100)
    instance = json.dumps({"blocks": [["a", "b" * 60]], "edges": []})
    step = {"step": "grid", "alpha": 1, "weights": ["1e13999", 0]}
    steps = [{"step": "theorem-2"}, {"step": "blow-up", "b": 2, "multiplicities": [1, 1]}, step]
    assert line(instance, json.dumps(ONE | {"steps": steps})).startswith("REJECTED [quantised-weights]")


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("weights-times-copies", "instance"),
        ("cover-multipliers", "certificate"),
        ("proposition-19", "certificate: step 1 (theorem-20)"),
    ],
)
def test_a_refusal_names_the_file_at_fault(name, start, monkeypatch):
    monkeypatch.setattr(limits, "OPERATIONS", 2 * 10**6 if start.startswith("certificate") else 10**6)
    assert line(*costly_pairs.PAIRS[name]()).startswith(f"UNREADABLE {start}: ")


def test_long_sizes_are_blamed_on_the_instance(monkeypatch):
    monkeypatch.setattr(limits, "LEAST_SIZE", 10)
    sizes = {"a": "1e4000", "c": "1e4000"}
    instance = {"blocks": [["a", "b"], ["c"]], "edges": [], "multiplicities": sizes}
    certificate = {"task": "weighted", "answer": {"transversal": ["a", "c"]}}
    monkeypatch.setattr(limits, "DIGITS_PER_BYTE", 160)
    assert line(instance, certificate).startswith(
        "UNREADABLE instance: the sizes of the blocks, over a common denominator: 3 numbers"
    )


def test_levels_do_not_keep_their_neighbours():
    def peak(count):
        pair = costly_pairs.heavy_edge(1000, 500, count)
        tracemalloc.start()
        try:
            assert certify.check(*pair).verified
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(42) - peak(2) < 40 * 4000  # A list of the neighbours takes 8,000 bytes.


def test_checks_in_threads_do_not_share_an_allowance(monkeypatch):
    monkeypatch.setattr(limits, "OPERATIONS", 200)
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda _: certify.check(**VALID["theorem-5"]), range(40)))


def test_the_limit_on_work_can_be_lifted(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(limits, "OPERATIONS", 1)
    paths = [str(tmp_path / part) for part in ("instance", "certificate")]
    for path, value in zip(paths, VALID["theorem-5"].values(), strict=True):
        Path(path).write_text(json.dumps(value))
    assert main(paths) == 2
    assert capsys.readouterr().err.endswith("for files of this size, which --no-work-limit lifts\n")
    assert main([*paths, "--no-work-limit"]) == 0
    assert certify.check(**VALID["theorem-5"], work_limit=False).verified
    with pytest.raises(certify.Unreadable):
        Checker(VALID["theorem-5"]["instance"]).check(VALID["theorem-5"]["certificate"])


def test_a_refutation_is_never_refused_for_its_work_and_a_repeated_clause_costs_none(monkeypatch):
    monkeypatch.setattr(limits, "OPERATIONS", 0)
    tried = []
    monkeypatch.setattr(refutation._Formula, "implies", lambda _, clause: tried.append(clause) or True)
    certificate = {"task": "decide", "answer": {"refutation": [[1, 2], [2, 1], [2], []]}}
    assert certify.check({"blocks": [["a", "b"]], "edges": []}, certificate).verified
    assert tried == [[1, 2], [2], []]


def test_only_the_last_few_levels_are_remembered():
    run = levels._Run(Checker(VALID["theorem-7"]["instance"]).G, 3, Fraction(0))
    for _ in range(9):
        run._hits({0})
    assert len(run.recent_hits) == run.recent_sets.maxlen == 4


@pytest.mark.parametrize(("degree", "kept"), [(4, True), (5, False)])
def test_a_level_keeps_its_hits_only_if_they_are_few(degree, kept, monkeypatch):
    instance, seen, ascend = heavy_edge(degree, blocks=12, slack=1, seed=1), [], levels._Run.ascend
    monkeypatch.setattr(levels._Run, "ascend", lambda run, level: seen.append(level) or ascend(run, level))
    verified(instance, "weighted", via="theorem-7")
    (level,) = seen
    assert sum(len(instance.graph.N[v]) for v in level.found.D) == 2 * degree
    assert (level.h is not None) == kept
