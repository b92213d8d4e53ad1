"""What the polytope of a graph is called."""

from gray.graphs.numbered import NumberedGraph

_FLAT = {1: "a point", 2: "a segment", 4: "a square", 5: "a pentagon", 6: "a hexagon"}
_SOLID = {  # by the number of vertices, which tells all nine solids apart; two have no name
    8: "a cube",
    10: "a pentagonal prism",
    12: "a hexagonal prism",
    14: "the associahedron",
    16: "the stellohedron",
    20: "the cyclohedron",
    24: "the permutahedron",
}


def dimension_of(graph: NumberedGraph) -> int:
    return len(graph) - len(graph.components)


def shape_of(graph: NumberedGraph, forests: int) -> str:
    """The polytope of a graph with this many forests, as the end of a sentence."""
    dimension = dimension_of(graph)
    names = _FLAT if dimension < 3 else _SOLID if dimension == 3 else {}
    return names.get(forests, f"a polytope of dimension {dimension}")
