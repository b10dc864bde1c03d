"""What stands above the edges of a table: titles, comments and a header."""

import re
from collections import Counter
from collections.abc import Sequence

from reference.core.errors import InputError
from reference.core.exact import quote
from reference.formats.network import fold, match_name
from reference.formats.tables.counts import HEADER_OR_NOT
from reference.formats.tables.table import HEADER_REACH, NUMBER, Row, note_titles
from reference.formats.text import Note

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

LIKELY_ENDS = [("u", "v"), ("i", "j"), ("head", "tail"), ("start", "end"), ("row", "col")]
LIKELY_ENDS += [("parent", "child"), ("left", "right")]
"""Headings of an edge's ends that are also common names of vertices."""

WHICH_COLUMNS = "say which two are the edge with --edge-columns U V"


def end_columns(cells: Sequence[str], pairs: Sequence[Sequence[str]] = _ENDS) -> list[tuple[int, int]]:
    """Return each pair of columns whose headings are those of an edge's two ends."""
    columns: dict[str, list[int]] = {}
    for i, cell in enumerate(cells[:200]):
        columns.setdefault(fold(cell), []).append(i)
    return [(i, j) for u, v in pairs for i in columns.get(u, ()) for j in columns.get(v, ())]


def names_ends(cells: list[str], wanted: Sequence[str] | None) -> bool:
    """Whether a row has the headings that the user asks for, or else familiar ones."""
    if wanted is not None and not all(map(str.isdecimal, wanted)):
        return all(name.isdecimal() or match_name(name, cells) is not None for name in wanted)
    return bool(end_columns(cells))


def are_column_numbers(cells: Sequence[str]) -> bool:
    """Whether cells count from 0 or 1, perhaps after a letter, as pandas and R label what has no name."""
    stem = cells[0][:-1]
    return stem in ("", "V", "X") and any(
        all(cell == f"{stem}{i}" for i, cell in enumerate(cells, first)) for first in (0, 1)
    )


def counts_rows(column: Sequence[str]) -> bool:
    """Whether cells go up by one, as 0, 1, 2 or e7, e8, e9 do."""
    first = re.fullmatch(r"(\D*+)(\d{1,18})", column[0]) if column else None
    return first is not None and all(cell == f"{first[1]}{i}" for i, cell in enumerate(column, int(first[2])))


def known_header(rows: list[Row], wanted: Sequence[str] | None, choice: str | None) -> Row | None:
    """Find the row that names the two ends. A comment can, and so can a title, so it must fit the table."""
    usual = Counter(len(row.cells) for row in rows[:200] if not row.is_marked).most_common(1)
    found = []
    for row in rows[:HEADER_REACH]:
        if row.is_marked:
            first = row.cells[0].lstrip("#%/ ")
            row = row._replace(cells=[first, *row.cells[1:]] if first else row.cells[1:])
        fits = bool(usual) and len(row.cells) == usual[0][0]
        if names_ends(row.cells, wanted) and (fits or not row.is_marked):
            found.append((not fits, row.is_marked, row))
    if not found:
        return None
    header = min(found)[2]
    if choice is None and wanted is None and not header.is_marked and _may_be_an_edge(header, rows):
        if any(
            not row.is_marked and len(row.cells) == len(header.cells) for row in rows[: rows.index(header)]
        ):
            return None
        raise InputError(
            f"line {header.line}, {quote(header.text)}, may be a header or an edge; {HEADER_OR_NOT}"
        )
    return header


def _may_be_an_edge(header: Row, rows: list[Row]) -> bool:
    """Whether a row such as ``node1 node2`` holds names of the kind that the other rows do."""
    if end_columns(header.cells) != [(0, 1)] or not all(map(NUMBER.fullmatch, header.cells[2:])):
        return False
    names = {
        name
        for row in rows
        if row.cells != header.cells and row.line > header.line and not row.is_marked
        for name in row.cells[:2]
    }
    stem = header.cells[0][:-1]
    numbered = stem == header.cells[1][:-1] and any(name[:-1].rstrip("0123456789") == stem for name in names)
    return numbered or not names.isdisjoint(header.cells[:2])


def below(header: Row, rows: list[Row], note: Note) -> list[Row]:
    """Return the rows below a header, without its repetitions."""
    headings = list(map(str.casefold, header.cells))
    rest = [
        row
        for row in rows
        if row.line > header.line
        and (row.cells[0].casefold() != headings[0] or list(map(str.casefold, row.cells)) != headings)
    ]
    _skip_titles([row for row in rows[:HEADER_REACH] if row.line < header.line], rest, note)
    return rest


def _skip_titles(titles: list[Row], rest: list[Row], note: Note) -> None:
    """Skip rows as titles, unless they list the vertices, some of which would then be lost."""
    titles = [row for row in titles if not row.is_marked]
    if len(titles) > 1:
        names = {name for row in rest for name in row.cells}
        listed = [i for i, row in enumerate(titles) if row.cells[0] in names]
        lone = all(row.filled == 1 for row in titles)
        if len(listed) > (not lone) and len(listed) < len(titles) - (not lone and listed[0] == 1):
            raise InputError(
                f"lines {titles[0].line} to {titles[-1].line} list vertices, not edges; "
                "save them as a file of their own, and give it with --nodes"
            )
    note_titles(titles, note)


