"""The command `gray forests`."""

import warnings
from typing import Annotated

from typer import Option

from gray import Forest
from gray.cli import graphs
from gray.cli.listing import answer, count_line, write_objects
from gray.cli.options import Format, Options
from gray.cli.streams import Chunk, write
from gray.engine.listing import DEFAULT_MEMORY


def command(
    graph: graphs.GraphArgument,
    options: Options,
    shallowest: Annotated[
        bool, Option("--shallowest", help="Print a forest of least height; also as --format pace.")
    ] = False,
    cyclic: graphs.Cyclic = False,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
    memory: graphs.Memory = DEFAULT_MEMORY >> 20,
) -> None:
    """Elimination forests of any graph, by rotations.

    \b
    Examples:
      gray forests 1-2,2-3,3-4
      gray forests petersen --count
      gray forests cycle:6 --shallowest
    """
    options.check(shallowest)
    found = graphs.graphs_in(graph, input_format, number)
    if options.count:
        codes = (graphs.forests_of(each, cyclic, memory << 20) for each in found)
        write((count_line(code, options) for code in codes), options.output)
        return
    code = graphs.forests_of(graphs.only_graph(found), cyclic, memory << 20)
    if not shallowest:
        answer(code, options)
    elif options.format is Format.pace:
        write([_pace_answer(code.shallowest())], options.output)
    else:
        write_objects(code, [code.shallowest()], options)


def _pace_answer(forest: Forest) -> Chunk:
    """The height, then the parent of each of the vertices 1..n, with 0 at a root."""
    number = {vertex: i for i, vertex in enumerate(forest.parent, 1)}
    if any(vertex != i for vertex, i in number.items()):
        warnings.warn("the answer numbers the vertices from 1, in their order", stacklevel=1)
    lines = [forest.height, *(number.get(parent, 0) for parent in forest.parent.values())]
    return Chunk("".join(f"{line}\n" for line in lines).encode(), len(lines))
