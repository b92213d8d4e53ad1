"""Pajek: `*Vertices n`, then sections of edges. A project file may hold several networks.

networkx's reader merges vertices that share a label, and misreads the lists and two-mode matrices.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import NumberedLine, integers, is_number
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.input_file import InputFile
from gray.files.matrix_table import ZERO

_EDGES = {"edges", "arcs", "links", "edgeslist", "arcslist"}  # Infomap writes *Links
_OTHER_DATA = {"partition", "vector", "permutation", "cluster", "hierarchy"}
_WORD = re.compile(r'"[^"]*"|\S+')
# A number, and perhaps a label, in quotes or not, and then coordinates and the like.
_VERTEX = re.compile(r'(\d{1,99})(?:\s+(?:"(.*?)"(?!\S)|(\S+)).*)?')


class _Section(NamedTuple):
    """A heading such as `*Vertices 5`, in which the name is "vertices", and the lines below it."""

    name: str
    arguments: str
    line: int
    lines: list[NumberedLine]


def read(file: InputFile) -> Iterator[GraphBuilder]:
    for vertices, *sections in _networks(file):
        yield _build(vertices, sections, file.max_vertices)


def _networks(file: InputFile) -> list[list[_Section]]:
    """The sections of each network: its vertices, and then its edges."""
    networks: list[list[_Section]] = []
    skipping = False  # partitions and the like have a *Vertices of their own
    previous = ""
    for section in _sections(file):
        if section.name == "vertices":
            skipping = previous in _OTHER_DATA
            if not skipping:
                networks.append([section])
        elif section.name in _OTHER_DATA or section.name == "network":
            skipping = section.name != "network"
        elif not networks:
            if section.lines:
                raise GraphFileError("expected '*Vertices N' first", section.line)
        elif not skipping or section.name in (*_EDGES, "matrix"):
            networks[-1].append(section)
        previous = section.name
    if not networks:
        raise GraphFileError("Pajek needs a line '*Vertices N', and there is none")
    return networks


def _sections(file: InputFile) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in file.lines(comments="%#/"):
        if heading := re.fullmatch(r"\*\s*([A-Za-z]+)(.*)", line):
            sections.append(_Section(heading[1].lower(), heading[2], number, []))
        elif sections:
            sections[-1].lines.append((number, line))
        else:
            raise GraphFileError(f"expected '*Vertices N', found {excerpt(line)}", number)
    return sections


def _build(vertices: _Section, sections: list[_Section], max_vertices: int) -> GraphBuilder:
    words = vertices.arguments.split()
    sizes = integers(words[:2]) or integers(words[:1])  # all vertices, and those of the first mode
    if not sizes or sizes[-1] > sizes[0]:
        raise GraphFileError("expected '*Vertices N', or '*Vertices N N1'", vertices.line)
    limits.check(sizes[0], max_vertices, "vertices", vertices.line)
    ids, labels = _vertices(vertices, sizes[0])
    builder = GraphBuilder(ids)
    builder.rename(labels)
    # Some programs count from 0 or keep ids of their own, and some name an end by its label.
    positions = {str(name): v for name, v in builder.numbers.items() if not is_number(str(name))}
    positions |= {str(name): v for v, name in enumerate(ids)}
    builder.directed = any(s.lines and s.name.startswith(("arcs", "matrix")) for s in sections)
    for section in sections:
        start = len(builder.arcs)
        if section.name == "matrix":
            _add_matrix(section, sizes, builder)
        elif section.name in _EDGES:
            _add_lines(section, positions, builder)
        else:
            raise GraphFileError(f"the section *{section.name[:40]} is not read", section.line)
        two_mode = section.name == "matrix" and len(sizes) > 1
        # Undirected edges among arcs go both ways, so that they do not count as losing a direction.
        if builder.directed and (two_mode or section.name.startswith("edges")):
            builder.arcs += [(v, u) for u, v in builder.arcs[start:]]
    # A network with several relations numbers its sections: `*Arcs :1 "likes"`.
    numbered = (re.search(r":\s*\d+|\d+\s*:", section.arguments) for section in sections)
    relations = {found[0] for found in numbered if found}
    if not sections:
        builder.notes.append("found no section of edges")
    if len(relations) > 1:
        builder.notes.append(f"merged {len(relations)} relations")
    return builder


def _vertices(section: _Section, n: int) -> tuple[Sequence[int], list[str]]:
    """The id and the label of each vertex. Ids are 1..n, unless all n are listed."""
    labels: dict[int, str] = {}
    for number, line in section.lines:
        vertex = _VERTEX.fullmatch(line)
        if not vertex or not (0 < int(vertex[1]) <= n or len(section.lines) == n):
            raise GraphFileError(f"{excerpt(line)} is no vertex in the range 1..{n}", number)
        if int(vertex[1]) in labels:
            raise GraphFileError(f"the vertex {vertex[1]} repeats; is this a partition?", number)
        labels[int(vertex[1])] = vertex[2] or vertex[3] or ""
    ids = sorted(labels) if len(labels) == n else range(1, n + 1)
    return ids, [labels.get(v, "") for v in ids]


def _add_lines(section: _Section, positions: dict[str, int], builder: GraphBuilder) -> None:
    """Add a section's edges: `1 2 weight`, or in a list `1 2 3` for the edges 1-2 and 1-3."""
    for number, line in section.lines:
        ends = _WORD.findall(
            re.sub(r"^\d+:\s+(?=\d)", "", line)
        )  # without the relation in `2: 1 3`
        if not section.name.endswith("list"):
            if len(ends) < 2:
                raise GraphFileError(f"{excerpt(line)} is not an edge", number)
            del ends[2:]
        found = []
        for end in ends:
            name = (
                end.removeprefix("-").lstrip("0") or "0"
            )  # -3 is the vertex 3, with the weight -1
            if (v := positions.get(name, positions.get(end.strip('"')))) is None:
                cause = f"{excerpt(end)} is none of the {len(builder.numbers):,} vertices"
                raise GraphFileError(cause, number)
            found.append(v)
        builder.arcs += [(found[0], v) for v in found[1:]]
        limits.check(len(builder.arcs), limits.MAX_EDGES, "edges", number)


def _add_matrix(section: _Section, sizes: list[int], builder: GraphBuilder) -> None:
    """A two-mode matrix has a row for each vertex of the first mode, and columns for the rest."""
    rows = sizes[-1]
    offset = rows if len(sizes) > 1 else 0  # the vertices before that of the first column
    columns = sizes[0] - offset
    entries = [(number, cell) for number, line in section.lines for cell in line.split()]
    if len(entries) != rows * columns:
        cause = f"the matrix has {quantity(len(entries), 'value')}, not {rows} by {columns}"
        raise GraphFileError(cause, section.line)
    for i, (number, cell) in enumerate(entries):
        if not is_number(cell):
            raise GraphFileError(f"the entry {excerpt(cell)} is not a number", number)
        if not ZERO.fullmatch(cell):
            row, column = divmod(i, columns)
            builder.add_numbered(str(row + 1), str(offset + column + 1), number)
