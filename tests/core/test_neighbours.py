"""Sorting gives the very lists, and the very errors, that the plain loop gives."""

import pytest
from hypothesis import given

from reference import InputError
from reference.core import neighbours
from reference.core.instance import Instance
from reference.families.strategies import small_instances


@given(small_instances())
def test_sorting_gives_the_same_lists_in_the_same_order(instance):
    edges = [*instance.edges, *(edge[::-1] for edge in instance.edges[::3])]
    edges += [block[:2] for block in instance.blocks if len(block) > 1]
    arguments = edges, instance.index, instance.graph.block_of
    at_once, one_by_one = neighbours._at_once(*arguments), neighbours._one_by_one(*arguments)
    assert list(map(list, at_once)) == list(map(list, one_by_one))


@pytest.mark.parametrize(
    ("edge", "said"), [(("a", "B"), r"edges\[1\]: vertex 'B' is in no block.*'b'"), (("b", "b"), "a loop at")]
)
def test_a_fault_among_many_edges_is_named(monkeypatch, edge, said):
    monkeypatch.setattr(neighbours, "MANY_EDGES", 0)
    with pytest.raises(InputError, match=said):
        Instance([["a"], ["b"]], [("a", "b"), edge])


@pytest.mark.parametrize("unknown", [-(2**40), 3 * 2**39, 2**50])
def test_names_whose_hashes_end_alike_are_told_apart(unknown):
    class Name(str):
        def __hash__(self):
            return int(self)

    a, b, c = names = [Name(k * 2**40) for k in (3, 1, 2)]
    index = {name: v for v, name in enumerate(names)}
    assert list(map(list, neighbours._at_once([(a, b), (c, a)], index, [0, 1, 2]))) == [[1, 2], [0], [0]]
    assert neighbours._at_once([(a, Name(unknown))], index, [0, 1, 2]) is None


def test_edges_without_any_vertex_are_refused(monkeypatch):
    monkeypatch.setattr(neighbours, "MANY_EDGES", 0)
    with pytest.raises(InputError, match="is in no block"):
        Instance([], [("a", "b")])


def test_names_with_one_hash_stay_apart(monkeypatch):
    class Name(str):
        def __hash__(self):
            return 7

    monkeypatch.setattr(neighbours, "MANY_EDGES", 0)
    a, b, c = map(Name, "abc")
    assert list(map(list, Instance([[a], [b], [c]], [(b, c)]).graph.N)) == [[], [2], [1]]
