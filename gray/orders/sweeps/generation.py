"""The generation tree of any chordal graph, as much of it as ranking needs.

Level m holds the forests of the first m vertices. The children of a node are the places of the
next vertex on its insertion path. Only the count of a node's descendants is hard.
"""

from functools import lru_cache
from math import prod
from typing import NamedTuple

from gray.counting.tubes import Rules, TubeTable
from gray.forests.parents import children_of, insert, insertion_path, top_down
from gray.graphs.chordal import latest
from gray.graphs.numbered import NumberedGraph
from gray.kernel import twin


class Prefix(NamedTuple):
    parents: list[int]
    path: list[int]  # of the next vertex

    def sweep(self, upward: bool) -> range:
        """The places of the next vertex, in the order of the listing."""
        places = range(len(self.path) + 1)
        return places[::-1] if upward else places


class ChordalTree:
    """The tube recursion counts the forests that extend a node."""

    root = Prefix([], [])

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._first: list[int] = []  # the first vertex of each vertex's component
        for v, earlier in enumerate(graph.earlier):
            self._first.append(self._first[latest(earlier)] if earlier else v)
        self._counted = lru_cache(maxsize=4096)(self._count)

    def child(self, node: Prefix, place: int) -> Prefix:
        """The node with the next vertex below `place` vertices of its path."""
        parents = node.parents.copy()
        insert(parents, node.path, place)
        if len(parents) == len(self._graph):
            return Prefix(parents, [])
        return Prefix(parents, insertion_path(self._graph, parents, len(parents)))

    def descendants(self, node: Prefix) -> tuple[int, int]:
        """Their number on the last level, and a mask of the levels where their number is odd."""
        return self._counted(tuple(node.parents))

    def _count(self, parents: tuple[int, ...]) -> tuple[int, int]:
        level = len(parents)
        rules = Rules.of(self._graph, top_down(children_of(parents)))
        table = twin(TubeTable, "tubes")(rules, self._memory)
        tubes: dict[int, int] = {}  # for each component, its vertices so far
        counts: dict[int, int] = {}  # and its trees
        odd_levels = 1 << level
        for v, first in enumerate(self._first):
            tubes[first] = tubes.get(first, 0) | 1 << v
            if v >= level:
                counts[first] = table.count(tubes[first])
                odd_levels |= all(count % 2 for count in counts.values()) << v + 1
        return prod(counts.values()), odd_levels
