"""What the page is given to show."""

import json
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from operator import getitem

import pytest
from hypothesis import given
from hypothesis import strategies as st

import certify
from reference import families
from reference.explain.figures import figure
from reference.explain.picture import MAX_BLOCKS
from reference.explain.reading import decode, excerpt
from reference.explain.reductions import REDUCTIONS
from reference.explain.selection import Room
from reference.instance import Instance
from reference.tasks import solve
from tests.explain.cases import RUNS, checks, data_of, drawn, levels_of, marked, page_of, run


@pytest.mark.parametrize("name", RUNS)
def test_every_inequality_of_a_verified_run_holds(name):
    instance, certificate = run(name)
    data = data_of(page_of(instance, certificate))
    assert data["verified"]
    assert data["steps"] == len(certificate["steps"])
    for view in data["views"]:
        assert view["summary"]
        assert view["items"]
        assert [check for check in checks(view) if check["status"] != "holds"] == []
        assert bool(drawn(view)) == bool(instance.blocks)


def test_the_runs_have_every_kind_of_step():
    kinds = {step["step"] for name in RUNS for step in run(name)[1]["steps"]}
    others = {"theorem-7", "level", "base", "theorem-3", "corollary-26", "recolour", "column"}
    assert kinds | {"reweight"} == REDUCTIONS.keys() | others


def test_a_reweighting_is_replayed():
    instance, certificate = run("theorem-2")
    grid = next(step for step in certificate["steps"] if step["step"] == "grid")
    grid["step"] = "reweight"
    del grid["alpha"]
    data = data_of(page_of(instance, certificate))
    assert data["verified"]
    assert "Reweight" in [view["title"] for view in data["views"]]


def test_each_level_shows_its_own_sets_weights_and_transversal():
    instance, certificate = run("theorem-7")
    views = data_of(page_of(instance, certificate))["views"][1:]
    w, M = dict(instance.weights), set(certificate["answer"]["transversal"])
    assert any(certificate["steps"][i]["swaps"] for i in levels_of(certificate))
    for i in levels_of(certificate):
        step, view = certificate["steps"][i], views[i]
        for mark, key in (("centre", "centres"), ("leaf", "leaves"), ("Y", "Y")):
            assert marked(view, mark) == set(step[key])
        assert marked(view, "M") == M
        assert sum(w.get(v, 0) for v in M) == step["weight"]
        assert {vertex["name"]: vertex["label"] for vertex in drawn(view)} == {
            v: str(w.get(v, 0)).replace("-", "−") for v in instance.index
        }
        assert marked(view, "light") == {
            v for block in instance.blocks for v in block if any(w.get(u, 0) > w.get(v, 0) for u in block)
        }
        picture = view["picture"]
        assert {block["block"] for block in picture["blocks"] if "B" in block["marks"]} == set(step["B"])
        assert [kind for *_, kind in picture["edges"]].count("star") == len(step["leaves"])
        assert [[drawn(view)[j]["name"] for j in arrow[::-1]] for arrow in picture["swaps"]] == step["swaps"]
        for v, x in reversed(step["swaps"]):
            M = M - {v} | {x}
        for x in step["D"]:
            for v in instance.graph.named(instance.graph.N[instance.index[x]]):
                w[v] = w.get(v, 0) - 1


def test_a_level_s_bounds_are_the_paper_s():
    instance, certificate = run("theorem-7")
    step, b = certificate["steps"][1], 7
    k = len(step["B"]) - 1
    right = {
        check["source"]: check["right"]
        for check in checks(data_of(page_of(instance, certificate))["views"][2])
    }
    assert right["Proposition 9"] == figure(Fraction(6 * 785 * k, 784))
    assert right["Lemma 10"] == figure(certificate["steps"][0]["phi"] - b)
    assert right["Proposition 13"] == figure(Fraction(111 * k, 112))
    assert right["Lemma 14"] == figure(Fraction(sum(instance.w), b))


@pytest.mark.parametrize("name", ["obstruction", "lazy", "farkas"])
def test_what_refutes_nothing_says_so(name):
    answer = data_of(page_of(*run(name)))["views"][0]
    assert any(item["type"] == "warning" and "does not show" in item["text"] for item in answer["items"])


def test_figures_are_exact_or_say_that_they_are_not():
    assert figure(2**53 + 1) == {"text": "≈ 9.007199×10¹⁵", "exact": "9007199254740993"}
    assert figure(Fraction(-7, 3)) == {"text": "−7/3", "aside": "≈ −2.333333"}
    assert figure(10**5000 + 1) == {"text": "≈ 1×10⁵⁰⁰⁰"}
    assert figure(Fraction(1, 10**400)) == {"text": "1×10⁻⁴⁰⁰"}


