"""A cursor read through a layout, in plain Python. The kernel's twin gives the same, faster."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, islice, pairwise
from typing import Any, NoReturn, TypeVar

from gray.forests.parents import pack
from gray.layouts.layout import SHOWS, Change, Layout, Row
from gray.layouts.steps import Cursor

T = TypeVar("T")

CANNOT_PICKLE = (
    "an iterator of a Gray code cannot be pickled or copied: "
    "keep the rank that it has reached, or the slice code[rank:]"
)


class Once(chain[T]):
    """An iterator that says what to store in its place."""

    def __reduce__(self) -> NoReturn:
        raise TypeError(CANNOT_PICKLE)


class Reader:
    """Rows, or the records of moves, read as a file is."""

    def __init__(self, records: Iterator[bytes]) -> None:
        self._records = records

    def read_into(self, buffer: Any, wanted: int) -> int:
        """Write the next `wanted` into a contiguous buffer, fewer only at the end; say how many."""
        records = list(islice(self._records, wanted))
        if data := b"".join(records):
            memoryview(buffer).cast("B")[: len(data)] = data
        return len(records)


class Stream:
    """`length` states (None for all), `stride` steps apart. It is read in one way, and once."""

    def __init__(self, cursor: Cursor, layout: Layout, length: int | None, stride: int) -> None:
        self._cursor, self._layout, self._stride = cursor, layout, stride
        self._steps = None if length is None else (length - 1) * stride

    def rows(self) -> Reader:
        """Each row as the layout's `numbers`."""
        return Reader(self._layout.as_bytes(row) for row in self._rows())

    def records(self) -> Reader:
        """Each move as the layout's `record`."""
        layout, format = self._layout, self._layout.record.format
        names = [field.name for field in layout.record.fields]
        values = (_fields(change, names, layout.numbers, None) for change in self._changes())
        return Reader(format.pack(*fields.values()) for fields in values)

    def objects(self) -> Iterator[Any]:
        """Tuples, or copies of the layout's `prototype`."""
        return Once(self._object(row) for row in self._rows())

    def moves(self, prototypes: Sequence[Any]) -> Iterator[Any]:
        """Copies of the prototypes, of which there is one for each of the layout's `kinds`."""
        by_kind = {prototype.kind: prototype for prototype in prototypes}
        return Once(self._move(by_kind[change.kind], change) for change in self._changes())

    def _object(self, row: Row) -> Any:
        layout = self._layout
        if layout.prototype is None:
            return tuple([layout.items[token] for token in row if token != layout.pad])
        made = object.__new__(type(layout.prototype))
        packed, *others = type(made).__slots__
        setattr(made, packed, pack(row))
        for name in others:
            setattr(made, name, getattr(layout.prototype, name))
        return made

    def _move(self, prototype: Any, change: Change) -> Any:
        graph, names = self._layout.graph, prototype.__match_args__
        labels = None if graph is None else graph.labels
        return replace(prototype, **_fields(change, names, self._layout.items, labels))

    def _visits(self) -> Iterator[tuple[Any, Row]]:
        """Each state's row, with the step that led to it."""
        cursor = self._cursor
        if (self._steps or 0) < 0:
            return
        yield None, tuple(self._layout.row(cursor.state))
        numbers = count(1) if self._steps is None else range(1, self._steps + 1)
        for done, step in zip(numbers, cursor, strict=False):
            if done % self._stride == 0:
                yield step, tuple(self._layout.row(cursor.state))

    def _rows(self) -> Iterator[Row]:
        return (row for _, row in self._visits())

    def _changes(self) -> Iterator[Change]:
        for (_, before), (step, after) in pairwise(self._visits()):
            yield self._layout.change(before, step, after)


def _fields(
    change: Change, names: Sequence[str], items: Sequence[Any], labels: Sequence[Any] | None
) -> dict[str, Any]:
    """Some fields of a move, with tokens shown as `items`, and vertices as `labels` if given."""
    tables = (None, None, items, items, labels, labels)
    values = [n if table is None else table[n] for n, table in zip(change, tables, strict=True)]
    return {name: values[SHOWS[name]] for name in names}
