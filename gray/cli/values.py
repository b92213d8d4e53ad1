"""The kinds of value on a command line. A parser's error goes on from the parameter's name."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple, TypeVar

from typer import Option

from gray.files.errors import excerpt

Word = TypeVar("Word", bound=str)


class Shard(NamedTuple):
    part: int
    parts: int


def integer(text: str) -> int:
    """Of any length, unlike typer's own."""
    try:
        return int(text)
    except ValueError:
        raise ValueError(f"must be a whole number, not {excerpt(text)}") from None


def at_least(least: int, metavar: str, help: str, kind: Callable[..., Any] = Option) -> Any:
    """An option, or another `kind` of parameter, that takes a whole number."""

    def parse(text: str) -> int:
        if (number := integer(text)) < least:
            raise ValueError(f"must be at least {least}, not {text}")
        return number

    return kind(parser=parse, metavar=metavar, help=help)


def output(help: str) -> Any:
    return Option("--output", "-o", parser=str, metavar="FILE", help=help)


def part_of(text: str) -> Shard:
    match = re.fullmatch(r"\s*(\d+)\s*/\s*(\d+)\s*", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ValueError(f"must be I/K with I from 1 to K, such as 2/8, not {text!r}")
    return Shard(int(match[1]), int(match[2]))


def choice(words: Collection[Word], metavar: str, help: str = "") -> Any:
    """An option that takes one of the words, in either case, and that the shell completes."""

    def parse(text: str) -> Word:
        for word in words:
            if word == text.lower():
                return word
        raise ValueError(f"must be one of {', '.join(words)}, not {excerpt(text)}")

    help = help or f"One of {', '.join(words)}."
    return Option(parser=parse, autocompletion=lambda: [*words], metavar=metavar, help=help)
