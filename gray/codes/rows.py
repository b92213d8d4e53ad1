"""The engine's rows for any code or view, written into buffers that the caller owns."""

from collections.abc import Iterator
from typing import Any

from gray.codes.code import GrayCode
from gray.engine.run import Cursor, Row
from gray.forests.forest import parents_of


def row_format(code: GrayCode[Any]) -> tuple[int, int]:
    """The number of entries in a row, and the bytes in an entry."""
    layout, n = code._whole._layout, len(code.order)
    width, largest = (n, n - 1) if layout is None else (layout.width, layout.largest)
    return width, 1 if largest < 128 else 2


def row_of(code: GrayCode[Any], obj: object) -> Row:
    """The row that the engine would write for one object."""
    layout, parents = code._whole._layout, parents_of(code.encode(obj), code._whole._listing.graph)
    if layout is None:
        return parents
    row = layout.row(parents)
    return row + (0,) * (layout.width - len(row))


class RowReader:
    """Reads a code from its start, as a file is read."""

    def __init__(self, code: GrayCode[Any]) -> None:
        whole = code._whole
        self.width, self.itemsize = row_format(code)
        self._cursors: Iterator[Cursor] = (
            whole._listing.cursor(run, whole._layout) for run in code._runs()
        )
        self._cursor = next(self._cursors, None)

    def read_into(self, buffer: memoryview, rows: int) -> int:
        """Write the next `rows` rows into a contiguous buffer; fewer only at the end."""
        done = 0
        while self._cursor is not None and done < rows:
            start = done * self.width * self.itemsize
            rest = buffer.cast("B")[start:] if start else buffer
            done += self._cursor.fill(rest, rows - done, self.itemsize)
            if done < rows:
                self._cursor = next(self._cursors, None)
        return done
