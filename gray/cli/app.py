"""The typer application."""

from typing import Annotated

import typer

import gray
from gray.cli.command import Command, with_parameters_of
from gray.cli.families import FAMILIES, list_code
from gray.cli.options import ListingOptions
from gray.kernel import engine_name

COMMANDS = [*FAMILIES, "forests", "info", "draw"]


def application(called: str | None = None) -> typer.Typer:
    """For a quick start, only the command `called` is loaded, if there is one of that name."""
    app = typer.Typer(
        callback=_gray,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    names = [called] if called in COMMANDS else COMMANDS
    for name in names:
        if name in FAMILIES:
            listing = with_parameters_of(list_code, code=FAMILIES[name], options=ListingOptions)
            app.command(name, cls=Command, help=FAMILIES[name].__doc__)(listing)
    if "forests" in names:
        from gray.cli import forests

        app.command("forests", cls=Command)(
            with_parameters_of(forests.command, options=ListingOptions)
        )
    if "info" in names:
        from gray.cli import info

        app.command("info", cls=Command)(info.command)
    if "draw" in names:
        from gray.cli import draw

        app.add_typer(draw.app, name="draw")
    return app


def _print_version(asked: bool) -> None:
    if asked:
        print(f"grayforest {gray.__version__} ({engine_name()})")
        raise typer.Exit


def _gray(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the version and which engine runs.",
        ),
    ] = False,
) -> None:
    """List every object of a kind so that neighbours differ by one small change.

    \b
    Examples:
      gray permutations 4
      gray forests 1-2,2-3,3-4,4-1 --moves
    """
