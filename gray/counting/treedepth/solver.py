"""Find a shallowest forest of any graph, or the best one that a budget allows."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush
from math import comb, inf
from numbers import Real
from time import monotonic
from typing import NamedTuple

from gray.counting.treedepth.core import Core
from gray.counting.treedepth.peeling import Peeling, Piece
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

    peeling = Peeling(graph)
    # Breadth first, neighbours share the words of a mask. In their own order, they stay in runs.
    pieces = [Piece(sorted(found) if graph.is_dense else found, above) for found, above in peeling]
    memory -= sum(len(piece.vertices) ** 2 // 4 for piece in pieces)  # two sets of bit masks
    cores = [(above, Core(graph.induced(vertices), memory, check)) for vertices, above in pieces]
    lower = max([peeling.height, *(above + core.lower for above, core in cores)])
    # Only the tallest core is worked on, so the others get no lower than they need to be.
    tallest = [(-above - core.upper, i, core.steps()) for i, (above, core) in enumerate(cores)]
    heapify(tallest)
    stuck, timed_out, reported = 0, False, None  # `stuck` is the tallest that ran out of memory
    while True:
        upper = max(lower, stuck, -tallest[0][0] if tallest else 0)
        if (lower, upper) != reported:
            report(*(reported := (lower, upper)))
        if not tallest or -tallest[0][0] <= lower:
            break
        _, i, steps = heappop(tallest)
        above, core = cores[i]
        core.lower = max(core.lower, lower - above)
        try:
            check()
            if next(steps, False):
                heappush(tallest, (-above - core.upper, i, steps))
            else:
                stuck = max(stuck, above + core.upper)
        except _OutOfTimeError:
            timed_out = True
            break
        lower = max(lower, above + core.lower)

    pairs = zip(pieces, cores, strict=True)
    below = [piece.vertices[v] for piece, (_, core) in pairs for v in core.ordering]
    return Outcome(lower, upper, eliminate(graph, peeling.ordering + below), timed_out)
