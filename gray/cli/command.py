"""What the commands need beyond typer: shared options, plainer help and a quick start."""

import inspect
import os
import re
from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup


def spliced(command: Callable[..., None], **parts: Callable[..., Any]) -> Callable[..., None]:
    """The command with the parameters of each part, in place of the one that gets its result."""
    inner = {name: inspect.signature(part).parameters for name, part in parts.items()}
    parameters = [
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for name, own in inspect.signature(command).parameters.items()
        for parameter in inner.get(name, {name: own}).values()
    ]

    @wraps(command)
    def run(**values: Any) -> None:
        for name, part in parts.items():
            values[name] = part(**{key: values.pop(key) for key in inner[name]})
        command(**values)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


class Group(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _call_parsers_directly(self, ctx)
        return super().parse_args(ctx, args)


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _call_parsers_directly(self, ctx)
        # -1 is a value. So is the file -1.graph6, whose h would be taken for an option.
        args = [f"./{w}" if re.match(r"-\d.*[a-z]", w) and os.path.exists(w) else w for w in args]
        ctx.ignore_unknown_options = any(re.match(r"-\d", word) for word in args)
        return super().parse_args(ctx, args)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [re.sub("[{}]", "", piece) for piece in super().collect_usage_pieces(ctx)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        """As typer does, without the Python type of each argument."""
        arguments = [each for each in self.params if isinstance(each, TyperArgument)]
        options = [each for each in self.get_params(ctx) if each not in arguments]
        with formatter.section("Arguments"):
            formatter.write_dl([(each.metavar, each.help) for each in arguments])
        with formatter.section("Options"):
            formatter.write_dl([each.get_help_record(ctx) for each in options])


def _call_parsers_directly(command: Any, ctx: Any) -> None:
    """From 0.29 on, typer loads pydantic to pass on any value, which doubles a short run.

    A switch, or a parameter with a `parser`, has no use for that.
    """
    for parameter in command.get_params(ctx):
        declared = getattr(command.callback, "__annotations__", {}).get(parameter.name)
        parser = declared and declared.__metadata__[0].parser
        if parser or getattr(parameter, "is_flag", False):
            parameter.process_value = partial(_process, parameter, parser)


def _process(parameter: Any, parser: Any, ctx: Any, value: Any) -> Any:
    if parameter.required and parameter.value_is_missing(value):
        return type(parameter).process_value(parameter, ctx, value)  # typer's own error
    try:
        if isinstance(value, str):
            value = parser(value)
        elif isinstance(value, tuple | list):
            value = [*map(parser, value)]
    except ValueError as error:
        name = parameter.metavar if isinstance(parameter, TyperArgument) else parameter.opts[0]
        raise ValueError(f"{name} {error}") from None
    return parameter.callback(ctx, parameter, value) if parameter.callback else value
