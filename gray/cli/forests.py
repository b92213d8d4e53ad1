"""The command `gray forests`."""

import warnings
from typing import Annotated

from typer import Option

from gray import EliminationForests, Forest, NotProvedError
from gray.cli import graphs
from gray.cli.bounds import showing_bounds
from gray.cli.listing import answer, count_line, write_states
from gray.cli.options import Cyclic, ListingOptions, OutputFormat
from gray.cli.parameters import at_least
from gray.cli.streams import Chunk, write
from gray.codes.code import source_of
from gray.orders.forests import DEFAULT_MEMORY


def command(
    graph: graphs.GraphArgument,
    options: ListingOptions,
    shallowest: Annotated[
        bool, Option("--shallowest", help="Print a forest of least height; also as --format pace.")
    ] = False,
    cyclic: Cyclic = False,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
    columns: graphs.EndColumns = None,
    memory: graphs.Memory = DEFAULT_MEMORY >> 20,
    seconds: Annotated[int | None, at_least(1, "S", "The time that --shallowest may take.")] = None,
) -> None:
    """Elimination forests of any graph, by rotations.

    \b
    Examples:
      gray forests 1-2,2-3,3-4
      gray forests petersen --count
      gray forests cycle:6 --shallowest
    """
    options.check(shallowest)
    if seconds is not None and not shallowest:
        raise ValueError("--seconds needs --shallowest")
    found = graphs.graphs_in(graph, input_format, columns, number)
    if options.count:
        codes = (EliminationForests(each, memory=memory << 20, cyclic=cyclic) for each in found)
        write((count_line(code, options) for code in codes), options.output)
        return
    code = EliminationForests(graphs.only_graph(found), memory=memory << 20, cyclic=cyclic)
    if not shallowest:
        answer(code, options)
        return
    try:
        with showing_bounds() as report:
            forest = code.shallowest(seconds=seconds, report=report)
    except NotProvedError as error:
        _write_forest(code, error.forest, options)
        raise
    _write_forest(code, forest, options)


def _write_forest(code: EliminationForests, forest: Forest, options: ListingOptions) -> None:
    if options.format is OutputFormat.pace:
        write([_pace_answer(forest)], options.output)
    else:
        source = source_of(code)
        write_states(source, source.layout.find(forest).states, options)


def _pace_answer(forest: Forest) -> Chunk:
    """The height, then the parent of each of the vertices 1..n, with 0 at a root."""
    number = {vertex: i for i, vertex in enumerate(forest.parent, 1)}
    if any(vertex != i for vertex, i in number.items()):
        warnings.warn("the answer numbers the vertices from 1, in their order", stacklevel=1)
    lines = [forest.height, *(number.get(parent, 0) for parent in forest.parent.values())]
    return Chunk("".join(f"{line}\n" for line in lines).encode(), len(lines))
