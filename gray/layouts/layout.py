"""How a state reads as a row, and a step as a move.

A row holds *tokens*: vertices in a code of forests, and otherwise numbers of items. Every reader
shows a row through a table with an entry for each token. The last token is -1 too.
"""

import operator
import struct
from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterator, Sequence
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

from gray.graphs.lazy import lazy
from gray.graphs.numbered import NumberedGraph
from gray.moves import Codec, Rotation
from gray.steps import CHANGE_FIELD, Change, State, Step

Row: TypeAlias = Sequence[int]

INTEGER_CODES = {1: "b", 2: "h", 4: "i"}  # for `struct`, `array` and NumPy, by size in bytes


class Field(NamedTuple):
    name: str
    offset: int
    size: int

    @property
    def is_item(self) -> bool:
        return Change._fields[CHANGE_FIELD[self.name]] in ("new", "old")


class Record(NamedTuple):
    """A move as a C struct of signed integers."""

    fields: Sequence[Field]
    size: int

    @property
    def format(self) -> struct.Struct:
        codes = "".join(INTEGER_CODES[field.size] for field in self.fields)
        return struct.Struct(codes + "x" * (self.size - struct.calcsize(codes)))


class Found(NamedTuple):
    """The states that show one object. There are several if equal items can change places."""

    number: int
    states: Iterator[State]
    repeated: object = None  # such an item

    def only(self, obj: object) -> State:
        if self.number > 1:
            raise ValueError(
                f"the item {self.repeated!r} is repeated, so {obj!r} has no single rank"
            )
        return next(self.states)


class Layout(ABC):
    """The objects are tuples of the items in a row, unless a subclass has a `prototype`."""

    width: int
    items: Sequence[Any]  # by token: what a tuple or a move shows
    kinds: tuple[type[Any], ...]  # the classes of its moves
    pad: int | None = None  # the token that fills a row after the end of its tuple
    graph: NumberedGraph | None = None  # if the states are its forests
    placement: Any = None  # a `Placement`, if the row is not the state itself
    prototype: Any = None  # an object whose first slot holds a packed parent array
    codec: Codec | None = None  # what applies a rotation to objects that cannot rotate themselves

    def row(self, state: Sequence[int]) -> Row:
        return state

    @abstractmethod
    def change(self, before: Row, step: Step, after: Row) -> Change: ...

    @abstractmethod
    def find(self, obj: object) -> Found:
        """ValueError if the object is not one of this layout."""

    def show(self, state: State) -> Any:
        """The object that a state stands for."""
        return self.object_of(self.row(state))

    def object_of(self, row: Row) -> Any:
        return tuple([self.items[token] for token in row if token != self.pad])

    def as_bytes(self, row: Row) -> bytes:
        """A row as `numbers` of `itemsize` bytes each."""
        numbers = self.numbers
        return array(INTEGER_CODES[self.itemsize], [numbers[token] for token in row]).tobytes()

    def from_entries(self, entries: list[Any]) -> Any:
        """The object that a row of an array stands for."""
        while entries and self.pad is not None and entries[-1] == self.entries[self.pad]:
            entries.pop()
        return tuple(entries)

    @lazy
    def entries(self) -> Sequence[Any]:
        """By token: what an array shows."""
        return self.items

    @property
    def objects_are_rows(self) -> bool:
        """Whether each object is the tuple of its row's `entries`, with no pad and no parents."""
        is_plain = type(self).object_of is Layout.object_of and type(self).show is Layout.show
        return is_plain and self.pad is None and Rotation not in self.kinds

    @lazy
    def is_numeric(self) -> bool:
        """Whether the entries are integers that the kernel can write."""
        entries = self.entries
        is_integral = isinstance(entries, range) or all(map(is_integer, entries))
        return is_integral and size_for(entries) in INTEGER_CODES

    @lazy
    def is_range(self) -> bool:
        """Whether the items are a range of such integers, which needs no table."""
        return isinstance(self.items, range) and self.is_numeric

    @lazy
    def numbers(self) -> Sequence[int]:
        """By token: the entry if those are such integers, and else the token."""
        if not self.is_numeric:
            return range(len(self.items))
        entries = self.entries
        return entries if isinstance(entries, range) else [*map(operator.index, entries)]

    @lazy
    def itemsize(self) -> int:
        """The bytes that one of the `numbers` takes."""
        return size_for(self.numbers)

    @lazy
    def index_size(self) -> int:
        return size_for([len(self.items) - 1 - (self.graph is not None)])

    @lazy
    def move_prototypes(self) -> dict[int, Any]:
        """By `kind`: a move for an iterator to copy and fill in."""
        moves = {kind.kind: kind(*[None for _ in kind.__match_args__]) for kind in self.kinds}
        if self.codec is not None:
            moves[Rotation.kind] = Rotation(None, None, _encoder=self.codec)
        return moves

    @lazy
    def record(self) -> Record:
        """A move as users get it, with items as `numbers`."""
        return self.record_of(self.itemsize)

    def record_of(self, itemsize: int, names: Sequence[str] = ()) -> Record:
        """These fields, or else those of all its moves; and `kind` if there are several kinds."""
        names = names or [name for kind in self.kinds for name in kind.__match_args__]
        sizes = {"position": max(2, size_for([self.width])), "parent": 2, "child": 2, "kind": 1}
        names = [*names, "kind"] if len(self.kinds) > 1 else names
        sizes = {name: sizes.get(name, itemsize) for name in names}
        fields, end = [], 0
        for name, size in sorted(sizes.items(), key=lambda field: -field[1]):
            fields.append(Field(name, end, size))
            end += size
        return Record(fields, 1 << (end - 1).bit_length())


def absent(obj: object, reason: str = "") -> ValueError:
    return ValueError(f"{obj!r} is not an object of this code" + (reason and f": {reason}"))


def is_integer(value: object) -> bool:
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def size_for(numbers: Sequence[int]) -> int:
    """The bytes, a power of two, of the smallest signed integer type that holds the numbers."""
    if isinstance(numbers, range):
        numbers = [*numbers[:1], *numbers[-1:]]
    largest = max(int(max(numbers, default=0)), ~int(min(numbers, default=0)))
    return 1 << (largest.bit_length() // 8).bit_length()
