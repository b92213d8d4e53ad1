"""The graph associahedron: the polytope with the forests as vertices and rotations as edges."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from gray.codes.encoder import EliminationForests
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import ROOT, ParentArray, children_of, eliminate, rotate, top_down
from gray.graphs.convert.common import in_fixed_order
from gray.graphs.graph import GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph, Vertex, mask_of, members
from gray.theory._arguments import DEFAULT_LIMIT, check_size, graph_and_parents
from gray.theory._tube_counts import TubeCounter

if TYPE_CHECKING:
    import networkx


def tubes(graph: GraphLike) -> Iterator[frozenset[Vertex]]:
    """List the tubes of a graph: its non-empty connected sets of vertices.

    Parameters
    ----------
    graph : graph-like
        A graph in any form that `gray.Graph` takes.

    Returns
    -------
    iterator of frozenset
        Each tube once, lazily.

    Examples
    --------
    >>> [sorted(tube) for tube in tubes([(1, 2), (2, 3)])]
    [[1], [1, 2], [1, 2, 3], [2], [2, 3], [3]]
    """
    numbered_graph = numbered(graph)
    return (_labels(numbered_graph, tube) for tube in _tubes(numbered_graph))


def tubing_of(forest: Forest) -> frozenset[frozenset[Vertex]]:
    """Give the maximal tubing of a forest.

    Parameters
    ----------
    forest : Forest
        An elimination forest of any graph.

    Returns
    -------
    frozenset of frozenset
        The vertex set of each subtree.

    Examples
    --------
    >>> sorted(map(sorted, tubing_of(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))))
    [[1], [1, 2, 3], [3]]
    """
    numbered_graph, parents = graph_and_parents(forest)
    return frozenset(_labels(numbered_graph, tube) for tube in _subtrees(parents))


def forest_from_tubing(graph: GraphLike, tubing: Iterable[Iterable[Vertex]]) -> Forest:
    """Give the forest that has a maximal tubing; the inverse of `tubing_of`.

    Parameters
    ----------
    graph : graph-like
        A graph in any form that `gray.Graph` takes.
    tubing : iterable of iterables
        As many tubes as the graph has vertices. Any two are nested, or disjoint with no edge
        between them.

    Returns
    -------
    Forest
        The forest whose subtrees have those vertex sets.

    Raises
    ------
    ValueError
        If `tubing` is not a maximal tubing of the graph.

    Examples
    --------
    >>> forest_from_tubing([(1, 2), (2, 3)], [{1}, {3}, {1, 2, 3}])
    <Forest 2(1,3)>
    """
    numbered_graph = numbered(graph)
    given = {
        mask_of(map(numbered_graph.number_of, in_fixed_order(tube)))
        for tube in in_fixed_order(tubing)
    }
    # In a maximal tubing, a vertex lies in one tube for itself and one for each ancestor.
    depths = [sum(tube >> v & 1 for tube in given) for v in range(len(numbered_graph))]
    parents = eliminate(numbered_graph, sorted(range(len(numbered_graph)), key=depths.__getitem__))
    if set(_subtrees(parents)) != given:
        raise ValueError(
            "this is not a maximal tubing of the graph: that has as many tubes as vertices, "
            "and any two are nested, or disjoint with no edge between them"
        )
    return forest_of(numbered_graph, parents)


def neighbours(forest: Forest) -> tuple[Forest, ...]:
    """Give the forests that are one rotation away.

    Parameters
    ----------
    forest : Forest
        An elimination forest of any graph.

    Returns
    -------
    tuple of Forest
        One for each vertex that is not a root, with that vertex lifted over its parent.

    Examples
    --------
    >>> neighbours(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))
    (<Forest 1(2(3))>, <Forest 3(2(1))>)
    """
    numbered_graph, parents = graph_and_parents(forest)
    lifted = (v for v, parent in enumerate(parents) if parent != ROOT)
    return tuple(forest_of(numbered_graph, rotate(numbered_graph, parents, v)) for v in lifted)


def flip_graph(graph: GraphLike, *, limit: int = DEFAULT_LIMIT) -> "networkx.Graph[Forest]":
    """Build the graph of all forests, with an edge for each rotation.

    Parameters
    ----------
    graph : graph-like
        A graph in any form that `gray.Graph` takes.
    limit : int, default 100_000
        The most forests to hold in memory.

    Returns
    -------
    networkx.Graph
        Its nodes are the forests, in the order of the Gray code.

    Raises
    ------
    ValueError
        If the graph has more than `limit` forests.

    Examples
    --------
    >>> print(flip_graph([(1, 2), (2, 3)]))
    Graph with 5 nodes and 5 edges
    """
    numbered_graph = numbered(graph)
    check_size(numbered_graph, limit)

    import networkx

    code = EliminationForests(labelled(numbered_graph))
    numbered_graph = numbered_graph.induced(numbered_graph.numbers_of(code.order))
    arrays = (parents_of(forest, numbered_graph) for forest in code)
    forests = {parents: forest_of(numbered_graph, parents) for parents in arrays}
    flips: networkx.Graph[Forest] = networkx.Graph()
    flips.add_nodes_from(forests.values())
    flips.add_edges_from(
        (forest, forests[rotate(numbered_graph, parents, v)])
        for parents, forest in forests.items()
        for v, parent in enumerate(parents)
        if parent != ROOT and parent < v  # so that each edge is added from one end only
    )
    return flips


def coordinates(forest: Forest) -> dict[Vertex, int]:
    """Give Postnikov's point for a forest, a corner of the graph associahedron.

    On a path these are Loday's coordinates. Trees, cycles and cliques take polynomial time; in
    general the time can be exponential.

    Parameters
    ----------
    forest : Forest
        An elimination forest of any graph.

    Returns
    -------
    dict
        For each vertex, the number of tubes in which it is the topmost vertex.

    Examples
    --------
    >>> coordinates(Forest.from_ordering([(1, 2), (2, 3)], [2, 1, 3]))
    {1: 1, 2: 4, 3: 1}
    """
    numbered_graph, parents = graph_and_parents(forest)
    counter = TubeCounter(numbered_graph)
    return {
        numbered_graph.labels[v]: counter.count(v, below)
        for v, below in enumerate(_subtrees(parents))
    }


def _tubes(graph: NumberedGraph) -> Iterator[int]:
    """Each tube as a bit mask, grown from its smallest vertex.

    Each neighbour of the growing tube is considered once. It either joins or stays out for good,
    so no tube comes twice.
    """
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
