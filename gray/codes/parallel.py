"""Run a search over the parts of a code, on all cores or on a cluster."""

from collections.abc import Callable, Generator, Sequence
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

_PARTS_PER_WORKER = 8  # enough to even out parts of unequal cost


def map_reduce(
    code: GrayCode[T],
    function: Callable[[GrayCode[T]], R],
    combine: Callable[[R, R], R],
    *,
    executor: "Executor | Any | None" = None,
    parts: int | None = None,
    progress: bool = False,
) -> R:
    """Call a function on the parts of a code in parallel, and combine the results.

    This is `functools.reduce(combine, map(function, code.split(parts)))`. The first error in any
    part, or Ctrl-C, ends it at once. The default workers are then killed. On an `executor` of your
    own, the parts that have not started are cancelled.

    Parameters
    ----------
    code : GrayCode
        The code or slice to search.
    function : callable
        Takes one part, a slice of `code`. It may be a lambda, or be defined in a notebook.
    combine : callable
        Takes two results and gives one. It runs in the calling process, in the order of the parts.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Where the parts run. By default, on a new process for each core that may be used.
    parts : int, optional
        The number of parts, by default eight for each worker. It is lowered so that no part is
        empty, unless the code is.
    progress : bool, default False
        Whether to show a bar on standard error.

    Returns
    -------
    object
        The combined result.

    Raises
    ------
    TypeError
        If `function` or `combine` is not callable.
    ValueError
        If `parts` is less than 1.

    Examples
    --------
    >>> from operator import add
    >>> from encoders import Permutations
    >>> map_reduce(Permutations(5), lambda part: sum(p[0] < p[1] for p in part), add)
    60
    """
    for name, value in (("function", function), ("combine", combine)):
        if not callable(value):
            raise TypeError(f"{name} must be callable, not {value!r}")
    count = None if parts is None else at_least(1, parts, "parts")

    from concurrent.futures import ProcessPoolExecutor

    from gray.codes import processes

    workers = processes.usable_cores()
    if hasattr(executor, "get_executor") and hasattr(executor, "nthreads"):
        client: Any = executor  # of Dask
        workers = max(workers, sum(client.nthreads().values()))
        executor = client.get_executor(pure=False)
    count = count or _PARTS_PER_WORKER * workers
    views = code.split(count if source_of(code).holds(count) else max(code.size, 1))

    with ExitStack() as cleanup:
        futures: list[Future[Any] | None] = []
        calls: Sequence[Callable[[], Any]]
        unpack: Callable[[Any], R] = processes.unpack
        if executor is None:
            pool = processes.own_pool(function, views, min(workers, len(views)))
            executor, calls = cleanup.enter_context(pool)
        else:
            cleanup.callback(lambda: [future.cancel() for future in futures if future])
            if isinstance(executor, ProcessPoolExecutor):
                calls = processes.calls_for(executor, function, views)
            else:  # threads send nothing, and a cluster has its own way to
                calls, unpack = [_Task(function, view).run for view in views], lambda value: value
        futures.extend(map(executor.submit, calls))

        updates = _updates(futures, [view.size for view in views], unpack)
        if progress:
            updates = cleanup.enter_context(closing(with_bar(updates, lambda: code.size)))
        return reduce(combine, (result for results, _ in updates for result in results))


class _Task:
    """A call that hides its argument, which Dask would otherwise measure as a list."""

    def __init__(self, function: Callable[[Any], Any], part: GrayCode[Any]) -> None:
        self._function, self._part = function, part

    def run(self) -> Any:
        return self._function(self._part)


def _updates(
    futures: "list[Future[Any] | None]", sizes: list[int], unpack: Callable[[Any], R]
) -> Generator[tuple[list[R], int], None, None]:
    """The results that are next in order, and the number of objects newly done.

    It yields when a part ends, and a few times a second anyway. It raises a part's error without
    waiting for earlier parts. Finished futures are replaced by None, to free their results.
    """
    from queue import Empty, SimpleQueue

    finished: SimpleQueue[int] = SimpleQueue()
    for index, future in enumerate(futures):
        assert future is not None
        future.add_done_callback(lambda _, index=index: finished.put(index))  # type: ignore[misc]
    early: dict[int, R] = {}  # results that wait for those of earlier parts
    next_index = 0
    while next_index < len(futures):
        try:
            index = finished.get(timeout=REFRESH)
        except Empty:
            yield [], 0
            continue
        future, futures[index] = futures[index], None
        assert future is not None
        early[index] = unpack(future.result())
        results = []
        while next_index in early:
            results.append(early.pop(next_index))
            next_index += 1
        yield results, sizes[index]
