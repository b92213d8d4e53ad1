"""DIMACS and PACE: a header `p KIND VERTICES EDGES`, and then the edges on 1..VERTICES.

PACE's one-sided crossing minimization has the header `p ocr LEFT RIGHT EDGES [CUTWIDTH]`, for a
bipartite graph on 1..LEFT+RIGHT. With a cutwidth, an order of the vertices precedes the edges.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import NumberedLine
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.input_file import InputFile

_COUNT = " ([0-9]{1,99})"
_HEADER = rf"p (?!w?cnf|hs)[a-z]+{_COUNT}{_COUNT}"  # cnf and hs are not graphs
_OCR_HEADER = rf"p ocr{_COUNT}{_COUNT}{_COUNT}(?:{_COUNT})?"
_NOT_EDGES = {"n", "v", "d", "x"}  # vertex weights, coordinates and generator settings


class _Header(NamedTuple):
    line: int
    vertices: int
    edges: int
    has_vertex_order: bool = False


def read(file: InputFile) -> Iterator[GraphBuilder]:
    lines = file.lines(comments="cC#%")
    header = _read_header(lines, example="p tdp" if file.extension == ".gr" else "p edge")
    limits.check(header.vertices, file.max_vertices, "vertices", header.line)
    limits.check(header.edges, limits.MAX_EDGES, "edges", header.line)
    if header.has_vertex_order:
        _skip_vertex_order(lines, header.vertices)

    builder = GraphBuilder(range(1, header.vertices + 1))
    number = header.line
    for number, line in lines:
        words = line.lower().split()
        if words[0] in _NOT_EDGES:
            continue
        if words[0] == "a":  # an arc
            builder.directed = True
        # DIMACS writes `e 1 2`, perhaps with a weight, and PACE writes `1 2`.
        ends = words[1:3] if words[0] in ("e", "a") and len(words) <= 4 else words
        if len(ends) != 2 or not (digits := ends[0] + ends[1]).isdecimal() or len(digits) > 99:
            what = "a second header" if words[0] == "p" else "not an edge of two vertex numbers"
            raise GraphFileError(f"{excerpt(line)} is {what}", number)
        builder.add_numbered(ends[0], ends[1], number)
    _check_edge_count(header, builder.arcs, number)
    yield builder


def _read_header(lines: Iterator[NumberedLine], example: str) -> _Header:
    number, line = next(lines, (0, ""))
    text = " ".join(line.lower().split())
    if found := re.fullmatch(_HEADER, text):
        return _Header(number, int(found[1]), int(found[2]))
    if found := re.fullmatch(_OCR_HEADER, text):
        left, right, edges, cutwidth = found.groups()
        return _Header(number, int(left) + int(right), int(edges), cutwidth is not None)
    shown = excerpt(line) if line else "no such line"
    raise GraphFileError(f"expected '{example} VERTICES EDGES', found {shown}", number or None)


def _skip_vertex_order(lines: Iterator[NumberedLine], vertices: int) -> None:
    for number, line in islice(lines, vertices):
        if not line.isdecimal():
            cause = f"expected an order of the {vertices:,} vertices, found {excerpt(line)}"
            raise GraphFileError(cause, number)


def _check_edge_count(header: _Header, arcs: list[tuple[int, int]], last_line: int) -> None:
    """The header may count the lines of edges, or the distinct edges."""
    listed = len(arcs)
    if listed == header.edges or len(set(map(frozenset, arcs))) == header.edges:
        return
    found = (
        f"ends after {listed:,}: is it truncated?" if listed < header.edges else f"has {listed:,}"
    )
    promise = f"the header on line {header.line} promises {quantity(header.edges, 'edge')}"
    raise GraphFileError(f"{promise}, but the file {found}", last_line)
