"""The one place that decides which format a file has.

The format asked for comes first, then a signature, then the extension, then the shape of the
rows. Rows that might be read in two ways raise a question that names the flags to give.
"""

import re
from collections.abc import Iterator
from importlib import import_module

from gray.files import lookalikes, misfits
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, question
from gray.files.formats import TABLE, Format
from gray.files.readers import adjacency_list, graph6, lgl, matrix, metis, sif, tgf
from gray.files.source import Source

_NAMED = {format.name: format for format in TABLE}


def drafts(source: Source, asked: str | None) -> Iterator[Draft]:
    """The graphs of a file."""
    format = _NAMED[_choose(source, asked)]
    if not format.reader:
        raise GraphFileError(
            f"this is {format.name}, which is not read; "
            "save the graph as GraphML, or as a CSV file of edges"
        )
    yield from import_module(f"gray.files.readers.{format.reader}").read(source)


def _choose(source: Source, asked: str | None) -> str:
    if binary := _by_signature(source.start):
        return binary.name
    if asked:
        return _of_table(source) if asked == "csv" else asked
    named = next((f for f in TABLE if source.extension in f.extensions.split()), None)
    if named.reader == "graph6" if named else graph6.begins(source.head):
        return "graph6"  # before the whole text is read, since it may be a stream
    if signed := _by_signature(source.text):
        return signed.name
    if not named:
        return _of_text(source)
    if named.name == "csv":
        return _of_table(source)
    return _of_edges(source) if named.name == "edgelist" else named.name


def _by_signature(start: str | bytes) -> Format | None:
    candidates = (f for f in TABLE if f.signature and type(f.signature) is type(start))
    return next((f for f in candidates if re.match(f.signature, start)), None)  # type: ignore[arg-type]


def _of_text(source: Source) -> str:
    """For a file whose extension tells nothing."""
    if graph6.resembles(source.text):
        return "graph6"
    if tgf.fits(source):
        return "tgf"
    if metis.fits(source):
        return "metis"
    if lgl.resembles(source):
        raise question("the comments may be the vertices of an LGL file", "lgl", 1)
    if source.extension == ".graph" and metis.resembles(source.table.rows):
        return "metis"
    return _of_table(source)


def _of_table(source: Source) -> str:
    """For rows and columns of any kind."""
    if adjacency_list.has_colons(source):
        return "adjlist"
    if source.edge_table.names:
        return _of_edges(source)
    if not lookalikes.lists_both_ways(source.table.rows) and matrix.fits(source.table):
        return "adjacency"
    if sif.fits(source.table.rows):
        return "sif"
    format = _of_edges(source)
    if format == "edgelist" and source.edge_table.rows:
        misfits.check(source)
    return format


def _of_edges(source: Source) -> str:
    """For what should be an edge list, but may begin with counts or list neighbours."""
    edges = source.edge_table
    if not edges.rows:
        return "edgelist"
    if edges.names:
        lookalikes.check_unnamed_cells(source)
        return "edgelist"
    misfits.check_brackets(edges.rows[0])
    if format := lookalikes.counts(source):
        return format
    lookalikes.check_stray_counts(edges.rows)
    if sif.resembles(edges.rows):
        raise question("the second column may name relations, as in SIF", "sif", edges.rows[0][0])
    if format := lookalikes.neighbours(source):
        return format
    lookalikes.note_first_row(source)
    return "edgelist"
