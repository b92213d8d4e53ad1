"""The graph associahedron: the polytope with the forests as vertices and rotations as edges."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from gray.codes.encoder import EliminationForests
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ROOT, ParentArray, children_of, eliminate, rotate, top_down
from gray.graphs.graph import GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph, Vertex, mask_of, members
from gray.graphs.values.parts import in_fixed_order
from gray.theory._arguments import DEFAULT_LIMIT, check_size, unpack
from gray.theory._tube_counts import TubeCounter

if TYPE_CHECKING:
    import networkx


def tubes(graph: GraphLike) -> Iterator[frozenset[Vertex]]:
    """Every non-empty connected set of vertices, lazily.

    >>> [sorted(tube) for tube in tubes([(1, 2), (2, 3)])]
    [[1], [1, 2], [1, 2, 3], [2], [2, 3], [3]]
    """
    on = numbered(graph)
    return (_labels(on, tube) for tube in _tubes(on))


def tubing_of(forest: Forest) -> frozenset[frozenset[Vertex]]:
    """The maximal tubing of a forest: the vertex sets of its subtrees.

    >>> sorted(map(sorted, tubing_of(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))))
    [[1], [1, 2, 3], [3]]
    """
    on, parents = unpack(forest)
    return frozenset(_labels(on, tube) for tube in _subtrees(parents))


def forest_from_tubing(graph: GraphLike, tubing: Iterable[Iterable[Vertex]]) -> Forest:
    """The inverse of `tubing_of`; ValueError for anything but a maximal tubing of the graph.

    >>> forest_from_tubing([(1, 2), (2, 3)], [{1}, {3}, {1, 2, 3}])
    <Forest 2(1,3)>
    """
    on = numbered(graph)
    given = {mask_of(map(on.number_of, in_fixed_order(tube))) for tube in in_fixed_order(tubing)}
    depths = [sum(tube >> v & 1 for tube in given) for v in range(len(on))]
    parents = eliminate(on, sorted(range(len(on)), key=depths.__getitem__))
    if set(_subtrees(parents)) != given:
        raise ValueError(
            "this is not a maximal tubing of the graph: that has as many tubes as vertices, "
            "and any two are nested, or disjoint with no edge between them"
        )
    return forest_of(on, parents)


def neighbours(forest: Forest) -> tuple[Forest, ...]:
    """The forests one rotation away: one for each vertex that is not a root.

    >>> neighbours(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))
    (<Forest 1(2(3))>, <Forest 3(2(1))>)
    """
    on, parents = unpack(forest)
    lifted = (v for v, parent in enumerate(parents) if parent != ROOT)
    return tuple(forest_of(on, rotate(on, parents, v)) for v in lifted)


def flip_graph(graph: GraphLike, *, limit: int = DEFAULT_LIMIT) -> "networkx.Graph[Forest]":
    """The networkx graph of all forests, in Gray code order, with an edge for each rotation.

    >>> print(flip_graph([(1, 2), (2, 3)]))
    Graph with 5 nodes and 5 edges

    A graph with more than `limit` forests, by default 100,000, is a ValueError.
    """
    on = numbered(graph)
    check_size(on, limit)

    import networkx

    code = EliminationForests(labelled(on))
    on = on.induced(on.numbers_of(code.order))
    arrays = (parents_of(forest, on) for forest in code)
    forests = {parents: forest_of(on, parents) for parents in arrays}
    flips: networkx.Graph[Forest] = networkx.Graph()
    flips.add_nodes_from(forests.values())
    flips.add_edges_from(
        (forest, forests[rotate(on, parents, v)])
        for parents, forest in forests.items()
        for v, parent in enumerate(parents)
        if parent != ROOT and parent < v  # the way back lifts the smaller vertex
    )
    return flips


def coordinates(forest: Forest) -> dict[Vertex, int]:
    """Postnikov's point for a forest: each vertex counts the tubes in which it is topmost.

    >>> coordinates(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))
    {1: 1, 2: 4, 3: 1}

    On a path these are Loday's coordinates. Trees, cycles and cliques take polynomial time; in
    general the time can be exponential.
    """
    on, parents = unpack(forest)
    counter = TubeCounter(on)
    return {on.labels[v]: counter.count(v, below) for v, below in enumerate(_subtrees(parents))}


def _tubes(graph: NumberedGraph) -> Iterator[int]:
    """Grow each tube from its smallest vertex; a neighbour that is passed over stays out."""
    for first in range(len(graph)):
        # A tube, the vertices next to it that may still join, and all that have been considered.
        stack = [(0, 1 << first, (2 << first) - 1)]
        while stack:
            tube, candidates, seen = stack.pop()
            if candidates:
                v = next(members(candidates))
                others, new = candidates ^ 1 << v, graph.masks[v] & ~seen
                yield tube | 1 << v
                stack += [(tube, others, seen), (tube | 1 << v, others | new, seen | new)]


def _subtrees(parents: ParentArray) -> list[int]:
    """Each vertex with its descendants, as a bit mask."""
    subtrees = [1 << v for v in range(len(parents))]
    for v in reversed(top_down(children_of(parents))):
        if parents[v] != ROOT:
            subtrees[parents[v]] |= subtrees[v]
    return subtrees


def _labels(graph: NumberedGraph, tube: int) -> frozenset[Vertex]:
    return frozenset(graph.labels[v] for v in members(tube))
