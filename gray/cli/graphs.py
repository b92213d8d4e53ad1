"""The argument GRAPH, and the options that go with it."""

import os
import re
from collections.abc import Iterator
from functools import partial
from typing import Annotated

from typer import Argument, Option

from gray import Graph, read_graphs
from gray.cli.parameters import at_least, choice
from gray.files import FORMATS, parse_edges
from gray.files.errors import excerpt, quantity
from gray.graphs import named

_NAMES = ", ".join(f"{name}:N" for name in named.SIZED) + " or petersen"
_CHOICES = f"a file, - for standard input, edges such as 1-2,2-3, or one of {_NAMES}"

GraphArgument = Annotated[
    str, Argument(parser=str, metavar="GRAPH", help=f"The graph: {_CHOICES}.")
]
InputFormat = Annotated[str | None, choice(FORMATS, "FORMAT")]
GraphNumber = Annotated[
    int | None, at_least(1, "K", "Take a file's K-th graph, from 1.", partial(Option, "--graph"))
]
Memory = Annotated[int, at_least(0, "MIB", "The memory for a count or a search.")]


def graphs_in(
    argument: str, format: str | None, number: int | None, most: int | None = named.MAX_VERTICES
) -> Iterator[Graph]:
    """Every graph that the argument stands for, or only the one with this number.

    A file's graph with more than `most` vertices is refused unbuilt, unless it may be passed over.
    """
    if argument == "-" or os.path.exists(argument):
        graphs = read_graphs(argument, format, max_vertices=most if number in (None, 1) else None)
    elif format is not None or re.search(r"[/\\]|\.[A-Za-z]\w*$", argument):
        raise ValueError(f"{argument}: no such file")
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
    first, second = next(graphs, None), next(graphs, None)
    if first is None:
        raise ValueError("the input holds no graph")
    if second is not None:
        raise ValueError("the input holds several graphs; pick one with --graph K, from 1")
    return first


def _typed(argument: str) -> Graph:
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
