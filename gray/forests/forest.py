"""Elimination forests as values."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakValueDictionary

from gray.forests import parents as arrays
from gray.forests.notation import write_nested
from gray.forests.parents import ROOT, ParentArray
from gray.graphs.graph import Graph, GraphLike, labelled, numbered
from gray.graphs.numbered import NumberedGraph, Vertex

if TYPE_CHECKING:
    import networkx


# So that the forests of one pickle share their graph, as they did before it.
_unpickled: WeakValueDictionary[tuple[int, int], NumberedGraph] = WeakValueDictionary()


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

    __slots__ = ("_packed", "_graph", "_links")  # noqa: RUF023 (an iterator fills the first)

    def __init__(self, graph: GraphLike, parent: Mapping[Vertex, Vertex | None]) -> None:
        on = numbered(graph)
        self._fill(on, _from_mapping(on, parent))

    def _fill(self, graph: NumberedGraph, parents: Sequence[int]) -> None:
        self._graph, self._packed = graph, arrays.pack(parents)
        self._links: _Links | None = None

    @property
    def _parents(self) -> ParentArray:
        return arrays.unpack(self._packed)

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

    def ordering(self) -> tuple[Vertex, ...]:
        """The vertices in preorder, from which `from_ordering` gives this forest back.

        >>> Forest.from_ordering([(1, 2), (2, 3), (3, 4)], [3, 4, 1, 2]).ordering()
        (3, 1, 2, 4)
        """
        children = arrays.children_of(self._parents, self._graph.display_order)
        return tuple([self._graph.labels[v] for v, _ in arrays.preorder(children)])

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

        return networkx.DiGraph({v: self.children(v) for v in self.parent})

    def pretty(self) -> str:
        """The forest drawn with box characters, for the terminal.

        >>> print(Forest.from_ordering([(1, 2), (2, 3), (3, 4)], [3, 1, 2, 4]).pretty())
        3
        ├── 1
        │   └── 2
        └── 4
        """
        from gray.forests.display.terminal import outline

        return outline(self._graph, self._parents)

    def _repr_svg_(self) -> str | None:
        from gray.forests.display.markers import marked_graph
        from gray.forests.display.notebook import svg

        return svg(marked_graph(self._graph), self._parents)

    def _linked(self) -> _Links:
        if self._links is None:
            order, labels = self._graph.display_order, (*self._graph.labels, None)
            parents = self._parents
            self._links = _Links(
                MappingProxyType({labels[v]: labels[parents[v]] for v in order}),
                [tuple([labels[v] for v in vs]) for vs in arrays.children_of(parents, order)],
            )
        return self._links

    def _pairs(self) -> frozenset[tuple[Vertex, Vertex | None]]:
        labels = (*self._graph.labels, None)
        return frozenset(zip(labels, map(labels.__getitem__, self._parents), strict=False))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Forest):
            return NotImplemented
        if self._graph is other._graph:
            return self._packed == other._packed
        return self._pairs() == other._pairs()

    def __hash__(self) -> int:
        return hash(self._pairs())

    def __getstate__(self) -> tuple[Any, ...]:
        return self._graph.labels, self._graph.earlier, self._parents

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        labels, earlier, parents = state
        key = id(labels), id(earlier)  # the graph keeps both alive for as long as it is listed
        self._fill(_unpickled.setdefault(key, NumberedGraph(labels, earlier)), parents)

    def __str__(self) -> str:
        return write_nested(self._parents, self._graph.names, self._graph.display_order)

    def __repr__(self) -> str:
        return f"<Forest {self}>"


def forest_of(graph: NumberedGraph, parents: Sequence[int]) -> Forest:
    """Wrap a parent array that is known to be an elimination forest of the graph."""
    forest = Forest.__new__(Forest)
    forest._fill(graph, parents)  # noqa: SLF001
    return forest


def parents_of(forest: object, graph: NumberedGraph) -> ParentArray:
    """The parent array of a forest in the numbering of `graph`; ValueError if it is not of it."""
    if not isinstance(forest, Forest):
        raise ValueError(f"expected a Forest, not {type(forest).__name__}")
    if forest._graph is graph:  # noqa: SLF001
        return forest._parents  # noqa: SLF001
    return _from_mapping(graph, forest.parent)


def _from_mapping(graph: NumberedGraph, parent: Mapping[Vertex, Vertex | None]) -> ParentArray:
    graph.numbers_of(parent, "forest")
    above = (parent[label] for label in graph.labels)
    parents = tuple(ROOT if label is None else graph.number_of(label) for label in above)
    if not arrays.is_elimination_forest(graph, parents):
        raise ValueError("this is not an elimination forest of the graph")
    return parents
