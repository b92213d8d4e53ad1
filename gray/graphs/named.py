"""Graphs with a name, on the vertices 1..n."""

from collections.abc import Callable

from gray.graphs.graph import Graph, labelled
from gray.graphs.numbered import Earlier, NumberedGraph

MAX_VERTICES = 20_000  # the kernel numbers vertices in 16 bits and keeps tables of n * n / 2


def check_vertex_count(n: int) -> None:
    if n > MAX_VERTICES:
        raise ValueError(f"the graph is too large: the limit is {MAX_VERTICES:,} vertices")


def build(n: int, earlier: Callable[[int], Earlier]) -> Graph:
    """The graph on 1..n in which, counting from 0, vertex v has the smaller neighbours given."""
    check_vertex_count(n)
    return labelled(NumberedGraph(range(1, n + 1), map(earlier, range(n))))


def complete(n: int) -> Graph:
    return build(n, range)


def path(n: int) -> Graph:
    return build(n, lambda v: range(max(v - 1, 0), v))


def star(n: int) -> Graph:
    """Vertex 1 is the centre."""
    return build(n, lambda v: range(min(v, 1)))


def cycle(n: int) -> Graph:
    if n < 3:
        raise ValueError("a cycle has at least 3 vertices")
    return build(n, lambda v: frozenset({0, v - 1}) if v == n - 1 else range(max(v - 1, 0), v))


def wheel(n: int) -> Graph:
    """Vertex 1 is the hub."""
    if n < 4:
        raise ValueError("a wheel has at least 4 vertices")
    return build(n, lambda v: frozenset({0, v - 1, 1 if v == n - 1 else 0}) if v else range(0))


def petersen() -> Graph:
    outer = [(i + 1, (i + 1) % 5 + 1) for i in range(5)]
    spokes = [(i + 1, i + 6) for i in range(5)]
    inner = [(i + 6, (i + 2) % 5 + 6) for i in range(5)]
    return Graph(outer + spokes + inner)


SIZED = {"path": path, "cycle": cycle, "star": star, "complete": complete, "wheel": wheel}
