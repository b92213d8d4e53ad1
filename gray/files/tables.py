"""Text in rows and columns: an edge list or an adjacency matrix."""

from collections.abc import Iterator

from gray.files import adjacency, edge_list
from gray.files.cells import Table
from gray.files.draft import Draft
from gray.files.errors import GraphFileError
from gray.files.headers import named_header
from gray.files.source import Source


def read(source: Source, format: str) -> Iterator[Draft]:
    table = Table(source)
    if not table.rows and not table.comments:
        raise GraphFileError("the file is empty")
    if format == "adjacency":
        yield adjacency.read(table)
        return
    header = named_header(table.rows)
    if format == "csv" and not header and adjacency.is_matrix(table):
        yield adjacency.read(table)
    else:
        yield edge_list.read(table, header, certain=format == "edgelist")
