"""Pajek: `*Vertices n`, then sections of edges. A project file may hold several networks.

networkx's reader merges vertices that share a label, and misreads the lists and two-mode matrices.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gray.files import limits
from gray.files.cells import integers, is_number
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, counted, excerpt
from gray.files.source import Source

_OTHER_DATA = {"partition", "vector", "permutation", "cluster", "hierarchy"}
_VERTEX = re.compile(r'(\d{1,99})(?:\s+(?:"(.*?)"(?!\S)|(\S+)).*)?')


class _Section(NamedTuple):
    name: str
    arguments: str
    line: int
    lines: list[tuple[int, str]]


def read(source: Source) -> Iterator[Draft]:
    networks: list[list[_Section]] = []
    skipping = False  # partitions and the like have a *Vertices of their own
    previous = ""
    for section in _sections(source):
        if section.name == "vertices":
            skipping = previous in _OTHER_DATA
            if not skipping:
                networks.append([section])
        elif section.name in _OTHER_DATA or section.name == "network":
            skipping = section.name != "network"
        elif not networks:
            raise GraphFileError("expected '*Vertices N' first", section.line)
        elif not skipping or section.name in ("edges", "arcs", "edgeslist", "arcslist", "matrix"):
            networks[-1].append(section)
        previous = section.name
    if not networks:
        raise GraphFileError("Pajek needs a line '*Vertices N', and there is none")
    for vertices, *sections in networks:
        yield _network(vertices, sections, source.max_vertices)


def _sections(source: Source) -> list[_Section]:
    sections: list[_Section] = []
    for number, line in source.lines(comments="%#/"):
        if heading := re.fullmatch(r"\*\s*([A-Za-z]+)(.*)", line):
            sections.append(_Section(heading[1].lower(), heading[2], number, []))
        elif sections:
            sections[-1].lines.append((number, line))
        else:
            raise GraphFileError(f"expected '*Vertices N', found {excerpt(line)}", number)
    return sections


def _network(vertices: _Section, sections: list[_Section], max_vertices: int) -> Draft:
    words = vertices.arguments.split()
    sizes = integers(words[:2]) or integers(words[:1])  # all vertices, and those of the first mode
    if not sizes or sizes[-1] > sizes[0]:
        raise GraphFileError("expected '*Vertices N', or '*Vertices N N1'", vertices.line)
    limits.check(sizes[0], max_vertices, "vertices", vertices.line)
    draft = Draft(range(1, sizes[0] + 1))
    draft.rename(_labels(vertices, sizes[0]))
    draft.directed = any(s.lines and s.name.startswith(("arcs", "matrix")) for s in sections)
    for section in sections:
        start = len(draft.arcs)
        if section.name == "matrix":
            _add_matrix(section, sizes, draft)
        elif section.name in ("edges", "arcs", "edgeslist", "arcslist"):
            _add_lines(section, draft)
        else:
            raise GraphFileError(f"the section *{section.name[:40]} is not read", section.line)
        two_mode = section.name == "matrix" and len(sizes) > 1
        if draft.directed and (two_mode or section.name.startswith("edges")):
            draft.arcs += [(v, u) for u, v in draft.arcs[start:]]
    relations = {
        found[0] for s in sections if (found := re.findall(r":\s*\d+|\d+\s*:", s.arguments))
    }
    if len(relations) > 1:
        draft.notes.append(f"merged {len(relations)} relations")
    return draft


def _labels(vertices: _Section, n: int) -> list[str]:
    labels = [""] * n
    for number, line in vertices.lines:
        vertex = _VERTEX.fullmatch(line)
        if not vertex or not 0 < int(vertex[1]) <= n:
            raise GraphFileError(f"{excerpt(line)} is no vertex in the range 1..{n}", number)
        labels[int(vertex[1]) - 1] = vertex[2] or vertex[3] or ""
    return labels


def _add_lines(section: _Section, draft: Draft) -> None:
    for number, line in section.lines:
        first, *others = re.sub(r"^\d+:\s+(?=\d)", "", line).split()  # less a relation's number
        if not section.name.endswith("list"):
            if not others:
                raise GraphFileError(f"{excerpt(line)} is not an edge", number)
            others = others[:1]
        for other in others:
            draft.add_numbered(first, other.removeprefix("-"), number)  # a sign is a weight


def _add_matrix(section: _Section, sizes: list[int], draft: Draft) -> None:
    """A two-mode matrix has a row for each vertex of the first mode, and columns for the rest."""
    rows, offset = sizes[-1], sizes[1] if len(sizes) > 1 else 0
    columns = sizes[0] - offset
    entries = [(number, cell) for number, line in section.lines for cell in line.split()]
    if len(entries) != rows * columns:
        cause = f"the matrix has {counted(len(entries), 'value')}, not {rows} by {columns}"
        raise GraphFileError(cause, section.line)
    for i, (number, cell) in enumerate(entries):
        if not is_number(cell):
            raise GraphFileError(f"the entry {excerpt(cell)} is not a number", number)
        if not re.fullmatch(r"\D?[0.,]+(?:[eE].*)?", cell):
            draft.add_numbered(str(i // columns + 1), str(i % columns + offset + 1), number)
