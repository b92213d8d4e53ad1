"""What the commands need beyond typer's defaults: shared options, and plainer help."""

import gc
import inspect
import os
import re
from collections.abc import Callable
from functools import wraps
from itertools import pairwise
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperOption


def with_parameters_of(
    command: Callable[..., None], **builders: Callable[..., Any]
) -> Callable[..., None]:
    """Replace some parameters of a command by those of the functions that build their values.

    Typer reads a command's options from one flat signature, so this is how commands share them.
    `with_parameters_of(list_code, code=permutations)` takes `n`, `r` and `cyclic` in place of
    `code`, and calls `list_code(code=permutations(n, r, cyclic), ...)`.
    """
    taken_by = {name: inspect.signature(build).parameters for name, build in builders.items()}
    parameters: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        parameters += taken_by[name].values() if name in builders else [parameter]
    # Only among keyword-only parameters may a required one follow one with a default.
    parameters = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in parameters]

    @wraps(command)
    def run(**values: Any) -> None:
        for name, build in builders.items():
            values[name] = build(**{key: values.pop(key) for key in taken_by[name]})
        command(**values)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


class Command(TyperCommand):
    """A command that takes negative numbers as arguments, and whose help shows no Python."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        args = [self._disguised(word, before) for before, word in pairwise(["", *args])]
        # No option starts with a digit, so -1 is an argument, and gets that argument's error.
        ctx.ignore_unknown_options = any(re.match(r"-\d", word) for word in args)
        return super().parse_args(ctx, args)

    def _disguised(self, word: str, word_before: str) -> str:
        """An argument that starts with a minus, respelled so that it is not read as options.

        Otherwise the h of the file -1.graph6 would ask for the help, and the o of the items
        -1,one would name an output file.
        """
        options = [each for each in self.params if isinstance(each, TyperOption)]
        if any(word_before in option.opts and not option.is_flag for option in options):
            return word  # it is that option's value
        if any(parameter.name == "graph" for parameter in self.params):
            is_file = re.match(r"-\d", word) and os.path.exists(word)
            return f"./{word}" if is_file else word
        are_items = re.match(r"-(?![-o]).*,", word)
        return f" {word}" if are_items else word  # spaces around an item are dropped

    def invoke(self, ctx: Any) -> Any:
        """Start the garbage collector, which `main` stops while modules are loaded."""
        gc.freeze()
        gc.enable()
        return super().invoke(ctx)

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """The usage line, without the braces that typer puts around a required argument."""
        return [re.sub("[{}]", "", piece) for piece in super().collect_usage_pieces(ctx)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        """The help on arguments and options, without the Python type of each argument."""
        arguments = [each for each in self.params if isinstance(each, TyperArgument)]
        options = [each for each in self.get_params(ctx) if each not in arguments]
        with formatter.section("Arguments"):
            formatter.write_dl([(each.metavar, each.help) for each in arguments])
        with formatter.section("Options"):
            formatter.write_dl([each.get_help_record(ctx) for each in options])