def without_titles(rows: list[Row], separator: str, by_position: bool, note: Note) -> list[Row]:
    """Skip opening rows of one cell, and rows of words above a table of numbers that is of another width."""
    top = rows[:HEADER_REACH]
    start = next((i for i, row in enumerate(top) if row.filled > 1 or NUMBER.fullmatch(row.cells[0])), 0)
    first = next((i for i, row in enumerate(top) if _is_numeric(row) or row.cells[0].isdecimal()), 0)
    if first > start and all(map(_is_numeric, rows[first + 2 :])) and any(map(_is_numeric, rows[first:])):
        widths = {len(row.cells) for row in rows[first:]}
        fitting = (
            i
            for i in range(start, first)
            if len(rows[i].cells) in widths
            or (
                separator != " " and len(rows[i].cells) > max(widths) and rows[i].filled == len(rows[i].cells)
            )
            or heads_labelled_rows(rows[i], rows[i + 1 :], by_position)
        )
        start = next(fitting, first)
    _skip_titles(rows[:start], rows[start:], note)
    return rows[start:]


def _is_numeric(row: Row) -> bool:
    return len(row.cells) > 1 and all(map(NUMBER.fullmatch, row.cells[:2]))


def heads_labelled_rows(header: Row, rows: list[Row], by_position: bool = False) -> bool:
    """Whether a header has no cell for a first column that labels the rows, as R and pandas print a table.

    Where the user gives the columns ``by_position``, it does not matter at which end the cell is missing.
    """
    if not rows or any(len(row.cells) != len(header.cells) + 1 for row in rows):
        return False
    labels = [row.cells[0] for row in rows]
    if len(set(labels)) < len(labels):
        return False
    if all(row.text.startswith('"') for row in (header, *rows)):
        return True
    familiar = end_columns(header.cells, _ENDS + LIKELY_ENDS) or are_column_numbers(header.cells)
    if header.text.startswith(" ") and not rows[0].text.startswith(" "):
        return all(map(str.isdecimal, labels)) and (bool(familiar) or counts_rows(labels))
    if not counts_rows(labels) or labels[0] not in ("0", "1"):
        return False
    if not all(NUMBER.fullmatch(row.cells[2]) for row in rows if len(row.cells) > 2):
        return not any(map(NUMBER.fullmatch, header.cells)) or bool(familiar)
    if not familiar or header.cells[0].isdecimal():
        return False
    if not by_position:
        raise InputError(
            f"line {header.line}: the header {quote(header.text)} is one cell shorter than the rows, "
            "whose first column may only number them; "
            "say --edge-columns 2 3 if so, and else --edge-columns 1 2"
        )
    return True


def without_comments(rows: list[Row], headed: bool, note: Note) -> list[Row]:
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


def is_unknown_header(first: Row, rest: list[Row], separator: str, note: Note) -> bool:
    """Decide whether a first row with no familiar heading is a header or an edge, or ask."""
    shown = f"line {first.line}, {quote(first.text)},"
    doubt = InputError(f"{shown} may be a header or an edge; {HEADER_OR_NOT}")
    blank = next(i for i, cell in enumerate(first.cells) if cell)
    if (
        blank
        and any(all(row.cell(i) for row in rest) for i in range(min(blank, 3)))
        and (rest or are_column_numbers(first.cells[blank:]))
    ):
        return True  # the corner above the rows' labels
    if not rest:
        if _is_numeric(first):
            return False
        if are_column_numbers(first.cells) or (separator != " " and end_columns(first.cells, LIKELY_ENDS)):
            raise doubt
        if separator != " ":
            note(f"{shown} is read as an edge; --header yes makes it a header")
        return False
    ends = first.cells[blank : blank + 2]
    names = {name for row in rest for name in row.cells[blank : blank + 2]}
    if all(NUMBER.fullmatch(cell) for cell in first.cells if cell):
        if _numbers_may_head(first.cells[blank:], names, rest, separator):
            raise doubt
        return False
    numeric = [
        i for i in range(len(first.cells)) if all(NUMBER.fullmatch(row.cell(i) or "0") for row in rest)
    ]
    worded = any(first.cells[i] and any(row.cell(i) for row in rest) for i in numeric)
    if not names.isdisjoint(ends):
        return False
    if worded and not any(map(NUMBER.fullmatch, first.cells)):
        note(f"{shown} is read as a header; --header no makes it an edge")
        return True
    if not any(map(NUMBER.fullmatch, first.cells)) and (separator != " " or _stand_apart(ends, names)):
        raise doubt
    note(f"{shown} is read as an edge; --header yes makes it a header")
    return False


def _numbers_may_head(cells: list[str], names: set[str], rest: list[Row], separator: str) -> bool:
    """Whether a first row of numbers is unlike the edges below it, as pandas' ``0,1`` is above names."""
    if not any(map(NUMBER.fullmatch, names)):
        return True
    if not are_column_numbers(cells):
        return False
    if separator == " ":
        return False
    if (
        len(cells) > 2
        and all("." in row.cell(2) for row in rest)
        and any(row.cell(2).endswith(".0") for row in rest)
    ):
        return True  # its writer would have put 2.0 for a weight
    return names.isdisjoint([*cells[:2], "2", "3"])


def _stand_apart(ends: list[str], names: set[str]) -> bool:
    """Whether two words that occur nowhere else are more like headings than like the names below them."""
    if len(ends) < 2:
        return False
    u, v = ends

    def style(name: str) -> tuple[bool, bool]:
        return name[:1].islower(), name.isalpha()

    paired = len(u) > 1 and u[:-1] == v[:-1] and (u[-1] + v[-1]).lower() in ("12", "ab")
    if paired and not any(name.startswith(u[:-1]) for name in names):
        return True
    if end_columns(ends, LIKELY_ENDS) and (
        len(u) > 1 or any(len(name) > 1 for name in names) or len(names) > 2
    ):
        return True
    return len(names) > 2 and style(u) == style(v) and all(style(name) != style(u) for name in names)
