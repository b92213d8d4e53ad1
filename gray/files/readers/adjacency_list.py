"""Adjacency lists: `1 2 3`, `1: 2 3`, or networkx's form with a line for each neighbour."""

import re
from collections.abc import Iterator
from itertools import islice

from gray.files.builder import GraphBuilder
from gray.files.cells import Row, integers, is_number
from gray.files.edge_table import ARROWS
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.input_file import InputFile
from gray.files.plausibility import check_packed_lists

_COLON = re.compile(r"([^\s:,;{]++(?: [^\s:,;{#]++)*?) ?:(?:\s(.*)|$)|(\d++):([\d\s,]*)")
_SIZE = re.compile(r"(?:[Nn] ?= ?)?(\d{1,99})(?:\s+\d+)?")
_MULTILINE = r"(?m)^(?:\(.*\)|\S++)[ \t,]\d++[ \t]*+\n\s*+(?:\(.*\)|\S+?)[ \t,]\{"
_NETWORKX = r"\s*+#.*+\s++# GMT "


def read(file: InputFile) -> Iterator[GraphBuilder]:
    if has_colons(file):
        graphs = _colon_rows(file)
    elif _is_multiline(file):
        graphs = [_multiline_rows(file.table.rows)]
    else:
        graphs = [_plain_rows(file)]
    for rows in graphs:
        builder = GraphBuilder(directed=None)
        for number, (vertex, *neighbours) in rows:
            if not vertex:
                raise GraphFileError("the row names no vertex", number)
            builder.add_vertex(vertex, number)
            for neighbour in filter(None, neighbours):
                builder.add_edge(vertex, neighbour, number)
        yield builder


def has_colons(file: InputFile) -> bool:
    """Whether most of the first lines are like `1: 2 3`."""
    lines = [line for _, line in islice(file.lines("#%"), 50)] if ":" in file.text else []
    lines = lines[1:] if lines and _SIZE.fullmatch(lines[0]) else lines
    colons = [line[:200] for line in lines if _COLON.fullmatch(line)]
    return 2 * len(colons) > len(lines) and not all(
        re.search(r":[^,;\t]*\w[,;\t]\S", line) and re.match(r"\D.*: \w+ \w", line)
        for line in colons
    )


def _colon_rows(file: InputFile) -> list[list[Row]]:
    """The rows of each graph. After an empty line, the first vertex starts a further graph."""
    lines = list(file.lines("#%"))
    size = _SIZE.fullmatch(lines[0][1])
    graphs: list[list[Row]] = [[]]
    for number, line in lines[bool(size) :]:
        found = _COLON.fullmatch(line)
        rest = (found[2] or found[4] or "").strip(" \t,;.") if found else ""
        rest = rest[1:-1] if rest[:1] + rest[-1:] in ("[]", "{}") else rest
        if not found or re.search(r"[][(){}:]", rest):
            cause = f"expected 'VERTEX: NEIGHBOURS', found {excerpt(line)}"
            raise GraphFileError(f"{cause}; for an edge list give {option('edgelist')}", number)
        words = re.split(r"\s*[,;]\s*" if re.search(r"[,;]", rest) else r"\s+", rest)
        cells = [word.strip("'\" ") for word in [found[1] or found[3], *words]]
        rows = graphs[-1]
        if rows and cells[0] == rows[0][1][0] and number > rows[-1][0] + 1:
            graphs.append(rows := [])
        rows.append((number, list(filter(None, cells)) or [""]))
    for rows in graphs:
        heads = {cells[0] for _, cells in rows}
        linked = any(heads.intersection(cells[1:]) for _, cells in rows)
        for end in {"0", "-1"} - heads:  # some programs close each list with such a number
            if all(cells[-1] == end for _, cells in rows) and (size or linked or end == "-1"):
                rows[:] = [(number, cells[:-1]) for number, cells in rows]
                file.notes.append(f"took the last {end} of each line for the end of its list")
        if size and int(size[1]) != len({cell for _, cells in rows for cell in cells}):
            raise GraphFileError("the number of vertices differs from those listed", lines[0][0])
        if not integers(heads) and not linked:
            file.notes.append("took the lines with a colon for an adjacency list")
    return graphs


def _is_multiline(file: InputFile) -> bool:
    """Whether a line `vertex degree` precedes the lines `neighbour {data}`."""
    if re.search(_MULTILINE, file.text):
        return True
    edgeless = all(cells[1:] == ["0"] for _, cells in file.table.rows)
    return edgeless and bool(re.match(_NETWORKX, file.text))


def _multiline_rows(rows: list[Row]) -> list[Row]:
    found, rest = [], iter(rows)
    for number, cells in rest:
        degree = integers(cells[1:])
        neighbours = [row for _, row in islice(rest, min(degree[0], len(rows)))] if degree else []
        if degree != [len(neighbours)] or any(len(row) > 1 for row in neighbours):
            cause = "expected a vertex and its degree, and then a line for each neighbour"
            raise GraphFileError(cause, number)
        found.append((number, [cells[0], *(row[0] for row in neighbours)]))
    return found


def _plain_rows(file: InputFile) -> list[Row]:
    edges = file.edge_table
    rows = file.table.rows[edges.header.start if edges.names or edges.header.note else 0 :]
    if re.match(_NETWORKX, file.text):  # then each vertex has one row, and there is no header
        rows = file.table.rows
        heads = {cells[0] for _, cells in rows}
        for number, cells in rows:
            if len(heads) < len(rows) or not heads.issuperset(cells):
                cause = "networkx gives each vertex one line, but this file does not"
                raise GraphFileError(f"{cause}: is it truncated, or do labels hold spaces?", number)
    else:
        rows = [(n, cells[:1] + [c for c in cells[1:] if c not in ARROWS]) for n, cells in rows]
        check_packed_lists(rows)
        file.notes += filter(None, [edges.header.note, _doubt(rows)])
    if len(rows) > 2 and all({"0", "1"}.issuperset(cells) and cells[2:] for _, cells in rows):
        raise GraphFileError(f"this looks like a matrix; give {option('adjacency')}", rows[0][0])
    return rows


def _doubt(rows: list[Row]) -> str:
    """A note on numbers that were taken for vertices, and may be a count or weights."""
    named = {cell for _, cells in rows for cell in cells[1:]}
    heads = [cells[0] for _, cells in rows]
    if integers(heads) and (weights := [x for x in named if is_number(x) and "." in x]):
        return f"took numbers such as {excerpt(min(weights))} for neighbours, not for weights"
    count = str(len(rows) - 1)
    if len(rows) > 2 and rows[0][1] == [count] and count not in named:
        return f"took line {rows[0][0]} for a vertex; if it counts the vertices, start it with #"
    return ""
