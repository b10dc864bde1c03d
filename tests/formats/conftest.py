import pytest

from reference.core.errors import InputError
from reference.formats import read_graph


class Reader:
    """Reads content as a file, and keeps the notes of the last reading."""

    def __init__(self, folder):
        self.folder = folder
        self.notes = ""

    def save(self, content, name):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    def __call__(self, content, name="graph.txt", nodes=None, **options):
        notes = []
        table = None if nodes is None else self.save(nodes, "nodes.csv")
        graph = read_graph(self.save(content, name), nodes=table, note=notes.append, **options)
        self.notes = "\n".join(notes).replace(str(self.folder), "")
        return graph

    def edges(self, content, name="graph.txt", **options):
        return " ".join(f"{u}~{v}" for u, v in self(content, name, **options).edges)

    def refusal(self, content, name="graph.txt", **options):
        with pytest.raises(InputError) as caught:
            self(content, name, **options)
        return str(caught.value).replace(str(self.folder), "")


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return Reader(tmp_path_factory.mktemp("files"))
