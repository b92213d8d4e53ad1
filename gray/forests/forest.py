"""Elimination forests as values."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from gray.forests import parents as arrays
from gray.forests.notation import write_nested
from gray.forests.parents import ROOT, Parents
from gray.graphs.graph import Graph, GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph, Vertex

if TYPE_CHECKING:
    import networkx


class _Links(NamedTuple):
    parent: Mapping[Vertex, Vertex | None]
    children: list[tuple[Vertex, ...]]  # by vertex number; the roots come last


class Forest:
    """An elimination forest: remove a root from each component of a graph, and repeat.

    It is made from a graph and a mapping from each vertex to its parent, or None at a root.
    Forests are equal when those mappings are.

    >>> forest = Forest([(1, 2), (2, 3)], {1: 2, 2: None, 3: 2})
    >>> print(forest, forest.rotate(3))
    2(1,3) 3(2(1))
    """

    __slots__ = ("_graph", "_links", "_parents")
    _graph: NumberedGraph
    _parents: Parents
    _links: _Links  # unset until needed

    def __init__(self, graph: GraphLike, parent: Mapping[Vertex, Vertex | None]) -> None:
        self._graph = numbered(graph)
        self._parents = _from_mapping(self._graph, parent)

    @classmethod
    def from_ordering(cls, graph: GraphLike, ordering: Iterable[Vertex]) -> "Forest":
        """The forest that eliminating the vertices in this order gives.

        >>> print(Forest.from_ordering([(1, 2), (2, 3)], [2, 3, 1]))
        2(1,3)
        """
        on = numbered(graph)
        return forest_of(on, arrays.eliminate(on, on.numbers_of(ordering)))

    @property
    def graph(self) -> Graph:
        """The graph that this forest eliminates."""
        return labelled(self._graph)

    @property
    def parent(self) -> Mapping[Vertex, Vertex | None]:
        """Each vertex's parent; None at a root."""
        return self._linked().parent

    @property
    def roots(self) -> tuple[Vertex, ...]:
        """One vertex of each component."""
        return self._linked().children[ROOT]

    def children(self, vertex: Vertex) -> tuple[Vertex, ...]:
        """The vertices whose parent is `vertex`."""
        return self._linked().children[self._graph.number_of(vertex)]

    @property
    def height(self) -> int:
        """The number of vertices on a longest path from a root to a leaf."""
        return max(arrays.depths_of(self._parents), default=-1) + 1

    def rotate(self, vertex: Vertex) -> "Forest":
        """The forest in which `vertex` is lifted over its parent."""
        v = self._graph.number_of(vertex)
        if self._parents[v] == ROOT:
            raise ValueError(f"{vertex!r} is a root, so it has no parent to rotate over")
        return forest_of(self._graph, arrays.rotate(self._graph, self._parents, v))

    def to_networkx(self) -> "networkx.DiGraph[Any]":
        """A directed graph with an arc from each parent to each of its children."""
        import networkx

        copy: networkx.DiGraph[Any] = networkx.DiGraph()
        copy.add_nodes_from(self.parent)
        copy.add_edges_from((v, child) for v in self.parent for child in self.children(v))
        return copy

    def pretty(self) -> str:
        """The forest drawn with box characters, for the terminal.

        >>> print(Forest.from_ordering([(1, 2), (2, 3), (3, 4)], [3, 1, 2, 4]).pretty())
        3
        ├── 1
        │   └── 2
        └── 4
        """
        from gray.forests.looks.terminal import outline

        return outline(self._graph, self._parents)

    def _repr_svg_(self) -> str | None:
        from gray.forests.looks.cast import cast_of
        from gray.forests.looks.notebook import svg

        return svg(cast_of(self._graph), self._parents)

    def _linked(self) -> _Links:
        try:
            return self._links
        except AttributeError:
            order, labels = self._graph.display_order, (*self._graph.labels, None)
            children = arrays.children_of(self._parents, order)
            self._links = _Links(
                MappingProxyType({labels[v]: labels[self._parents[v]] for v in order}),
                [tuple([labels[v] for v in siblings]) for siblings in children],
            )
            return self._links

    def _pairs(self) -> frozenset[tuple[Vertex, Vertex | None]]:
        labels = (*self._graph.labels, None)
        return frozenset(zip(labels, map(labels.__getitem__, self._parents), strict=False))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Forest):
            return NotImplemented
        if self._graph is other._graph:
            return self._parents == other._parents
        return self._pairs() == other._pairs()

    def __hash__(self) -> int:
        return hash(self._pairs())

    def __reduce__(self) -> tuple[Any, ...]:
        return forest_of, (self._graph, self._parents)

    def __str__(self) -> str:
        return write_nested(self._parents, self._graph.names, self._graph.display_order)

    def __repr__(self) -> str:
        return f"<Forest {self}>"


def forest_of(graph: NumberedGraph, parents: Parents) -> Forest:
    """Wrap a parent array that is known to be an elimination forest of the graph."""
    forest = Forest.__new__(Forest)
    forest._graph, forest._parents = graph, parents
    return forest


def parents_of(forest: object, graph: NumberedGraph) -> Parents:
    """The parent array of a forest in the numbering of `graph`; ValueError if it is not of it."""
    if not isinstance(forest, Forest):
        raise ValueError(f"expected a Forest, not {type(forest).__name__}")
    if forest._graph is graph:
        return forest._parents
    return _from_mapping(graph, forest.parent)


def _from_mapping(graph: NumberedGraph, parent: Mapping[Vertex, Vertex | None]) -> Parents:
    graph.numbers_of(parent, "forest")
    above = (parent[label] for label in graph.labels)
    parents = tuple(ROOT if label is None else graph.number_of(label) for label in above)
    if not arrays.is_elimination_forest(graph, parents):
        raise ValueError("this is not an elimination forest of the graph")
    return parents
