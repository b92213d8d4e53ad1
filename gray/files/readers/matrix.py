"""Adjacency matrices in a table, with or without labels on the rows and on the columns."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gray.files.builder import GraphBuilder
from gray.files.cells import Row, Table, is_number
from gray.files.errors import GraphFileError, excerpt, option, quantity
from gray.files.headers import is_blank_weight
from gray.files.input_file import InputFile

_TRUTH = {"true": "1", "false": "0"}


class _Matrix(NamedTuple):
    """A table divided into its labels, each list None if absent, and its entries."""

    columns: list[str] | None
    labels: list[str] | None
    rows: list[Row]
    line: int

    @property
    def size(self) -> int:
        return len(self.columns) if self.columns else max(len(cells) for _, cells in self.rows)


def read(file: InputFile) -> Iterator[GraphBuilder]:
    yield _build(file.table) if file.table.rows else GraphBuilder()


def _build(table: Table) -> GraphBuilder:
    matrix = _divide(table)
    size = max(matrix.size, len(matrix.rows) if table.padded and not matrix.columns else 0)
    if len(matrix.rows) != size:
        raise GraphFileError(
            f"the matrix has {quantity(size, 'column')} but {quantity(len(matrix.rows), 'row')}; "
            f"for an edge list give {option('edgelist')}",
            table.rows[-1][0],
        )
    numbers = [str(v) for v in range(1, size + 1)]
    columns = matrix.columns or matrix.labels or numbers
    labels = matrix.labels or columns
    if columns in ([f"V{v}" for v in numbers], [f"X{label}" for label in labels]):
        columns = labels  # R's names for columns that have none, or that are numbers
    builder = GraphBuilder(directed=True)
    for v, label in enumerate(columns):
        if not label or builder.add_vertex(label) != v:
            fault = f"the label {excerpt(label)} repeats" if label else "a label is empty"
            raise GraphFileError(fault, matrix.line if matrix.columns else matrix.rows[v][0])
    unused = set(columns)
    for label, (number, cells) in zip(labels, matrix.rows, strict=True):
        if label not in unused:
            fault = "repeats" if label in builder.numbers else "is not among the column labels"
            raise GraphFileError(f"the row label {excerpt(label)} {fault}", number)
        unused.remove(label)
        if len(cells) > size or (len(cells) < size and not table.padded):
            raise GraphFileError(f"the row has {quantity(len(cells), 'value')}, not {size}", number)
        for column, cell in zip(columns, cells, strict=False):
            if cell != "0":
                if not _is_entry(cell):
                    raise GraphFileError(f"the entry {excerpt(cell)} is not a number", number)
                if _value(cell) != "0":
                    builder.add_edge(label, column, number)
    return builder


def matches(table: Table) -> bool:
    """Whether a table without an edge list's header is a matrix, sound or broken."""
    if _bit_rows(table.rows):
        return True
    if not table.rows or max(len(cells) for _, cells in table.rows) < 3 - table.padded:
        return _is_labelled_pair(table.rows)
    if len(table.rows) > 30 + max(len(cells) for _, cells in table.rows[:30]) and not table.padded:
        return False
    matrix = _divide(table)
    size, columns, labels = matrix.size, matrix.columns, matrix.labels
    if columns and labels and 2 * len(set(labels) & set(columns)) > len(labels):
        return size > 1 and any(all(map(_is_entry, cells[:size])) for _, cells in matrix.rows)
    distinct = {cell for _, cells in matrix.rows for cell in cells}
    values = {_value(cell) for cell in distinct if _is_entry(cell)}
    binary = bool(values) and values <= {"0", "1"}
    wide = size + bool(labels) > 3
    if not distinct or not all(map(_is_entry, distinct)):
        return wide and binary and len(distinct) < 4 and len(matrix.rows) == size
    if len(matrix.rows) != size:
        return wide and binary and size > 2 + (not columns)
    if size == 1:
        return False
    grid = [[*map(_value, cells), *"0" * (size - len(cells))][:size] for _, cells in matrix.rows]
    symmetric = grid == list(map(list, zip(*grid, strict=True)))
    hollow = all(grid[v][v] == "0" for v in range(size))
    if not wide:
        if size == 2:
            return symmetric and hollow and not any(map(is_number, columns or labels or ["0"]))
        if binary or not hollow:
            return binary
        if symmetric or "0" in (grid[0][1], grid[1][0]):  # as edges, these rows would be loops
            return True
    elif binary or symmetric or hollow or size > 4:
        return True
    raise GraphFileError(
        "the table may be an adjacency matrix, or an edge list with further columns; "
        f"give {option('adjacency')} or {option('edgelist')}",
        matrix.line,
    )


