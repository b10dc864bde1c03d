"""Blocks, weights, and the options on the command line."""

import argparse
import io
import sys

import pytest
from hypothesis import given, strategies as st

from reference.cli.source import add_source_options, describe_graph, load_instance
from reference.core.errors import InputError
from reference.formats.assemble import cut, shuffled

PATH = "p edge 4 5\ne 1 2\ne 2 1\ne 2 3\ne 3 4\ne 4 4\n"
INSTANCE = (
    '{"task": "it", "blocks": [["a", "b"], ["c", "d"]], "edges": [["a", "b"], ["b", "a"], ["b", "c"]],'
    ' "weights": {"d": 5}, "multiplicities": {"a": 2}}'
)


@given(st.integers(1, 200), st.integers(1, 50))
def test_cut(n, size):
    names = list(map(str, range(n)))
    blocks = cut(names, size)
    assert [name for block in blocks for name in block] == names
    assert len(blocks) == max(1, n // size)
    assert max(map(len, blocks)) - min(map(len, blocks)) <= 1


def test_a_seed_gives_the_same_order_for_good():
    assert "".join(shuffled(list("abcdefgh"), 1)) == "acdghefb"


def test_every_order_can_come_up():
    assert len({tuple(shuffled(list("abcd"), seed)) for seed in range(300)}) == 24


def test_fewer_vertices_than_a_block(read):
    assert read(PATH, block_size=9).blocks == [["1", "2", "3", "4"]]
    assert "one smaller block" in read.notes
    assert read("p edge 0 0\n", block_size=9).blocks == []


def test_degrees_are_those_of_the_simple_graph_before_the_partition(read):
    instance = read(PATH, block_size=2, weights="degree")
    assert (instance.w, instance.graph.degrees, len(instance.edges)) == ([1, 2, 2, 1], [0, 1, 1, 0], 3)


def test_an_instance_can_be_cut_and_weighed_again(read):
    again = read(INSTANCE, block_size=1)
    assert ([*again.graph.N[0]], again.w, again.graph.m, again.task) == (
        [1],
        [0, 0, 0, 5],
        [2, 1, 1, 1],
        "it",
    )
    again = read(INSTANCE, weights="degree")
    assert (again.blocks, again.w) == ([["a", "b"], ["c", "d"]], [1, 2, 1, 0])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"block_size": 0}, "--block-size must be at least 1"),
        ({"shuffle": 1}, "--shuffle needs --block-size"),
        ({"block_size": 1, "block_attribute": "t"}, "not both"),
        ({"weights": "random"}, "--weights takes degree"),
        ({"edge_columns": ["1", "2"]}, "reads as gml"),
        ({"block_attribute": "team"}, "the attributes 'id', 't', 'u'"),
        ({"block_attribute": "t"}, "no value for vertex 'b'"),
        ({"name_attribute": "t"}, "vertex 'b' has no 't'"),
        ({"name_attribute": "u"}, "would both be '0'"),
    ],
)
def test_refusals(read, options, cause):
    assert cause in read.refusal("graph [ node [ id a t 1 u 0 ] node [ id b u 0 ] ]", **options)


def arguments(*words):
    parser = argparse.ArgumentParser()
    add_source_options(parser)
    return parser.parse_args(words)


def test_a_graph_without_blocks(read):
    path = read.save("graph [ node [ id a team 1 ] ]", "bare.gml")
    with pytest.raises(InputError, match=r"bare\.gml: .*--block-size.*--block-attribute.*'team'"):
        load_instance(path, arguments())
    assert describe_graph(path, arguments("--block-attribute", "team")).blocks == [["a"]]


def test_standard_input_and_notes(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(PATH.encode())))
    assert describe_graph("-", arguments()) == (4, 3, 2, [])
    assert capsys.readouterr() == ("", "note: standard input: dropped 1 loop, at vertex '4'\n")
