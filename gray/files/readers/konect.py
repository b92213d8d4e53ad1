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
    if sizes := re.match(r"\s*%.*\s*%[ \t]*(\d{1,99}) (\d{1,99}) (\d{1,99})\s", file.text):
        m, rows, columns = map(int, sizes.groups())
        n, found = rows + columns * bool(left), len(builder.numbers)
        if len(builder.arcs) < m:
            builder.notes.append(f"found only {len(builder.arcs):,} of the {m:,} edges promised")
        elif found < n:
            builder.notes.append(f"kept only the {found:,} of {n:,} vertices that have an edge")
    yield builder
