"""The one place that decides which format a file has.

The format asked for comes first, then a signature, then the extension, then the shape of the
rows. Rows that might be read in two ways raise a question that names the flags to give.
"""

import re
from collections.abc import Iterator
from importlib import import_module

from gray.files import ambiguity, plausibility
from gray.files.builder import GraphBuilder
from gray.files.errors import GraphFileError, question
from gray.files.formats import FILE_FORMATS, FileFormat
from gray.files.input_file import InputFile
from gray.files.readers import adjacency_list, graph6, lgl, matrix, metis, sif, tgf

_NAMED = {format.name: format for format in FILE_FORMATS}


def builders(file: InputFile, asked: str | None) -> Iterator[GraphBuilder]:
    """The graphs of a file."""
    format = _NAMED[_choose(file, asked)]
    if not format.reader:
        raise GraphFileError(
            f"this is {format.name}, which is not read; "
            "save the graph as GraphML, or as a CSV file of edges"
        )
    yield from import_module(f"gray.files.readers.{format.reader}").read(file)


def _choose(file: InputFile, asked: str | None) -> str:
    if binary := _by_signature(file.start):
        return binary.name
    if asked:
        return _of_table(file) if asked == "csv" else asked
    named = next((f for f in FILE_FORMATS if file.extension in f.extensions.split()), None)
    if named.reader == "graph6" if named else graph6.begins(file.head):
        return "graph6"  # before the whole text is read, since it may be a stream
    if signed := _by_signature(file.text):
        return signed.name
    if not named:
        return _of_text(file)
    if named.name == "csv":
        return _of_table(file)
    return _of_edges(file) if named.name == "edgelist" else named.name


def _by_signature(start: str | bytes) -> FileFormat | None:
    candidates = (f for f in FILE_FORMATS if f.signature and type(f.signature) is type(start))
    return next((f for f in candidates if re.match(f.signature, start)), None)  # type: ignore[arg-type]


def _of_text(file: InputFile) -> str:
    """For a file whose extension tells nothing."""
    if graph6.resembles(file.text):
        return "graph6"
    if tgf.matches(file):
        return "tgf"
    if metis.matches(file):
        return "metis"
    if lgl.resembles(file):
        raise question("the comments may be the vertices of an LGL file", "lgl", 1)
    if file.extension == ".graph" and metis.resembles(file.table.rows):
        return "metis"
    return _of_table(file)


def _of_table(file: InputFile) -> str:
    """For rows and columns of any kind."""
    if adjacency_list.has_colons(file):
        return "adjlist"
    if file.edge_table.names:
        return _of_edges(file)
    if not ambiguity.lists_both_ways(file.table.rows) and matrix.matches(file.table):
        return "adjacency"
    if sif.matches(file.table.rows):
        return "sif"
    format = _of_edges(file)
    if format == "edgelist" and file.edge_table.rows:
        plausibility.check(file)
    return format


def _of_edges(file: InputFile) -> str:
    """For what should be an edge list, but may begin with counts or list neighbours."""
    edges = file.edge_table
    if not edges.rows:
        return "edgelist"
    if edges.names:
        ambiguity.check_unnamed_cells(file)
        return "edgelist"
    plausibility.check_brackets(edges.rows[0])
    if format := ambiguity.counts(file):
        return format
    ambiguity.check_stray_counts(edges.rows)
    if sif.resembles(edges.rows):
        raise question("the second column may name relations, as in SIF", "sif", edges.rows[0][0])
    if format := ambiguity.neighbours(file):
        return format
    ambiguity.note_first_row(file)
    return "edgelist"
