"""Collect vertices and edges as a file lists them, and make a simple undirected `Graph` of them."""

from collections.abc import Iterable, Sequence

from gray.files import limits
from gray.files.errors import GraphFileError, excerpt, quantity
from gray.files.labels import as_vertices, notes_on_labels
from gray.graphs.graph import Graph, labelled
from gray.graphs.numbered import NumberedGraph, Vertex, sorted_labels


class GraphBuilder:
    """Vertices and edges, with loops, repeats and directions still in them.

    `directed` is what the file says of its edges, and only decides whether the user is warned
    that directions were dropped. None means that the file does not say: the edges then count as
    directed if some, but not all, go both ways.
    """

    def __init__(self, vertices: Iterable[Vertex] = (), directed: bool | None = False) -> None:
        self.directed = directed
        # Each label with its number. The numbers count from 0, in order of first appearance.
        self.numbers: dict[Vertex, int] = {label: v for v, label in enumerate(vertices)}
        self.arcs: list[tuple[int, int]] = []  # the edges as listed, between such numbers
        self.notes: list[str] = []  # what the reader assumed; they become the warning

    def add_vertex(self, label: Vertex, line: int | None = None) -> int:
        """Add a vertex unless it is there already, and return its number."""
        number = self.numbers.setdefault(label, len(self.numbers))
        if number >= limits.MAX_VERTICES:
            limits.check(number + 1, limits.MAX_VERTICES, "vertices", line)
        return number

    def add_edge(self, source: Vertex, target: Vertex, line: int | None = None) -> None:
        """Add an edge, and its ends if they are new."""
        self.arcs.append((self.add_vertex(source, line), self.add_vertex(target, line)))
        if len(self.arcs) > limits.MAX_EDGES:
            limits.check(len(self.arcs), limits.MAX_EDGES, "edges", line)

    def add_numbered(self, source: str, target: str, line: int) -> None:
        """Add an edge between two of the vertices so far, given by their positions from 1."""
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
        labels = as_vertices(list(self.numbers))
        ordered = sorted_labels(labels) or labels  # labels that do not compare stay as listed
        edges: Iterable[tuple[int, int]] = self.arcs
        if ordered != labels:
            position = {label: v for v, label in enumerate(ordered)}
            new_number = [position[label] for label in labels]
            edges = ((new_number[u], new_number[v]) for u, v in self.arcs)
        graph = NumberedGraph.from_edges(ordered, edges)
        notes = self._notes_on_losses(graph.edge_count) + self.notes + notes_on_labels(labels)
        return labelled(graph), notes

    def _notes_on_losses(self, edge_count: int) -> list[str]:
        """A note on the loops and directions that the simple graph lacks, if there are any."""
        dropped = []
        if loops := {u for u, v in self.arcs if u == v}:
            dropped.append(quantity(len(loops), "loop"))
        if self.directed or (self.directed is None and len(self.arcs) > edge_count):
            # An edge that goes both ways has two distinct arcs, and any other has one.
            distinct_arcs = len(set(self.arcs)) - len(loops)
            one_way = 2 * edge_count - distinct_arcs
            if one_way and (self.directed or one_way < edge_count):
                dropped.append(f"the direction of {quantity(one_way, 'edge')}")
        return [f"dropped {' and '.join(dropped)}"] if dropped else []
