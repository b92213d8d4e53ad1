"""KONECT's edge lists, whose first line is `% sym`, `% asym` or `% bip`, and a kind of weight.

In a bipartite file each column numbers a set of its own, so the vertices are L1, ... and R1, ...
"""

import re
from collections.abc import Iterator

from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile


def read(file: InputFile) -> Iterator[GraphBuilder]:
    kind = re.match(r"\s*%[ \t]*(a?sym|bip)\b", file.text)
    if not kind:
        raise GraphFileError("expected KONECT's first line: '% sym', '% asym' or '% bip'", 1)
    left, right = ("L", "R") if kind[1] == "bip" else ("", "")
    builder = GraphBuilder(directed=kind[1] == "asym")
    for number, cells in file.table.rows:
        if len(cells) == 1 and not left:
            builder.add_vertex(cells[0], number)
        elif len(cells) > 1 and all(cells[:2]):
            builder.add_edge(left + cells[0], right + cells[1], number)
        else:
            raise GraphFileError(f"{excerpt(' '.join(cells))} is not an edge", number)
    _note_what_is_missing(file.text, builder, is_bipartite=kind[1] == "bip")
    yield builder


def _note_what_is_missing(text: str, builder: GraphBuilder, is_bipartite: bool) -> None:
    """Compare the graph with the optional second line, `% EDGES LEFT_VERTICES RIGHT_VERTICES`."""
    sizes = re.match(r"\s*%.*\s*%[ \t]*(\d{1,99}) (\d{1,99}) (\d{1,99})\s", text)
    if not sizes:
        return
    m, left, right = map(int, sizes.groups())
    n = left + right if is_bipartite else left
    edges, vertices = len(builder.arcs), len(builder.numbers)
    if edges < m:
        builder.notes.append(f"found only {edges:,} of the {m:,} edges promised")
    elif vertices < n:
        builder.notes.append(f"kept only the {vertices:,} of {n:,} vertices that have an edge")
