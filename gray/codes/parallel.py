"""Run a search over the parts of a code, on all cores or on a cluster."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from functools import reduce
from typing import TYPE_CHECKING, Any, TypeVar

from gray.codes.code import GrayCode, source_of
from gray.codes.progress import REFRESH, with_bar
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
    progress: bool = False,
) -> R:
    """`functools.reduce(combine, map(function, code.split(parts)))`, with the calls in parallel.

    >>> from operator import add
    >>> from gray import EliminationForests
    >>> map_reduce(EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)]), len, add)
    20

    `executor` is any `concurrent.futures.Executor` or a Dask `Client`; the default is a process
    for each core. No part is empty, unless the code is. `progress` shows a bar on standard error.
    """
    for name, value in (("function", function), ("combine", combine)):
        if not callable(value):
            raise TypeError(f"{name} must be callable, not {value!r}")
    wanted = None if parts is None else at_least(1, parts, "parts")
    with ExitStack() as cleanup:
        workers, is_own_pool = _cores(), executor is None
        if executor is None:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing.reduction import ForkingPickler

            # Forked workers recognise a Numba function, and skip compiling, once it is pickled.
            ForkingPickler.dumps(function)
            workers = min(workers, _MOST_ON_WINDOWS) if sys.platform == "win32" else workers
            executor = cleanup.enter_context(ProcessPoolExecutor(workers))
        elif hasattr(executor, "get_executor") and hasattr(executor, "nthreads"):  # a Dask client
            workers = max(workers, sum(executor.nthreads().values()))
            executor = executor.get_executor(pure=False)
        futures: deque[Future[R]] = deque()
        cleanup.callback(lambda: [future.cancel() for future in futures])
        wanted = wanted or _PARTS_A_WORKER * workers
        views = code.split(wanted if source_of(code).holds(wanted) else max(code.size, 1))
        for view in views:
            futures.append(executor.submit(_Task(function, view, is_own_pool).run))
        if not progress:
            return reduce(combine, _results(futures))
        news = _news(futures, [view.size for view in views])
        shown = cleanup.enter_context(closing(with_bar(news, lambda: code.size)))
        return reduce(combine, (result for results, _ in shown for result in results))


class _Task:
    """A call that hides its argument, which Dask would otherwise measure as a list."""

    _is_stopped = False  # this worker: a pool goes on with the parts in its queue after a Ctrl-C

    def __init__(
        self, function: Callable[[Any], Any], part: GrayCode[Any], is_own_pool: bool
    ) -> None:
        self._function, self._part, self._is_own_pool = function, part, is_own_pool

    def run(self) -> Any:
        if _Task._is_stopped:
            raise KeyboardInterrupt
        try:
            return self._function(self._part)
        except KeyboardInterrupt:
            _Task._is_stopped = self._is_own_pool
            raise


def _news(futures: "deque[Future[R]]", sizes: list[int]) -> Iterator[tuple[list[R], int]]:
    """A few times a second: the results that are next in order, and the objects newly done."""
    from concurrent.futures import wait

    running = dict(zip(futures, sizes, strict=True))
    while futures:
        count, results = sum(map(running.pop, wait(running, REFRESH).done)), []
        while futures and futures[0] not in running:
            results.append(futures.popleft().result())
        yield results, count


def _results(futures: "deque[Future[R]]") -> Iterator[R]:
    while futures:
        yield futures[0].result()
        futures.popleft()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
