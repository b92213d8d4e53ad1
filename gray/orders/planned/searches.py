"""Walks on regions so small that their flip graph can be searched: 120 forests at most.

A search sees only the region's *shape*, in which its vertices are renumbered from 0 in the same
order. A forest is written as the vertex set of each vertex's subtree.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from gray.graphs.numbered import members, split_mask
from gray.layouts.steps import Step
from gray.orders.planned.regions import End, Region

EXHAUSTED = 3  # up to this dimension, every path is tried
SEARCHED = 4  # up to this one, a walk is found by a search

Subtrees: TypeAlias = tuple[int, ...]


class FlipGraph:
    """The forests of a shape, numbered breadth first from that of the increasing order."""

    def __init__(self, masks: tuple[int, ...]) -> None:
        self._masks = masks
        self._dimension = len(masks) - len(list(split_mask(masks, (1 << len(masks)) - 1)))
        self.forests = [self._eliminate(())]
        self._numbers = {self.forests[0]: 0}
        self.flips: list[dict[int, Step]] = []  # for each forest: its neighbours, and the steps
        for forest in self.forests:
            self.flips.append({self._number(to): step for step, to in self._rotations(forest)})
        self._paths: dict[int, dict[int, bytes]] = {}

    def number_of(self, end: End) -> int:
        return self._numbers[self._eliminate(end)]

    def path(self, first: int, last: int) -> bytes | None:
        """A Hamilton path. Above dimension 3 it must be known to exist."""
        if first not in self._paths:
            self._paths[first] = self._try_all(first) if self._dimension <= EXHAUSTED else {}
        paths = self._paths[first]
        if last not in paths and self._dimension > EXHAUSTED:
            paths[last] = self._extend_and_turn(first, last)
        return paths.get(last)

    def _try_all(self, first: int) -> dict[int, bytes]:
        """The first Hamilton path, depth first, to each forest that has one."""
        found: dict[int, bytes] = {}

        def extend(path: bytes) -> None:
            if len(path) == len(self.forests):
                found.setdefault(path[-1], path)
            for forest in self.flips[path[-1]]:
                if forest not in path:
                    extend(path + bytes([forest]))

        extend(bytes([first]))
        return found

    def _extend_and_turn(self, first: int, last: int) -> bytes:
        """Pósa's method: go on to a new forest, or else join an old one and turn the tail round."""
        dice = 0
        while True:
            path = bytearray([first])
            for _ in range(16 * len(self.forests)):
                near = list(self.flips[path[-1]])
                if len(path) == len(self.forests) - 1 and last in near:
                    return bytes([*path, last])
                dice = (1664525 * dice + 1013904223) % 2**32
                near = near[dice >> 30 :] + near[: dice >> 30]
                if new := [forest for forest in near if forest != last and forest not in path]:
                    path.append(new[0])
                else:
                    joined = next(forest for forest in near if forest not in (last, path[-2]))
                    tail = path.index(joined) + 1
                    path[tail:] = path[tail:][::-1]

    def _number(self, forest: Subtrees) -> int:
        if forest not in self._numbers:
            self._numbers[forest] = len(self.forests)
            self.forests.append(forest)
        return self._numbers[forest]

    def _component(self, vertices: int, v: int) -> int:
        return next(part for part in split_mask(self._masks, vertices) if part >> v & 1)

    def _eliminate(self, end: End) -> Subtrees:
        subtrees, left = [0] * len(self._masks), (1 << len(self._masks)) - 1
        for v in dict.fromkeys((*end, *range(len(self._masks)))):
            subtrees[v] = self._component(left, v)
            left ^= 1 << v
        return tuple(subtrees)

    def _rotations(self, forest: Subtrees) -> Iterator[tuple[Step, Subtrees]]:
        for child in range(len(forest)):
            if above := [v for v, below in enumerate(forest) if v != child and below >> child & 1]:
                parent, rotated = min(above, key=forest.__getitem__), list(forest)
                rotated[child] = forest[parent]
                rotated[parent] = self._component(forest[parent] ^ 1 << child, parent)
                yield (parent, child), tuple(rotated)


_flip_graph = lru_cache(maxsize=512)(FlipGraph)


class Search:
    """The walk between two ends of a small region, if there is one."""

    def __init__(self, region: Region, first: End, last: End) -> None:
        self._vertices = vertices = list(members(region.vertices))
        shape = [[region.masks[v] >> u & 1 for u in vertices] for v in vertices]
        self._graph = _flip_graph(tuple(sum(b << i for i, b in enumerate(row)) for row in shape))
        ends = (self._graph.number_of(tuple(map(vertices.index, end))) for end in (first, last))
        self._path = self._graph.path(*ends) or b""

    def __len__(self) -> int:
        return len(self._path)

    def steps(self) -> list[Step]:
        steps = (self._graph.flips[a][b] for a, b in pairwise(self._path))
        return [(self._vertices[parent], self._vertices[child]) for parent, child in steps]

    def ordering(self, rank: int) -> list[int]:
        """The vertices of the forest with this rank, ancestors first."""
        forest = self._graph.forests[self._path[rank]]
        return [v for _, v in sorted(zip(forest, self._vertices, strict=True), reverse=True)]

    def rank(self, ordering: list[int]) -> int:
        return self._path.index(self._graph.number_of(tuple(map(self._vertices.index, ordering))))
