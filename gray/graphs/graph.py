"""The graphs that users give and get."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from gray.graphs.convert import read
from gray.graphs.convert.common import distinct, in_fixed_order
from gray.graphs.earlier_neighbours import EarlierNeighbours
from gray.graphs.numbered import NumberedGraph, Vertex, sorted_labels

if TYPE_CHECKING:
    import networkx


class _Sparse(Protocol):
    def tocoo(self) -> Any: ...


class _Igraph(Protocol):
    def get_edgelist(self) -> Any: ...


class _Rustworkx(Protocol):
    def edge_list(self) -> Any: ...


GraphLike: TypeAlias = Iterable[Any] | _Sparse | _Igraph | _Rustworkx


class Graph(Mapping[Vertex, frozenset[Vertex]]):
    """An immutable simple graph: a mapping from each vertex to the set of its neighbours.

    Vertices may be any hashable values, and need not compare. Loops, repeated edges, directions
    and weights are dropped. Graphs are equal if they have the same vertices and edges, and they
    can be hashed and pickled. Every function that takes a graph reads it as this class does.

    Parameters
    ----------
    graph : graph-like, optional
        An iterable of edges or of records, an adjacency mapping, a NumPy array, a SciPy sparse
        matrix, a DataFrame, or a graph of networkx, igraph or rustworkx.
    vertices : iterable, optional
        Further vertices, such as those without an edge.

    Raises
    ------
    TypeError
        If `graph` is of no such kind, has missing values, or could mean two different graphs. The
        error says what to pass, and is a ValueError too.

    See Also
    --------
    gray.read_graph : Read a graph from a file.

    Examples
    --------
    >>> graph = Graph([(2, 1), (1, 2), (2, 2)], vertices=[3])
    >>> graph
    Graph([(1, 2)], vertices=[3])
    >>> len(graph), graph[1]
    (3, frozenset({2}))
    >>> Graph({"a": "bc"})
    Graph([('a', 'b'), ('a', 'c')])
    """

    __slots__ = ("_numbered",)

    def __init__(self, graph: GraphLike = (), vertices: Iterable[Vertex] = ()) -> None:
        first = distinct(in_fixed_order(vertices))
        if isinstance(graph, Graph):
            self._numbered = _extended(numbered(graph), first)
            return
        raw = read(graph)
        ends = list(chain.from_iterable(raw.edges))  # a quarter of the size of a list of pairs
        labels = _in_default_order(chain(first, raw.vertices, ends))
        numbers = map({label: v for v, label in enumerate(labels)}.__getitem__, ends)
        edges = zip(numbers, numbers, strict=True)  # one iterator twice gives consecutive pairs
        self._numbered = NumberedGraph.from_edges(labels, edges)

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        """The labels, sorted, or by first appearance where they do not sort.

        Examples
        --------
        >>> Graph([(3, 1), (2, 1)]).vertices, Graph([("x", 1)]).vertices
        ((1, 2, 3), ('x', 1))
        """
        return self._numbered.labels

    @property
    def edges(self) -> tuple[tuple[Vertex, Vertex], ...]:
        """Each edge once, as a pair, in the order of `vertices`.

        Examples
        --------
        >>> Graph([(3, 1), (2, 1)]).edges
        ((1, 2), (1, 3))
        """
        labels = self.vertices
        return tuple((labels[u], labels[v]) for u, v in sorted(self._numbered.edges()))

    def to_networkx(self) -> "networkx.Graph[Any]":
        """Copy the graph to networkx.

        Returns
        -------
        networkx.Graph
            A new graph with the same vertices and edges.

        Examples
        --------
        >>> Graph([(1, 2), (2, 3)]).to_networkx().degree(2)
        2
        """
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

    def __setstate__(self, state: tuple[Iterable[Vertex], Iterable[EarlierNeighbours]]) -> None:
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
    """A numbered graph as a `Graph`, whose vertices are in the default order."""
    public = Graph.__new__(Graph)
    public._numbered = graph.induced(graph.display_order)  # noqa: SLF001
    return public


def _in_default_order(labels: Iterable[Vertex]) -> list[Vertex]:
    """Each label once: sorted, or by first appearance where they do not sort."""
    seen = distinct(labels)
    return sorted_labels(seen) or seen


def _extended(graph: NumberedGraph, vertices: list[Vertex]) -> NumberedGraph:
    """The graph with further vertices, without going through the edges of a dense graph."""
    if not vertices:
        return graph
    new = [label for label in vertices if label not in graph.numbers]
    whole = NumberedGraph((*graph.labels, *new), (*graph.earlier, *[range(0)] * len(new)))
    return whole.induced(whole.numbers_of(_in_default_order([*vertices, *graph.labels])))
