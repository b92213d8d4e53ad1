"""Graph classes and parameters that show in the shape of elimination forests."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from gray.errors import NotChordalError
from gray.graphs.chordal import perfect_order
from gray.graphs.graph import GraphLike, numbered
from gray.graphs.numbered import NumberedGraph, Vertex, members
from gray.theory._arguments import in_any_order


def is_filled(graph: GraphLike, order: Iterable[Vertex] | None = None) -> bool:
    """Whether the ends of each edge form a clique with all vertices between them in the order.

    >>> is_filled([(1, 2), (2, 3)]), is_filled([(1, 2), (2, 3)], order=[2, 1, 3])
    (True, False)
    """
    return _is_filled(in_any_order(graph, order))


def filled_order(graph: GraphLike) -> tuple[Vertex, ...] | None:
    """An order in which the graph is filled, or None if there is none; in near-linear time.

    >>> filled_order([(1, 2), (1, 3)])
    (2, 1, 3)

    Two breadth-first searches propose an order, which is then checked.
    """
    on = numbered(graph)
    if _is_filled(on):
        return on.labels
    on = on.induced([v for component in on.components for v in _line_up(on, component)])
    return on.labels if _is_filled(on) else None


def is_unit_interval(graph: GraphLike) -> bool:
    """Whether the graph records which of some intervals of one length overlap.

    >>> is_unit_interval([(1, 2), (1, 3)]), is_unit_interval([(1, 2), (1, 3), (1, 4)])
    (True, False)
    """
    return filled_order(graph) is not None


def largest_induced_star(graph: GraphLike) -> int:
    """The most leaves of an induced star, and so the most children of a vertex in any forest.

    >>> largest_induced_star([(1, 2), (1, 3), (1, 4), (3, 4)])
    2

    The time is polynomial for a chordal graph, and otherwise can be exponential in the degree.
    """
    on = numbered(graph)
    try:
        on = perfect_order(on)
    except NotChordalError:
        most = 0
        for around in on.masks:
            most = _independent_by_search(on.masks, around, most)
        return most
    return max((_independent_greedily(on.masks, around) for around in on.masks), default=0)


def _is_filled(graph: NumberedGraph) -> bool:
    """Each vertex's earlier neighbours are a run just before it, and the starts never fall."""
    starts = [v - len(earlier) for v, earlier in enumerate(graph.earlier)]
    return all(a <= b for a, b in pairwise(starts)) and all(
        earlier == range(start, v) or min(earlier) == start
        for v, (start, earlier) in enumerate(zip(starts, graph.earlier, strict=True))
    )


def _line_up(graph: NumberedGraph, component: list[int]) -> list[int]:
    """A component from one end to the other, if it is a unit interval graph."""
    distance = _distances(graph, component[0], component)
    end = max(distance, key=lambda v: (distance[v], -len(graph.neighbours[v])))
    level = _distances(graph, end, component)

    def position(v: int) -> tuple[int, int]:
        """Within a level, more neighbours ahead and fewer behind mean further along."""
        return level[v], sum(level[u] - level[v] for u in graph.neighbours[v])

    return sorted(level, key=position)


def _distances(graph: NumberedGraph, source: int, component: list[int]) -> dict[int, int]:
    distance: dict[int, int] = {}
    for v, previous in graph.breadth_first(source, set(component)).items():
        distance[v] = distance.get(previous, -1) + 1
    return distance


def _independent_greedily(masks: Sequence[int], vertices: int) -> int:
    """The size of a largest independent subset. In a PEO, taking the last vertex never hurts."""
    size = 0
    while vertices:
        last = vertices.bit_length() - 1
        vertices &= ~(masks[last] | 1 << last)
        size += 1
    return size


def _independent_by_search(masks: Sequence[int], vertices: int, best: int) -> int:
    """The size of a largest independent subset, or `best` if that is more.

    Such a subset holds a given vertex or one of its neighbours, so branch where those are few.
    """
    stack = [(0, vertices)]
    while stack:
        size, left = stack.pop()
        best = max(best, size)
        if size + _cliques_to_cover(masks, left) > best:
            _, v = min(((masks[u] & left).bit_count(), u) for u in members(left))
            near = masks[v] & left
            for u in [v, *members(near)] if near.bit_count() > 1 else [v]:
                left ^= 1 << u
                stack.append((size + 1, left & ~masks[u]))
    return best


def _cliques_to_cover(masks: Sequence[int], vertices: int) -> int:
    """The size of some partition into cliques, which no independent subset exceeds."""
    cliques = 0
    while common := vertices:
        cliques += 1
        while common:
            last = common.bit_length() - 1
            vertices ^= 1 << last
            common &= masks[last]
    return cliques
