"""The command `gray draw`."""

from typing import Annotated, Any

from typer import Argument, Option

from gray import Encoder
from gray.cli import graphs
from gray.cli.families import FAMILIES
from gray.cli.options import Limit, Options, Start
from gray.drawing import KINDS, draw

_FAMILIES = f"{', '.join(FAMILIES)} or forests"


def command(
    family: Annotated[str, Argument(metavar="FAMILY", help=f"One of {_FAMILIES}.")],
    of: Annotated[str, Argument(metavar="N|GRAPH", help="The size; for forests, the graph.")],
    output: Annotated[
        str, Option("--output", "-o", metavar="FILE", help="An .svg, .png, .pdf or .html file.")
    ],
    kind: Annotated[str, Option("--kind", metavar="KIND", help=f"{', '.join(KINDS)}.")] = KINDS[0],
    start: Start = None,
    limit: Limit = None,
    cyclic: graphs.Cyclic = False,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
) -> None:
    """A picture of a listing, or a web page that steps through it.

    \b
    Examples:
      gray draw permutations 4 --kind flip-graph -o permutahedron.svg
      gray draw forests cycle:4 -o square.html
    """
    code: Encoder[Any]
    if family == "forests":
        graph = graphs.only_graph(graphs.graphs_in(of, input_format, number))
        code = graphs.forests_of(graph, cyclic)
    elif family not in FAMILIES:
        raise ValueError(f"unknown family {family!r}: choose {_FAMILIES}")
    elif cyclic or number or input_format:
        raise ValueError("--cyclic, --graph and --input-format are for `gray draw forests`")
    elif not of.isdecimal():
        raise ValueError(f"N must be a whole number, not {of!r}")
    else:
        code = FAMILIES[family].code(int(of))
    draw(Options(start=start, limit=limit).select(code), output, kind=kind)
