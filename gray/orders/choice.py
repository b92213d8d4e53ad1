"""Which order the forests of a graph get."""

from collections.abc import Iterable

from gray.errors import NotChordalError
from gray.graphs.chordal import first_fault, non_adjacent_pair, perfect_order
from gray.graphs.named import check_vertex_count
from gray.graphs.numbered import NumberedGraph, Vertex
from gray.orders.forests import ForestOrder
from gray.orders.sweeps.order import SweepOrder


def forest_order(
    graph: NumberedGraph, vertex_order: Iterable[Vertex] | None, memory: int, cyclic: bool
) -> ForestOrder:
    """The sweeps if the graph is chordal, unless a cycle is wanted and they make none."""
    check_vertex_count(len(graph))
    if cyclic and not graph.edge_count:
        raise ValueError("this code has one object and no move, so it cannot be cyclic")
    if vertex_order is not None:
        graph = graph.induced(graph.numbers_of(vertex_order))
    try:
        perfect = perfect_order(graph)
    except NotChordalError:
        pass
    else:
        if vertex_order is not None and perfect is not graph:
            raise ValueError(_describe_fault(graph))
        sweeps, graph = SweepOrder(perfect, memory), perfect
        if not cyclic or sweeps.is_cyclic:
            return sweeps
    from gray.orders.planned.order import Planned

    return Planned(graph, memory)


def _describe_fault(graph: NumberedGraph) -> str:
    fault = first_fault(graph) or 0
    a, b = (graph.labels[v] for v in non_adjacent_pair(graph, graph.earlier[fault]) or ())
    return (
        f"the order is not a perfect elimination order: vertex {graph.labels[fault]!r} has the "
        f"earlier neighbours {a!r} and {b!r}, which are not adjacent"
    )
