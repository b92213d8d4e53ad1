"""Gray codes as NumPy and Dask arrays."""

import os
import sys
from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gray.codes.memory import free_memory
from gray.codes.source import Source, Span
from gray.errors import at_least, from_extra
from gray.layouts.forests import DecodedLayout
from gray.layouts.layout import Layout, is_integer, size_for
from gray.layouts.stream import Once, Reader

if TYPE_CHECKING:
    import dask.array

Array: TypeAlias = NDArray[Any]

_BATCH_BYTES = 2**18  # a batch and the one before it both fit in a core's cache
_CHUNK_BYTES = 2**26
_MOST_CHUNKS = 2**20
_TOO_LARGE = "{} would not fit in memory; use batches(), with its default number of rows"


def batches(source: Source, rows: int | None) -> Iterator[Array]:
    layout = source.layout
    rows = _batch_rows(source, rows, layout.width * layout.itemsize)
    if (first := _own_row(source)) is not None:
        return Once(_object_batches(source.objects(), rows, len(first)))
    raw = _filled(source.rows(), (rows, layout.width), np.dtype(f"i{layout.itemsize}"))
    return Once(raw if layout.is_numeric else map(_smallest_array(layout.entries).take, raw))


def move_batches(source: Source, rows: int | None) -> Iterator[Array]:
    layout, dtype, written = source.layout, move_dtype(source.layout), record_dtype(source.layout)
    raw = _filled(source.records(), (_batch_rows(source, rows, written.itemsize),), written)
    return Once(raw if dtype == written else _with_items(raw, layout, dtype))


def _with_items(raw: Iterator[Array], layout: Layout, dtype: np.dtype[Any]) -> Iterator[Array]:
    table = _smallest_array(layout.entries)
    for batch in raw:
        moves = np.zeros(len(batch), dtype)
        for f in layout.record.fields:
            moves[f.name] = table.take(batch[f.name]) if f.is_item else batch[f.name]
        yield moves


def row_dtype(source: Source) -> np.dtype[Any]:
    """A type that holds the entries of every batch."""
    layout = source.layout
    if _own_row(source) is not None:  # only the first of the user's objects is seen
        kind = _first_rows(source).dtype.kind
        return np.dtype({"b": bool, "i": np.int64, "f": float, "c": complex}.get(kind, object))
    if layout.is_numeric:
        return np.dtype(f"i{layout.itemsize}")
    return _smallest_array(layout.entries).dtype


def move_dtype(layout: Layout) -> np.dtype[Any]:
    """The type of `move_batches`."""
    fields = layout.record.fields
    if layout.is_numeric or not any(field.is_item for field in fields):
        return record_dtype(layout)
    item = _smallest_array(layout.entries).dtype
    return np.dtype([(f.name, item if f.is_item else f"i{f.size}") for f in fields], align=True)


def record_dtype(layout: Layout) -> np.dtype[Any]:
    """The type of the records that `Source.records` writes."""
    fields, size = layout.record
    names, offsets, sizes = zip(*fields, strict=True)
    formats = [f"i{size}" for size in sizes]
    return np.dtype(
        {"names": names, "formats": formats, "offsets": offsets, "itemsize": size}, align=True
    )


