"""Edge lists and edge tables: one edge in each row, with or without a header."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from reference.errors import InputError
from reference.exact import quote
from reference.formats.decimals import as_integer
from reference.formats.network import (
    DIRECTIONS_IGNORED,
    Edge,
    Network,
    fold,
    listing,
    match_name,
    note_doubtful_names,
)
from reference.formats.numbered import check_count
from reference.formats.options import Options
from reference.formats.table import HEADER_REACH, NUMBER, Row, check_width, find_column, name_in, split_table
from reference.formats.text import Note, counted

_ENDS = [
    (f"{u}{suffix}", f"{v}{suffix}")
    for u, v in (
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("src", "dest"),
        ("source", "destination"),
    )
    for suffix in ("", "id", "node", "nodeid")
] + [(stem + u, stem + v) for stem in ("node", "vertex") for u, v in ("12", "ab")]
_EDGE_ATTRIBUTES = {"weight", "w", "value", "cost", "length", "distance", "count", "type", "label"}
_WHICH_COLUMNS = "say which two are the edge with --edge-columns U V"
_HEADER_OR_NOT = "say --header yes or --header no"


def read(text: str, options: Options, note: Note) -> Network:
    """Read an edge list or an edge table."""
    wanted = options.edge_columns
    separator, rows = split_table(text, options.separator, lambda cells: _names_ends(cells, wanted))
    if separator == " ":
        rows = [_without_remark(row) if len(row.cells) > 2 else row for row in rows]
    header = None if options.header == "no" else _known_header(rows, wanted)
    if header is not None:
        _note_titles([row for row in rows[:HEADER_REACH] if row.line < header.line], note)
        repeated = list(map(str.casefold, header.cells))
        rows = [row for row in rows if row.line > header.line and not _repeats(row, repeated)]
    rows = _without_comments(rows, header is not None and separator != " ", note)
    if header is None:
        header, rows = _unknown_header(_without_titles(rows, note), separator, options, note)

    width = len(header.cells) if header is not None else max((len(row.cells) for row in rows), default=2)
    u, v = _columns(header, rows, width, separator, wanted, note)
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
    if header is not None and "type" in (headings := list(map(fold, header.cells))):
        column = headings.index("type")
        if any(row.cell(column).lower() == "directed" for row in rows):
            note(DIRECTIONS_IGNORED)

    return _network(edges, note)


def _network(edges: list[Edge], note: Note) -> Network:
    names = {name: as_integer(name) for name in dict.fromkeys(chain.from_iterable(edges))}
    words = [name for name, plain in names.items() if not plain.isdecimal()]
    if not words:
        edges = [(names[u], names[v]) for u, v in edges]
    elif 2 * len(words) < len(names) and len(words) <= 3:
        note(f"every vertex is a whole number except {listing(words)}")
    network = Network(list(names if words else dict.fromkeys(names.values())), edges)
    network.declares_vertices = False
    note_doubtful_names(network.names, "vertices", note)
    return network


def _without_remark(row: Row) -> Row:
    """Drop what follows an edge on its line: a comment, or NetworkX's dictionary of attributes."""
    if not row.is_marked or row.cells[2].startswith("{"):
        for i, word in enumerate(row.cells[2:], 2):
            if word.startswith(("#", "{")):
                return row._replace(cells=row.cells[:i])
    return row


def _end_columns(cells: list[str]) -> list[tuple[int, int]]:
    columns: dict[str, list[int]] = {}
    for i, cell in enumerate(cells[:200]):
        columns.setdefault(fold(cell), []).append(i)
    return [(i, j) for u, v in _ENDS for i in columns.get(u, ()) for j in columns.get(v, ())]


def _names_ends(cells: list[str], wanted: Sequence[str] | None) -> bool:
    if wanted is not None and not all(map(str.isdecimal, wanted)):
        return all(name.isdecimal() or match_name(name, cells) is not None for name in wanted)
    return bool(_end_columns(cells))


def _known_header(rows: list[Row], wanted: Sequence[str] | None) -> Row | None:
    """Find the row that names the two ends. A comment can, and so can a title, so it must fit the table."""
    usual = Counter(len(row.cells) for row in rows[:200] if not row.is_marked).most_common(1)
    found = []
    for row in rows[:HEADER_REACH]:
        if row.is_marked:
            first = row.cells[0].lstrip("#%/ ")
            row = row._replace(cells=[first, *row.cells[1:]] if first else row.cells[1:])
        fits = bool(usual) and len(row.cells) == usual[0][0]
        if _names_ends(row.cells, wanted) and (fits or not row.is_marked):
            found.append((not fits, row.is_marked, row))
    return min(found)[2] if found else None


