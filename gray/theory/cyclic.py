"""Vertex orders whose Gray code ends one rotation from its start."""

from gray.graphs.chordal import perfect_order
from gray.graphs.graph import GraphLike, numbered
from gray.graphs.numbered import Vertex
from gray.orders.sweeps.cyclic import cyclic_vertex_order


def cyclic_order(graph: GraphLike) -> tuple[Vertex, ...] | None:
    """A perfect elimination order whose Gray code is cyclic, or None if no known rule gives one.

    >>> cyclic_order([(1, 2), (2, 3), (3, 4), (4, 5), (3, 5)])
    (3, 4, 5, 2, 1)
    >>> cyclic_order([(1, 2), (2, 3), (3, 4)]) is None
    True

    There is one when the graph, perhaps less one simplicial vertex, has an appendix or a
    component that is 2-connected or an edge. NotChordalError for a graph that is not chordal.
    """
    return cyclic_vertex_order(perfect_order(numbered(graph)))
