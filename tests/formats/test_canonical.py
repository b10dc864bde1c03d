import json
import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from reference.core.errors import InputError
from reference.core.instance import Instance
from reference.formats.canonical import instance_from_bytes, instance_from_json, instance_to_bytes


def with_field(field):
    return '{"blocks": [["a"], ["b"]], "edges": [], ' + field + "}"


def test_numbers_are_exact(read):
    weights = (
        f'"weights": {{"a": 0.10000000000000000001, "b": 1{"0" * 5000}}}, "multiplicities": {{"a": 2.0}}'
    )
    instance = read(with_field(weights))
    assert instance.w == [Fraction(10**19 + 1, 10**20), 10**5000]
    assert instance.graph.m == [2, 1]


def test_an_integer_is_a_name():
    instance = instance_from_json({"blocks": [[1], ["2", 10**5000]], "edges": [["1", 2]]})
    assert instance.blocks == [["1"], ["2", "1" + "0" * 5000]]
    assert instance.graph.max_degree == 1


def test_the_request_passes_through(read):
    instance = read(with_field('"task": "it", "parameters": {"epsilon": 0.1, "avoid": [1, "a", 2.0]}'))
    assert (instance.task, instance.parameters) == ("it", {"epsilon": "1/10", "avoid": [1, "a", "2/1"]})
    assert instance_from_bytes(instance_to_bytes(instance)).parameters == instance.parameters


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[]", "an instance is an object"),
        ('{"blocks": []}', "`edges` is missing"),
        ('{"blocks": {}, "edges": []}', "blocks: expected a list, not an object"),
        ('{"blocks": ["ab"], "edges": []}', "blocks[0]: expected a list"),
        ('{"blocks": [[true]], "edges": []}', "blocks[0][0]: a vertex is a string or an integer, not true"),
        ('{"blocks": [[1.0]], "edges": []}', "not 1.0"),
        ('{"blocks": [[1], ["1"]], "edges": []}', "already in block 0"),
        ('{"blocks": [[1, 2, 3]], "edges": [[1, 2], [1, 2, 3]]}', "edges[1]: an edge has two ends"),
        ('{"blocks": [[1]], "edges": [[1, 1]]}', "a loop"),
        (with_field('"edges": []'), "repeats the key 'edges'"),
        (with_field('"weights": {"a": 1, "a": 1}'), "repeats the key 'a'"),
        (with_field('"weight": {}'), "unknown key 'weight'"),
        (with_field('"format": "transversal-certificate/1"'), "format: expected"),
        (with_field('"weights": {"a": NaN}'), "weights['a']: 'NaN' is not a finite number"),
        (with_field('"weights": {"a": -Infinity}'), "not a finite number"),
        (with_field('"weights": {"a": 1, "b": true}'), "true is not a number"),
        (with_field('"weights": {"a": 1e999999999}'), "limit"),
        (with_field('"weights": {"a": 1e99999999999999999999999}'), "limit"),
        (with_field('"weights": null'), "expected an object, not null"),
        (with_field('"multiplicities": {"a": 1.5}'), "not a positive integer"),
        (with_field('"parameters": {"loss": 0.5}'), "needs a `task`"),
        (with_field('"task": 1'), "task: expected a string"),
        (with_field('"task": "lp", "parameters": {"delta": NaN}'), "not a finite number"),
        (
            with_field('"task": "it", "parameters": {"avoid": ' + "[" * 99 + "]" * 99 + "}"),
            "nested more than",
        ),
        ("[" * 200_000, "nested too deeply"),
        (with_field(""), "line 1, column"),
        ("// made by hand\n" + with_field('"weights": {}'), "not valid JSON"),
    ],
    ids=lambda text: text[-30:],
)
def test_refusals(read, text, cause):
    assert cause in read.refusal(text)


def test_no_code_page_is_guessed_without_a_note():
    with pytest.raises(InputError, match="not UTF-8"):
        instance_from_bytes('{"blocks": [["é"]], "edges": []}'.encode("cp1252"))


@given(st.dictionaries(st.text() | st.just("\ud800"), st.fractions(), min_size=2))
def test_round_trip(weights):
    first, *rest = weights
    instance = Instance([[first], rest], [(first, name) for name in rest], weights, {first: 3})
    data = instance_to_bytes(instance)
    assert json.loads(data) == instance.to_json() == instance_from_bytes(data).to_json()


def test_reading_an_instance_imports_no_other_reader(read):
    path = read.save(with_field('"weights": {}'), "plain.json")
    code = "import sys, reference.formats as f; f.read_instance(sys.argv[1], note=print); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True, check=True)
    modules = set(run.stdout.split())
    assert "reference.core.instance" in modules
    assert modules.isdisjoint(
        {"networkx", "scipy", "numpy", "csv", "gzip", "xml", "reference.formats.assemble"}
    )
