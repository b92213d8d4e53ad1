"""Graphviz's DOT, through pydot."""

import re
import warnings
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from gray.errors import missing_extra
from gray.files import limits
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, excerpt
from gray.files.source import Source, line_at

_QUOTED = r'"((?:[^"\\]|\\(?s:.))*+)"'
_OPAQUE = rf"{_QUOTED}|(?://|#).*|/\*(?s:.*?)(?:\*/|\Z)"  # strings and comments


def read(source: Source, format: str) -> Iterator[Draft]:
    with warnings.catch_warnings(action="ignore"):  # pydot calls pyparsing by its former names
        try:
            from pydot.dot_parser import GraphParser
            from pyparsing import ParseBaseException
        except ImportError as error:
            raise missing_extra("reading DOT", "pydot 4", "formats") from error
    text = source.text
    _check_cost(text)
    try:
        graphs = GraphParser.parser.parse_string(_quote_negatives(text), parse_all=True)
    except ParseBaseException as error:
        found = error.line[error.column - 1 :].strip()
        cause = f"bad DOT at {excerpt(found)}" if found else "the DOT ends early: is it truncated?"
        raise GraphFileError(cause, error.lineno) from None
    except (AssertionError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise GraphFileError(f"pydot cannot read this DOT ({error!s:.80})") from None
    for graph in graphs:
        draft = Draft(directed=graph.get_type() == "digraph")
        _add(graph.obj_dict, draft)
        yield draft


def _check_cost(text: str) -> None:
    """Refuse what pydot would take too long to parse."""
    limits.check(len(text), limits.MAX_DOT_LENGTH, "characters of DOT")
    depth = cost = position = 0
    for token in re.finditer(rf"{_OPAQUE}|[{{}}]", text):
        cost += (token.end() - position) << max(depth - 1, 0)
        position = token.end()
        depth += (token[0] == "{") - (token[0] == "}")
        if depth > limits.MAX_DOT_DEPTH:
            line = line_at(text, position)
            limits.check(depth, limits.MAX_DOT_DEPTH, "levels of nested braces", line)
    limits.check(cost, limits.MAX_DOT_LENGTH, "characters of DOT, doubled in each subgraph,")


def _quote_negatives(text: str) -> str:
    """DOT allows -1 as a name, which pydot takes only in quotes."""
    pattern = rf"{_OPAQUE}|(?P<negative>(?:(?<=--)|(?<![-\w]))-[0-9.]+)"
    return re.sub(pattern, lambda found: f'"{found[0]}"' if found["negative"] else found[0], text)


def _add(part: str | Mapping[str, Any], draft: Draft) -> dict[str, None]:
    """Add a node, or all of a graph or subgraph, and return the names in it."""
    if isinstance(part, str):
        name = _name(part)
        draft.add_vertex(name)
        return {name: None}
    names: dict[str, None] = {}
    for node in part["nodes"]:
        if node.lower() not in ("node", "edge", "graph"):  # these set defaults
            names |= _add(node, draft)
    for subgraphs in part["subgraphs"].values():
        for subgraph in subgraphs:
            names |= _add(subgraph, draft)
    for edges in part["edges"].values():
        for edge in edges:
            tails, heads = (_add(end, draft) for end in edge["points"])
            limits.check(len(tails) * len(heads), limits.MAX_EDGES, "edges")
            names |= tails | heads
            for u, v in product(tails, heads):
                draft.add_edge(u, v)
    return names


def _name(node: str) -> str:
    """A node's name without its quotes and its port."""
    if quoted := re.match(_QUOTED, node):
        return quoted[1].replace('\\"', '"')
    return node[1 : node.rfind(">")] if node.startswith("<") else node.partition(":")[0]
