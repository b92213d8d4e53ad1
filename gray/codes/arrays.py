"""Gray codes as NumPy and Dask arrays."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from io import BytesIO
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gray.codes.code import GrayCode
from gray.codes.rows import RowReader, row_format
from gray.errors import missing_extra

if TYPE_CHECKING:
    import dask.array

Array: TypeAlias = NDArray[Any]

_BATCH_BYTES = 2**18  # a batch and the one before it both fit in a core's cache
_CHUNK_BYTES = 2**26
_MOST_CHUNKS = 2**20
_SIGNED = (np.int8, np.int16, np.int32, np.int64)


def batches(code: GrayCode[Any], rows: int | None) -> Iterator[Array]:
    width, itemsize = row_format(code)
    rows = rows or max(1, _BATCH_BYTES // (width * itemsize or 1))
    if rows * width * itemsize > _BATCH_BYTES:
        rows = rows if code._holds(rows) else code.size
        _check_fits(rows * width * itemsize, "a batch of so many rows")
    if (first := _own_row(code)) is not None:
        return _object_batches(iter(code), rows, len(first))
    return _engine_batches(code, RowReader(code), rows)


def to_numpy(code: GrayCode[Any]) -> Array:
    first = _first_rows(code)
    row_bytes = first.shape[1] * first.itemsize
    if code._holds(_free_memory() // (row_bytes or 1) + 1):
        raise MemoryError(_TOO_LARGE.format("this code as one array"))
    whole = np.empty((code.size, first.shape[1]), first.dtype)
    start = 0
    for batch in batches(code, None):
        if batch.dtype != whole.dtype:  # a user's objects may need a wider type as they go
            whole = whole.astype(np.result_type(whole, batch), copy=False)
        whole[start : start + len(batch)] = batch
        start += len(batch)
    return whole


def to_dask(code: GrayCode[Any], rows: int | None) -> "dask.array.Array":
    try:
        import dask.array
    except ImportError:
        raise missing_extra("to_dask()", "Dask", "dask") from None
    code._whole._listing.require_ranks()
    first = _first_rows(code)
    dtype = first.dtype
    if _own_row(code) is not None:  # only the first of the user's objects has been seen
        dtype = np.dtype(np.int64 if dtype.kind == "i" else float if dtype.kind == "f" else object)
    rows = rows or max(1, _CHUNK_BYTES // (first.shape[1] * dtype.itemsize or 1))
    if code._holds(rows * _MOST_CHUNKS + 1):
        raise ValueError(f"this would be over {_MOST_CHUNKS:,} chunks; slice it or raise `rows`")
    full, rest = divmod(code.size, rows)
    heights = (rows,) * full + ((rest,) if rest or not full else ())
    array: dask.array.Array = dask.array.map_blocks(  # type: ignore[no-untyped-call]
        _Chunks(code, rows, dtype),
        chunks=(heights, (first.shape[1],)),
        meta=np.empty((0, 0), dtype),
        dtype=dtype,
        name=f"gray-{os.urandom(16).hex()}",
    )
    return array


class _Chunks:
    """The task of each chunk. It hides the code, which Dask would take for a list."""

    def __init__(self, code: GrayCode[Any], rows: int, dtype: np.dtype[Any]) -> None:
        self._code, self._rows, self._dtype = code, rows, dtype

    def __call__(self, block_id: tuple[int, int] = (0, 0)) -> Array:
        start = block_id[0] * self._rows
        chunk = self._code[start : start + self._rows].to_numpy()
        return chunk.astype(self._dtype, casting="safe", copy=False)


def npy_header(code: GrayCode[Any], rows: int | None) -> bytes:
    """What precedes the engine's rows in a .npy file: so many of them, or by default all."""
    width, itemsize = row_format(code)
    most = sys.maxsize // (width * itemsize or 1)
    if code._holds(most + 1) if rows is None else rows > most:
        raise ValueError("a .npy file cannot hold so many rows; use --limit or --shard")
    shape, header = (code.size if rows is None else rows, width), BytesIO()
    fields = {"descr": np.dtype(f"i{itemsize}").str, "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, fields)
    return header.getvalue()


def translator(items: Sequence[Any], padded: bool) -> Callable[[Array], Array]:
    """The function that puts `items[i - 1]` in place of each entry i, and a pad in place of 0.

    The pad is 0 among integers, or the largest free negative one if 0 is an item; else None.
    """
    if not padded:
        table = _smallest_array([*items[:1], *items])
        if table.dtype.kind == "i" and list(items) == list(range(len(items))):
            return lambda rows: (rows - 1).astype(table.dtype, copy=False)
    elif all(map(_is_integer, items)):
        table = _smallest_array([max(set(range(0, -len(items) - 1, -1)) - set(items)), *items])
    else:
        table = _smallest_array([None, *items])
    return table.take


def _engine_batches(code: GrayCode[Any], reader: RowReader, rows: int) -> Iterator[Array]:
    shape, dtype, entries = (rows, reader.width), f"i{reader.itemsize}", code._whole._entries
    while count := reader.read_into((batch := np.empty(shape, dtype)).data, rows):
        yield entries(batch if count == rows else batch[:count].copy())


def _own_row(code: GrayCode[Any]) -> Sequence[Any] | None:
    """The first object, if it is a user's and already a row. Others become parent arrays."""
    first = None if code._whole._built_in else next(iter(code._whole))
    is_row = isinstance(first, tuple | list) and all(map(np.isscalar, first))
    return first if is_row else None


def _object_batches(objects: Iterator[Sequence[Any]], rows: int, width: int) -> Iterator[Array]:
    while batch := list(islice(objects, rows)):
        if any(len(row) != width for row in batch):
            raise ValueError(
                "these objects differ in length, so they are not the rows of an array; "
                "EliminationForests(code.graph, code.order) has arrays of their forests"
            )
        yield _smallest_array([entry for row in batch for entry in row]).reshape(len(batch), width)


def _first_rows(code: GrayCode[Any]) -> Array:
    return next(batches(code._whole, 1))


def _is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _smallest_array(values: list[Any]) -> Array:
    """A flat array that holds the values unchanged, in a native type where one does."""
    if all(map(_is_integer, values)):
        low, high = min(values, default=0), max(values, default=0)
        for dtype in _SIGNED:
            if np.iinfo(dtype).min <= low and high <= np.iinfo(dtype).max:
                return np.array(values, dtype)
    elif _all_one_type(values, (bool, float, complex, str, np.floating, np.str_)):
        return np.array(values)
    return np.fromiter(values, object, len(values))


def _all_one_type(values: Iterable[Any], types: tuple[type, ...]) -> bool:
    found = set(map(type, values))
    return len(found) == 1 and issubclass(found.pop(), types)


_TOO_LARGE = "{} would not fit in memory; use batches(), with its default number of rows"


def _check_fits(size: int, what: str) -> None:
    if size > _free_memory():
        raise MemoryError(_TOO_LARGE.format(what))


def _free_memory() -> int:
    import psutil

    free: int = psutil.virtual_memory().available
    with suppress(OSError, ValueError), open("/sys/fs/cgroup/memory.max") as container:
        return min(free, int(container.read()))
    return free
