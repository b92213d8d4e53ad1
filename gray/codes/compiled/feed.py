"""What a code is during one call of a compiled function."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from threading import get_ident
from time import perf_counter
from typing import Any, TypeAlias

import numpy as np

from gray.codes.dtypes import Array

Piece: TypeAlias = tuple[int, int, int]  # an address, a count, and a row's width or a move's kind

QUESTIONS = "piece", "length", "row", "close"  # of a `Feed`; compiled code asks by number

_GROWTH = 16  # at most, from one piece to the next
_PATIENCE = 0.05  # seconds that a loop should spend on a piece, and so keep a Ctrl-C waiting


class Feed:
    """Compiled code knows a loop by a `place` in its own stack frame.

    The next run in that place replaces the last, so nobody has to say when a loop is left.
    """

    def __init__(self, dtype: np.dtype[Any] | None, code: Any) -> None:
        self._dtype, self._code, self._thread = dtype, code, get_ident()
        self._lost: list[BaseException] = []
        self._loops: dict[tuple[int, int], _Loop] = {}
        self._runs: dict[int, Iterator[Piece]] = {}

    def __call__(self, question: int, *numbers: int) -> object:
        try:
            return getattr(self, QUESTIONS[question])(*numbers)
        except BaseException as error:
            if get_ident() != self._thread:  # in a prange, where Numba drops errors
                self._lost.append(error)
            raise

    def close(self) -> None:
        if self._lost:
            raise self._lost[0]

    def piece(self, place: int, of_moves: int, is_started: int) -> Piece:
        """What a loop reads next. Its count is 0 at the end."""
        if not is_started:
            if (place, of_moves) not in self._loops:
                self._loops[place, of_moves] = self._loop(of_moves)
            self._runs[place] = self._loops[place, of_moves].run()
        return next(self._runs[place], (0, 0, 0))

    def length(self) -> int:
        return len(self._code)

    def row(self, index: int) -> Array:
        for batch in self._batches(self._code[index : index + 1 or None], 1):
            return np.array(batch[0])
        raise IndexError("Gray code index out of range")

    def _loop(self, of_moves: int) -> "_Loop":
        if not of_moves:
            return _Loop(partial(self._batches, self._code), None)
        return _Loop(self._code.move_batches, next((move.kind for move in self._code.moves()), 0))

    def _batches(self, code: Any, rows: int | None = None) -> Iterator[Array]:
        return (b.astype(self._dtype, casting="safe", copy=False) for b in code.batches(rows))


class _Loop:
    """It keeps its first batch, so that a short run lists nothing when it comes again.

    `kind` is that of its first move, or None for rows.
    """

    def __init__(self, batches: Callable[[], Iterator[Array]], kind: int | None) -> None:
        self._batches = batches
        self._rest: Iterator[Array] | None = batches()  # until a run takes it
        self._first = first = next(self._rest, np.empty((0, 0)))
        self._address = first.ctypes.data
        # Later rows pass through one buffer, so that none points at freed memory.
        self._buffer = np.empty_like(first) if kind is None else None
        self._detail = first.shape[1] if kind is None else kind
        self._goes_on = True  # for all that is known without a count
        self._size = _GROWTH  # of a piece

    def run(self) -> Iterator[Piece]:
        yield from self._pieces(self._address, len(self._first))
        if self._goes_on:
            rest, self._rest = self._rest or islice(self._batches(), 1, None), None
            batch = None
            for batch in rest:
                if self._buffer is not None:
                    self._buffer[: len(batch)] = batch
                    batch = self._buffer[: len(batch)]
                yield from self._pieces(batch.ctypes.data, len(batch))
            self._goes_on = batch is not None

    def _pieces(self, address: int, left: int) -> Iterator[Piece]:
        while left:
            count, began = min(self._size, left), perf_counter()
            yield address, count, self._detail
            if (spent := perf_counter() - began) > _PATIENCE:
                self._size = int(count * _PATIENCE / spent) + 1
            elif count == self._size:
                self._size = int(count * _PATIENCE / (spent + _PATIENCE / _GROWTH)) + 1
            address, left = address + count * self._first.strides[0], left - count
