"""Walks on regions so small that every path of their flip graph can be tried: 24 forests at most.

A search sees only the region's *shape*, in which its vertices are renumbered from 0 in its own
order. There are about a hundred shapes, so all that is found out about them is kept.
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, pairwise

from gray.forests.parents import (
    ROOT,
    ParentAndChild,
    ParentArray,
    children_of,
    eliminate,
    rotate,
    top_down,
)
from gray.graphs.numbered import NumberedGraph
from gray.orders.planned.regions import End, Region

SEARCHED = 3  # up to this dimension, a walk is found by a search


class FlipGraph:
    """The forests of a shape, numbered from 0, and the rotations between them."""

    def __init__(self, size: int, edges: Sequence[tuple[int, int]]) -> None:
        self._shape = shape = NumberedGraph.from_edges(range(size), edges)
        self.forests = [eliminate(shape, range(size))]
        # For each forest: the step that leads to each of its neighbours.
        self.flips: list[dict[int, ParentAndChild]] = []
        for forest in self.forests:  # which grows as new ones are found
            steps = {}
            for child, parent in enumerate(forest):
                if parent != ROOT:
                    steps[self._add(rotate(shape, forest, child))] = parent, child
            self.flips.append(steps)
        self.number_of, self.paths_from = cache(self._number_of), cache(self._paths_from)

    def _add(self, forest: ParentArray) -> int:
        if forest not in self.forests:
            self.forests.append(forest)
        return self.forests.index(forest)

    def _number_of(self, ordering: tuple[int, ...]) -> int:
        return self.forests.index(eliminate(self._shape, ordering))

    def _paths_from(self, first: int) -> dict[int, bytes]:
        """For each forest that has one, the first Hamilton path to it in a depth-first search.

        The search lifts smaller vertices first. A path has a byte for each forest's number.
        """
        found: dict[int, bytes] = {}

        def extend(path: bytes) -> None:
            if len(path) == len(self.forests):
                found.setdefault(path[-1], path)
            for forest in self.flips[path[-1]]:
                if forest not in path:
                    extend(path + bytes([forest]))

        extend(bytes([first]))
        return found


_flip_graph = cache(FlipGraph)


class Search:
    """The walk between two ends of a small region. Its length is 0 if there is none."""

    def __init__(self, region: Region, first: End, last: End) -> None:
        self._vertices = vertices = list(region.ordered(region.vertices))
        pairs = combinations(range(len(vertices)), 2)
        edges = tuple([(i, j) for i, j in pairs if region.masks[vertices[j]] >> vertices[i] & 1])
        self._graph = _flip_graph(len(vertices), edges)
        self._path = self._graph.paths_from(self._number(first)).get(self._number(last), b"")

    def __len__(self) -> int:
        return len(self._path)

    def steps(self) -> list[ParentAndChild]:
        """The rotations from each forest to the next."""
        steps = (self._graph.flips[a][b] for a, b in pairwise(self._path))
        return [(self._vertices[parent], self._vertices[child]) for parent, child in steps]

    def ordering(self, rank: int) -> list[int]:
        """The vertices of the forest with this rank, ancestors first."""
        forest = self._graph.forests[self._path[rank]]
        return [self._vertices[v] for v in top_down(children_of(forest))]

    def rank(self, ordering: Sequence[int]) -> int:
        """The rank of the forest that eliminates the vertices in this order."""
        return self._path.index(self._number(ordering))

    def _number(self, end: Sequence[int]) -> int:
        ordering = dict.fromkeys([*end, *sorted(self._vertices)])
        return self._graph.number_of(tuple(map(self._vertices.index, ordering)))
