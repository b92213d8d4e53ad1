"""Edge lists: on each row two ends and perhaps a weight, or a lone vertex."""

import re
from collections import Counter
from itertools import chain

from gray.files.cells import Row, Table, is_number, is_sheet_error
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.headers import Header, is_blank_weight, unnamed_header

_LINKS = ("-", "--", "->", "<->")
_ADD_HEADER = "put the header 'source target' above the edges"


def read(table: Table, named: Header | None, certain: bool) -> Draft:
    """The edges below the header; `certain` says that the table is known to be an edge list."""
    header = named or unnamed_header(table.rows)
    rows = table.rows[header.start :]
    draft = Draft(directed=None)
    if header.note:
        draft.notes.append(header.note)
    if named:
        names = table.rows[header.start - 1][1]
        rows = [row for row in rows if row[1] != names]  # joined files repeat their header
        _check_width(rows, len(names))
    elif header.columns == (0, 1):
        if table.separator == "\t":  # several tabs in a row only align the columns
            rows = [(n, cells if all(cells) else list(filter(None, cells))) for n, cells in rows]
        if any(len(cells) > 2 for _, cells in rows):
            rows = _without_links(rows, draft)
            _check_extra_columns(rows, certain, draft)

    if rows and rows[-1][1][0].casefold() in ("total", "sum") and rows[-1][1][1:2] == [""]:
        draft.notes.append(f"skipped the totals on line {rows.pop()[0]}")
    first, second = header.columns
    lone = []
    for number, cells in rows:
        u = cells[first] if first < len(cells) else ""
        v = cells[second] if second < len(cells) else ""
        if "#" in u + v and (is_sheet_error(u) or is_sheet_error(v)):
            raise GraphFileError("a spreadsheet's error value stands in place of a vertex", number)
        if u and v:
            draft.add_edge(u, v, number)
        elif u or v:
            draft.add_vertex(u or v, number)
            lone.append((number, u or v))
        else:
            raise GraphFileError("the row names no vertex", number)
    _check_comments(table, draft)
    if not named:
        _check_separators(table, rows, lone, certain, draft)
    if not header.start and len(rows) > 2 and (doubt := _doubt(rows, draft)):
        draft.notes.append(f"took line {rows[0][0]} for {doubt}, start it with #")
    return draft


def _check_width(rows: list[Row], width: int) -> None:
    """Refuse a row that has words beyond the header: a label was probably cut in two."""
    for number, cells in rows:
        if len(cells) > width and not all(map(_is_weight, cells[width:])):
            cause = f"the row has {len(cells)} cells, but the header {width}"
            raise GraphFileError(f"{cause}; put a label that holds a separator in quotes", number)


def _without_links(rows: list[Row], draft: Draft) -> list[Row]:
    """The rows without the middle of `a -- b` and `a -> b`."""
    links = {cells[1] if len(cells) > 2 else "" for _, cells in rows if len(cells) > 1}
    if not links.issubset(_LINKS):
        return rows
    draft.directed = "->" in links
    return [(number, cells[:1] + cells[2:]) for number, cells in rows]


def _check_extra_columns(rows: list[Row], certain: bool, draft: Draft) -> None:
    """Without a header, what follows the two ends must not look like more vertices."""
    widths = {len(cells) for _, cells in rows} - {1}
    for number, cells in rows:
        if len(cells) > 3 and (len(widths) > 1 or (len(cells) > 4 and not certain)):
            raise GraphFileError(
                f"the row has {len(cells)} cells, where an edge has two ends and a weight; "
                f"to ignore the other columns, {_ADD_HEADER}; a matrix needs {option('adjacency')}",
                number,
            )
        if len(cells) > 2 and not _is_weight(cells[2]) and not all(map(is_number, cells[:2])):
            raise GraphFileError(
                f"the third cell, {excerpt(cells[2])}, is no weight; start a title with #, put a "
                "label with spaces in quotes, or give a header that names source and target",
                number,
            )
    if widths == {2, 3}:
        labels = {cell for _, cells in rows for cell in cells[:2]}
        if all(cells[2] in labels for _, cells in rows if len(cells) == 3):
            draft.notes.append("took the third cells for weights, not for further neighbours")


def _is_weight(cell: str) -> bool:
    return (
        is_number(cell)
        or is_blank_weight(cell)
        or bool(re.fullmatch(r"[\W\d]*\d[\W\d]*", cell[:99]))
    )


def _check_comments(table: Table, draft: Draft) -> None:
    """Where labels start with # or %, a line that does so may be an edge."""
    suspects = [(number, line) for number, line in table.comments if re.match(r"[#%]\w", line)]
    marks = {label[0] for label in draft.numbers} if suspects else set()
    for number, line in suspects:
        if line[0] in marks:
            raise GraphFileError(
                f"{excerpt(line)} may be a comment or an edge, since labels start with {line[0]}; "
                f"put the label in quotes, or a space after the {line[0]}",
                number,
            )


def _check_separators(
    table: Table, rows: list[Row], lone: list[tuple[int, str]], certain: bool, draft: Draft
) -> None:
    """Refuse labels that show that the rows were meant to be divided in another way."""
    for number, label in lone:
        parts = re.split(r"[\s,;]+", label)
        if len(parts) > 1 and draft.arcs and not draft.numbers.keys().isdisjoint(parts[:2]):
            cause = f"{excerpt(label)} looks like an edge, but the separator is {table.separator!r}"
            raise GraphFileError(cause, number)
    if not rows or certain:
        return
    number, cells = rows[0]
    typed = (len(rows) == 1 or not draft.arcs) and all(
        re.fullmatch(r"\w+(?:(?:--?|->|[,:|])\w+)+", label) for label in draft.numbers
    )
    if typed or (cells[0].startswith(("(", "[", "{")) and not re.search(r"[])}]", cells[0])):
        raise GraphFileError(
            f"{excerpt(cells[0])} is an unlikely label; write one edge a line, as in '1 2', "
            f"or confirm the labels with {option('edgelist')}",
            number,
        )


def _doubt(rows: list[Row], draft: Draft) -> str:
    """What else the first row could be, when it is kept but stands out from the others."""
    cells = rows[0][1]
    if len(cells) == 1:
        isolated = " " in cells[0] and draft.arcs and 0 not in chain.from_iterable(draft.arcs)
        return "a vertex; if it is a title" if isolated else ""
    if len(cells) == 2 and cells[1] == str(len(rows) - 1):
        others = {cell for _, row in rows[1:] for cell in row[:2]}
        if cells[0] == str(len(others)):
            return "an edge; if it counts the vertices and edges"
    if all(len(cell) > 1 and not is_number(cell) for cell in cells[:2]):
        degrees = Counter(chain.from_iterable(draft.arcs))
        if [(u, v) for u, v in draft.arcs if degrees[u] == degrees[v] == 1] == [(0, 1)]:
            return "an edge that touches no other; if it is a title or header"
    return ""
