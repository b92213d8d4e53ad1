"""The options that the listing commands share, and the part of a code that they select."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, TypeVar

from gray import GrayCode
from gray.cli.parameters import Parameter, one_of, whole_number

T = TypeVar("T")


class Format(StrEnum):
    text = "text"
    jsonl = "jsonl"
    csv = "csv"
    npy = "npy"
    pace = "pace"


def _read_shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d+)\s*/\s*(\d+)\s*", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise ValueError(f"must be I/K with I from 1 to K, such as 2/8, not {text!r}")
    return int(match[1]), int(match[2])


Start = Annotated[int | None, Parameter("Begin at this rank, from 0.", "RANK", whole_number())]
Limit = Annotated[int | None, Parameter("Stop after K.", "K", whole_number())]
Output = Annotated[
    str | None, Parameter("Write this file, whole or not at all.", "FILE", str, ("--output", "-o"))
]

# Each of these asks its own question, and goes with no other one but those named.
_COMPATIBLE = {
    "moves": {"limit", "start", "reverse", "shard"},
    "count": {"limit", "start", "reverse", "shard"},
    "rank": set[str](),
    "sample": {"seed"},
    "shallowest": set[str](),
}


@dataclass(frozen=True)
class Options:
    limit: Limit = None
    start: Start = None
    reverse: Annotated[bool, Parameter("Go backwards, from the end or from --start.")] = False
    shard: Annotated[
        tuple[int, int] | None,
        Parameter("Only the I-th of K equal parts, from 1.", "I/K", _read_shard),
    ] = None
    moves: Annotated[bool, Parameter("Print the changes, not the objects.")] = False
    count: Annotated[bool, Parameter("Print the number of objects.")] = False
    rank: Annotated[str | None, Parameter("Print the rank of a printed object.", "OBJECT")] = None
    sample: Annotated[
        int | None, Parameter("Print K uniformly random objects.", "K", whole_number())
    ] = None
    seed: Annotated[int | None, Parameter("Repeat a sample.", "S", whole_number(None))] = None
    format: Annotated[
        Format, Parameter("text (the default), jsonl, csv or npy.", "FORMAT", one_of(Format))
    ] = Format.text
    output: Output = None

    def check(self, shallowest: bool = False) -> None:
        """Refuse options that contradict each other."""
        values = {**vars(self), "shallowest": shallowest, "format": None, "output": None}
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
            index, parts = self.shard
            code._whole._listing.require_ranks()
            lines = code.size - self.moves
            code = code[lines * (index - 1) // parts : lines * index // parts + self.moves]
        return code if self.limit is None else code[: self.limit + self.moves]
