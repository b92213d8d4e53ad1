"""The format of a text without a signature, told by the shape of its rows.

Each function returns the name of a format, or raises a question that names the flags to give.
"""

import re
from collections import Counter

from gray.files import lookalikes
from gray.files.cells import is_number
from gray.files.errors import GraphFileError, excerpt, option
from gray.files.readers import adjacency_list, lgl, matrix, metis, sif, tgf
from gray.files.source import Source


def of_text(source: Source) -> str:
    """For a file whose extension tells nothing."""
    if tgf.fits(source):
        return "tgf"
    if metis.fits(source):
        return "metis"
    if lgl.resembles(source):
        raise lookalikes.question("the comments may be the vertices of an LGL file", "lgl", 1)
    return of_table(source)


def of_table(source: Source) -> str:
    """For rows and columns of any kind."""
    if adjacency_list.has_colons(source):
        return "adjlist"
    edges = source.edge_table
    if not edges.names and matrix.fits(source.table):
        return "adjacency"
    if not edges.names and sif.fits(source.table.rows):
        return "sif"
    format = of_edges(source)
    if format == "edgelist" and edges.rows and not edges.names:
        _check_columns(source)
        _check_labels(source)
    return format


def of_edges(source: Source) -> str:
    """For what should be an edge list, but may begin with counts or list neighbours."""
    edges = source.edge_table
    if not edges.rows:
        return "edgelist"
    if edges.names:
        lookalikes.check_unnamed_cells(edges)
        return "edgelist"
    number, (first, *_) = edges.rows[0]
    if first.startswith(("(", "[", "{")) and not re.search(r"[])}]", first):
        raise _unlikely(first, number)
    if format := lookalikes.counts(source):
        return format
    if source.extension == ".graph" and metis.resembles(edges.rows):
        return "metis"
    if sif.resembles(edges.rows):
        raise lookalikes.question("the second column may name relations, as in SIF", "sif", number)
    if format := lookalikes.neighbours(source):
        return format
    lookalikes.note_first_row(source)
    return "edgelist"


def _check_columns(source: Source) -> None:
    """Refuse a table that is too wide for edges, or that lists vertices."""
    edges = source.edge_table
    for number, cells in edges.rows:
        if len(cells) > 4 and edges.header.columns == (0, 1):
            raise lookalikes.too_wide(number, cells)
    number, top = source.table.rows[0]
    if re.fullmatch(r"(?i)(?:node|vertex)?_?id,(?:label|name)", ",".join(top[:2])):
        raise GraphFileError("this is a table of vertices; give the table of edges", number)


def _check_labels(source: Source) -> None:
    """Refuse ends that are unlikely to be vertices."""
    edges = source.edge_table
    rows, labels = edges.rows, edges.labels
    number, (first, *_) = rows[0]
    lone = all(len(cells) == 1 for _, cells in rows)
    joined = r"\w+(?:(?:--?|-?->|[,:|])\w+)+[;,]?|\W*\w+[(\[]\w+, ?\w+[)\]]\W*"
    if (lone or len(rows) == 1) and all(re.fullmatch(joined, label) for label in labels):
        raise _unlikely(first, number)
    if lone and len(labels) < len(rows):
        label = Counter(cells[0] for _, cells in rows).most_common(1)[0][0]
        cause = f"no row holds an edge, and {excerpt(label)} repeats, so this is hardly a graph"
        raise GraphFileError(f"{cause}; to read it anyway give {option('edgelist')}", number)
    fractions = [x for x in labels if re.fullmatch(r"-?\d*\.0*[1-9]\d*(?:[eE][-+]?\d+)?", x)]
    fractions = [label for label in fractions if not float(label).is_integer()]
    if 3 * len(fractions) > len(labels) > 4 and all(map(is_number, labels)):
        if len(labels) == 2 * len(rows):  # no two edges would meet
            raise _unlikely(min(fractions), number)
        source.notes.append(f"took numbers such as {excerpt(min(fractions))} for vertices")


def _unlikely(label: str, line: int) -> GraphFileError:
    return GraphFileError(
        f"{excerpt(label)} is an unlikely label; write one edge a line, as in '1 2', "
        f"or confirm the labels with {option('edgelist')}",
        line,
    )
