"""Run a search over the parts of a code, on all cores or on a cluster."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import reduce
from typing import TYPE_CHECKING, Any, TypeVar

from gray.codes.code import GrayCode, source_of
from gray.errors import at_least

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

T = TypeVar("T")
R = TypeVar("R")

_PARTS_A_WORKER = 8  # enough to even out parts of unequal cost
_MOST_ON_WINDOWS = 61  # processes in a pool


def map_reduce(
    code: GrayCode[T],
    function: Callable[[GrayCode[T]], R],
    combine: Callable[[R, R], R],
    *,
    executor: "Executor | Any | None" = None,
    parts: int | None = None,
) -> R:
    """`functools.reduce(combine, map(function, code.split(parts)))`, with the calls in parallel.

    >>> from operator import add
    >>> from gray import EliminationForests
    >>> map_reduce(EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)]), len, add)
    20

    `executor` is any `concurrent.futures.Executor` or a Dask `Client`; the default is a process
    for each core. No part is empty, unless the code is.
    """
    for name, value in (("function", function), ("combine", combine)):
        if not callable(value):
            raise TypeError(f"{name} must be callable, not {value!r}")
    wanted = None if parts is None else at_least(1, parts, "parts")
    with ExitStack() as cleanup:
        workers = _cores()
        if executor is None:
            from concurrent.futures import ProcessPoolExecutor

            workers = min(workers, _MOST_ON_WINDOWS) if sys.platform == "win32" else workers
            executor = cleanup.enter_context(ProcessPoolExecutor(workers))
        elif hasattr(executor, "get_executor") and hasattr(executor, "nthreads"):  # a Dask client
            workers = max(workers, sum(executor.nthreads().values()))
            executor = executor.get_executor(pure=False)
        futures: deque[Future[R]] = deque()
        cleanup.callback(lambda: [future.cancel() for future in futures])
        wanted = wanted or _PARTS_A_WORKER * workers
        for part in code.split(wanted if source_of(code).holds(wanted) else max(code.size, 1)):
            futures.append(executor.submit(_Task(function, part).run))
        return reduce(combine, _results(futures))


class _Task:
    """A call that hides its argument, which Dask would otherwise measure as a list."""

    def __init__(self, function: Callable[[Any], Any], part: GrayCode[Any]) -> None:
        self._function, self._part = function, part

    def run(self) -> Any:
        return self._function(self._part)


def _results(futures: "deque[Future[R]]") -> Iterator[R]:
    while futures:
        yield futures[0].result()
        futures.popleft()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
