"""Chordality in O(n + m), with a witness either way.

A perfect elimination order (PEO) here makes the *earlier* neighbours of each vertex a clique, as
in Cardinal, Merino and Mütze. Most books and libraries use the reverse.
"""

from collections import deque
from collections.abc import Collection, Iterable

from gray.errors import NotChordalError
from gray.graphs.numbered import NumberedGraph


def perfect_order(graph: NumberedGraph) -> NumberedGraph:
    """The graph numbered by a PEO: its own numbering if that is one. Else NotChordalError."""
    if first_fault(graph) is None:
        return graph
    searched = graph.induced(maximum_cardinality_search(graph))
    fault = first_fault(searched)
    if fault is None:
        return searched
    raise NotChordalError(searched.labels[v] for v in _chordless_cycle(searched, fault))


def first_fault(graph: NumberedGraph) -> int | None:
    """The first vertex whose earlier neighbours are no clique, or None for a PEO."""
    for v, earlier in enumerate(graph.earlier):
        if len(earlier) > 1:
            last = graph.latest[v]
            # If the last of a range has all the others as its own range, they form a clique.
            is_clique = type(earlier) is range and graph.earlier[last] == range(earlier.start, last)
            if not is_clique and non_adjacent_pair(graph, earlier):
                return v
    return None


def non_adjacent_pair(graph: NumberedGraph, vertices: Collection[int]) -> tuple[int, int] | None:
    """Two of `vertices` with no edge, or None. The numbering must be a PEO up to the last one."""
    last = max(vertices)
    before = graph.earlier[last]
    missing = [u for u in vertices if u != last and u not in before]
    return (min(missing), last) if missing else None


def maximum_cardinality_search(graph: NumberedGraph, start: Iterable[int] = ()) -> list[int]:
    """Order the vertices, always taking one with the most neighbours taken, after `start`.

    This is a PEO exactly when the graph is chordal (Tarjan and Yannakakis, 1984). Ties go to the
    vertex that reached its count first. Stored ranks depend on that rule, so it cannot change.
    """
    count = [0] * len(graph)  # neighbours taken; -1 once the vertex itself is
    waiting = [deque(range(len(graph)))]  # waiting[c]: the vertices, as they reach the count c
    forced = deque(start)
    order: list[int] = []
    while len(order) < len(graph):
        if forced:
            v = forced.popleft()
        elif not waiting[-1]:
            waiting.pop()
            continue
        elif count[v := waiting[-1].popleft()] != len(waiting) - 1:
            continue  # it was taken since it entered this queue
        order.append(v)
        count[v] = -1
        for u in graph.neighbours[v]:
            if count[u] >= 0:
                count[u] += 1
                if count[u] == len(waiting):
                    waiting.append(deque())
                waiting[count[u]].append(u)
    return order


def _chordless_cycle(graph: NumberedGraph, fault: int) -> list[int]:
    """A chordless cycle through the first fault of a maximum cardinality search.

    The vertices before `fault` form a chordal graph and with it they do not. So some connected
    set of its non-neighbours touches two neighbours with no edge between them.
    """
    neighbours = graph.earlier[fault]
    unseen = {v for v in range(fault) if v not in neighbours}
    for first in range(fault):
        if first in unseen:
            region = graph.breadth_first(first, unseen)
            touched = {u for v in region for u in graph.neighbours[v] if u in neighbours}
            if touched and (pair := non_adjacent_pair(graph, touched)):
                # A shortest path between the two, through the region, has no chord.
                previous = graph.breadth_first(pair[0], {*region, pair[1]})
                cycle = [fault, pair[1]]
                while cycle[-1] != pair[0]:
                    cycle.append(previous[cycle[-1]])
                return cycle[::-1]
    raise AssertionError("a failed search always has a chordless cycle")
