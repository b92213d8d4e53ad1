"""Graphs with a name, on the vertices 1..n."""

from collections.abc import Callable
from operator import index
from typing import SupportsIndex

from gray.graphs.graph import Graph, GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph
from gray.graphs.runs import Earlier

MAX_VERTICES = 20_000  # the kernel numbers vertices in 16 bits and keeps tables of n * n / 2


def complete(n: SupportsIndex) -> Graph:
    """Every edge between the vertices 1..n."""
    return build(_size(n), range)


def path(n: SupportsIndex) -> Graph:
    """The edges from i to i + 1, on the vertices 1..n."""
    return build(_size(n), lambda v: range(max(v - 1, 0), v))


def star(n: SupportsIndex) -> Graph:
    """The centre 1, joined to each of the leaves 2..n."""
    return build(_size(n), lambda v: range(min(v, 1)))


def cycle(n: SupportsIndex) -> Graph:
    """The path on 1..n, closed by an edge from n to 1."""
    last = _size(n, 3, "a cycle has at least 3 vertices") - 1
    return build(
        last + 1, lambda v: frozenset({0, v - 1}) if v == last else range(max(v - 1, 0), v)
    )


def wheel(n: SupportsIndex) -> Graph:
    """The hub 1, joined to each vertex of a cycle on 2..n."""
    last = _size(n, 4, "a wheel has at least 4 vertices") - 1
    return build(last + 1, lambda v: frozenset({0, v - 1, int(v == last)}) if v else range(0))


def matching(n: SupportsIndex) -> Graph:
    """The n disjoint edges from i to n + i, on the vertices 1..2n.

    >>> matching(2)
    Graph([(1, 3), (2, 4)])
    """
    half = _size(n)
    return build(2 * half, lambda v: range(v - half, v - half + 1) if v >= half else range(0))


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
        offset = len(earlier)
        earlier += [_shifted(vertices, offset) for vertices in numbered(graph).earlier]
    return build(len(earlier), earlier.__getitem__)


SIZED = {"path": path, "cycle": cycle, "star": star, "complete": complete, "wheel": wheel}


def check_vertex_count(n: int) -> None:
    if n > MAX_VERTICES:
        raise ValueError(f"the graph is too large: the limit is {MAX_VERTICES:,} vertices")


def build(n: int, earlier: Callable[[int], Earlier]) -> Graph:
    """The graph on 1..n in which, counting from 0, vertex v has the smaller neighbours given."""
    check_vertex_count(n)
    graph = NumberedGraph(range(1, n + 1), map(earlier, range(n)))
    graph.display_order = range(n)  # which spares sorting the labels
    return labelled(graph)


def _size(n: SupportsIndex, least: int = 0, rule: str = "n must be at least 0") -> int:
    if index(n) < least:
        raise ValueError(f"{rule}, not {n}")
    return index(n)


def _shifted(vertices: Earlier, offset: int) -> Earlier:
    if isinstance(vertices, range):
        return range(vertices.start + offset, vertices.stop + offset)
    return frozenset(v + offset for v in vertices)
