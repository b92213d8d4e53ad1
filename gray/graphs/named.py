"""Graphs with a name, on the vertices 1..n."""

from collections.abc import Iterable
from operator import index
from typing import SupportsIndex

from gray.graphs.earlier_neighbours import EarlierNeighbours
from gray.graphs.graph import Graph, GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph

# The kernel numbers vertices in 16 bits, and keeps tables of n * n / 2 entries.
MAX_VERTICES = 20_000
"""The most vertices that a named graph, or the graph of a code, may have."""


def complete(n: SupportsIndex) -> Graph:
    """Make the graph with every edge. It takes only linear space.

    Parameters
    ----------
    n : int
        The number of vertices.

    Returns
    -------
    Graph
        A graph on the vertices 1..n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is negative, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> complete(3)
    Graph([(1, 2), (1, 3), (2, 3)])
    """
    return _built(map(range, _vertices(n)))


def path(n: SupportsIndex) -> Graph:
    """Make the path, with an edge from each i to i + 1.

    Parameters
    ----------
    n : int
        The number of vertices.

    Returns
    -------
    Graph
        A graph on the vertices 1..n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is negative, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> path(4)
    Graph([(1, 2), (2, 3), (3, 4)])
    """
    return _built(range(max(v - 1, 0), v) for v in _vertices(n))


def star(n: SupportsIndex) -> Graph:
    """Make the star, whose centre 1 is joined to each of the leaves 2..n.

    Parameters
    ----------
    n : int
        The number of vertices, with the centre.

    Returns
    -------
    Graph
        A graph on the vertices 1..n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is negative, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> star(4)
    Graph([(1, 2), (1, 3), (1, 4)])
    """
    return _built(range(min(v, 1)) for v in _vertices(n))


def cycle(n: SupportsIndex) -> Graph:
    """Make the cycle: the path, closed by an edge from n to 1.

    Parameters
    ----------
    n : int
        The number of vertices.

    Returns
    -------
    Graph
        A graph on the vertices 1..n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is below 3, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> cycle(4)
    Graph([(1, 2), (1, 4), (2, 3), (3, 4)])
    """
    *rest, last = _vertices(n, 3, "a cycle has at least 3 vertices")
    return _built([*numbered(path(len(rest))).earlier, frozenset({0, last - 1})])


def wheel(n: SupportsIndex) -> Graph:
    """Make the wheel, whose hub 1 is joined to each vertex of a cycle on 2..n.

    Parameters
    ----------
    n : int
        The number of vertices, with the hub.

    Returns
    -------
    Graph
        A graph on the vertices 1..n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is below 4, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> sorted(wheel(5)[1]), sorted(wheel(5)[2])
    ([2, 3, 4, 5], [1, 3, 5])
    """
    hub, first, *middle, last = _vertices(n, 4, "a wheel has at least 4 vertices")
    rim = [frozenset({hub, v - 1}) for v in (first, *middle)]
    return _built([range(0), *rim, frozenset({hub, last - 1, first})])


def matching(n: SupportsIndex) -> Graph:
    """Make n disjoint edges, from each i to n + i.

    Parameters
    ----------
    n : int
        The number of edges.

    Returns
    -------
    Graph
        A graph on the vertices 1..2n.

    Raises
    ------
    TypeError
        If `n` is not an integer.
    ValueError
        If `n` is negative, or the graph has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> matching(2)
    Graph([(1, 3), (2, 4)])
    """
    firsts = _vertices(n)
    return _built([range(0)] * len(firsts) + [range(v, v + 1) for v in firsts])


def petersen() -> Graph:
    """Make the Petersen graph.

    Returns
    -------
    Graph
        A cycle on 1..5, a pentagram on 6..10, and an edge from each i of the cycle to i + 5.

    Examples
    --------
    >>> len(petersen().edges), sorted(petersen()[6])
    (15, [1, 8, 9])
    """
    outer = [(i + 1, (i + 1) % 5 + 1) for i in range(5)]
    spokes = [(i + 1, i + 6) for i in range(5)]
    inner = [(i + 6, (i + 2) % 5 + 6) for i in range(5)]
    return Graph(outer + spokes + inner)


def disjoint_union(*graphs: GraphLike) -> Graph:
    """Put graphs side by side. A union of named graphs takes only linear space.

    Parameters
    ----------
    *graphs : graph-like
        Anything that `Graph` takes.

    Returns
    -------
    Graph
        The graphs, with their `vertices` renumbered from 1, one graph after another.

    Raises
    ------
    ValueError
        If the union has more than `MAX_VERTICES` vertices.

    Examples
    --------
    >>> disjoint_union([("a", "b")], star(3))
    Graph([(1, 2), (3, 4), (3, 5)])
    """
    earlier: list[EarlierNeighbours] = []
    for graph in graphs:
        own, offset = numbered(graph).earlier, len(earlier)
        earlier += [_shifted(vertices, offset) for vertices in own] if offset else own
    return _built(earlier)


SIZED = {"path": path, "cycle": cycle, "star": star, "complete": complete, "wheel": wheel}


def check_vertex_count(n: int) -> None:
    if n > MAX_VERTICES:
        raise ValueError(f"the graph is too large: the limit is {MAX_VERTICES:,} vertices")


def _built(earlier: Iterable[EarlierNeighbours]) -> Graph:
    """The graph on 1..n in which, counting from 0, each vertex has these smaller neighbours."""
    earlier = tuple(earlier)
    n = len(earlier)
    check_vertex_count(n)
    graph = NumberedGraph(range(1, n + 1), earlier)
    graph.display_order = range(n)  # known here, so the labels need not be sorted
    return labelled(graph)


def _vertices(n: SupportsIndex, least: int = 0, rule: str = "n must be at least 0") -> range:
    """The numbers 0..n-1, after checking n."""
    if index(n) < least:
        raise ValueError(f"{rule}, not {n}")
    check_vertex_count(index(n))
    return range(n)


def _shifted(vertices: EarlierNeighbours, offset: int) -> EarlierNeighbours:
    if isinstance(vertices, range):
        return range(vertices.start + offset, vertices.stop + offset)
    return frozenset(v + offset for v in vertices)
