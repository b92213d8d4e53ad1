"""The commands under `gray draw`."""

from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from gray import EliminationForests, GrayCode
from gray.cli import graphs
from gray.cli.command import Command, with_parameters_of
from gray.cli.families import FAMILIES
from gray.cli.options import Cyclic, Limit, ListingOptions, Start
from gray.cli.parameters import choice, output_file
from gray.drawing import KINDS, draw


class _Families(TyperGroup):
    """The subcommands of `gray draw`, which read as its argument FAMILY."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Options may come before the name of the family. None takes such a name as its value."""
        name_first = sorted(args, key=lambda word: word.lower() not in self.commands)
        return super().parse_args(ctx, name_first)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0].lower() not in self.commands and not ctx.resilient_parsing:
            raise ValueError(f"FAMILY must be one of {', '.join(self.commands)}, not {args[0]!r}")
        return super().resolve_command(ctx, args)


app = typer.Typer(
    cls=_Families,
    context_settings={"token_normalize_func": str.lower},
    no_args_is_help=True,
    subcommand_metavar="FAMILY [ARGS]... -o FILE",
    help="""A picture, or a page to step through.

    \b
    Examples:
      gray draw permutations 4 --kind flip-graph -o permutahedron.svg
      gray draw forests cycle:4 -o square.html
    """,
)


def _draw(
    code: GrayCode[Any],
    output: Annotated[str, output_file("An .svg, .png, .pdf or .html file.")],
    kind: Annotated[str | None, choice(KINDS, "KIND")] = None,
    start: Start = None,
    limit: Limit = None,
) -> None:
    draw(ListingOptions(start=start, limit=limit).select(code), output, kind=kind)


def _forests(
    graph: graphs.GraphArgument,
    cyclic: Cyclic = False,
    number: graphs.GraphNumber = None,
    input_format: graphs.InputFormat = None,
    columns: graphs.EndColumns = None,
) -> GrayCode[Any]:
    """Elimination forests of any graph, by rotations."""
    found = graphs.graphs_in(graph, input_format, columns, number)
    return EliminationForests(graphs.only_graph(found), cyclic=cyclic)


for name, family in {**FAMILIES, "forests": _forests}.items():
    summary = (family.__doc__ or "").partition("\n")[0]
    app.command(name, cls=Command, help=summary)(with_parameters_of(_draw, code=family))
