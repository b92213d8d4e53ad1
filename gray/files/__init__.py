"""Graphs from files, and from edges typed in place.

A file passes through `input_file` (bytes to text), `detection` (which format) and one of
the `readers`, which fills a `builder` (labels, limits and what was dropped).
"""

from gray.files.errors import GraphFileError, GraphFileWarning
from gray.files.formats import FORMATS
from gray.files.reading import parse_edges, read_graph, read_graphs

__all__ = [
    "FORMATS",
    "GraphFileError",
    "GraphFileWarning",
    "parse_edges",
    "read_graph",
    "read_graphs",
]