def npy_header(source: Source, of_moves: bool, count: int | None) -> bytes:
    """What precedes the rows or the records in a .npy file: so many of them, or by default all."""
    layout = source.layout
    dtype = record_dtype(layout) if of_moves else np.dtype(f"i{layout.itemsize}")
    most = sys.maxsize // (dtype.itemsize * (of_moves or layout.width) or 1)
    if source.holds(most + 1) if count is None else count > most:
        raise ValueError("a .npy file cannot hold so many rows; use --limit or --shard")
    count = max(source.size - of_moves, 0) if count is None else count
    shape, header = (count,) if of_moves else (count, layout.width), BytesIO()
    fields = {"descr": np.lib.format.dtype_to_descr(dtype), "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, fields)
    return header.getvalue()


def to_numpy(source: Source) -> Array:
    first = _first_rows(source)
    size = first.nbytes or 1
    if source.holds(_BATCH_BYTES // size + 1) and source.holds(free_memory() // size + 1):
        raise MemoryError(_TOO_LARGE.format("this code as one array"))
    whole = np.empty((source.size, first.shape[1]), first.dtype)
    start = 0
    for batch in batches(source, None):
        if batch.dtype != whole.dtype:  # a user's objects may need a wider type as they go
            whole = whole.astype(np.result_type(whole, batch), copy=False)
        whole[start : start + len(batch)] = batch
        start += len(batch)
    return whole


def to_dask(source: Source, code: Any, rows: int | None) -> "dask.array.Array":
    """`code` is what travels to the workers."""
    map_blocks = from_extra("dask.array", "to_dask()", "dask").map_blocks
    first, dtype = _first_rows(source), row_dtype(source)
    default = max(1, _CHUNK_BYTES // (first.shape[1] * dtype.itemsize or 1))
    rows = default if rows is None else at_least(1, rows, "rows")
    if source.holds(rows * _MOST_CHUNKS + 1):
        raise ValueError(f"this would be over {_MOST_CHUNKS:,} chunks; slice it or raise `rows`")
    full, rest = divmod(source.size, rows)
    heights = (rows,) * full + ((rest,) if rest or not full else ())

    def chunk(block_id: tuple[int, int] = (0, 0)) -> Array:  # hides what Dask takes for a list
        start = block_id[0] * rows
        array: Array = code[start : start + rows].to_numpy()
        return array.astype(dtype, casting="safe", copy=False)

    array: dask.array.Array = map_blocks(
        chunk,
        chunks=(heights, (first.shape[1],)),
        meta=np.empty((0, 0), dtype),
        dtype=dtype,
        name=f"gray-{os.urandom(16).hex()}",
    )
    return array


def _batch_rows(source: Source, rows: int | None, size: int) -> int:
    """The rows in a batch, where each takes `size` bytes."""
    if rows is None:
        return max(1, _BATCH_BYTES // (size or 1))
    rows = at_least(1, rows, "rows")
    if rows * size > _BATCH_BYTES:
        rows = rows if source.holds(rows) else max(source.size, 1)
        if rows * size > free_memory():
            raise MemoryError(_TOO_LARGE.format("a batch of so many rows"))
    return rows


def _filled(reader: Reader, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Iterator[Array]:
    while count := reader.read_into(batch := np.empty(shape, dtype), shape[0]):
        yield batch if count == shape[0] else batch[:count].copy()


def _own_row(source: Source) -> Sequence[Any] | None:
    """The first object, if it is a user's and already a row. Others become parent arrays."""
    if isinstance(source.layout, DecodedLayout):
        first = source.layout.show(source.order.unrank(0))
        if isinstance(first, tuple | list) and all(map(np.isscalar, first)):
            return first
    return None


def _object_batches(objects: Iterator[Sequence[Any]], rows: int, width: int) -> Iterator[Array]:
    while batch := list(islice(objects, rows)):
        if any(len(row) != width for row in batch):
            raise ValueError(
                "these objects differ in length, so they are not the rows of an array; "
                "EliminationForests(code.graph, code.order) has arrays of their forests"
            )
        yield _smallest_array([entry for row in batch for entry in row]).reshape(len(batch), width)


def _first_rows(source: Source) -> Array:
    """An array of one row, with the type of them all."""
    if _own_row(source) is None:
        return np.zeros((1, source.layout.width), row_dtype(source))
    return next(batches(source.over(Span(0, 1)), 1))


def _smallest_array(values: Sequence[Any]) -> Array:
    """A flat array that holds the values unchanged, in a native type where one does."""
    kind, *others = set(map(type, values)) or {int}
    if all(map(is_integer, values)):
        if (size := size_for(values)) <= 8:
            return np.array(values, f"i{size}")
    elif not others and (kind in (bool, float, complex) or issubclass(kind, np.inexact | np.bool_)):
        return np.array(values)
    elif not others and kind in (str, np.str_) and not any(v.endswith("\0") for v in values):
        return np.array(values)  # which would drop those
    return np.fromiter(values, object, len(values))
