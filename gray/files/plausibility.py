"""Rows that can be cut into two ends, but are hardly edges: prose, code, other kinds of table."""

import re
from collections import Counter

from gray.files.ambiguity import too_wide
from gray.files.cells import Row, integers, is_number
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.input_file import InputFile

_SAMPLE = 200  # rows
_BALANCED = r"(?:[^][(){}]|[\[({](?:[^][(){}]|[\[({][^][(){}]*+[])}])*+[])}])*+"
_SYNTAX = re.compile(rf"=|:=|[-<=]+>|.* (?:--+|-+>) .*|- \S.*|(?!{_BALANCED}$).*\w.*")
_JOINED = re.compile(r"\w+(?:(?:--?|-?->|[,:|])\w+)+[;,]?|\W*\w+[(\[]\w+, ?\w+[)\]]\W*")
_HEADING = re.compile(r"(?i)\W?(?:vertices|nodes|edges|arcs|links|eof)\W?")
_FRACTION = re.compile(r"-?\d*\.0*[1-9]\d*(?:[eE][-+]?\d+)?")


def check(file: InputFile) -> None:
    """Refuse a table that has no header of an edge list, unless its rows look like edges."""
    edges = file.edge_table
    rows, labels = edges.rows, edges.labels
    if edges.header.columns != (0, 1):
        return
    for number, cells in rows:
        if len(cells) > 4:
            raise too_wide(number, cells)
        if len(cells) == 1 and _HEADING.fullmatch(cells[0]) and _stands_alone(cells[0], rows):
            raise _not_edges(f"{excerpt(cells[0])} looks like the heading of a section", number)
    number, top = file.table.rows[0]
    if re.fullmatch(r"(?i)(?:node|vertex)?_?id,(?:label|name)", ",".join(top[:2])):
        raise GraphFileError("this is a table of vertices; give the table of edges", number)
    _check_syntax(rows[:_SAMPLE])
    check_packed_lists(rows)
    if all(len(cells) == 1 for _, cells in rows):
        _check_lone_vertices(file)
    elif len(rows) == 1 and all(map(_JOINED.fullmatch, labels)):
        raise _unlikely(rows[0][1][0], rows[0][0])
    else:
        _check_numbers(file)


def check_brackets(row: Row) -> None:
    """Refuse a row that was cut within its first bracket, as `(1, 2)` is."""
    number, (first, *_) = row
    if first.startswith(("(", "[", "{")) and not re.search(r"[])}]", first):
        raise _unlikely(first, number)


def check_packed_lists(rows: list[Row]) -> None:
    """Refuse a row for each vertex whose second cell packs neighbours or weights: `1 2,3`."""
    heads = {cells[0] for _, cells in rows}
    if len(heads) < len(rows):
        return
    sample = [row for row in rows[:_SAMPLE] if row[1][1:] and row[1][1] not in heads]
    split = ((number, cells[1], re.split(r"[,;:| ]+", cells[1][:999])) for number, cells in sample)
    packed = [
        (number, cell)
        for number, cell, (first, *rest) in split
        if rest and first in heads and all(part in heads or is_number(part) for part in rest)
    ]
    if 4 * len(packed) >= min(len(rows), _SAMPLE) > 1:
        number, cell = packed[0]
        raise _not_edges(f"{excerpt(cell)} may hold several neighbours, or a weight", number)


def _check_syntax(rows: list[Row]) -> None:
    """Refuse rows of which many have an operator or half a bracket for an end."""
    found = [
        (number, cell)
        for number, cells in rows
        for cell in cells[:2]
        if not cell.isalnum() and _SYNTAX.fullmatch(cell[:999])
    ]
    if 3 * len(dict(found)) >= len(rows):
        raise _unlikely(found[0][1], found[0][0])


def _check_lone_vertices(file: InputFile) -> None:
    rows, labels = file.edge_table.rows, file.edge_table.labels
    number, (first,) = rows[0]
    if all(map(_JOINED.fullmatch, labels)):
        raise _unlikely(first, number)
    if len(labels) < len(rows):
        label = Counter(cells[0] for _, cells in rows).most_common(1)[0][0]
        raise _not_edges(f"no row holds an edge, and {excerpt(label)} repeats", number)
    bits = [label for label in labels if re.fullmatch("[01]{2,}", label)]
    if 2 * len(bits) >= len(labels) and any(label[0] == "0" for label in bits):
        raise _not_edges("the rows look like part of a matrix", number)
    if len(rows) > 9:
        file.notes.append("found no edge, and took each line for a vertex")


def _check_numbers(file: InputFile) -> None:
    """Refuse numbers that are likelier to be entries, coordinates or neighbours than ends."""
    rows, labels = file.edge_table.rows, file.edge_table.labels
    number, (first, *_) = rows[0]
    if len(rows) > 2 and labels <= {"0", "1"} and any(c[:1] == c[1:2] for _, c in rows):
        raise _not_edges("the rows look like a matrix that is not square", number)
    if _lists_by_position(rows):
        cause = "row k may list the neighbours of vertex k, as in METIS without its header"
        raise _not_edges(cause, number)
    tagged = all(cells[0] == first and len(integers(cells[1:3])) == 2 for _, cells in rows)
    if tagged and first.lower() in ("e", "a", "edge"):
        raise _not_edges(f"{excerpt(first)} may be a tag, as in DIMACS without its header", number)
    if len(rows) > 3 and _starts_with_times(rows[:_SAMPLE]):
        file.notes.append("took the first column for ends; if it holds times, name the columns")
    fractions = [x for x in filter(_FRACTION.fullmatch, labels) if not float(x).is_integer()]
    if 3 * len(fractions) > len(labels) > 4 and all(map(is_number, labels)):
        if len(labels) == 2 * len(rows):  # no two edges would meet
            raise _unlikely(min(fractions), number)
        file.notes.append(f"took numbers such as {excerpt(min(fractions))} for vertices")


def _lists_by_position(rows: list[Row]) -> bool:
    """Whether row k names v just when row v names k, counting from 0 or from 1."""
    if len(rows) < 4 or all(len(cells) == 2 for _, cells in rows):
        return False
    return any(
        all(
            (neighbours := integers(cells))
            and all(
                v != k and 0 <= v - base < len(rows) and str(k) in rows[v - base][1]
                for v in neighbours
            )
            for k, (_, cells) in enumerate(rows, base)
        )
        for base in (0, 1)
    )


def _starts_with_times(rows: list[Row]) -> bool:
    """Whether the first column ascends above the next two, which share their numbers."""
    if any(len(cells) < 3 for _, cells in rows):
        return False
    times, firsts, seconds = (integers(cells[i] for _, cells in rows) for i in range(3))
    shared = len(set(seconds)) > 2 and not set(firsts).isdisjoint(seconds)
    return bool(shared and times and times == sorted(times) and times[0] > max(firsts + seconds))


def _stands_alone(label: str, rows: list[Row]) -> bool:
    return not any(label in cells[:2] for _, cells in rows if len(cells) > 1)


def _unlikely(label: str, line: int) -> GraphFileError:
    return _not_edges(f"{excerpt(label)} is an unlikely label", line)


def _not_edges(cause: str, line: int) -> GraphFileError:
    return GraphFileError(
        f"{cause}; write one edge a line, as in '1 2', or confirm the rows with "
        f"{option('edgelist')}",
        line,
    )
