"""What a code is during one call of a compiled function."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from time import perf_counter
from typing import Any, TypeAlias

import numpy as np

from gray.codes.arrays import Array, row_dtype
from gray.codes.code import GrayCode, source_of

Piece: TypeAlias = tuple[int, int, int]  # an address, a count, and a row's width or a move's kind

_GROWTH = 16  # at most, from one piece to the next
_PATIENCE = 0.05  # seconds that a loop should spend on a piece, and so keep a Ctrl-C waiting


class Feed:
    """Compiled code calls these methods by name.

    It knows a loop by a `place` in its own stack frame. The next run in that place replaces the
    last, so nobody has to say when a loop is left.
    """

    def __init__(self, code: GrayCode[Any]) -> None:
        self._code = code
        self._loops: dict[tuple[int, int], _Loop] = {}
        self._runs: dict[int, Iterator[Piece]] = {}

    def piece(self, place: int, of_moves: int, is_started: int) -> Piece:
        """What a loop reads next. Its count is 0 at the end."""
        if not is_started:
            if (place, of_moves) not in self._loops:
                self._loops[place, of_moves] = _Loop(self._code, bool(of_moves))
            self._runs[place] = self._loops[place, of_moves].run()
        return next(self._runs[place], (0, 0, 0))

    def length(self) -> int:
        return len(self._code)

    def row(self, index: int) -> Array:
        for batch in _rows(self._code[index : index + 1 or None], 1):
            return np.array(batch[0])
        raise IndexError("Gray code index out of range")


class _Loop:
    """It keeps its first batch, so that a short run lists nothing when it comes again."""

    def __init__(self, code: GrayCode[Any], of_moves: bool) -> None:
        self._batches = code.move_batches if of_moves else partial(_rows, code)
        self._rest: Iterator[Array] | None = self._batches()  # until a run takes it
        self._first = first = next(self._rest, np.empty((0, 0)))
        self._later = np.empty_like(first)  # one buffer, so that no row points at freed memory
        self._addresses = first.ctypes.data, self._later.ctypes.data
        source = source_of(code)
        self._detail = first.shape[1] if first.ndim == 2 else source.layout.kinds[0].kind
        self._goes_on = source.holds(len(first) + of_moves + 1)
        self._size = _GROWTH  # of a piece

    def run(self) -> Iterator[Piece]:
        yield from self._pieces(self._addresses[0], len(self._first))
        if self._goes_on:
            rest, self._rest = self._rest or islice(self._batches(), 1, None), None
            for batch in rest:
                self._later[: len(batch)].view(np.uint8)[:] = batch.view(np.uint8)
                yield from self._pieces(self._addresses[1], len(batch))

    def _pieces(self, address: int, left: int) -> Iterator[Piece]:
        while left:
            count, began = min(self._size, left), perf_counter()
            yield address, count, self._detail
            if (spent := perf_counter() - began) > _PATIENCE:
                self._size = int(count * _PATIENCE / spent) + 1
            elif count == self._size:
                self._size = int(count * _PATIENCE / (spent + _PATIENCE / _GROWTH)) + 1
            address, left = address + count * self._first.strides[0], left - count


def _rows(code: GrayCode[Any], rows: int | None = None) -> Iterator[Array]:
    dtype = row_dtype(source_of(code))
    return (batch.astype(dtype, casting="safe", copy=False) for batch in code.batches(rows))
