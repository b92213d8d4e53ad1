"""Edge lists: on each row two ends and perhaps a weight, or a lone vertex."""

import re
from collections.abc import Iterator

from gray.files.builder import GraphBuilder
from gray.files.cells import Row, is_number, is_sheet_error
from gray.files.edge_table import EdgeTable
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.headers import is_blank_weight
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    edges = file.edge_table
    header, rows = edges.header, edges.rows
    builder = GraphBuilder(directed=edges.directed)
    if header.note:
        builder.notes.append(header.note)
    if edges.names:
        _check_width(rows, len(edges.names))
    elif header.columns == (0, 1):
        _check_weights(rows)
    widths = {len(cells) for _, cells in rows} - {1}
    if len(widths) > 1 and max(widths) > max(3, len(edges.names) + 1):
        builder.notes.append("ignored the further cells of rows that differ in length")

    if rows and rows[-1][1][0].casefold() in ("total", "sum") and rows[-1][1][1:2] == [""]:
        builder.notes.append(f"skipped the totals on line {rows.pop()[0]}")
    first, second = header.columns
    lone = []
    for number, cells in rows:
        u = cells[first] if first < len(cells) else ""
        v = cells[second] if second < len(cells) else ""
        if "#" in u + v and (is_sheet_error(u) or is_sheet_error(v)):
            raise GraphFileError("a spreadsheet's error value stands in place of a vertex", number)
        if u and v:
            builder.add_edge(u, v, number)
        elif u or v:
            builder.add_vertex(u or v, number)
            lone.append((number, u or v))
        else:
            raise GraphFileError("the row names no vertex", number)
    _check_comments(edges, builder)
    if not edges.names:
        _check_separators(edges.table.separator, lone, builder)
    yield builder


def _check_width(rows: list[Row], width: int) -> None:
    """Refuse a row that has words beyond the header: a label was probably cut in two."""
    for number, cells in rows:
        if len(cells) > width and not all(map(_is_weight, cells[width:])):
            cause = f"the row has {len(cells)} cells, but the header {width}"
            raise GraphFileError(
                f"{cause}; put a label that holds a separator in quotes, "
                f"or give {option('adjlist')} for an adjacency list",
                number,
            )


def _check_weights(rows: list[Row]) -> None:
    """Without a header, a word after two ends that are words may be a vertex, or part of one."""
    for number, cells in rows:
        if len(cells) > 2 and not _is_weight(cells[2]) and not all(map(is_number, cells[:2])):
            raise GraphFileError(
                f"the third cell, {excerpt(cells[2])}, is no weight; start a title with #, put a "
                "label with spaces in quotes, name every column in a header with source and "
                f"target, or give {option('adjlist')} for an adjacency list",
                number,
            )


def _is_weight(cell: str) -> bool:
    is_figure = is_number(cell) or re.fullmatch(r"[\W\d]*\d[\W\d]*", cell[:99])
    return bool(is_figure) or is_blank_weight(cell)


def _check_comments(edges: EdgeTable, builder: GraphBuilder) -> None:
    """Where labels start with # or %, a line that does so may be an edge."""
    if not edges.marked:
        return
    seconds = [cells[1] for _, cells in edges.marked if len(cells) in (2, 3) and not edges.rows]
    marks = {label[:1] for label in [*builder.numbers, *seconds]}
    for number, cells in edges.marked:
        text, mark = excerpt(edges.table.separator.join(cells)), cells[0][0]
        if mark in marks:
            raise GraphFileError(
                f"{text} may be a comment or an edge, since labels start with {mark}; "
                f"put the label in quotes, or a space after the {mark}",
                number,
            )
        first = cells[0][1:]
        in_use = len(cells) > 1 and cells[1] in builder.numbers and not is_number(cells[1])
        if in_use and len(cells) <= max(2, len(edges.names)) and first not in builder.numbers:
            builder.notes.append(f"took line {number}, {text}, for a comment and not for an edge")
            return


def _check_separators(separator: str, lone: list[tuple[int, str]], builder: GraphBuilder) -> None:
    """Refuse labels that show that the rows were meant to be divided in another way."""
    for number, label in lone:
        parts = re.split(r"[\s,;]+", label)
        if len(parts) > 1 and builder.arcs and not builder.numbers.keys().isdisjoint(parts[:2]):
            cause = f"{excerpt(label)} looks like an edge, but the separator is {separator!r}"
            raise GraphFileError(cause, number)
