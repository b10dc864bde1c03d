"""Edge lists and edge tables: one edge in each row, with or without a header."""

import re
from collections.abc import Sequence
from itertools import chain, takewhile

from reference.errors import InputError
from reference.exact import quote
from reference.formats import headings
from reference.formats.counts import Counts, add_isolated, apply_banner, konect_kind, leading_counts
from reference.formats.decimals import as_integer
from reference.formats.headings import (
    LIKELY_ENDS,
    WHICH_COLUMNS,
    are_column_numbers,
    counts_rows,
    end_columns,
)
from reference.formats.network import DIRECTIONS_IGNORED, Edge, Network, fold, listing, note_doubtful_names
from reference.formats.options import Options
from reference.formats.table import NUMBER, Row, Table, check_width, find_column, name_in, split_table
from reference.formats.text import Note, counted

_EDGE_ATTRIBUTES = {"weight", "w", "value", "cost", "length", "distance", "count", "type", "label"}
_SPACE_IN_NAME = "a name that holds a space needs quotation marks, or tabs between the cells"
_DICTIONARY = re.compile(r"\{(?:\}|['\"\d].*\})\s*$")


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
        header, counts, rows = None, Counts(), [row for row in table.rows if not row.is_marked]
        wanted = wanted or ("1", "2")
    else:
        header, counts, rows = _parts(table, options, note)
    width = len(header.cells) if header is not None else max((len(row.cells) for row in rows), default=2)
    if header is not None and wanted is None:
        _check_not_lists(header, rows)
    if header is not None or wanted is not None:
        u, v = headed_columns([] if header is None else header.cells, rows, width, wanted, note)
    else:
        u, v = bare_columns(rows, separator, note, sure=counts.m is not None and counts.n is not None)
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


def _parts(table: Table, options: Options, note: Note) -> tuple[Row | None, Counts, list[Row]]:
    """Return a table's header, the sizes that it declares, and the rows that are edges."""
    separator = table.separator
    rows = [_without_remark(row, separator) if len(row.cells) > 2 else row for row in table.rows]
    top = next((row for row in rows if not row.is_marked), None)
    if top is not None and all(_is_bracketed(row) for row in rows if not row.is_marked):
        raise InputError(f"line {top.line}: {quote(top.text)} is in brackets; write an edge as `u v`")
    by_position = options.edge_columns is not None and all(map(str.isdecimal, options.edge_columns))
    choice = options.header
    if choice is None and top is not None and len(top.cells) == 2 and _DICTIONARY.search(top.text):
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
        counts, edges = (Counts(), rows) if labelled else leading_counts(rows, choice, note)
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
    if _DICTIONARY.search(row.text) and row.cells[end] != "#":
        words = list(takewhile(lambda word: not word.startswith("{"), row.cells[2:]))
        if words and not all(map(NUMBER.fullmatch, row.cells[:2] + words)):
            raise InputError(
                f"line {row.line}: {quote(row.text)} has more than two words before its attributes; "
                + _SPACE_IN_NAME
            )
    return row._replace(cells=row.cells[:end])


def _check_not_lists(header: Row, rows: list[Row]) -> None:
    """Refuse two columns of which the second is not an edge's other end."""
    if len(header.cells) != 2 or end_columns(header.cells) or not rows:
        return
    first, second = ([row.cell(i) for row in rows] for i in (0, 1))
    bracketed = all(cell.startswith(("[", "{")) for cell in second) and not first[0].startswith(("[", "{"))
    plural = fold(header.cells[1]) in ("neighbors", "neighbours", "adjacency", "adjacent", "edges", "links")
    if bracketed or (plural and any(re.search(r"[\s,;|]", cell) for cell in second)):
        raise InputError(
            f"the column {quote(header.cells[1])} holds lists; give each edge a row, as pandas' explode does"
        )
    keyed = fold(header.cells[0]) in ("", "id", "index") and len(set(first)) == len(first)
    if keyed and (set(first).isdisjoint(second) or (counts_rows(first) and not header.cells[0])):
        raise InputError(
            f"line {header.line}: the columns {listing(header.cells)} seem to give each vertex a value, "
            "as a table for --nodes does; if each row is an edge, say --edge-columns 1 2"
        )


