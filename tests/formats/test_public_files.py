"""Each public file has the sizes that the table in its folder's README gives."""

import pytest

from reference.formats import read_instance
from tests.common import DATA, needs_data

pytestmark = needs_data


def listed_files():
    lines = (DATA / "README.md").read_text(encoding="utf-8").splitlines() if DATA.is_dir() else []
    rows = [[cell.strip() for cell in line.split("|")[1:]] for line in lines if line.startswith("|")]
    return {row[0]: row[5:8] for row in rows[2:]}


def load(name, **options):
    return read_instance(str(DATA / name), note=lambda remark: None, **options)


@pytest.mark.parametrize(("name", "sizes"), [item for item in listed_files().items() if "-" not in item[1]])
def test_sizes(name, sizes):
    instance = load(name, block_size=1, graph_number=1)
    assert [instance.graph.n, len(instance.edges), instance.graph.max_degree] == list(map(int, sizes))


def test_the_table_lists_every_file():
    assert set(listed_files()) == {path.relative_to(DATA).as_posix() for path in DATA.glob("*/*")}


@pytest.mark.parametrize(
    ("name", "options", "sizes", "inner"),
    [
        ("pcp/n20p5t2s1.pcp", {}, [2] * 10, 4),
        ("pcp/n90p1t2s1.pcp", {}, [2] * 45, 4),
        ("gml/igraph_moreno.gml", {"block_attribute": "gender"}, [16, 17], 45),
    ],
)
def test_blocks(name, options, sizes, inner):
    instance = load(name, **options)
    assert sorted(map(len, instance.blocks)) == sizes
    assert len(instance.edges) - sum(instance.graph.degrees) // 2 == inner


def test_node_table():
    nodes = str(DATA / "csv/political-books-nodes.csv")
    instance = load("csv/political-books-edges.csv", nodes=nodes, block_attribute="political_ideology")
    assert list(map(len, instance.blocks)) == [13, 49, 43]


def test_dimacs_weights():
    assert load("dimacs/johnson8-2-4.clq", block_size=28).w == list(range(2, 30))
