"""Run a search over the parts of a code, on all cores or on a cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import cached_property, reduce
from heapq import heappop, heappush
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from gray.codes.code import GrayCode, Piece, at_least
from gray.codes.encoder import Encoder
from gray.engine.listing import Listing
from gray.engine.run import Run
from gray.errors import NotChordalError
from gray.forests.forest import Forest
from gray.forests.parents import children_of, top_down
from gray.graphs.numbered import members, split_mask

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future
    from random import Random

T = TypeVar("T")
R = TypeVar("R")

_PARTS_A_WORKER = 8  # enough to even out parts of unequal cost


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
    for each core. No part is empty, unless the code is. Without ranks the parts are not
    stretches of the listing: each holds the forests with certain top vertices.
    """
    for name, value in (("function", function), ("combine", combine)):
        if not callable(value):
            raise TypeError(f"{name} must be callable, not {value!r}")
    wanted = None if parts is None else at_least(1, parts, "parts")
    with ExitStack() as cleanup:
        workers = _cores()
        if executor is None:
            from concurrent.futures import ProcessPoolExecutor

            executor = cleanup.enter_context(ProcessPoolExecutor(workers))
        elif hasattr(executor, "get_executor") and hasattr(executor, "nthreads"):  # a Dask client
            workers = max(workers, sum(executor.nthreads().values()))
            executor = executor.get_executor(pure=False)
        futures: deque[Future[R]] = deque()
        cleanup.callback(lambda: [future.cancel() for future in futures])
        for part in _parts(code, wanted or _PARTS_A_WORKER * workers):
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


def _parts(code: GrayCode[T], wanted: int) -> list[GrayCode[T]]:
    if not code._whole._listing.cycle:
        return code.split(wanted if code._holds(wanted) else max(code.size, 1))
    if not isinstance(code, Encoder):
        return [code]
    # Keep dividing a part with the largest free subtree, by the root of that subtree.
    masks = code._listing.graph.masks

    def entry(top: tuple[int, ...], free: int) -> tuple[int, tuple[int, ...], int, int]:
        tube = max(split_mask(masks, free), key=int.bit_count)
        return -tube.bit_count(), top, tube, free

    heap = [entry((), (1 << len(masks)) - 1)]
    while len(heap) < wanted and heap[0][0] < -1:
        _, top, tube, free = heappop(heap)
        for root in members(tube):
            heappush(heap, entry((*top, root), free ^ 1 << root))
    return [_Crown(code, top) for top in sorted(top for _, top, _, _ in heap)]


class _Crown(Piece[T]):
    """The objects whose forests begin by eliminating the vertices `top`, in that order."""

    def __init__(self, whole: Encoder[T], top: tuple[int, ...]) -> None:
        super().__init__(whole)
        self._top = top

    @property
    def size(self) -> int:
        return self._below.size

    def _holds(self, count: int) -> bool:
        return self._below.holds(count)

    @property
    def _ranks(self) -> NoReturn:
        raise NotChordalError(self._whole._listing.cycle, "A part of its forests has no slices.")

    def _runs(self) -> Iterable[Run]:
        return [Run(top=self._top)]

    def __contains__(self, value: Any) -> bool:
        if value not in self._whole:
            return False
        parent, removed = self.encode(value).parent, {None}
        for v in self._top:
            if parent[self.order[v]] not in removed:
                return False
            removed.add(self.order[v])
        return True

    def _random(self, random: "Random") -> T:
        graph = self._below.graph
        rest = [graph.labels[v] for v in top_down(children_of(self._below.random(random)))]
        top = [self.order[v] for v in self._top]
        return self.decode(Forest.from_ordering(self.graph, top + rest))

    @cached_property
    def _below(self) -> Listing:
        listing = self._whole._listing
        rest = [v for v in range(len(listing.graph)) if v not in self._top]
        return Listing(listing.graph.induced(rest), None, listing.memory)

    def __repr__(self) -> str:
        return f"<the part of {self._whole!r} that starts {[self.order[v] for v in self._top]}>"
