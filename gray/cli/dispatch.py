"""Find the command that a command line calls.

Loading typer takes longer than most listings do. So a line of plain `--flag value` pairs is
matched here, and typer gets all else: help, mistakes, and forms such as `--flag=value`.
"""

import re
from collections.abc import Mapping, Sequence
from importlib import import_module

from gray.cli.families import FAMILIES, command_for
from gray.cli.parameters import Command, Parameter, call, parameters_of

NAMES = (*FAMILIES, "forests", "info", "draw")


def run(arguments: Sequence[str]) -> None:
    if arguments and arguments[0] in NAMES:
        command = _command(arguments[0])
        if (words := _match(parameters_of(command), arguments[1:])) is not None:
            return call(command, words)
    from gray.cli.app import application

    application({name: _command(name) for name in NAMES})(arguments, prog_name="gray")


def _command(name: str) -> Command:
    return command_for(name) if name in FAMILIES else import_module(f"gray.cli.{name}").command


def _match(parameters: Mapping[str, Parameter], arguments: Sequence[str]) -> dict[str, str] | None:
    by_flag = {flag: name for name, parameter in parameters.items() for flag in parameter.flags}
    unfilled = (name for name, parameter in parameters.items() if parameter.positional)
    words, rest = {}, iter(arguments)
    for argument in rest:
        word: str | None = argument
        if (name := by_flag.get(argument)) is not None:
            word = next(rest, None) if parameters[name].metavar else argument
        elif not re.match(r"-\D", argument):  # so `-` and `-1` are values
            name = next(unfilled, None)
        if name is None or word is None:
            return None
        words[name] = word
    missing = any(name not in words for name, parameter in parameters.items() if parameter.required)
    return None if missing else words
