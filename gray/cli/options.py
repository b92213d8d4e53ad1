"""The options that the listing commands share, and the part of a code that they select."""

import inspect
import re
from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any, NamedTuple, TypeVar

from typer import Option

from gray import GrayCode

T = TypeVar("T")


class Format(StrEnum):
    text = "text"
    jsonl = "jsonl"
    csv = "csv"
    npy = "npy"
    pace = "pace"


Start = Annotated[
    int | None, Option(min=0, metavar="RANK", help="Begin at this rank; the first is 0.")
]
Limit = Annotated[int | None, Option(min=0, metavar="K", help="Stop after K.")]
Output = Annotated[
    str | None,
    Option("--output", "-o", metavar="FILE", help="Write this file, whole or not at all."),
]

# Each of these asks its own question, and goes with no other one but those named.
_COMPATIBLE = {
    "moves": {"limit", "start", "reverse", "shard"},
    "count": {"limit", "start", "reverse", "shard"},
    "rank": set[str](),
    "sample": {"seed"},
    "shallowest": set[str](),
}


class Options(NamedTuple):
    limit: Limit = None
    start: Start = None
    reverse: Annotated[
        bool, Option("--reverse", help="Go backwards, from the end or from --start.")
    ] = False
    shard: Annotated[
        str | None, Option(metavar="I/K", help="Only the I-th of K equal parts; I counts from 1.")
    ] = None
    moves: Annotated[bool, Option("--moves", help="Print the changes, not the objects.")] = False
    count: Annotated[bool, Option("--count", help="Print the number of objects.")] = False
    rank: Annotated[
        str | None, Option(metavar="OBJECT", help="Print the rank of an object, as it is printed.")
    ] = None
    sample: Annotated[
        int | None, Option(min=0, metavar="K", help="Print K uniformly random objects.")
    ] = None
    seed: Annotated[int | None, Option(metavar="S", help="Make --sample repeatable.")] = None
    format: Annotated[
        Format, Option(metavar="FORMAT", show_choices=False, help="text, jsonl, csv or npy.")
    ] = Format.text
    output: Output = None

    def check(self, shallowest: bool = False) -> None:
        """Refuse options that contradict each other."""
        values = {**self._asdict(), "shallowest": shallowest, "format": None, "output": None}
        given = [name for name, value in values.items() if value is not None and value is not False]
        for name in filter(_COMPATIBLE.__contains__, given):
            for other in given:
                if other != name and other not in _COMPATIBLE[name]:
                    raise ValueError(f"--{name} and --{other} cannot be used together")
            if self.format is Format.npy and name in ("moves", "count", "rank"):
                raise ValueError(f"--format npy holds objects, so it cannot be used with --{name}")
        if self.seed is not None and self.sample is None:
            raise ValueError("--seed needs --sample")
        if self.format is Format.pace and not shallowest:
            raise ValueError("--format pace is for `gray forests GRAPH --shallowest`")

    def select(self, code: GrayCode[T]) -> GrayCode[T]:
        """Apply --start and --reverse, then --shard, then --limit.

        The last two count lines. A line of --moves takes two objects, so one more is kept.
        """
        if self.start is not None and not code[self.start :]:
            raise ValueError(f"--start is past the end: the last rank is {code.size - 1}")
        code = code[self.start :: -1] if self.reverse else code[self.start :]
        if self.shard is not None:
            index, parts = _read_shard(self.shard)
            code._whole._listing.require_ranks()
            lines = code.size - self.moves
            code = code[lines * (index - 1) // parts : lines * index // parts + self.moves]
        return code if self.limit is None else code[: self.limit + self.moves]


def _read_shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d+)\s*/\s*(\d+)\s*", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ValueError(f"--shard takes I/K with I from 1 to K, such as 2/8, not {text!r}")
    return int(match[1]), int(match[2])


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer the fields of `Options` in place of the command's parameter `options`."""

    def spread(**given: Any) -> None:
        options = Options(*map(given.pop, Options._fields))
        options.check(given.get("shallowest", False))
        command(options=options, **given)

    shown = []
    for parameter in inspect.signature(command).parameters.values():
        shared = parameter.name == "options"
        shown += inspect.signature(Options).parameters.values() if shared else [parameter]
    spread.__signature__ = inspect.Signature(shown)  # type: ignore[attr-defined]
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in shown}
    spread.__doc__ = command.__doc__
    return spread
