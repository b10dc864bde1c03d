"""A large certificate is written by another library, and must have the same bytes."""

import json
import sys

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from reference import certificate, families
from reference.exact import integers_to_json, to_json
from reference.tasks import solve
from reference.writing import compact_json

TEXT = st.text(st.characters(max_codepoint=127)) | st.text(st.characters(exclude_categories=()))
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | TEXT,
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(TEXT, inner),
    max_leaves=6,
)


@given(VALUES)
@example("".join(map(chr, range(127))))
@example("\x7f")
@example("é\u2028")
@example("\ud800")
@example([2**64 - 1, -(2**63)])
@example(2**64)
@example(-(2**63) - 1)
@example({1: 2})
def test_any_value_has_the_same_bytes_either_way(value):
    assert compact_json({"x": value}, large=True) == compact_json({"x": value}, large=False)


@pytest.mark.parametrize("bound", ["MANY_STEPS", "MANY_ENTRIES"])
@pytest.mark.parametrize("absent", ["json", "orjson"])
def test_either_library_alone_writes_a_large_certificate(bound, absent, monkeypatch):
    result = solve(families.baited(2, slack=1), "weighted", detail="trace")
    expected = result.to_bytes()
    monkeypatch.setattr(certificate, bound, 2)
    if absent == "json":
        monkeypatch.delattr(json, "dumps")
    else:
        monkeypatch.setitem(sys.modules, "orjson", None)
    assert result.to_bytes() == expected


@pytest.mark.parametrize("values", [[], [2**14_000 - 1] * 2, [2**14_000, -(2**14_000)], [1, -(10**5_000)]])
def test_a_vector_is_written_as_its_entries_would_be(values):
    assert integers_to_json(values) == [to_json(x) for x in values]