def _is_labelled_pair(rows: list[Row]) -> bool:
    """Whether a table of two columns is two names above the matrix of one edge, or of none."""
    cells = [cells for _, cells in rows]
    matrices = [["0", "1"], ["1", "0"]], [["0", "0"], ["0", "0"]]
    return cells[1:] in matrices and len(cells[0]) == 2 and not any(map(is_number, cells[0]))


def _divide(table: Table) -> _Matrix:
    """Tell the labels from the entries: by words and an empty corner, else by the shape."""
    rows = _bit_rows(table.rows) or _without_size(table.rows)
    while len(rows) > 2 and _is_title(rows[0][1], rows[1:]):
        rows = rows[1:]
    (line, top), below = rows[0], rows[1:]
    side = [cells[0] for _, cells in below]
    top = _respelled(top, side)
    body = [(number, cells[1:]) for number, cells in below]
    width = max(len(cells) for _, cells in rows)
    if below and all(top) and len(top) == width - 1 and sorted(side) == sorted(top):
        return _Matrix(top, side, body, line)  # R and pandas may leave the corner out
    worded_top = not all(map(_is_entry, top[1:]))
    worded_side = not all(map(_is_entry, side))
    cornered = not top[0] and all(top[1:]) and all(side) and len(set(top)) == len(top)
    named_corner = not _is_entry(top[0]) and set(side) <= set(top[1:])
    if below and (cornered or named_corner or (worded_top and worded_side)):
        return _Matrix(top[1:], side, body, line)
    if below and (worded_top or (len(below) == width == len(set(top)) and not worded_side)):
        return _Matrix(top, None, below, line)
    labels = [top[0], *side]
    if not all(map(_is_entry, labels)) or len(rows) == width - 1 == len(set(labels)):
        return _Matrix(None, labels, [(line, top[1:]), *body], line)
    return _Matrix(None, None, rows, line)


def _bit_rows(rows: list[Row]) -> list[Row]:
    """The rows of a matrix that is written without separators, as in `0110`; else nothing."""
    if rows and rows[0][1] == [str(len(rows) - 1)] and rows[1:] and len(rows[1][1][0]) > 2:
        rows = rows[1:]
    width = len(rows[0][1][0]) if rows else 0
    if width < 3 or (len(rows) != width and (width < 4 or len(rows) < 3)):
        return []
    if any(len(cells) > 1 or len(cells[0]) != width or cells[0].strip("01") for _, cells in rows):
        return []
    return [(number, list(cells[0])) for number, cells in rows]


def _without_size(rows: list[Row]) -> list[Row]:
    """The rows without a first one that gives their number, and perhaps a second count."""
    top, size = rows[0][1], len(rows) - 1
    sized = len(top) < 3 <= size and top[0] == str(size) and top[-1].isdecimal()
    return rows[1:] if sized and all(len(cells) == size for _, cells in rows[1:]) else rows


def _respelled(top: list[str], side: list[str]) -> list[str]:
    """The column labels as the rows spell them, where letter case or punctuation differs."""

    def key(label: str) -> str:
        return label if _is_entry(label) else re.sub(r"[\W_]", "", label.casefold()) or label

    spelling = {key(label): label for label in side}
    if len(spelling) < len(side) or not spelling.keys() <= set(map(key, top)):
        return top
    return [spelling.get(key(label), label) for label in top]


def _is_title(cells: list[str], below: list[Row]) -> bool:
    """Whether a row of words is too short or too long to be the labels of the columns."""
    width = max(len(row) for _, row in below[:30])
    if not cells[0] or _is_entry(cells[0]):
        return False
    if len(cells) == 1:
        return not any(cells[0] == row[0] for _, row in below) and len(below) >= width - 1
    return not any(map(_is_entry, cells[1:2])) and not width - 1 <= len(cells) <= width + 1


def _is_entry(cell: str) -> bool:
    return is_number(cell) or is_blank_weight(cell) or cell.casefold() in _TRUTH


def _value(cell: str) -> str:
    """An entry spelled so that all zeros are "0" and all ones are "1"."""
    if is_blank_weight(cell) or re.fullmatch(r"\D?[0.,]+(?:[eE].*)?", cell):
        return "0"
    return "1" if re.fullmatch(r"1[.,]0*(?:[eE]\+0+)?", cell) else _TRUTH.get(cell.casefold(), cell)
