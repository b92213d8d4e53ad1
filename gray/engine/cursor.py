"""The cursor in plain Python: it turns the rotations of a generator into objects and moves."""

import copy
import dataclasses
from array import array
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from gray.engine.run import Layout, Row, Sweeps, Walks
from gray.engine.walks import Walker
from gray.graphs.numbered import NumberedGraph
from gray.layouts.moves import Move, Rotation
from gray.orders.sweeps.algorithm_h import AlgorithmH

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

T = TypeVar("T")


class PlainCursor:
    """See `gray.engine.run.Cursor`."""

    def __init__(
        self,
        graph: NumberedGraph,
        start: Sweeps | Walks,
        length: int | None,
        stride: int,
        layout: Layout | None,
    ) -> None:
        self._generator = (
            AlgorithmH(graph, start) if isinstance(start, Sweeps) else Walker(graph, start)
        )
        self._rotations = iter(self._generator)
        if length is not None:
            steps = zip(range((length - 1) * stride), self._rotations, strict=False)
            self._rotations = (rotation for _, rotation in steps)
        self._layout = layout
        self._width = len(graph) if layout is None else layout.width
        self._rows = islice(self._all_rows(), 0, None, stride)

    def records(self, prototype: T) -> Iterator[T]:
        for row in self._rows:
            record = copy.copy(prototype)
            object.__setattr__(record, "_parents", row)
            yield record

    def rotations(self, prototype: Rotation, labels: Sequence[Any]) -> Iterator[Rotation]:
        for parent, child in self._rotations:
            yield dataclasses.replace(prototype, parent=labels[parent], child=labels[child])

    def tuples(self, values: Sequence[T]) -> Iterator[tuple[T, ...]]:
        return (tuple([values[entry] for entry in row]) for row in self._rows)

    def moves(self, table: Sequence[T]) -> Iterator[T]:
        layout = self._layout
        assert layout is not None
        shown = dict(zip(layout.moves(), table, strict=True))
        return (shown[move] for move, _ in self._steps(layout))

    def fill(self, buffer: "WriteableBuffer", rows: int, itemsize: int) -> int:
        cells = array("b" if itemsize == 1 else "h")
        count = 0
        for row in islice(self._rows, rows):
            cells.extend(row + (0,) * (self._width - len(row)))
            count += 1
        if cells:
            memoryview(buffer).cast("B")[: len(cells) * itemsize] = cells.tobytes()
        return count

    def _all_rows(self) -> Iterator[Row]:
        if self._layout is None:
            yield tuple(self._generator.parents)
            yield from (tuple(self._generator.parents) for _ in self._rotations)
        else:
            yield self._layout.row(tuple(self._generator.parents))
            yield from (row for _, row in self._steps(self._layout))

    def _steps(self, layout: Layout) -> Iterator[tuple[Move[Row], Row]]:
        row = layout.row(tuple(self._generator.parents))
        for parent, child in self._rotations:
            move = layout.move(row, parent, child)
            row = move.apply(row)
            yield move, row