def _repeats(row: Row, headings: list[str]) -> bool:
    return row.cells[0].casefold() == headings[0] and list(map(str.casefold, row.cells)) == headings


def _note_titles(rows: list[Row], note: Note) -> None:
    for row in rows:
        if not row.is_marked:
            note(f"line {row.line}, {quote(row.text)}, is skipped as a title")


def _without_titles(rows: list[Row], note: Note) -> list[Row]:
    """Skip opening rows of one cell, and rows of words above a table of numbers that is of another width."""
    start = next((i for i, row in enumerate(rows[:HEADER_REACH]) if row.filled > 1), 0)
    first = next((i for i, row in enumerate(rows[:HEADER_REACH]) if _is_numeric(row)), 0)
    if first > start and all(map(_is_numeric, rows[first:])):
        fitting = (i for i in range(start, first) if len(rows[i].cells) == len(rows[first].cells))
        start = next(fitting, first)
    if any(NUMBER.fullmatch(row.cells[0]) and row.filled == 1 for row in rows[:start]):
        return rows  # a count or a lone vertex is no title
    _note_titles(rows[:start], note)
    return rows[start:]


def _is_numeric(row: Row) -> bool:
    return len(row.cells) > 1 and all(map(NUMBER.fullmatch, row.cells[:2]))


def _without_comments(rows: list[Row], headed: bool, note: Note) -> list[Row]:
    """Tell comments from edges whose first name starts with ``#`` or ``%``."""
    marked = [row for row in rows if row.is_marked]
    if not marked:
        return rows
    plain = [row for row in rows if not row.is_marked]
    widths = {len(row.cells) for row in plain}
    numeric = bool(plain) and all(map(_is_numeric, plain))
    known = {row.cell(1) for row in rows if not row.is_comment}
    marks_occur = any(name.startswith(("#", "%")) for name in known)
    comments = set()
    for row in marked:
        fits = row.filled > 1 and (headed or not plain or len(row.cells) in widths)
        if fits and (row.cells[0] in known or (marks_occur and not row.is_comment)):
            continue
        if not fits or row.is_comment or (numeric and not headed):
            comments.add(row.line)
            if fits and (headed or (plain and row.line > plain[0].line) or row.cells[1].isdecimal()):
                note(f"line {row.line}, {quote(row.text)}, is skipped as a comment")
        elif headed:
            note(f"line {row.line}, {quote(row.text)}, is read as an edge, not as a comment")
        else:
            raise InputError(
                f"line {row.line}: {quote(row.text)} may be a comment or an edge; "
                "put a space after the mark of a comment, or put the name in quotation marks"
            )
    return [row for row in rows if row.line not in comments]


def _unknown_header(
    rows: list[Row], separator: str, options: Options, note: Note
) -> tuple[Row | None, list[Row]]:
    """Decide whether a first row with no familiar heading is a header, the sizes ``n m``, or an edge."""
    if not rows:
        raise InputError("the file holds no edge")
    first, rest = rows[0], rows[1:]
    if options.header is None and not rest and separator != " " and not _is_numeric(first):
        note(f"line {first.line}, {quote(first.text)}, is read as an edge; --header yes makes it a header")
    if options.header == "no" or (not rest and options.header is None):
        return None, rows
    sizes = _sizes(first, rest)
    if options.header == "yes":
        if sizes is not None:
            check_count(sizes[1], len(rest), "edge")
            if (seen := len({name for row in rest for name in row.cells[:2]})) < sizes[0]:
                note(
                    f"{counted(sizes[0] - seen, 'vertex', 'vertices')} without edges can only come "
                    "from --nodes"
                )
            return None, rest
        return first, rest
    shown = f"line {first.line}, {quote(first.text)},"
    if sizes is not None and (sizes[1] >= len(rest) and (sizes[1] == len(rest) or sizes[1] > sizes[0])):
        raise InputError(f"{shown} may be an edge, or the numbers of vertices and edges; {_HEADER_OR_NOT}")
    if all(NUMBER.fullmatch(cell) for cell in first.cells if cell):
        return None, rows
    if any(row.cell(i) in first.cells[:2] for row in rest for i in (0, 1) if row.cell(i)):
        return None, rows
    numeric = [i for i in range(len(first.cells)) if all(NUMBER.fullmatch(row.cell(i)) for row in rest)]
    worded = [i for i in numeric if not NUMBER.fullmatch(first.cells[i])]
    if worded and not any(map(NUMBER.fullmatch, first.cells)):
        note(f"{shown} is read as a header; --header no makes it an edge")
        return first, rest
    if separator != " " and not any(map(NUMBER.fullmatch, first.cells)):
        raise InputError(f"{shown} may be a header or an edge; {_HEADER_OR_NOT}")
    note(f"{shown} is read as an edge; --header yes makes it a header")
    return None, rows


