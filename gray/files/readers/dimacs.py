"""DIMACS and PACE: a header `p KIND VERTICES EDGES`, and then the edges on 1..VERTICES."""

import re
from collections.abc import Iterator

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.input_file import InputFile

_HEADER = r"p (?!w?cnf|hs)[a-z]+ ([0-9]{1,99}) ([0-9]{1,99})"  # cnf and hs are not graphs
_NOT_EDGES = {"n", "v", "d", "x"}  # vertex weights, coordinates and generator settings


def read(file: InputFile) -> Iterator[GraphBuilder]:
    lines = file.lines(comments="cC#%")
    header_line, header = next(lines, (None, ""))
    claim = re.fullmatch(_HEADER, " ".join(header.lower().split()))
    if not claim:
        example = "p tdp" if file.extension == ".gr" else "p edge"
        found = excerpt(header) if header else "no such line"
        raise GraphFileError(f"expected '{example} VERTICES EDGES', found {found}", header_line)
    vertices, edges = map(int, claim.groups())
    limits.check(vertices, file.max_vertices, "vertices", header_line)
    limits.check(edges, limits.MAX_EDGES, "edges", header_line)

    builder = GraphBuilder(range(1, vertices + 1))
    number = header_line
    for number, line in lines:
        words = line.lower().split()
        if words[0] in _NOT_EDGES:
            continue
        if words[0] == "a":
            builder.directed = True
        ends = words[1:3] if words[0] in ("e", "a") and len(words) <= 4 else words
        if len(ends) != 2 or not (digits := ends[0] + ends[1]).isdecimal() or len(digits) > 99:
            what = "a second header" if words[0] == "p" else "not an edge of two vertex numbers"
            raise GraphFileError(f"{excerpt(line)} is {what}", number)
        builder.add_numbered(ends[0], ends[1], number)

    listed = len(builder.arcs)
    if listed != edges and len(set(map(frozenset, builder.arcs))) != edges:
        raise GraphFileError(
            f"the header on line {header_line} promises {quantity(edges, 'edge')}, but the file "
            + (f"ends after {listed:,}: is it truncated?" if listed < edges else f"has {listed:,}"),
            number,
        )
    yield builder
