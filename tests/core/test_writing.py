"""Reports as JSON values."""

import pytest

from reference.core.exact import integers_to_json, to_json


@pytest.mark.parametrize("values", [[], [2**14_000 - 1] * 2, [2**14_000, -(2**14_000)], [1, -(10**5_000)]])
def test_a_vector_is_written_as_its_entries_would_be(values):
    assert integers_to_json(values) == [to_json(x) for x in values]
