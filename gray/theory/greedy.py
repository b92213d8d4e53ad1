"""Algorithm R as it is defined: it remembers every forest, and knows nothing of chordality."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import Literal

from gray.errors import at_least
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ROOT, ParentArray, children_of, eliminate, rotate
from gray.graphs.chordal import first_fault
from gray.graphs.graph import GraphLike
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.theory._arguments import (
    DEFAULT_LIMIT,
    check_size,
    has_more_forests,
    in_any_order,
    too_many_forests,
)


@dataclass(frozen=True, slots=True)
class GreedyRun:
    """The forests that `greedy_rotations` visited, in order, and the reason why it stopped.

    "complete": it visited them all. "stuck": some are left, but none is one rotation away.
    "tie": the vertex whose turn it was had more than one rotation to a new forest.

    >>> greedy_rotations([(1, 2)])
    GreedyRun(forests=(<Forest 1(2)>, <Forest 2(1)>), reason='complete')
    """

    forests: tuple[Forest, ...]
    reason: Literal["complete", "stuck", "tie"]


def greedy_rotations(
    graph: GraphLike,
    order: Iterable[Vertex] | None = None,
    first: Forest | None = None,
    *,
    limit: int = DEFAULT_LIMIT,
) -> GreedyRun:
    """Keep rotating the largest vertex that reaches a new forest by passing a smaller one.

    >>> run = greedy_rotations([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> len(run.forests), run.reason
    (17, 'tie')

    `order` runs from the smallest vertex to the largest, and need not be a perfect elimination
    order. `first` is by default the forest that eliminates in that order. A run of more than
    `limit` forests is a ValueError.
    """
    limit = at_least(1, limit, "limit")
    on = in_any_order(graph, order)
    increasing = eliminate(on, range(len(on)))
    parents = increasing if first is None else parents_of(first, on)
    if parents == increasing and first_fault(on) is None:
        check_size(on, limit)  # this run is known to visit everything

    visited = {parents: forest_of(on, parents)}
    while len(choices := _choices(on, parents, visited)) == 1:
        if len(visited) == limit:
            raise too_many_forests(limit)
        (parents,) = choices
        visited[parents] = forest_of(on, parents)

    forests = tuple(visited.values())
    if choices:
        return GreedyRun(forests, "tie")
    return GreedyRun(forests, "stuck" if has_more_forests(on, len(forests)) else "complete")


def _choices(
    graph: NumberedGraph, parents: ParentArray, visited: Container[ParentArray]
) -> list[ParentArray]:
    """The new forests that the largest vertex with any reaches by an up- or down-rotation."""
    children = children_of(parents)
    for v in reversed(range(len(graph))):
        lifted = [child for child in children[v] if child < v]
        if parents[v] != ROOT and parents[v] < v:
            lifted.append(v)
        reached = (rotate(graph, parents, child) for child in lifted)
        if new := [forest for forest in reached if forest not in visited]:
            return new
    return []
