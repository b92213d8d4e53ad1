"""An edge list below its counts: `n m` on one line or on two, or `n` alone."""

from collections.abc import Iterator

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import integers
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    rows = file.edge_table.rows
    line, top = rows[0] if rows else (1, [])
    two_lines = len(rows) > 1 and len(top) == len(rows[1][1]) == 1
    claim = integers(top + rows[1][1] if two_lines else top)
    if not claim:
        raise GraphFileError(f"expected 'VERTICES EDGES', found {excerpt(' '.join(top))}", line)
    n, rows = claim[0], rows[1 + two_lines :]
    limits.check(n, file.max_vertices, "vertices", line)
    m = sum(len(cells) > 1 for _, cells in rows)
    if claim[1:] and m not in (claim[1], 2 * claim[1]):  # each edge may go both ways
        cause = f"line {line} promises {quantity(claim[1], 'edge')}, but the file has {m:,}"
        raise GraphFileError(f"{cause}; if the line is wrong, start it with #", line)

    ends = {cell for _, cells in rows for cell in cells[:2]}
    named = bool(ends) and not integers(ends)
    first = int("0" not in ends)
    builder = GraphBuilder(() if named else map(str, range(first, n + first)), directed=None)
    for number, cells in rows:
        if len(cells) == 1 and named:
            builder.add_vertex(cells[0], number)
        elif len(cells) > 1 and all(cells[:2]):
            builder.add_edge(cells[0], cells[1], number)
        else:
            raise GraphFileError(f"{excerpt(' '.join(cells))} is not an edge", number)
        if len(builder.numbers) > n:
            cause = f"{excerpt(' '.join(cells[:2]))} does not fit {n:,} vertices"
            raise GraphFileError(cause, number)
    if len(builder.numbers) < n:
        raise GraphFileError(f"the edges name only {len(ends):,} of the {n:,} vertices", line)
    if first and not named and str(n) not in ends:
        builder.notes.append("numbered the vertices from 1, though they may count from 0")
    yield builder
