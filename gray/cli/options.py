"""The options that the listing commands share, and the part of a code that they select."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, TypeVar

from typer import Option

from gray import GrayCode
from gray.cli.parameters import (
    Shard,
    at_least,
    choice,
    output_file,
    parse_integer,
    parse_shard,
    parsed_by,
)

T = TypeVar("T")


class OutputFormat(StrEnum):
    text = "text"
    jsonl = "jsonl"
    csv = "csv"
    npy = "npy"
    pace = "pace"


Start = Annotated[int | None, at_least(0, "RANK", "Begin at this rank, from 0.")]
Limit = Annotated[int | None, at_least(0, "K", "Stop after K.")]
Cyclic = Annotated[bool, Option("--cyclic", help="End one move from the start.")]
Output = Annotated[str | None, output_file("Write this file, whole or not at all.")]

# Each of these asks its own question, and goes with no other one but those named.
_COMPATIBLE = {
    "moves": {"limit", "start", "reverse", "shard"},
    "count": {"limit", "start", "reverse", "shard"},
    "rank": set[str](),
    "sample": {"seed"},
    "shallowest": set[str](),
}


@dataclass(eq=False, repr=False)
class ListingOptions:
    limit: Limit = None
    start: Start = None
    reverse: Annotated[
        bool, Option("--reverse", help="Go backwards, from the end or from --start.")
    ] = False
    shard: Annotated[
        Shard | None, parsed_by(parse_shard, "I/K", "Only the I-th of K equal parts, from 1.")
    ] = None
    moves: Annotated[bool, Option("--moves", help="Print the changes, not the objects.")] = False
    count: Annotated[bool, Option("--count", help="Print the number of objects.")] = False
    rank: Annotated[
        str | None, Option(parser=str, metavar="OBJECT", help="Print the rank of a printed object.")
    ] = None
    sample: Annotated[int | None, at_least(0, "K", "Print K uniformly random objects.")] = None
    seed: Annotated[int | None, parsed_by(parse_integer, "S", "Repeat a sample.")] = None
    format: Annotated[OutputFormat, choice(OutputFormat, "FORMAT", "text, jsonl, csv or npy.")] = (
        OutputFormat.text
    )
    output: Output = None

    def check(self, shallowest: bool = False) -> None:
        """Refuse options that contradict each other."""
        values = {**vars(self), "shallowest": shallowest, "format": None, "output": None}
        given = [name for name, value in values.items() if value is not None and value is not False]
        for name in filter(_COMPATIBLE.__contains__, given):
            for other in given:
                if other != name and other not in _COMPATIBLE[name]:
                    raise ValueError(f"--{name} and --{other} cannot be used together")
            if self.format is OutputFormat.npy and name in ("count", "rank"):
                raise ValueError(f"--format npy holds arrays, so it cannot be used with --{name}")
        if self.seed is not None and self.sample is None:
            raise ValueError("--seed needs --sample")
        if self.format is OutputFormat.pace and not shallowest:
            raise ValueError("--format pace is for `gray forests GRAPH --shallowest`")

    def select(self, code: GrayCode[T]) -> GrayCode[T]:
        """Apply --start and --reverse, then --shard, then --limit.

        The last two count lines. A line of --moves takes two objects, so one more is kept.
        """
        if self.start and not code[self.start :]:
            end = f"the last rank is {code.size - 1}" if code else "this code is empty"
            raise ValueError(f"--start is past the end: {end}")
        code = code[self.start :: -1] if self.reverse else code[self.start :]
        if self.shard is not None:
            index, parts = self.shard
            lines = code.size - self.moves
            code = code[lines * (index - 1) // parts : lines * index // parts + self.moves]
        return code if self.limit is None else code[: self.limit + self.moves]