def test_numbers_are_decoded_as_written():
    long = "9" * 5000
    assert decode(f'{{"a": 0.1, "b": {long}, "c": 3}}'.encode("utf-16")) == {"a": "0.1", "b": long, "c": 3}
    assert excerpt(decode(b'{"a": [1.50, "1.50"]}')) == '{ "a": [ 1.50, "1.50" ] }'


def test_a_long_run_keeps_the_steps_that_matter():
    instance, certificate = run("theorem-5")
    steps, levels = certificate["steps"], levels_of(certificate)
    middle = levels[len(levels) * 2 // 3]
    whole = data_of(page_of(instance, certificate, room=Room(10**6, 10**9)))["views"]
    views = data_of(page_of(instance, certificate, opening=middle, room=Room(30, 10**6)))["views"]
    held = {view["step"] for view in views[1:]}
    assert len(held) == 30 < len(steps)
    assert {*range(levels[0]), middle - 1, middle, middle + 1, len(steps) - 1} <= held
    assert max(len(steps[i].get("B", ())) for i in held) == max(len(steps[i]["B"]) for i in levels)
    assert views[1:] == [whole[i + 1] for i in sorted(held)]


def test_a_large_instance_shows_the_neighbourhood_and_the_fault():
    instance = families.random_instance(3, block_size=7, blocks=300, max_weight=9)
    certificate = solve(instance, "weighted", via="theorem-7").to_json()
    for view in data_of(page_of(instance, certificate))["views"][2:-1]:
        assert len(view["picture"]["blocks"]) <= MAX_BLOCKS
        assert marked(view, "centre") == set(certificate["steps"][view["step"]]["centres"])
        assert "of 2,100 vertices" in view["picture"]["note"]

    G, M = instance.graph, certificate["answer"]["transversal"]
    v = next(v for v in map(instance.index.get, reversed(M)) if G.N[v])
    M[G.block_of[G.N[v][0]]] = G.names[G.N[v][0]]
    certificate["steps"] = []
    answer = data_of(page_of(instance, certificate))["views"][0]
    assert marked(answer, "fault") == set(certify.check(instance.to_json(), certificate).vertices) != set()
    assert answer["picture"]["edges"][0][2] == "clash"


def test_a_false_inequality_is_shown_as_failing():
    instance = Instance([["a", "b"], ["c", "d"]], [], {"a": 4})
    data = data_of(page_of(instance, {"task": "weighted", "answer": {"transversal": ["b", "c"]}}))
    assert [check["status"] for check in checks(data["views"][0])] == ["unchecked", "fails"]


JUNK = st.sampled_from(
    [
        None,
        True,
        -1,
        0,
        1,
        2.5,
        10**400,
        "1e9999",
        "1/0",
        "x",
        "0",
        [],
        {},
        [[]],
        [None],
        ["0", "0"],
        {"0": []},
    ]
) | st.sampled_from(["level", "base", "theorem-7", "column", "recolour", "corollary-26", *REDUCTIONS])


@pytest.mark.parametrize(
    "name", [name for name in RUNS if name != "lazy" and not name.startswith("empty")][::2]
)
@given(choices=st.data())
def test_a_spoilt_certificate_opens_at_its_fault(name, choices):
    instance, certificate = run(name)
    path = [choices.draw(st.sampled_from(["steps", "steps", "steps", "answer", "parameters", "task"]))]
    while (part := reduce(getitem, path, certificate)) and isinstance(part, list | dict):
        if len(path) > 1 and not choices.draw(st.integers(0, 3)):
            break
        path.append(choices.draw(st.sampled_from(list(part) if isinstance(part, dict) else range(len(part)))))
    holder = reduce(getitem, path[:-1], certificate)
    if choices.draw(st.booleans()):
        holder[path[-1]] = choices.draw(JUNK)
    else:
        del holder[path[-1]]

    with suppress(certify.Unreadable):
        verdict = certify.check(instance.to_json(), json.dumps(certificate))
        data = data_of(page_of(instance, certificate, room=Room(12, 10**4)))
        statuses = {check["status"] for view in data["views"] for check in checks(view)}
        assert statuses <= ({"holds"} if verdict.verified else {"fails", "unchecked"})
        if not verdict.verified:
            (view,) = (view for view in data["views"] if view["atFault"])
            assert view["step"] == data["opening"] == verdict.step
            assert marked(view, "fault") >= set(verdict.vertices) & instance.index.keys()
