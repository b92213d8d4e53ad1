"""Deleting and inserting the last vertex of a chordal graph, and the tree that this spans."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gray.forests import parents as arrays
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ParentArray
from gray.graphs.graph import GraphLike
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.theory._arguments import DEFAULT_LIMIT, check_size, graph_of, in_perfect_order

if TYPE_CHECKING:
    import networkx


def delete_last(forest: Forest, order: Iterable[Vertex] | None = None) -> Forest:
    """The forest without the last vertex of the order, whose one child, if any, takes its place.

    >>> delete_last(Forest.from_ordering([(1, 2), (2, 3)], [1, 3, 2]))
    <Forest 1(2)>
    """
    on = in_perfect_order(graph_of(forest), order)
    smaller = _without_last(on)
    *parents, above = parents_of(forest, on)
    return forest_of(smaller, tuple(above if v == len(smaller) else v for v in parents))


def insertion_path(
    graph: GraphLike, forest: Forest, order: Iterable[Vertex] | None = None
) -> tuple[Vertex, ...]:
    """In a forest that lacks the graph's last vertex, the path down to its deepest neighbour.

    >>> insertion_path([(1, 2), (2, 3)], Forest.from_ordering([(1, 2)], [1, 2]))
    (1, 2)
    """
    on = in_perfect_order(graph, order)
    path = arrays.insertion_path(on, _lacking_last(on, forest), len(on) - 1)
    return tuple(on.labels[v] for v in path)


def insertions(
    graph: GraphLike, forest: Forest, order: Iterable[Vertex] | None = None
) -> tuple[Forest, ...]:
    """The forests that `delete_last` takes to this one, with the last vertex ever deeper.

    >>> insertions([(1, 2), (2, 3)], Forest.from_ordering([(1, 2)], [1, 2]))
    (<Forest 3(1(2))>, <Forest 1(3(2))>, <Forest 1(2(3))>)
    """
    on = in_perfect_order(graph, order)
    return tuple(forest_of(on, grown) for grown in _insertions(on, _lacking_last(on, forest)))


def generation_tree(
    graph: GraphLike, order: Iterable[Vertex] | None = None, *, limit: int = DEFAULT_LIMIT
) -> "networkx.DiGraph[Forest]":
    """The tree with an arc from each forest of the first k vertices to its insertions.

    >>> [str(forest) for forest in generation_tree([(1, 2)])]
    ['', '1', '1(2)', '2(1)']

    Nodes come level by level, and nodes and successors in the order of the Gray code. A graph
    with more than `limit` forests is a ValueError.
    """
    import networkx

    on = in_perfect_order(graph, order)
    check_size(on, limit)
    level: dict[ParentArray, Forest] = {(): forest_of(on.prefix(0), ())}
    tree: networkx.DiGraph[Forest] = networkx.DiGraph()
    tree.add_nodes_from(level.values())
    for size in range(1, len(on) + 1):
        prefix, above, level = on.prefix(size), level, {}
        for rank, (parents, forest) in enumerate(above.items()):
            downward = _insertions(on, parents)
            for grown in downward if rank % 2 else reversed(downward):
                level[grown] = forest_of(prefix, grown)
                tree.add_edge(forest, level[grown])
    return tree


def _insertions(graph: NumberedGraph, parents: ParentArray) -> list[ParentArray]:
    path = arrays.insertion_path(graph, parents, len(parents))
    return [arrays.inserted(parents, path, place) for place in range(len(path) + 1)]


def _without_last(graph: NumberedGraph) -> NumberedGraph:
    if not graph:
        raise ValueError("the empty graph has no last vertex")
    return graph.prefix(len(graph) - 1)


def _lacking_last(graph: NumberedGraph, forest: Forest) -> ParentArray:
    smaller, last = _without_last(graph), graph.labels[-1]
    if last in graph_of(forest):
        raise ValueError(f"the forest already holds {last!r}, the last vertex of the order")
    return parents_of(forest, smaller)
