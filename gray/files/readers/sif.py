"""Cytoscape's SIF: on each line a vertex, a relation and any number of targets, or a lone vertex.

If the file has a tab, only tabs divide, and names may hold spaces.
"""

import re
from collections.abc import Iterator

from gray.files.builder import GraphBuilder
from gray.files.cells import Row, is_number
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.input_file import InputFile

_RELATIONS = {"pp", "pd", "interacts with", "interacts_with", "interacts"}
_HEADER = r"(?i)(?:source|node1|participant_a|from) (?:interaction|\S+ (?:target|node2|to)\b)"


def read(file: InputFile) -> Iterator[GraphBuilder]:
    comment = "# " if re.search(r"\S[ \t]++#\w", file.text) else "#"  # unless names start so
    lines = [(number, line) for number, line in file.lines() if not line.startswith(comment)]
    if not lines:
        raise GraphFileError("the file is empty")
    separator = "\t" if any("\t" in line for _, line in lines) else None
    if not separator:  # Cytoscape's default relation has a space
        lines = [(number, line.replace(" interacts with ", " pp ")) for number, line in lines]
    if all(re.fullmatch(r"[^\s,;]++(?:[,;][^\s,;]++)++", line) for _, line in lines):
        raise GraphFileError("SIF is divided by tabs or spaces, not by commas", lines[0][0])
    rows = [(n, [cell.strip() for cell in x.split(separator) if cell.strip()]) for n, x in lines]
    if re.match(_HEADER, " ".join(rows[0][1])):  # some writers add it, and attributes
        rows = [(number, cells[:3]) for number, cells in rows[1:]]
    relations = {cells[1] for _, cells in rows if len(cells) > 2}
    builder = GraphBuilder()
    for number, cells in rows:
        if len(cells) == 2 or (len(cells) == 1 and relations.intersection(cells[0].split()[1:-1])):
            raise GraphFileError(
                f"{excerpt(' '.join(cells))} is not a vertex, a relation and targets, divided as "
                f"on the other lines; for an edge list give {option('edgelist')}",
                number,
            )
        builder.add_vertex(cells[0], number)
        for target in cells[2:]:
            builder.add_edge(cells[0], target, number)
    linked = [(number, cells) for number, cells in rows if len(cells) > 2]
    if linked and all(is_number(cells[-1]) and not is_number(cells[0]) for _, cells in linked):
        for number, cells in linked:
            if not cells[-1].isdecimal():
                cause = f"{excerpt(cells[-1])} looks like a weight, and SIF has none"
                raise GraphFileError(f"{cause}; for an edge list give {option('edgelist')}", number)
        builder.notes.append("took the numbers that end the lines for vertices, not for weights")
    yield builder


def matches(rows: list[Row]) -> bool:
    """Whether the second column holds only Cytoscape's usual relations."""
    linked = [cells for _, cells in rows if len(cells) > 1]
    return bool(linked) and all(len(cells) > 2 and cells[1] in _RELATIONS for cells in linked)


def resembles(rows: list[Row]) -> bool:
    """Whether the first and third columns share vertices, with a few other words between them."""
    linked = [cells for _, cells in rows if len(cells) > 1]
    if len(linked) < 2 or any(len(cells) < 3 or is_number(cells[1]) for cells in linked):
        return False
    sources, middles, targets = ({cells[i] for cells in linked} for i in range(3))
    few = len(middles) == 1 or 4 * len(middles) <= len(linked)
    overlap = 2 * len(sources & targets) >= len(targets)
    return few and overlap and middles.isdisjoint(sources | targets)
