"""The graphs that users give and get."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from gray.graphs.numbered import Earlier, NumberedGraph, Vertex, sorted_labels

if TYPE_CHECKING:
    import networkx

T = TypeVar("T")

GraphLike: TypeAlias = "Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]] | networkx.Graph[Any]"


class Graph(Mapping[Vertex, frozenset[Vertex]]):
    """An immutable simple graph: a mapping from each vertex to its neighbours.

    It is made from a networkx graph, an adjacency mapping or an iterable of edges, and from
    further `vertices`. Loops, repeated edges and directions are dropped.

    >>> graph = Graph([(2, 1), (1, 2), (2, 2)], vertices=[3])
    >>> graph.vertices, graph.edges, graph[1]
    ((1, 2, 3), ((1, 2),), frozenset({2}))
    """

    __slots__ = ("_numbered",)

    def __init__(self, graph: GraphLike = (), vertices: Iterable[Vertex] = ()) -> None:
        seen = dict.fromkeys(in_fixed_order(vertices))
        edges = list(_edges(graph, seen))
        labels = sorted_labels(seen) or list(seen)
        number = {label: v for v, label in enumerate(labels)}
        pairs = ((number[u], number[v]) for u, v in edges)
        self._numbered = NumberedGraph.from_edges(labels, pairs)

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        """The labels, sorted, or by first appearance where they do not sort."""
        return self._numbered.labels

    @property
    def edges(self) -> tuple[tuple[Vertex, Vertex], ...]:
        """Each edge once, in the order of `vertices`."""
        labels = self.vertices
        return tuple((labels[u], labels[v]) for u, v in sorted(self._numbered.edges()))

    def to_networkx(self) -> "networkx.Graph[Any]":
        """A networkx copy."""
        import networkx

        copy: networkx.Graph[Any] = networkx.Graph()
        copy.add_nodes_from(self.vertices)
        copy.add_edges_from(self.edges)
        return copy

    def __getitem__(self, vertex: Vertex) -> frozenset[Vertex]:
        graph = self._numbered
        return frozenset(graph.labels[u] for u in graph.neighbours[graph.numbers[vertex]])

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self.vertices)

    def __len__(self) -> int:
        return len(self._numbered)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Graph) and self.vertices == other.vertices:
            pairs = zip(self._numbered.earlier, numbered(other).earlier, strict=True)
            return all(ours == theirs or set(ours) == set(theirs) for ours, theirs in pairs)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash((frozenset(self.vertices), self._numbered.edge_count))

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (), (self._numbered.labels, self._numbered.earlier)

    def __setstate__(self, state: tuple[Iterable[Vertex], Iterable[Earlier]]) -> None:
        self._numbered = NumberedGraph(*state)

    def __repr__(self) -> str:
        if max(len(self), self._numbered.edge_count) > 20:
            return f"<Graph with {len(self)} vertices and {self._numbered.edge_count} edges>"
        isolated = [vertex for vertex in self if not self[vertex]]
        return f"Graph({list(self.edges)}" + (f", vertices={isolated})" if isolated else ")")


def numbered(graph: GraphLike) -> NumberedGraph:
    """Any accepted form of a graph, numbered in the default vertex order."""
    return (graph if isinstance(graph, Graph) else Graph(graph))._numbered  # noqa: SLF001


def labelled(graph: NumberedGraph) -> Graph:
    """The public face of a numbered graph."""
    public = Graph.__new__(Graph)
    public._numbered = graph.induced(graph.display_order)  # noqa: SLF001
    return public


def in_fixed_order(items: Iterable[T]) -> Iterable[T]:
    """The items as given, except that a set gets an order that no hash seed changes."""
    if isinstance(items, set | frozenset):
        return sorted_labels(items) or sorted(items, key=_fixed_key)
    return items


def _fixed_key(item: object) -> str:
    if isinstance(item, frozenset | tuple):
        return f"({', '.join(map(_fixed_key, in_fixed_order(item)))})"
    return repr(item)


def _edges(graph: Any, seen: dict[Vertex, None]) -> Iterator[tuple[Vertex, Vertex]]:
    """The edges of any accepted form; every vertex is added to `seen` as it appears."""
    if hasattr(graph, "adj") and hasattr(graph, "nodes"):
        graph = graph.adj
    if isinstance(graph, str | bytes) or not isinstance(graph, Iterable):
        raise TypeError(
            "a graph is a networkx graph, an adjacency mapping or an iterable of edges, "
            f"not {type(graph).__name__}; read_graph() reads a file"
        )
    if isinstance(graph, Mapping):
        seen.update(dict.fromkeys(graph))
        pairs: Iterable[tuple[Vertex, ...]] = (
            (u, v) for u, neighbours in graph.items() for v in _neighbours(u, neighbours)
        )
    else:
        pairs = map(_ends, in_fixed_order(graph))
    for u, v in pairs:
        seen[u] = seen[v] = None
        yield u, v


def _neighbours(vertex: Vertex, neighbours: object) -> Iterable[Vertex]:
    if not isinstance(neighbours, Iterable):
        raise TypeError(f"the neighbours of {vertex!r} must be an iterable, not {neighbours!r}")
    return in_fixed_order(neighbours)


def _ends(edge: object) -> tuple[Vertex, ...]:
    ends = tuple(in_fixed_order(edge)) if isinstance(edge, Iterable) else ()
    if len(ends) == 3 and isinstance(ends[2], Mapping):  # networkx's edges(data=True)
        return ends[:2]
    if len(ends) != 2:
        raise ValueError(f"an edge is a pair of vertices, not {edge!r}")
    return ends
