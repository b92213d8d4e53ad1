"""How a command declares its parameters, and how it is called with the user's words.

A command is a function whose parameters are `Annotated` with a `Parameter`. One called `options`
is a dataclass of more of them.
"""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias, TypeVar

from gray.files.errors import excerpt

Command: TypeAlias = Callable[..., None]
Word = TypeVar("Word", bound=str)


class Parameter(NamedTuple):
    help: str
    metavar: str = ""  # empty for a switch
    read: Callable[[str], Any] = str  # its ValueError goes on from the parameter's name
    flags: tuple[str, ...] = ()  # by default, the name after `--`
    positional: bool = False
    required: bool = False


def whole_number(least: int | None = 0) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not re.fullmatch(r"\s*[-+]?\d+(_\d+)*\s*", text):
            raise ValueError(f"must be a whole number, not {excerpt(text)}")
        if least is not None and int(text) < least:
            raise ValueError(f"must be at least {least}, not {text}")
        return int(text)

    return read


def one_of(choices: Iterable[Word]) -> Callable[[str], Word]:
    def read(text: str) -> Word:
        for choice in choices:
            if choice == text.lower():
                return choice
        raise ValueError(f"must be one of {', '.join(choices)}, not {excerpt(text)}")

    return read


def parameters_of(command: Callable[..., object]) -> dict[str, Parameter]:
    found: dict[str, Parameter] = {}
    for name, declared in inspect.signature(command).parameters.items():
        if name == "options":
            found |= parameters_of(declared.annotation)
        else:
            (parameter,) = declared.annotation.__metadata__
            flags = () if parameter.positional else parameter.flags or (f"--{name}",)
            found[name] = parameter._replace(
                flags=flags, required=declared.default is declared.empty
            )
    return found


def call(command: Command, words: Mapping[str, Any]) -> None:
    """`words` has the text of each parameter that was given, and anything for a switch."""
    values = {}
    for name, parameter in parameters_of(command).items():
        if name in words:
            try:
                values[name] = parameter.read(words[name]) if parameter.metavar else True
            except ValueError as error:
                raise ValueError(f"{(*parameter.flags, parameter.metavar)[0]} {error}") from None
    if options := command.__annotations__.get("options"):
        shared = {name: values.pop(name) for name in options.__annotations__ if name in values}
        values["options"] = options(**shared)
    command(**values)
