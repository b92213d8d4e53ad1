"""Graphs from files, and from edges typed in place.

A file passes through `source` (bytes to text), `choice` (which of the `formats`) and one of the
`readers`, which fills a `draft` (labels, limits and what was dropped). They load on first use.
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
