"""The sizes of blocks."""

from functools import lru_cache
from math import prod

from gray.counting.census import Census
from gray.graphs.numbered import NumberedGraph, members
from gray.orders.planned.regions import Region


class BlockSizes:
    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, max(memory, 2**20)
        self._trees = lru_cache(maxsize=4096)(self._count_trees)

    def of(self, region: Region) -> int:
        return prod(map(self._trees, region.parts))

    def _count_trees(self, part: int) -> int:
        return Census(self._graph.induced(list(members(part))), self._memory).count()
