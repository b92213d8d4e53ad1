"""METIS and Chaco: a header `n m [fmt [ncon]]`, then a line of neighbours for each of 1..n.

The digits of `fmt` say whether a line starts with a size, then has `ncon` weights of the vertex,
and whether a weight follows each neighbour.
"""

import re
from collections.abc import Iterator

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import Row, integers
from gray.files.errors import GraphFileError, excerpt, option, quantity
from gray.files.input_file import InputFile

_HEADER = r"(\d{1,99})[ \t]+(\d{1,99})(?:[ \t]+0*([01]{1,3})(?:[ \t]+(\d{1,9}))?)?"


def read(file: InputFile) -> Iterator[GraphBuilder]:
    yield _build(file, file.max_vertices)


def matches(file: InputFile) -> bool:
    """Whether a text is sound METIS. With both counts right and each edge twice, it is no other."""
    header = re.match(rf"(?:\s++|%.*+)*+{_HEADER}[ \t]*\n", file.text)
    if not header or not 0 < int(header[1]) <= file.text.count("\n"):
        return False
    if not int(header[2]) and file.extension != ".graph":
        return False
    try:
        builder = _build(file, limits.MAX_VERTICES)
    except GraphFileError:
        return False
    arcs = set(builder.arcs)
    return len(arcs) == 2 * int(header[2]) and all(u != v and (v, u) in arcs for u, v in arcs)


def resembles(rows: list[Row]) -> bool:
    """Whether rows are likelier to be damaged METIS than edges."""
    header = integers(rows[0][1]) if rows else []
    if not 1 < len(header) < 5:
        return False
    (n, m, *_), lines = header, len(rows) - 1
    widths = {len(cells) for _, cells in rows[1:]}
    ends = integers(cells[0] for _, cells in rows[1:])
    in_range = bool(ends) and 0 < min(ends) <= max(ends) <= n
    if widths in ({2}, {3}) and lines == m != n:
        return False  # an edge list below its counts
    if widths - {1} == {len(header)}:  # as regular as an edge list
        return in_range and (lines <= n if 1 in widths else lines == n == m)
    return in_range or max(len(cells) for _, cells in rows) > 2


def _build(file: InputFile, max_vertices: int) -> GraphBuilder:
    lines = enumerate(map(str.strip, file.text.removesuffix("\n").split("\n")), 1)
    lines = (item for item in lines if not item[1].startswith("%"))  # type: ignore[assignment]
    first, found = next((item for item in lines if item[1]), (1, ""))
    header = re.fullmatch(_HEADER, found)
    if not header:
        raise GraphFileError(f"expected 'VERTICES EDGES [FORMAT]', found {excerpt(found)}", first)
    n, m = int(header[1]), int(header[2])
    limits.check(n, max_vertices, "vertices", first)
    limits.check(m, limits.MAX_EDGES, "edges", first)
    sized, weighted, step = map(int, (header[3] or "").zfill(3))
    skipped = sized + weighted * int(header[4] or 1)

    rows = list(lines)
    filled = [row for row in rows if row[1]]
    if len(filled) == n:
        rows = filled  # then no empty line is a vertex
    if filled and len(rows) > n and filled[-1][0] >= rows[n][0]:
        cause = f"the METIS header promises {n:,} lines of neighbours, but there are more"
        raise GraphFileError(f"{cause}; for an edge list give {option('edgelist')}", filled[-1][0])
    builder = GraphBuilder(range(1, n + 1), directed=True)
    for v, (number, line) in enumerate(rows[:n], 1):
        cells = line.split()
        if cells and (len(cells) < skipped or (len(cells) - skipped) % (1 + step)):
            raise GraphFileError("a weight is missing", number)
        for cell in cells[skipped :: 1 + step]:
            builder.add_numbered(str(v), cell, number)

    # Lines of isolated vertices at the end get trimmed, so the edges show what is missing.
    distinct = len(set(map(frozenset, builder.arcs)))
    complete = m in (distinct, len(builder.arcs)) and (
        len(rows) >= n or distinct == len(builder.arcs)
    )
    if not complete and len(builder.arcs) + sum(u == v for u, v in builder.arcs) != 2 * m:
        cause = f"the METIS header promises {quantity(m, 'edge')}, each listed at both its ends"
        cause += f", but the file lists {quantity(len(builder.arcs), 'end')}"
        raise GraphFileError(cause, first)
    return builder
