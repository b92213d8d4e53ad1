"""The typer application."""

import re
from collections.abc import Callable
from importlib import import_module
from typing import Annotated

import typer

import gray
from gray.cli.families import FAMILIES, command_for
from gray.engine.choice import engine

_GRAPH_COMMANDS = ("forests", "info", "draw")  # each is the function `command` of its module


def run(arguments: list[str]) -> None:
    """Typer takes milliseconds to build a command, so only the one that is called is built."""
    names = [*FAMILIES, *_GRAPH_COMMANDS]
    for before, argument in zip(arguments, arguments[1:3], strict=False):
        if before in FAMILIES and re.fullmatch(r"-\d+", argument):  # it would pass for an option
            raise ValueError(f"N must be at least 0, not {argument}")
    app = typer.Typer(
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_gray)
    for name in [name for name in arguments[:1] if name in names] or names:
        app.command(name)(_command(name))
    app(arguments, prog_name="gray")


def _command(name: str) -> Callable[..., None]:
    if name in FAMILIES:
        return command_for(name)
    command: Callable[..., None] = import_module(f"gray.cli.{name}").command
    return command


def _print_version(asked: bool) -> None:
    if asked:
        print(f"grayforest {gray.__version__} ({engine().name})")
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
