"""Graphs with a name, on the vertices 1..n, and their disjoint unions.

>>> disjoint_union(path(3), complete(2))
Graph([(1, 2), (2, 3), (4, 5)])
"""

from gray.graphs.graph import Graph
from gray.graphs.named import (
    MAX_VERTICES,
    complete,
    cycle,
    disjoint_union,
    matching,
    path,
    petersen,
    star,
    wheel,
)

__all__ = [
    "MAX_VERTICES",
    "Graph",
    "complete",
    "cycle",
    "disjoint_union",
    "matching",
    "path",
    "petersen",
    "star",
    "wheel",
]
