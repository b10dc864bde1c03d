"""A table's rows may be a matrix, lists of neighbours, or edges. Edges are what remains."""

from reference.formats.foreign import refuse_false_table
from reference.formats.network import Network
from reference.formats.options import Options
from reference.formats.tables import adjlist, edges, matrix
from reference.formats.tables.counts import konect_kind
from reference.formats.text import Note


def read(text: str, options: Options, note: Note) -> Network:
    """Read a table whose layout the user has not named."""
    refuse_false_table(text)
    if options.edge_columns is not None or konect_kind(text) is not None:
        return edges.read(text, options, note)
    if (network := adjlist.of_marked_lines(text, note)) is not None:
        return network
    table = edges.split(text, options)
    return (
        matrix.recognise(table, options, note)
        or adjlist.recognise(text, table, options, note)
        or edges.of_table(text, table, options, note)
    )
