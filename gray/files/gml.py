"""GML, through networkx."""

import re
from collections.abc import Iterator
from itertools import islice

import networkx

from gray.files.draft import Draft
from gray.files.errors import GraphFileError
from gray.files.source import Source, line_at


def read(source: Source, format: str) -> Iterator[Draft]:
    text = source.text
    start = next(_lists(text, "graph"), None)
    if start is None:
        raise GraphFileError("GML needs a list 'graph [ ... ]', and there is none")
    text = f"{text[:start]} multigraph 1 {text[start:]}"  # or networkx refuses a repeated edge
    try:
        graph = networkx.parse_gml(text.split("\n"), label="id")
    except networkx.NetworkXError as error:
        raise _located(str(error), text) from None
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise GraphFileError(f"a graph, node or edge is malformed ({error!s:.80})") from None

    names = dict(graph.nodes(data="label"))
    usable = {str(name) for name in names.values() if isinstance(name, str | int) and name != ""}
    if len(usable) < len(names):
        names = {node: node for node in graph}
    draft = Draft(directed=graph.is_directed())
    for name in names.values():
        draft.add_vertex(name)
    for u, v in graph.edges():
        draft.add_edge(names[u], names[v])
    yield draft


def _lists(text: str, key: str) -> Iterator[int]:
    """The position after each `key [` that is outside strings and comments."""
    found = re.finditer(rf'"[^"]*"|#.*|\b({key})\s*\[', text)
    return (match.end() for match in found if match[1])


def _located(message: str, text: str) -> GraphFileError:
    """networkx's message with a line, if it gives a position or counts nodes or edges."""
    line = None
    if position := re.search(r" at \((\d+), \d+\)$", message):
        line = min(int(position[1]), line_at(text, len(text.rstrip())))
        message = message[: position.start()]
    elif item := re.match(r"(node|edge) #(\d+)", message):
        start = next(islice(_lists(text, item[1]), int(item[2]), None), None)
        line = start and line_at(text, start)
        message = f"the {item[1]}{message[item.end() :]}"
    return GraphFileError(f"bad GML: {' '.join(message[:120].split())}", line)
