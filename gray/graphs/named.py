"""Graphs with a name, on the vertices 1..n."""

from collections.abc import Iterable
from operator import index
from typing import SupportsIndex

from gray.graphs.graph import Graph, GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph
from gray.graphs.runs import Earlier

MAX_VERTICES = 20_000  # the kernel numbers vertices in 16 bits and keeps tables of n * n / 2


def complete(n: SupportsIndex) -> Graph:
    """Every edge between the vertices 1..n."""
    return _built(map(range, _vertices(n)))


def path(n: SupportsIndex) -> Graph:
    """The edges from i to i + 1, on the vertices 1..n."""
    return _built(range(max(v - 1, 0), v) for v in _vertices(n))


def star(n: SupportsIndex) -> Graph:
    """The centre 1, joined to each of the leaves 2..n."""
    return _built(range(min(v, 1)) for v in _vertices(n))


def cycle(n: SupportsIndex) -> Graph:
    """The path on 1..n, closed by an edge from n to 1."""
    *rest, last = _vertices(n, 3, "a cycle has at least 3 vertices")
    return _built([*numbered(path(len(rest))).earlier, frozenset({0, last - 1})])


def wheel(n: SupportsIndex) -> Graph:
    """The hub 1, joined to each vertex of a cycle on 2..n."""
    _, *rim = _vertices(n, 4, "a wheel has at least 4 vertices")
    return _built([range(0), *(frozenset({0, v - 1, int(v == rim[-1])}) for v in rim)])


def matching(n: SupportsIndex) -> Graph:
    """The n disjoint edges from i to n + i, on the vertices 1..2n.

    >>> matching(2)
    Graph([(1, 3), (2, 4)])
    """
    firsts = _vertices(n)
    return _built([range(0)] * len(firsts) + [range(v, v + 1) for v in firsts])


def petersen() -> Graph:
    """The cycle on 1..5, a pentagram on 6..10, and the spokes from i to i + 5."""
    outer = [(i + 1, (i + 1) % 5 + 1) for i in range(5)]
    spokes = [(i + 1, i + 6) for i in range(5)]
    inner = [(i + 6, (i + 2) % 5 + 6) for i in range(5)]
    return Graph(outer + spokes + inner)


def disjoint_union(*graphs: GraphLike) -> Graph:
    """The graphs side by side, with their `vertices` renumbered from 1, one graph after another.

    >>> disjoint_union([("a", "b")], star(3))
    Graph([(1, 2), (3, 4), (3, 5)])
    """
    earlier: list[Earlier] = []
    for graph in graphs:
        own, offset = numbered(graph).earlier, len(earlier)
        earlier += [_shifted(vertices, offset) for vertices in own] if offset else own
    return _built(earlier)


SIZED = {"path": path, "cycle": cycle, "star": star, "complete": complete, "wheel": wheel}


def check_vertex_count(n: int) -> None:
    if n > MAX_VERTICES:
        raise ValueError(f"the graph is too large: the limit is {MAX_VERTICES:,} vertices")


def _built(earlier: Iterable[Earlier]) -> Graph:
    """The graph on 1..n in which, counting from 0, each vertex has these smaller neighbours."""
    check_vertex_count(n := len(earlier := tuple(earlier)))
    graph = NumberedGraph(range(1, n + 1), earlier)
    graph.display_order = range(n)  # which spares sorting the labels
    return labelled(graph)


def _vertices(n: SupportsIndex, least: int = 0, rule: str = "n must be at least 0") -> range:
    if index(n) < least:
        raise ValueError(f"{rule}, not {n}")
    check_vertex_count(index(n))
    return range(n)


def _shifted(vertices: Earlier, offset: int) -> Earlier:
    if isinstance(vertices, range):
        return range(vertices.start + offset, vertices.stop + offset)
    return frozenset(v + offset for v in vertices)
