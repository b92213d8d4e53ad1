"""A move as a *record*: a C struct of signed integers, as `move_batches` and Numba get it."""

import struct
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gray.layouts.entries import INTEGER_CODES, size_for
from gray.steps import MoveClass

ITEM_FIELDS = "item", "old", "new"
VERTEX_FIELDS = "parent", "child"


class Field(NamedTuple):
    name: str
    offset: int
    size: int

    @property
    def is_item(self) -> bool:
        return self.name in ITEM_FIELDS


class Record(NamedTuple):
    fields: Sequence[Field]
    size: int

    @property
    def format(self) -> struct.Struct:
        codes = "".join(INTEGER_CODES[field.size] for field in self.fields)
        return struct.Struct(codes + "x" * (self.size - struct.calcsize(codes)))


def record_fields(move: MoveClass) -> list[str]:
    """The fields of a class of move that a record has: all but the tuple of a `Rewrite`."""
    return [name for name in move.__match_args__ if name != "entries"]


def record_for(names: Iterable[str], width: int, itemsize: int) -> Record:
    """These fields, the widest first, so that each is aligned. The whole is a power of two."""

    def size_of(name: str) -> int:
        if name in ITEM_FIELDS:
            return itemsize
        if name in VERTEX_FIELDS:
            return 2
        return 1 if name == "kind" else max(2, size_for([width]))  # the others are positions

    fields, end = [], 0
    for name in sorted(dict.fromkeys(names), key=size_of, reverse=True):
        fields.append(Field(name, end, size_of(name)))
        end += size_of(name)
    return Record(fields, 1 << (end - 1).bit_length())