def _sizes(first: Row, rest: list[Row]) -> tuple[int, int] | None:
    """Return the first row's two numbers, if they could be ``n m`` for the other rows."""

    def is_small(word: str) -> bool:
        return word.isdecimal() and len(word) < 20

    square = len(first.cells) == 3 and first.cells[0] == first.cells[1]  # `n n m`, as a matrix has it
    if (len(first.cells) != 2 and not square) or not all(map(is_small, first.cells)):
        return None
    n, m = map(int, first.cells[-2:])
    if n < 2 or not all(is_small(name) and int(name) <= n for row in rest for name in row.cells[:2]):
        return None
    return n, m


def _columns(
    header: Row | None, rows: list[Row], width: int, separator: str, wanted: Sequence[str] | None, note: Note
) -> tuple[int, int]:
    headings = [] if header is None else header.cells
    if wanted is not None:
        u, v = (find_column(name, headings, width, "--edge-columns") for name in wanted)
        if u == v:
            raise InputError("--edge-columns names one column twice")
        return u, v
    if len(named := _end_columns(headings)) == 1:
        return named[0]
    used = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell})
    if len(used) <= 2 and width <= 2 and _EDGE_ATTRIBUTES.isdisjoint(map(fold, headings)):
        return 0, 1
    if header is not None:
        titled = [i for i, heading in enumerate(headings) if heading]
        if len(titled) < 2 or [i for i in titled if fold(headings[i]) not in _EDGE_ATTRIBUTES] != titled[:2]:
            raise InputError(f"line {header.line}: the columns are {listing(headings)}; {_WHICH_COLUMNS}")
        if len(titled) > 2 or titled != used:
            note(
                f"the edge is read from {listing([headings[i] for i in titled[:2]])}; "
                "--edge-columns changes that"
            )
        return titled[0], titled[1]
    if len(used) > 2:
        _check_extra_columns(rows, used, separator)
        note(
            f"the edge is read from columns {used[0] + 1} and {used[1] + 1} alone; "
            "--edge-columns changes that"
        )
    return (used[0], used[1]) if len(used) > 1 else (0, 1)


def _check_extra_columns(rows: list[Row], used: list[int], separator: str) -> None:
    """Accept further columns without a header only as an edge's weight and time."""
    for row in rows:
        if row.filled != rows[0].filled:
            raise InputError(
                f"line {row.line}: {quote(row.text)} has {counted(row.filled, 'cell')} and line "
                f"{rows[0].line} has {rows[0].filled}; put a name that holds the separator in quotation "
                f"marks, or {_WHICH_COLUMNS}"
            )
    for row in rows:
        if len(used) > 4 or not all(NUMBER.fullmatch(row.cell(i)) for i in used[2:]):
            raise InputError(f"line {row.line}: {quote(row.text)} has {row.filled} columns; {_WHICH_COLUMNS}")
    if len(rows) == len(used) and all(cell in ("0", "1") for row in rows for cell in row.cells):
        raise InputError(
            f"this may be an adjacency matrix, which is not read; for an edge list, {_WHICH_COLUMNS}"
        )
    firsts = [row.cell(used[0]) for row in rows]
    serial = any(firsts == list(map(str, range(start, start + len(rows)))) for start in (0, 1))
    if serial and len(rows) > 2 and separator != " ":
        raise InputError(f"the first of the {len(used)} columns may only number the rows; {_WHICH_COLUMNS}")
