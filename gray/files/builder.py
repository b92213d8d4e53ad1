"""A graph as a file lists it, and its way to a simple undirected `Graph`."""

from collections.abc import Iterable, Sequence

from gray.files import limits
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.labels import converted, doubts
from gray.graphs.graph import Graph, labelled
from gray.graphs.numbered import NumberedGraph, Vertex, sorted_labels


class GraphBuilder:
    """Vertices and edges, with loops, repeats and directions still in them.

    With `directed=None`, the edges count as directed if some, but not all, go both ways.
    """

    def __init__(self, vertices: Iterable[Vertex] = (), directed: bool | None = False) -> None:
        self.directed = directed
        self.numbers: dict[Vertex, int] = {label: v for v, label in enumerate(vertices)}
        self.arcs: list[tuple[int, int]] = []
        self.notes: list[str] = []  # what the reader assumed

    def add_vertex(self, label: Vertex, line: int | None = None) -> int:
        number = self.numbers.setdefault(label, len(self.numbers))
        if number >= limits.MAX_VERTICES:
            limits.check(number + 1, limits.MAX_VERTICES, "vertices", line)
        return number

    def add_edge(self, source: Vertex, target: Vertex, line: int | None = None) -> None:
        self.arcs.append((self.add_vertex(source, line), self.add_vertex(target, line)))
        if len(self.arcs) > limits.MAX_EDGES:
            limits.check(len(self.arcs), limits.MAX_EDGES, "edges", line)

    def add_numbered(self, source: str, target: str, line: int) -> None:
        """An edge between two of the vertices so far, given by their positions from 1."""
        for end in source, target:
            if not end.isdecimal() or len(end) > 99:
                raise GraphFileError(f"{excerpt(end)} is not the number of a vertex", line)
            if not 0 < int(end) <= len(self.numbers):
                cause = f"the vertex {end} is out of the range 1..{len(self.numbers)}"
                raise GraphFileError(cause, line)
        self.arcs.append((int(source) - 1, int(target) - 1))
        if len(self.arcs) > limits.MAX_EDGES:
            limits.check(len(self.arcs), limits.MAX_EDGES, "edges", line)

    def rename(self, names: Sequence[Vertex]) -> None:
        """Call the vertices by these names, if each has one of its own."""
        usable = {str(name) for name in names if isinstance(name, str | int) and name != ""}
        if len(usable) == len(self.numbers):
            self.numbers = {name: v for v, name in enumerate(names)}

    def build(self) -> tuple[Graph, list[str]]:
        """The graph, and notes on what was dropped or assumed."""
        labels = converted(list(self.numbers))
        ordered = sorted_labels(labels) or labels
        pairs: Iterable[tuple[int, int]] = self.arcs
        if ordered != labels:
            position = {label: v for v, label in enumerate(ordered)}
            new = [position[label] for label in labels]
            pairs = ((new[u], new[v]) for u, v in self.arcs)
        graph = NumberedGraph.from_edges(ordered, pairs)
        dropped = []
        if loops := {u for u, v in self.arcs if u == v}:
            dropped.append(quantity(len(loops), "loop"))
        if self.directed or (self.directed is None and len(self.arcs) > graph.edge_count):
            one_way = 2 * graph.edge_count - (len(set(self.arcs)) - len(loops))
            if one_way and (self.directed or one_way < graph.edge_count):
                dropped.append(f"the direction of {quantity(one_way, 'edge')}")
        losses = [f"dropped {' and '.join(dropped)}"] if dropped else []
        return labelled(graph), losses + self.notes + doubts(labels)
