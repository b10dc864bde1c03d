"""People's files in, instances out. docs/input-formats.md describes the formats and the options.

Each format has a module with ``read(text, options, note)``, imported only when a file needs it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from reference.errors import InputError
from reference.formats.canonical import decode_json, instance_from_json
from reference.formats.detect import detect
from reference.formats.files import display_name, read_bytes
from reference.formats.network import Network, choose_graph, match_name
from reference.formats.options import Options, flag
from reference.formats.text import Note, to_text
from reference.instance import Instance

__all__ = ["Network", "read_graph", "read_instance"]

_ONLY_FOR = {"edge_columns": "edges", "links_by": "json"}


def read_instance(path: str, *, note: Note, **options: Any) -> Instance:
    """Read a file in any format as an instance.

    Parameters
    ----------
    path : the file, or ``-`` for standard input.
    note : receives each remark on a choice made in reading, or on something left out.
    **options : the fields of `Options`, such as ``block_size``, ``shuffle`` and ``weights``.

    Raises
    ------
    InputError
        If the file is unreadable, malformed, ambiguous or too large, or if nothing gives it blocks.
    """
    settings = Options(**options)
    graph = _read(path, settings, note)
    return graph if isinstance(graph, Instance) else _assemble(graph, path, settings, note)


def read_graph(path: str, *, note: Note, **options: Any) -> Instance | Network:
    """As `read_instance`, but return the bare graph where nothing gives it blocks."""
    settings = Options(**options)
    graph = _read(path, settings, note)
    if isinstance(graph, Instance):
        return graph
    if graph.blocks is None and settings.block_size is None and settings.block_attribute is None:
        return graph
    return _assemble(graph, path, settings, note)


@contextmanager
def _about(path: str, note: Note) -> Iterator[Note]:
    """Put a file's name in front of each error and note."""
    name = display_name(path)
    try:
        yield lambda remark: note(f"{name}: {remark}")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _assemble(network: Network, path: str, options: Options, note: Note) -> Instance:
    from reference.formats.assemble import assemble

    with _about(path if options.nodes is None else f"{path} with {options.nodes}", note) as remark:
        return assemble(network, options, remark)


def _text(path: str, options: Options, note: Note) -> str:
    data = read_bytes(path, limited=True)
    with _about(path, note) as remark:
        text = to_text(data, options.encoding, remark)
        if not text or text.isspace():
            raise InputError("the file is empty")
    return text


def _read(path: str, options: Options, note: Note) -> Instance | Network:
    options.check()
    if path == options.nodes == "-":
        raise InputError("only one of the graph and the node table can be standard input")
    text = _text(path, options, note)
    with _about(path, note) as remark:
        graph = _parse(text, path, options, remark)
        if isinstance(graph, Instance):
            if not options.changes_instance():
                return graph
            if options.name_attribute is not None and (graph.multiplicities or graph.parameters):
                raise InputError(
                    "--name-attribute cannot rename an instance with multiplicities or parameters"
                )
            graph = Network.of_instance(graph)
        graph.simplify(remark)
        if options.name_attribute is None and graph.label is not None and graph.can_name(graph.label):
            graph.rename(graph.label)
        named = options.name_attribute is None or _rename(graph, options.name_attribute)
    if options.nodes is not None:
        from reference.formats.node_table import join

        table = _text(options.nodes, options, note)
        with _about(options.nodes, note) as remark:
            join(graph, table, options, remark)
    if not named and options.name_attribute is not None:
        with _about(path, note):
            graph.rename(graph.attribute(options.name_attribute, "--name-attribute"))
    return graph


def _rename(network: Network, wanted: str) -> bool:
    """Name the vertices as asked, unless the attribute has yet to come from the node table."""
    if (key := match_name(wanted, network.attributes)) is not None:
        network.rename(key)
    return key is not None or wanted == "id"


def _parse(text: str, path: str, options: Options, note: Note) -> Instance | Network:
    kind = options.format or detect(text, path)
    for key, owner in _ONLY_FOR.items():
        if getattr(options, key) is not None and kind != owner:
            raise InputError(f"{flag(key)} is for --format {owner}, and this file reads as {kind}")
    if kind == "json":
        return _parse_json(decode_json(text), options, note)
    if kind not in ("graphml", "gml", "graph6"):
        choose_graph([text], options.graph_number)
    try:
        network: Network = import_module(f"reference.formats.{kind}").read(text, options, note)
    except InputError as error:
        if options.format is None and kind in ("dimacs", "metis", "pcp", "graph6") and "--" not in str(error):
            raise InputError(f"{error} (read as {kind}; --format names another format)") from None
        raise
    return network


def _parse_json(value: Any, options: Options, note: Note) -> Instance | Network:
    several = isinstance(value, list) and value and all(isinstance(item, dict) for item in value)
    value = choose_graph(value if several else [value], options.graph_number)
    if isinstance(value, dict) and "blocks" not in value and "nodes" in map(str.lower, value):
        from reference.formats.node_link import read

        return read(value, options, note)
    return instance_from_json(value)
