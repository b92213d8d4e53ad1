"""The argument GRAPH, and the options that go with it."""

import os
import re
from collections.abc import Iterator
from functools import partial
from typing import Annotated, Any

from typer import Argument, Option

from gray import Graph, read_graphs
from gray.cli.parameters import at_least, choice, parsed_by
from gray.files import FORMATS, parse_edges
from gray.files.errors import excerpt, quantity
from gray.files.formats import Columns
from gray.graphs import named

_NAMES = ", ".join(f"{name}:N" for name in named.SIZED) + " or petersen"
_CHOICES = f"a file, - for standard input, edges such as 1-2,2-3, or one of {_NAMES}"
_COLUMN = r'\s*+("(?:[^"]|"")++"|[^,"]++)\s*+'  # in double quotes, or without commas and quotes


def _parse_columns(text: str) -> Columns:
    """The columns in `from,to` or `1,3`. A name that is a number, or holds a comma, is quoted."""
    found = re.fullmatch(f"{_COLUMN},{_COLUMN}", text)
    if not found:
        raise ValueError(f"must be two names or numbers, as in from,to or 1,3, not {excerpt(text)}")
    first, second = (_parse_column(column.strip()) for column in found.groups())
    return first, second


def _parse_column(text: str) -> int | str:
    if text.startswith('"'):
        return text[1:-1].replace('""', '"')
    return int(text) if re.fullmatch("-?[0-9]+", text) else text


GraphArgument = Annotated[
    str, Argument(parser=str, metavar="GRAPH", help=f"The graph: {_CHOICES}.")
]
InputFormat = Annotated[str | None, choice(FORMATS, "FORMAT")]
EndColumns = Annotated[
    Any,
    parsed_by(_parse_columns, "U,V", "A table's two columns of ends: names, or numbers from 1."),
]  # typer would take a tuple type for an option with two arguments
GraphNumber = Annotated[
    int | None, at_least(1, "K", "Take a file's K-th graph, from 1.", partial(Option, "--graph"))
]
Memory = Annotated[int, at_least(0, "MIB", "The memory for a count or a search.")]


def graphs_in(
    argument: str,
    format: str | None,
    columns: Columns | None,
    number: int | None,
    most: int | None = named.MAX_VERTICES,
) -> Iterator[Graph]:
    """Every graph that the argument stands for, or only the one with this number.

    A file's graph with more than `most` vertices is refused unbuilt, unless it may be passed over.
    """
    if argument == "-" or os.path.exists(argument):
        limit = most if number in (None, 1) else None
        graphs = read_graphs(argument, format, columns=columns, max_vertices=limit)
    elif format or columns or re.search(r"[/\\]|\.[A-Za-z]\w*$", argument):
        raise ValueError(f"{argument}: no such file")  # it looks like a path, or must be one
    else:
        graphs = iter([_typed(argument)])
    if number is None:
        return graphs
    seen = 0
    for seen, graph in enumerate(graphs, 1):
        if seen == number:
            return iter([graph])
    raise ValueError(f"--graph {number} is past the end: the input holds {quantity(seen, 'graph')}")


def only_graph(graphs: Iterator[Graph]) -> Graph:
    """The one graph of the input; ValueError if it has none or several."""
    first, second = next(graphs, None), next(graphs, None)
    if first is None:
        raise ValueError("the input holds no graph")
    if second is not None:
        raise ValueError("the input holds several graphs; pick one with --graph K, from 1")
    return first


def _typed(argument: str) -> Graph:
    """A graph that is given by its name or by its edges."""
    name, colon, size = argument.strip().lower().partition(":")
    if name == "petersen" and not colon:
        return named.petersen()
    if name in named.SIZED:
        if not size.strip().isdecimal():
            raise ValueError(f"{name} needs a number of vertices, as in {name}:5")
        return named.SIZED[name](int(size))
    if not re.search(r"[-\N{EN DASH}\N{EM DASH},;\s]", argument.strip()):
        raise ValueError(f"no such file or graph: {excerpt(argument)}. GRAPH is {_CHOICES}")
    return parse_edges(argument)