def headed_columns(
    titles: list[str], rows: list[Row], width: int, wanted: Sequence[str] | None, note: Note
) -> tuple[int, int]:
    """Return the columns of an edge's ends, as the user or the headings name them."""
    if wanted is not None:
        numbers = all(map(str.isdecimal, wanted))
        by_position = numbers and not set(wanted) <= set(
            titles
        )  # never one of each, where headings are numbers
        u, v = (find_column(name, [] if by_position else titles, width, "--edge-columns") for name in wanted)
        if numbers and not by_position:
            note(f"--edge-columns is taken to give the headings {listing(wanted)}, and not positions")
        if u == v:
            raise InputError("--edge-columns names one column twice")
        return u, v
    if len(named := end_columns(titles)) == 1:
        return named[0]
    if width == 2 and _EDGE_ATTRIBUTES.isdisjoint(map(fold, titles)):
        return 0, 1
    titled = [i for i, title in enumerate(titles) if title]
    others = [i for i in titled if fold(titles[i]) not in _EDGE_ATTRIBUTES]
    if len(titled) >= 2 and others == titled[:2]:
        u, v = others
    elif len(titled) == 3 and are_column_numbers([titles[i] for i in titled]) and _is_weighted(rows, titled):
        u, v = titled[:2]
    elif not named and len(likely := end_columns(titles, LIKELY_ENDS[:1])) == 1:
        u, v = likely[0]
    else:
        raise InputError(f"the columns are {listing(titles)}; {WHICH_COLUMNS}")
    note(f"the edge is read from {listing([titles[u], titles[v]])}; --edge-columns changes that")
    return u, v


def bare_columns(rows: list[Row], separator: str, note: Note, *, sure: bool = False) -> tuple[int, int]:
    """Return the columns of an edge's ends without a header. Any others must be its weight and time."""
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    if len(used) <= 2:
        return (used[0], used[1]) if len(used) == 2 else (0, 1)
    extras = (row.cell(i) for row in rows for i in used[2:4] if row.cell(i))
    numeric = len(used) <= 4 and all(map(NUMBER.fullmatch, extras))
    names_may_be_cut = separator == " " and not all(
        NUMBER.fullmatch(cell) for row in rows for cell in row.cells
    )
    ways = [_SPACE_IN_NAME] if names_may_be_cut else []
    whole = all(cell.isdecimal() or not NUMBER.fullmatch(cell) for row in rows for cell in row.cells)
    if whole and not names_may_be_cut and len({row.cell(used[0]) for row in rows}) == len(rows):
        ways.append("if each line is a vertex and its neighbours, say --format adjlist")
    for row in rows:
        if row.filled != rows[0].filled:
            if separator != " " and not numeric:
                ways.append("put a name that holds the separator in quotation marks")
            if numeric or separator != " ":
                ways.append(f"if some edges have further values, {WHICH_COLUMNS}")
            raise InputError(
                f"line {row.line}: {quote(row.text)} has {counted(row.filled, 'cell')} and line "
                f"{rows[0].line} has {rows[0].filled}; {'; '.join(ways) or 'a line holds one edge'}"
            )
    ways.append(f"if each cell is a column, {WHICH_COLUMNS}" if ways else WHICH_COLUMNS)
    if not numeric:
        raise InputError(
            f"line {rows[0].line}: {quote(rows[0].text)} has {len(used)} cells; {'; '.join(ways)}"
        )
    if _may_start_with_ids(rows, used, sure):
        raise InputError(
            f"the first of the {len(used)} columns may only number the rows; {'; '.join(ways[::-1])}"
        )
    note(f"the edge is read from columns {used[0] + 1} and {used[1] + 1} alone; --edge-columns changes that")
    return used[0], used[1]


def _is_bracketed(row: Row) -> bool:
    """Whether a row is one printed tuple or list, whose brackets would pass for parts of two names."""
    first = row.cells[0]
    opens = first.startswith(("(", "[")) and (len(row.cells) == 1 or not first.endswith((")", "]")))
    closes = row.text.rstrip(", ").endswith((")", "]")) and (
        len(row.cells) == 1 or row.cells[-1][0] not in "(["
    )
    return opens and closes and not row.text.startswith('"')


def _is_weighted(rows: list[Row], used: list[int]) -> bool:
    """Whether three columns without names can only be an edge and its weight."""
    rows = [row._replace(text="") for row in rows]  # its quotation marks are those of a row's label
    return all(NUMBER.fullmatch(row.cell(used[2])) for row in rows) and not _may_start_with_ids(
        rows, used, False
    )


def _may_start_with_ids(rows: list[Row], used: list[int], sure: bool) -> bool:
    """Whether the columns may be an id and an edge, as well as an edge and its weight."""
    a, b, c = ([as_integer(row.cell(i)) for row in rows] for i in used[:3])
    if len(set(a)) < len(a) or not all(map(str.isdecimal, b + c)):
        return False
    if all(row.text.startswith('"') and row.text.count('"') == 2 for row in rows) and counts_rows(a):
        return True  # R's row names
    faults, other_faults = _faults(a, b), _faults(b, c)
    if other_faults < faults and not sure:
        return True
    if not counts_rows(a) or len(rows) < 3 or other_faults > max(faults, len(rows) // 10):
        return False
    return not _is_walk(a, b) or (_is_walk(b, c) and not sure)


def _faults(left: list[str], right: list[str]) -> int:
    """Count the loops and the repeats, where an edge that is listed from both ends is none."""
    return len(left) - len({(u, v) for u, v in zip(left, right, strict=True) if u != v})


def _is_walk(left: list[str], right: list[str]) -> bool:
    """Whether each edge goes on from the one before, as along a path or a cycle."""
    return left[1:] == right[:-1] or right[1:] == left[:-1]
