"""What a common writer makes of a random graph comes back as that graph, or is refused with the cause."""

import random
import re

import networkx as nx
import pytest
from hypothesis import settings

from reference.core.errors import InputError
from tests.formats.writers import WRITERS

GRAPHS = settings().max_examples // 7
"""How many graphs each writer gets. They are drawn from plain seeds, since hypothesis would take the time."""

WORDS = [
    "Ann",
    "Bo",
    "Cy",
    "Di",
    "Eve",
    "Zoë",
    "C#",
    "O'Hara",
    "p",
    "e",
    "c",
    "x1",
    "graph",
    "表",
    "a-b",
    "n",
]
NAMES = {
    "from 0": lambda n, draw: range(n),
    "from 1": lambda n, draw: range(1, n + 1),
    "shuffled": lambda n, draw: draw.sample(range(n), n),
    "scattered": lambda n, draw: draw.sample(range(-5, 200), n),
    "words": lambda n, draw: draw.sample(WORDS, n),
    "stems": lambda n, draw: [f"v{i}" for i in range(n)],
    "phrases": lambda n, draw: [f"{word} {draw.choice(['Lee', 'van Wu'])}" for word in draw.sample(WORDS, n)],
    "tuples": lambda n, draw: [divmod(i, 3) for i in range(n)],
    "mixed tuples": lambda n, draw: [(word, (i, 0)) for i, word in enumerate(draw.sample(WORDS[:7] * 2, n))],
}
SHAPES = [nx.path_graph, nx.cycle_graph, nx.complete_graph, lambda n: nx.star_graph(n - 1)]


def random_graph(seed):
    draw = random.Random(seed)
    n = draw.choice([2, 3, 3, 4, 4, 5, 6, 8, 12])
    G = draw.choice(SHAPES)(n) if draw.random() < 0.3 else nx.gnp_random_graph(n, draw.random(), draw)
    G = nx.relabel_nodes(G, dict(enumerate(NAMES[draw.choice(list(NAMES))](n, draw))))
    weights = draw.choice([[], [], [1], [1, 2, 3, 7], [0.5, 2.0, 1.25], [2.5, None]])
    for _, _, data in G.edges(data=True):
        if weights and (x := draw.choice(weights)) is not None:
            data["weight"] = x
    nx.set_node_attributes(G, {v: draw.choice("xy") for v in G}, "team")
    return G


def outcome(read, path, **options):
    try:
        graph = read(path.read_bytes(), **options)
    except InputError as error:
        return str(error)
    return set(graph.names), set(map(frozenset, graph.edges))


def check(read, writer, G):
    """Return "read", "asked" or "refused", having asserted that the outcome is right."""
    path = read.folder / "written"
    writer.write(G, path)
    found = outcome(read, path)
    if writer.refusal is not None:
        assert isinstance(found, str)
        assert writer.refusal in found
        return "refused"
    name = writer.names(G)
    right = {name[v] for v in G if writer.isolated or G[v]}, {frozenset(map(name.get, e)) for e in G.edges}
    kind, given = "read", {}
    while isinstance(found, str):
        if not right[0] and re.search("empty|no edge|`blocks`", found):
            return "refused"
        if any(" " in name[v] for v in G if isinstance(v, str)) and re.search(
            "holds (a space|the separator)", found
        ):
            return "refused"
        offered = {
            key: value
            for key, value in (writer.answer or {}).items()
            if f"--{key.replace('_', '-')} {value if key == 'format' else ''}" in found and key not in given
        }
        assert offered, found
        kind, given = "asked", given | offered
        found = outcome(read, path, **given)
    assert found == right
    return kind


@pytest.mark.parametrize("name", WRITERS)
def test_no_writer_is_misread(read, name):
    writer = WRITERS[name]
    kinds = [check(read, writer, random_graph(f"{name} {i}")) for i in range(GRAPHS)]
    assert writer.refusal is not None or "read" in kinds
