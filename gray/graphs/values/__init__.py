"""What a user's object means as a graph. Every function that takes a graph asks `read`.

An object is read because its kind is recognised, and refused where it could mean two graphs. No
library is imported to find out: whoever holds one of its objects has imported it already.
"""

from collections.abc import Callable, ItemsView, Iterable, KeysView, Mapping
from io import IOBase
from typing import Any

from gray.graphs.values import tables
from gray.graphs.values.mappings import from_items, from_mapping
from gray.graphs.values.pairs import from_rows
from gray.graphs.values.parts import NotAGraphError, Parts, from_matrix, is_a, is_structured

_REPORTS, _VIEWS = "networkx.classes.reportviews", "networkx.classes.coreviews"
_ACCEPTED = (
    "pass an iterable of edges, an adjacency mapping or matrix, a DataFrame, or a graph of "
    "networkx, igraph or rustworkx"
)


def read(value: Any) -> Parts:
    """The vertices and edges of anything that stands for a graph; else NotAGraphError."""
    for module, classes, reader in _READERS:
        if is_a(value, module, classes):
            return reader(value)
    kind = type(value).__name__
    if hasattr(value, "adj") and hasattr(value, "nodes"):  # networkx, and its imitators
        return _from_adjacency_view(value.adj)
    if isinstance(value, Mapping):
        return from_mapping(value)
    viewed = getattr(value, "_mapping", None) if isinstance(value, KeysView | ItemsView) else None
    if is_a(viewed, _REPORTS, "OutEdgeView NodeView"):  # G.edges.keys(), G.nodes.items()
        return read(viewed)
    if isinstance(value, ItemsView):
        return from_items(value)
    if isinstance(value, str | bytes | bytearray | IOBase) or hasattr(value, "__fspath__"):
        raise NotAGraphError(f"a {kind} is not a graph: {_ACCEPTED}; read_graph() reads a file")
    if not isinstance(value, Iterable) or is_structured(value):
        raise NotAGraphError(f"cannot read a graph from {kind}: {_ACCEPTED}")
    return from_rows(value)


def _from_edge_view(view: Iterable[Any]) -> Parts:
    """Keys, weights and data follow the two ends."""
    return Parts((), ((u, v) for u, v, *_ in view))


def _from_adjacency_view(view: Mapping[Any, Iterable[Any]]) -> Parts:
    return Parts(view, ((u, v) for u, near in view.items() for v in near))


def _from_atlas(view: Mapping[Any, Any]) -> Parts:
    """`G.adj` and `G[v]` are both of this class. Only in the first is each neighbour a key."""
    is_nested = is_a(view, _VIEWS, "AdjacencyView UnionAdjacency")
    is_whole = is_nested and all(v in view for near in view.values() for v in near)
    return _from_adjacency_view(view) if is_whole else _refuse_view(view)


def _refuse_view(view: object) -> Parts:
    raise NotAGraphError(
        f"this {type(view).__name__} does not hold a graph's edges: pass the graph, its .edges or "
        "its .adj; Graph(vertices=...) makes a graph without edges"
    )


def _from_igraph(graph: Any, edges: Iterable[Any] | None = None) -> Parts:
    keys = [key for key in ("_nx_name", "name") if key in graph.vs.attributes()]
    names = graph.vs[keys[0]] if keys else []
    return _named(range(graph.vcount()), names, graph.get_edgelist() if edges is None else edges)


def _from_igraph_edges(edges: Any) -> Parts:
    return Parts((), _from_igraph(edges.graph, (edge.tuple for edge in edges)).edges)


def _from_rustworkx(graph: Any) -> Parts:
    return _named(list(graph.node_indices()), graph.nodes(), graph.edge_list())


def _named(indices: range | list[int], names: list[Any], edges: Iterable[Any]) -> Parts:
    """Names are the labels if they tell all the vertices apart. Otherwise the indices are."""
    try:
        usable = len({name for name in names if name is not None and name == name}) == len(indices)
    except (TypeError, ValueError):  # dictionaries or arrays
        usable = False
    label = dict(zip(indices, names if usable else indices, strict=True))
    return Parts(label.values(), ((label[u], label[v]) for u, v in edges))


# The first match counts. Many of these classes are mappings or iterables too, of something else.
_READERS: list[tuple[str, str, Callable[[Any], Parts]]] = [
    (_REPORTS, "OutEdgeView OutEdgeDataView", _from_edge_view),
    (_REPORTS, "NodeView NodeDataView DiDegreeView", _refuse_view),
    (_VIEWS, "AtlasView UnionAtlas UnionAdjacency", _from_atlas),
    ("igraph", "Graph", _from_igraph),
    ("igraph", "EdgeSeq", _from_igraph_edges),
    ("igraph", "Matrix", lambda matrix: from_matrix(matrix.data)),
    ("rustworkx", "PyGraph PyDiGraph", _from_rustworkx),
    ("rustworkx", "EdgeList WeightedEdgeList", _from_edge_view),
    ("numpy", "ndarray", tables.from_array),
    ("scipy.sparse", "sparray spmatrix", tables.from_sparse),
    ("pandas", "DataFrame", tables.from_frame),
    ("pandas", "Series", tables.from_series),
    ("pandas", "Index", from_rows),
]
