"""LEDA's native format: a header, the counted vertices `|{label}|`, and the counted edges.

networkx's reader merges vertices that share a label, and needs the line that old files lack.
"""

import re
from collections.abc import Iterator

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import NumberedLine, integers
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    lines = list(file.lines(comments="#"))
    if not lines or not lines[0][1].startswith("LEDA.GRAPH"):
        raise GraphFileError("expected 'LEDA.GRAPH'", lines[0][0] if lines else None)
    # The types of the labels take up to two lines. Then -1 means directed, and -2 undirected.
    at = 1
    while at < min(3, len(lines)) and not re.fullmatch(r"-?\d+", lines[at][1]):
        at += 1
    direction = lines[at][1] if at < len(lines) else ""
    if direction in ("-1", "-2"):
        at += 1
    vertices = _section(lines, at, file.max_vertices, "vertices")
    at += 1 + len(vertices)
    edges = _section(lines, at, limits.MAX_EDGES, "edges")
    at += 1 + len(edges)
    if at < len(lines):  # GraphWin appends a drawing, but a further edge is a fault
        number, line = lines[at]
        if line[0].isdecimal() and "|{" in line:
            raise GraphFileError(f"there are more than the {len(edges):,} edges promised", number)

    builder = GraphBuilder(range(1, len(vertices) + 1), directed=direction == "-1")
    builder.rename([line.removeprefix("|{").removesuffix("}|") for _, line in vertices])
    for number, line in edges:
        ends = line.split()
        if len(ends) < 2:
            raise GraphFileError(f"{excerpt(line)} is not an edge", number)
        builder.add_numbered(ends[0], ends[1], number)
    yield builder


def _section(lines: list[NumberedLine], at: int, most: int, what: str) -> list[NumberedLine]:
    """The lines of vertices or of edges, which follow their count on `lines[at]`."""
    number, line = lines[at] if at < len(lines) else (lines[-1][0], "")
    count = integers([line])
    if not count:
        raise GraphFileError(f"expected the number of {what}, found {excerpt(line)}", number)
    limits.check(count[0], most, what, number)
    if at + count[0] >= len(lines):
        cause = f"line {number} promises {count[0]:,} {what}: is the file truncated?"
        raise GraphFileError(cause, lines[-1][0])
    return lines[at + 1 : at + 1 + count[0]]
