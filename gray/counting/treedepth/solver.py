"""Find a shallowest forest of any graph, or the best one that a budget allows."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from math import comb, inf
from numbers import Real
from time import monotonic
from typing import NamedTuple

from gray.counting.treedepth.bounds import Bounds
from gray.counting.treedepth.reduction import Piece, Reduction
from gray.forests.parents import ROOT, ParentArray, eliminate
from gray.graphs.numbered import NumberedGraph


class Outcome(NamedTuple):
    """The treedepth is at least `lower`, and `parents` is a forest of the height `upper`.

    If they differ, then memory ran out, or else it `timed_out`.
    """

    lower: int
    upper: int
    parents: ParentArray
    timed_out: bool = False


class _OutOfTimeError(Exception):
    pass


def solve(
    graph: NumberedGraph,
    memory: int,
    seconds: float | None = None,
    report: Callable[[int, int], object] | None = None,
) -> Outcome:
    """Narrow the bounds until they meet or a budget runs out; `report` gets each new pair."""
    if not isinstance(seconds, Real | None):
        raise TypeError(f"seconds must be a number or None, not {seconds!r}")
    if seconds is not None and not seconds >= 0:
        raise ValueError(f"seconds must be at least 0, not {seconds}")
    n, deadline = len(graph), monotonic() + (inf if seconds is None else seconds)
    report = report or (lambda lower, upper: None)

    def check() -> None:
        if monotonic() >= deadline:
            raise _OutOfTimeError

    if n > 2 and graph.edge_count == comb(n, 2):  # its edges may be too many to list
        report(n, n)
        return Outcome(n, n, tuple(v + 1 if v + 1 < n else ROOT for v in range(n)))

    reduction = Reduction(graph)
    # Numbered breadth first, a vertex's neighbours lie in few words of a bit mask. But a dense
    # graph is stored as runs of consecutive neighbours, which only its own order keeps.
    pieces = [
        Piece(sorted(vertices) if graph.is_dense else vertices, above)
        for vertices, above in reduction
    ]
    memory -= sum(len(piece.vertices) ** 2 // 4 for piece in pieces)  # two sets of bit masks
    bounds = [Bounds(graph.induced(piece.vertices), memory, check) for piece in pieces]
    lower, upper, timed_out = _narrow(pieces, bounds, reduction.height, check, report)

    ordering = list(reduction.ordering)
    for piece, known in zip(pieces, bounds, strict=True):
        ordering += [piece.vertices[v] for v in known.ordering]
    return Outcome(lower, upper, eliminate(graph, ordering), timed_out)


def _narrow(
    pieces: list[Piece],
    bounds: list[Bounds],
    lower: int,
    check: Callable[[], None],
    report: Callable[[int, int], object],
) -> tuple[int, int, bool]:
    """Work on the pieces, and return the bounds on the whole graph, and whether time ran out.

    The next step always goes to the piece that reaches deepest. So no piece is made lower than it
    needs to be.
    """
    heap = []  # for each piece: minus the depth that it reaches, its index, and its steps
    for i, (piece, known) in enumerate(zip(pieces, bounds, strict=True)):
        lower = max(lower, piece.above + known.lower)
        heap.append((-(piece.above + known.upper), i, known.steps()))
    heapify(heap)
    given_up = 0  # the greatest depth that a piece reaches for which memory ran out
    reported = None
    while True:
        deepest = -heap[0][0] if heap else 0
        upper = max(lower, given_up, deepest)
        if (lower, upper) != reported:
            reported = lower, upper
            report(lower, upper)
        if deepest <= lower:
            return lower, upper, False

        _, i, steps = heappop(heap)
        above, known = pieces[i].above, bounds[i]
        known.lower = max(known.lower, lower - above)  # a lower tree would be of no use
        try:
            check()
            if next(steps, False):
                heappush(heap, (-(above + known.upper), i, steps))
            else:
                given_up = max(given_up, above + known.upper)
        except _OutOfTimeError:
            return lower, upper, True
        lower = max(lower, above + known.lower)
