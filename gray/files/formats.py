"""Which reader a file gets: the one asked for, else by its extension, else by its content."""

import re
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gray.files.draft import Draft
    from gray.files.source import Source

# The module that reads each format, and the format's extensions.
_READERS = {
    "edgelist": ("tables", ".edgelist .edges .el .ncol"),
    "adjacency": ("tables", ""),
    "csv": ("tables", ".csv .tsv"),
    "graph6": ("graph6", ".g6 .graph6"),
    "sparse6": ("graph6", ".s6 .sparse6"),
    "dimacs": ("dimacs", ".col .clq .dimacs"),
    "pace": ("dimacs", ".gr"),
    "gml": ("gml", ".gml"),
    "graphml": ("graphml", ".graphml"),
    "dot": ("dot", ".dot .gv"),
    "mtx": ("matrix_market", ".mtx .mm"),
    "json": ("node_link", ".json"),
}
FORMATS = tuple(_READERS)

# How each format begins. The possessive quantifiers keep a failing match linear.
_COMMENTS = r"(?:\s++|(?:#|//).*+|/\*(?s:.*?)\*/)*+"
_OPENINGS = {
    "mtx": r"(?i)\s*+%+MatrixMarket",
    "graphml": r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml)",
    "json": r"""\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])""",
    "dot": rf'(?i){_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}(?:"[^"]*+"|[\w.]*+)'
    rf"{_COMMENTS}\{{",
    "gml": rf'{_COMMENTS}(?:(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++){_COMMENTS}){{0,9}}'
    r"graph\s*+\[",
    "dimacs": r"(?i)(?:\s++|(?:c\b|[#%]).*+)*+p[ \t]++[a-z]++(?:[ \t]++\d++){2}",
}


def drafts(source: "Source", format: str | None) -> Iterator["Draft"]:
    """The graphs of a file. Each reader is a module with this same signature for `read`."""
    format = format or _by_extension(source.extension) or _by_content(source)
    reader = import_module(f"gray.files.{_READERS[format][0]}")
    yield from reader.read(source, format)


def _by_extension(extension: str) -> str | None:
    return next((name for name, (_, known) in _READERS.items() if extension in known.split()), None)


def _by_content(source: "Source") -> str:
    from gray.files import graph6

    if graph6.begins(source.head):
        return "graph6"
    for format, opening in _OPENINGS.items():
        if re.match(opening, source.text):
            return format
    return "graph6" if graph6.resembles(source.text) else "csv"
