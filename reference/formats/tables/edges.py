"""Edge lists and edge tables: one edge in each row, with or without a header."""

from itertools import chain, takewhile

from reference.core.errors import InputError
from reference.core.exact import quote
from reference.formats.decimals import as_integer
from reference.formats.network import DIRECTIONS_IGNORED, Edge, Network, fold, listing, note_doubtful_names
from reference.formats.options import Options
from reference.formats.tables import headings
from reference.formats.tables.columns import SPACE_IN_NAME, bare_columns, check_second_end, headed_columns
from reference.formats.tables.counts import Counts, add_isolated, apply_banner, konect_kind, leading_counts
from reference.formats.tables.headings import (
    end_columns,
)
from reference.formats.tables.table import (
    NUMBER,
    Row,
    Table,
    before_attributes,
    check_width,
    name_in,
    note_titles,
    split_table,
)
from reference.formats.text import Note


def split(text: str, options: Options) -> Table:
    """Split a table, preferring a separator that shows the headings of an edge's ends."""
    return split_table(
        text, options.separator, lambda cells: headings.names_ends(cells, options.edge_columns)
    )


def read(text: str, options: Options, note: Note) -> Network:
    """Read an edge list or an edge table."""
    return of_table(text, split(text, options), options, note)


def of_table(text: str, table: Table, options: Options, note: Note) -> Network:
    """Read the rows of a text as edges."""
    wanted, separator = options.edge_columns, table.separator
    if konect_kind(text) is not None:
        header, counts, rows = None, Counts(), _konect_rows(table.rows, note)
        wanted = wanted or ("1", "2")
    else:
        header, counts, rows = _parts(table, options, note)
    width = len(header.cells) if header is not None else max((len(row.cells) for row in rows), default=2)
    if header is not None or wanted is not None:
        u, v = headed_columns([] if header is None else header.cells, rows, width, wanted, note)
    else:
        u, v = bare_columns(rows, separator, note)
    if header is not None and wanted is None and (u, v) == (0, 1):
        check_second_end(header, rows)
    edges = []
    for row in rows:
        check_width(row, width)
        edges.append((name_in(row, u, "end of an edge"), name_in(row, v, "end of an edge")))
    if (
        len(rows) > 1
        and not text.endswith("\n")
        and len(rows[-1].cells) == max(u, v) + 1 < len(rows[-2].cells)
    ):
        note(
            f"the last line, {quote(rows[-1].text)}, is short and has no line end: "
            "check that the file is whole"
        )
    if header is not None and "type" in (titles := list(map(fold, header.cells))):
        column = titles.index("type")
        if any(row.cell(column).lower() == "directed" for row in rows):
            note(DIRECTIONS_IGNORED)

    network = of_pairs(edges, note)
    if options.nodes is None:
        add_isolated(network, counts.n, None, note)
    return apply_banner(text, network, options.nodes is None, note)


def _konect_rows(rows: list[Row], note: Note) -> list[Row]:
    rows = [row for row in rows if not row.cells[0].startswith(("%", "#"))]
    start = next((i for i, row in enumerate(rows) if row.cells[0][:1].isdecimal()), len(rows))
    note_titles(rows[:start], note)
    for row in rows[start:]:
        if not all(map(str.isdecimal, row.cells[:2])):
            raise InputError(f"line {row.line}: an edge of KONECT's is two numbers, not {quote(row.text)}")
    return rows[start:]


def _parts(table: Table, options: Options, note: Note) -> tuple[Row | None, Counts, list[Row]]:
    """Return a table's header, the sizes that it declares, and the rows that are edges."""
    separator = table.separator
    rows = [_without_remark(row, separator) if len(row.cells) > 2 else row for row in table.rows]
    top = next((row for row in rows if not row.is_marked), None)
    if top is not None and all(_is_bracketed(row) for row in rows if not row.is_marked):
        raise InputError(f"line {top.line}: {quote(top.text)} is in brackets; write an edge as `u v`")
    by_position = options.edge_columns is not None and all(map(str.isdecimal, options.edge_columns))
    choice = options.header
    if choice is None and top is not None and len(top.cells) == 2 and before_attributes(top.text):
        choice = "no"  # NetworkX writes none
    header = None if choice == "no" else headings.known_header(rows, options.edge_columns, choice)
    if header is not None:
        rows = headings.below(header, rows, note)
    rows = headings.without_comments(rows, header is not None and separator != " ", note)
    if header is None:
        rows = (
            headings.without_titles(rows, separator, by_position, note)
            if choice != "no" or options.header
            else rows
        )
        if not rows:
            raise InputError("the file holds no edge")
        labelled = choice != "no" and headings.heads_labelled_rows(rows[0], rows[1:], by_position)
        ends = [int(k[:9]) - 1 for k in options.edge_columns or ()] if by_position else [0, 1]
        counts, edges = (Counts(), rows) if labelled else leading_counts(rows, ends, choice, note)
        if counts != Counts() or choice == "no":
            return None, counts, edges
        if (
            not labelled
            and choice is None
            and not headings.is_unknown_header(rows[0], rows[1:], separator, note)
        ):
            return None, counts, rows
        header, rows = rows[0], rows[1:]
    if headings.heads_labelled_rows(header, rows, by_position):
        header = header._replace(cells=["", *header.cells])
    return header, Counts(), rows


def of_pairs(edges: list[Edge], note: Note) -> Network:
    """Return the graph whose vertices are the ends of these edges."""
    names = {name: as_integer(name) for name in dict.fromkeys(chain.from_iterable(edges))}
    words = [name for name, plain in names.items() if not plain.removeprefix("-").isdecimal()]
    if not words:
        edges = [(names[u], names[v]) for u, v in edges]
    elif 2 * len(words) < len(names) and len(words) <= 3:
        if end_columns(words):
            raise InputError(
                f"the headings {listing(words)} stand among the edges; if the rows above them are vertices, "
                "save those as a file of their own, and give it with --nodes"
            )
        note(f"every vertex is a whole number except {listing(words)}")
    network = Network(list(names if words else dict.fromkeys(names.values())), edges)
    network.declares_vertices = False
    note_doubtful_names(network.names, "vertices", note)
    return network


def _without_remark(row: Row, separator: str) -> Row:
    """Drop what follows an edge on its line: a comment, or NetworkX's dictionary of attributes."""
    if separator != " ":
        is_dictionary = row.cells[2] == "{}" or (row.cells[2].startswith("{'") and row.text.endswith("}"))
        return row._replace(cells=row.cells[:2]) if is_dictionary else row
    if row.is_marked and not row.cells[2].startswith("{"):
        return row
    end = next((i for i, word in enumerate(row.cells[2:], 2) if word.startswith(("#", "{"))), None)
    if end is None:
        return row
    if before_attributes(row.text) and row.cells[end] != "#":
        words = list(takewhile(lambda word: not word.startswith("{"), row.cells[2:]))
        if words and not all(map(NUMBER.fullmatch, row.cells[:2] + words)):
            raise InputError(
                f"line {row.line}: {quote(row.text)} has more than two words before its attributes; "
                + SPACE_IN_NAME
            )
    return row._replace(cells=row.cells[:end])


def _is_bracketed(row: Row) -> bool:
    """Whether a row is one printed tuple or list, whose brackets would pass for parts of two names."""
    first = row.cells[0]
    opens = first.startswith(("(", "[")) and (len(row.cells) == 1 or not first.endswith((")", "]")))
    closes = row.text.rstrip(", ").endswith((")", "]")) and (
        len(row.cells) == 1 or row.cells[-1][0] not in "(["
    )
    return opens and closes and not row.text.startswith('"')
