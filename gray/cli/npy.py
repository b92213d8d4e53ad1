"""Rows, or the records of moves, as one NumPy file that is written as the listing goes."""

import sys
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gray.cli.streams import Chunk
from gray.codes.arrays import record_dtype
from gray.codes.source import Source
from gray.layouts.layout import Layout


def npy_chunks(
    source: Source, chunks: Iterable[Chunk], of_moves: bool, count: int | None
) -> Iterator[Chunk]:
    """The header, then the chunks. They hold `count` lines, or by default all of the source's."""
    layout = source.layout
    listed = record_dtype(layout) if of_moves else np.dtype(f"i{layout.row_entries.itemsize}")
    entries = layout.move_entries if of_moves else layout.row_entries
    if entries.is_numeric:
        yield Chunk(_header(source, listed, of_moves, count), 0)
        yield from chunks
        return
    # The chunks hold item indices. A file of Python objects would need pickle, so every item is
    # written as a string. No item is empty, which leaves "" to fill a row after a short tuple.
    strings = np.array(["" if item is None else str(item) for item in entries.values])
    written = _with_strings(np.zeros(0, listed), layout, strings).dtype
    yield Chunk(_header(source, written, of_moves, count), 0)
    for data, lines in chunks:
        yield Chunk(_with_strings(np.frombuffer(data, listed), layout, strings).tobytes(), lines)


def _with_strings(listed: NDArray[Any], layout: Layout, strings: NDArray[np.str_]) -> NDArray[Any]:
    """Entries or records, with a string in place of each item index."""
    if listed.dtype.names is None:
        return strings.take(listed)
    fields = layout.record.fields
    if not any(field.is_item for field in fields):
        return listed
    types = [(field.name, strings.dtype if field.is_item else f"i{field.size}") for field in fields]
    records = np.zeros(len(listed), np.dtype(types, align=True))
    for field in fields:
        column = listed[field.name]
        records[field.name] = strings.take(column) if field.is_item else column
    return records


def _header(source: Source, dtype: np.dtype[Any], of_moves: bool, count: int | None) -> bytes:
    line_shape = () if of_moves else (source.layout.width,)
    line_bytes = np.zeros(line_shape, dtype).nbytes
    most = sys.maxsize // max(line_bytes, 1)
    is_too_long = source.holds(most + 1) if count is None else count > most
    if is_too_long:
        raise ValueError("a .npy file cannot hold so many rows; use --limit or --shard")
    if count is None:
        count = max(source.size - 1, 0) if of_moves else source.size
    description = {
        "descr": np.lib.format.dtype_to_descr(dtype),
        "fortran_order": False,
        "shape": (count, *line_shape),
    }
    header = BytesIO()
    np.lib.format.write_array_header_1_0(header, description)
    return header.getvalue()
