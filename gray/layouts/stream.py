"""A cursor read through a layout, in plain Python. The kernel's `Stream` gives the same, faster."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count, islice, pairwise
from typing import Any, NoReturn, TypeVar

from gray.layouts.layout import Layout, Row
from gray.layouts.records import ITEM_FIELDS, VERTEX_FIELDS
from gray.moves import Rewrite
from gray.steps import CANNOT_PICKLE, CHANGE_FIELD, Change, Cursor, State

T = TypeVar("T")


class Unpicklable(chain[T]):
    """An iterator that refuses to be pickled, and says what to store in its place."""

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
        self._counter = count() if length is None else range(length)

    def rows(self) -> Reader:
        """Each row as the `numbers` of the layout's `row_entries`."""
        return Reader(self._layout.as_bytes(row) for _, row in self._rows())

    def records(self) -> Reader:
        """Each move as the layout's `record`."""
        return Reader(self._record(change) for change, _ in self._changes())

    def objects(self) -> Iterator[Any]:
        return Unpicklable(self._layout.object_of(row) for _, row in self._rows())

    def moves(self) -> Iterator[Any]:
        return Unpicklable(self._move(change, after) for change, after in self._changes())

    def states(self) -> Iterator[State]:
        """The states themselves. The kernel's version has no such method."""
        return (tuple(self._cursor.state) for _ in self._steps())

    def _steps(self) -> Iterator[Any]:
        """Go to each state, and yield the step that led there; None at the first."""
        steps = islice(chain([None], self._cursor), 0, None, self._stride)
        return (step for _, step in zip(self._counter, steps, strict=False))

    def _rows(self) -> Iterator[tuple[Any, Row]]:
        return ((step, tuple(self._layout.row(self._cursor.state))) for step in self._steps())

    def _changes(self) -> Iterator[tuple[Change, Row]]:
        """Each change, with the row that it leads to."""
        for (_, before), (step, after) in pairwise(self._rows()):
            yield self._layout.change(before, step, after), after

    def _record(self, change: Change) -> bytes:
        record, numbers = self._layout.record, self._layout.move_entries.numbers
        values = ((field, change[CHANGE_FIELD[field.name]]) for field in record.fields)
        return record.format.pack(*(numbers[n] if field.is_item else n for field, n in values))

    def _move(self, change: Change, after: Row) -> Any:
        layout = self._layout
        if change.kind == Rewrite.kind:
            return Rewrite(change.position, layout.object_of(after[change.position :]))
        prototype, fields = layout.move_prototypes[change.kind], {}
        for name in prototype.__match_args__:
            value: Any = change[CHANGE_FIELD[name]]
            if name in ITEM_FIELDS:
                value = layout.items[value]
            elif name in VERTEX_FIELDS and layout.graph is not None:
                value = layout.graph.labels[value]
            fields[name] = value
        return replace(prototype, **fields)
