"""A cursor read through a layout, in plain Python. The kernel's twin gives the same, faster."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count, islice, pairwise
from typing import Any, NoReturn, TypeVar

from gray.layouts.layout import Layout, Row
from gray.steps import CHANGE_FIELD, Change, Cursor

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
        self._counter = count() if length is None else range(length)

    def rows(self) -> Reader:
        """Each row as the layout's `numbers`."""
        return Reader(self._layout.as_bytes(row) for _, row in self._visits())

    def records(self) -> Reader:
        """Each move as the layout's `record`."""
        record, pack = self._layout.record, self._layout.record.format.pack
        changes = self._changes(self._layout.numbers, None)
        return Reader(
            pack(*(change[CHANGE_FIELD[f.name]] for f in record.fields)) for change in changes
        )

    def objects(self) -> Iterator[Any]:
        return Once(self._layout.object_of(row) for _, row in self._visits())

    def moves(self) -> Iterator[Any]:
        graph = self._layout.graph
        changes = self._changes(self._layout.items, None if graph is None else graph.labels)
        return Once(
            _filled(self._layout.move_prototypes[change.kind], change) for change in changes
        )

    def _visits(self) -> Iterator[tuple[Any, Row]]:
        """Each state's row, with the step that led to it."""
        steps = islice(chain([None], self._cursor), 0, None, self._stride)
        for _, step in zip(self._counter, steps, strict=False):
            yield step, tuple(self._layout.row(self._cursor.state))

    def _changes(self, items: Sequence[Any], labels: Sequence[Any] | None) -> Iterator[Change]:
        """Each move, with tokens shown as `items`, and vertices as `labels` if those are given."""
        tables = (None, None, items, items, labels, labels)
        for (_, before), (step, after) in pairwise(self._visits()):
            fields = zip(self._layout.change(before, step, after), tables, strict=True)
            yield Change(*(number if table is None else table[number] for number, table in fields))


def _filled(blank: Any, change: Change) -> Any:
    return replace(blank, **{name: change[CHANGE_FIELD[name]] for name in blank.__match_args__})
