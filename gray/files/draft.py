"""A graph as a file lists it, and its way to a simple undirected `Graph`."""

import re
from collections.abc import Iterable

from gray.files import limits
from gray.files.errors import GraphFileError, counted
from gray.graphs.graph import Graph, labelled
from gray.graphs.numbered import NumberedGraph, Vertex

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,599}")  # Python converts 640 digits at the least


class Draft:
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

    def finish(self) -> tuple[Graph, list[str]]:
        """The graph, and notes on what was dropped or assumed."""
        graph = NumberedGraph.from_edges(_labels(list(self.numbers)), self.arcs)
        dropped = []
        if loops := {u for u, v in self.arcs if u == v}:
            dropped.append(counted(len(loops), "loop"))
        if self.directed or (self.directed is None and len(self.arcs) > graph.edge_count):
            one_way = 2 * graph.edge_count - (len(set(self.arcs)) - len(loops))
            if one_way and (self.directed or one_way < graph.edge_count):
                dropped.append(f"the direction of {counted(one_way, 'edge')}")
        losses = [f"dropped {' and '.join(dropped)}"] if dropped else []
        return labelled(graph), losses + self.notes


def _labels(labels: list[Vertex]) -> list[Vertex]:
    """Integers if all labels are plain integers and stay distinct as such; else unchanged."""
    if all(type(label) is int or _PLAIN_INTEGER.fullmatch(str(label)) for label in labels):
        integers = list(map(int, labels))
        return integers if len(set(integers)) == len(labels) else labels
    if re.search("[\ud800-\udfff]", "".join(map(str, labels))):
        raise GraphFileError("a label holds half of a surrogate pair, which is not text")
    return labels
