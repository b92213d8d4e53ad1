"""The elimination orderings of a forest, and the one of them that stands for it."""

from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Iterator

from gray.forests import parents as arrays
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ROOT, ParentArray, children_of, eliminate
from gray.graphs.graph import GraphLike
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.graphs.recursion import backtrack
from gray.theory._arguments import graph_of, in_perfect_order, unpack
from gray.theory.zigzag import as_permutation


def permutation_of(forest: Forest, order: Iterable[Vertex] | None = None) -> tuple[Vertex, ...]:
    """The elimination ordering that stands for a forest of a chordal graph: the map sigma.

    >>> permutation_of(Forest.from_ordering([(1, 2), (2, 3)], [2, 3, 1]))
    (2, 1, 3)
    """
    on = in_perfect_order(graph_of(forest), order)
    return tuple(on.labels[v] for v in _representative(on, parents_of(forest, on)))


def forest_from_permutation(
    graph: GraphLike, permutation: Iterable[Vertex], order: Iterable[Vertex] | None = None
) -> Forest:
    """The inverse of `permutation_of`; ValueError for an ordering that stands for no forest.

    >>> forest_from_permutation([(1, 2), (2, 3)], (2, 1, 3))
    <Forest 2(1,3)>
    """
    on = in_perfect_order(graph, order)
    ordering = on.numbers_of(permutation, "permutation")
    parents = eliminate(on, ordering)
    if _representative(on, parents) != ordering:
        raise ValueError(
            "this permutation stands for no forest; Forest.from_ordering() takes any ordering"
        )
    return forest_of(on, parents)


def forest_language(
    graph: GraphLike, order: Iterable[Vertex] | None = None
) -> Callable[[Iterable[int]], bool]:
    """The zigzag language of a chordal graph, as a predicate; value i is the i-th vertex.

    >>> language = forest_language(["ab", "bc"])
    >>> language((2, 1, 3)), language((2, 3, 1))
    (True, False)
    """
    on = in_perfect_order(graph, order)

    def language(permutation: Iterable[int]) -> bool:
        ordering = [value - 1 for value in as_permutation(permutation)]
        return len(ordering) == len(on) and _representative(on, eliminate(on, ordering)) == ordering

    return language


def elimination_orderings(forest: Forest) -> Iterator[tuple[Vertex, ...]]:
    """Every ordering that gives this forest, lexicographically by `forest.graph.vertices`.

    >>> list(elimination_orderings(Forest.from_ordering([(1, 2), (2, 3)], [2, 3, 1])))
    [(2, 1, 3), (2, 3, 1)]
    """
    on, parents = unpack(forest)
    children = children_of(parents)
    ready = list(children[ROOT])  # sorted: the roots of what is left

    def eliminated(_: list[int]) -> Iterator[int]:
        for i in range(len(ready)):
            for child in children[v := ready.pop(i)]:
                insort(ready, child)
            yield v
            for child in children[v]:
                del ready[bisect_left(ready, child)]
            ready.insert(i, v)

    return (tuple(on.labels[v] for v in found) for found in backtrack(len(on), eliminated))


def _representative(graph: NumberedGraph, parents: ParentArray) -> list[int]:
    """Replay the insertions: a leaf goes last, a root first, any other just before its child."""
    ordering: list[int] = []
    grown: list[int] = []
    for v, place in enumerate(arrays.places_of(parents)):
        path = arrays.insertion_path(graph, grown, v)
        arrays.insert(grown, path, place)
        if place == len(path):
            ordering.append(v)
        else:
            ordering.insert(ordering.index(path[place]) if place else 0, v)
    return ordering
