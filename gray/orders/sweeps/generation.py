"""The generation tree, as much of it as ranking needs.

Level m holds the forests of the first m vertices. The children of a node are the places of the
next vertex on its insertion path. Only the count of a node's descendants is hard, and each class
here gets it in its own way.
"""

from abc import ABC, abstractmethod
from functools import lru_cache
from math import comb, prod
from typing import Generic, NamedTuple, TypeVar

from gray.counting.tubes import Rules, TubeTable
from gray.forests.parents import children_of, insert, insertion_path, top_down
from gray.graphs.chordal import latest
from gray.graphs.numbered import NumberedGraph, mask_of
from gray.kernel import twin

Node = TypeVar("Node")


class GenerationTree(ABC, Generic[Node]):
    root: Node
    size: int | None = None  # where a formula gives it

    @abstractmethod
    def path_length(self, node: Node) -> int:
        """The number of vertices on the insertion path of the next vertex."""

    @abstractmethod
    def child(self, node: Node, place: int) -> Node:
        """The node with the next vertex below `place` vertices of that path."""

    @abstractmethod
    def descendants(self, node: Node, level: int) -> tuple[int, int]:
        """Their number on the last level, and a mask of the levels where their number is odd."""


class _ByPathLength(GenerationTree[int]):
    """A tree in which only the length of the insertion path matters, so that is the node."""

    root = 0

    def __init__(self, n: int) -> None:
        self._n = n
        self._count = lru_cache(maxsize=8192)(self.count)
        self._odd_levels = lru_cache(maxsize=None)(self._find_odd_levels)
        self.size = self.count(1, n - 1)

    @abstractmethod
    def count(self, length: int, levels: int) -> int:
        """The descendants so many levels down."""

    @abstractmethod
    def is_odd(self, length: int, levels: int) -> bool:
        """`count(length, levels) % 2`, in constant time."""

    def path_length(self, node: int) -> int:
        return node

    def descendants(self, node: int, level: int) -> tuple[int, int]:
        return self._count(node, self._n - level), self._odd_levels(node) << level

    def _find_odd_levels(self, length: int) -> int:
        return mask_of(levels for levels in range(self._n) if self.is_odd(length, levels))


class PathTree(_ByPathLength):
    """The path 0, 1, 2, ...: the insertion path is the right spine, and ballot numbers count."""

    def child(self, node: int, place: int) -> int:
        return place + 1

    def count(self, length: int, levels: int) -> int:
        steps = 2 * levels + length + 1
        return (length + 1) * comb(steps, levels) // steps

    def is_odd(self, length: int, levels: int) -> bool:
        # The count is C(s, levels) - C(s, levels - 1); C(s, k) is odd when s has every bit of k.
        s = 2 * levels + length
        return (levels & ~s == 0) != ((levels - 1) & ~s == 0)


class StarTree(_ByPathLength):
    """The star with centre 0: the insertion path is the centre and the leaves above it."""

    def child(self, node: int, place: int) -> int:
        return max(1, node + (place < node))

    def count(self, length: int, levels: int) -> int:
        total = term = 1
        for k in range(levels):  # term: the ways in which k + 1 more leaves go above the centre
            term = term * (levels - k) * (length + k) // (k + 1)
            total += term
        return total

    def is_odd(self, length: int, levels: int) -> bool:
        return length * levels % 2 == 0  # from the third on, the terms above are even


class _Prefix(NamedTuple):
    parents: list[int]
    path: list[int]  # of the next vertex


class ChordalTree(GenerationTree[_Prefix]):
    """Any chordal graph: the tube recursion counts the forests that extend a node."""

    root = _Prefix([], [])

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._first: list[int] = []  # the first vertex of each vertex's component
        for v, earlier in enumerate(graph.earlier):
            self._first.append(self._first[latest(earlier)] if earlier else v)
        self._counted = lru_cache(maxsize=4096)(self._count)

    def path_length(self, node: _Prefix) -> int:
        return len(node.path)

    def child(self, node: _Prefix, place: int) -> _Prefix:
        parents = node.parents.copy()
        insert(parents, node.path, place)
        if len(parents) == len(self._graph):
            return _Prefix(parents, [])
        return _Prefix(parents, insertion_path(self._graph, parents, len(parents)))

    def descendants(self, node: _Prefix, level: int) -> tuple[int, int]:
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
                counts[first] = table.solve(tubes[first])[0]
                odd_levels |= all(count % 2 for count in counts.values()) << v + 1
        return prod(counts.values()), odd_levels
