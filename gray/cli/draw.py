"""The command `gray draw`."""

from typing import Annotated, Any

from gray import Encoder
from gray.cli import graphs
from gray.cli.families import FAMILIES
from gray.cli.options import Limit, Options, Start
from gray.cli.parameters import Parameter, one_of
from gray.drawing import KINDS, draw

_DRAWN = (*FAMILIES, "forests")


def command(
    family: Annotated[
        str, Parameter(f"One of {', '.join(_DRAWN)}.", "FAMILY", one_of(_DRAWN), positional=True)
    ],
    of: Annotated[str, Parameter("The size; for forests, the graph.", "N|GRAPH", positional=True)],
    output: Annotated[
        str, Parameter("An .svg, .png, .pdf or .html file.", "FILE", str, ("--output", "-o"))
    ],
    kind: Annotated[str, Parameter(f"One of {', '.join(KINDS)}.", "KIND", one_of(KINDS))] = "sheet",
    start: Start = None,
    limit: Limit = None,
    cyclic: graphs.Cyclic = False,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
) -> None:
    """A picture, or a page to step through.

    \b
    Examples:
      gray draw permutations 4 --kind flip-graph -o permutahedron.svg
      gray draw forests cycle:4 -o square.html
    """
    code: Encoder[Any]
    if family == "forests":
        graph = graphs.only_graph(graphs.graphs_in(of, input_format, number))
        code = graphs.forests_of(graph, cyclic)
    elif cyclic or number or input_format:
        raise ValueError("--cyclic, --graph and --input-format are for `gray draw forests`")
    elif not of.isdecimal():
        raise ValueError(f"N must be a whole number, not {of!r}")
    else:
        code = FAMILIES[family].code(int(of))
    draw(Options(start=start, limit=limit).select(code), output, kind=kind)
