"""The typer application."""

import inspect
from collections.abc import Mapping
from typing import Annotated, Any

import typer

import gray
from gray.cli.parameters import Command, Parameter, call, parameters_of
from gray.engine.choice import engine


def application(commands: Mapping[str, Command]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_gray)
    for name, command in commands.items():
        app.command(name, help=command.__doc__)(_for_typer(command))
    return app


def _for_typer(command: Command) -> Command:
    """Typer hands over text, which `call` converts: typer's integers have a limit on digits."""

    def forward(**words: Any) -> None:
        call(command, {name: word for name, word in words.items() if word not in (None, False)})

    shown = [_declare(name, parameter) for name, parameter in parameters_of(command).items()]
    forward.__signature__ = inspect.Signature(shown)  # type: ignore[attr-defined]
    forward.__annotations__ = {parameter.name: parameter.annotation for parameter in shown}
    return forward


def _declare(name: str, parameter: Parameter) -> inspect.Parameter:
    default = ... if parameter.required else None if parameter.metavar else False
    texts: dict[str, Any] = {"help": parameter.help, "metavar": parameter.metavar or None}
    make = typer.Argument if parameter.positional else typer.Option
    return inspect.Parameter(
        name,
        inspect.Parameter.KEYWORD_ONLY,
        default=make(default, *parameter.flags, **texts),
        annotation=str if parameter.required else str | None if parameter.metavar else bool,
    )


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
