"""Ranks in any chordal graph, by a walk down its generation tree.

Level m holds the forests of the first m vertices. The children of a node are the places of the
next vertex on its insertion path. Only the count of a node's descendants is hard.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from math import prod

from gray.counting.tubes import Rules, TubeTable
from gray.forests.parents import ParentArray, children_of, inserted, insertion_path, top_down
from gray.graphs.numbered import NumberedGraph
from gray.kernel import compiled_version
from gray.orders.sweeps.algorithm_h import Sweeps


class TreeRanker:
    """It counts the leaves below each sibling that it passes, by the tube recursion."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._descendants = lru_cache(maxsize=4096)(self._count)
        # Each vertex that can move at least doubles the leaves, so small ranks need few counts.
        moving = list(accumulate(map(bool, graph.earlier)))
        self._doublings = [moving[-1] - so_far for so_far in moving]

    def rank(self, places: Sequence[int]) -> int:
        node: ParentArray = ()
        rank = odd_levels = 0
        for v, own in enumerate(places):
            path, sweep = self._sweep(node, upward=not odd_levels >> v & 1)
            for place in sweep[: sweep.index(own)]:
                leaves, odd = self._descendants(inserted(node, path, place))
                rank += leaves
                odd_levels ^= odd
            node = inserted(node, path, own)
        return rank

    def unrank(self, rank: int) -> Sweeps:
        node: ParentArray = ()
        places, upward, odd_levels = [], [], 0
        for v, doublings in enumerate(self._doublings):
            upward.append(not odd_levels >> v & 1)
            path, sweep = self._sweep(node, upward[v])
            for place in sweep:
                child = inserted(node, path, place)
                if place == sweep[-1] or rank.bit_length() <= doublings:
                    break
                leaves, odd = self._descendants(child)
                if rank < leaves:
                    break
                rank -= leaves
                odd_levels ^= odd
            places.append(place)
            node = child
        return places, upward

    def _sweep(self, node: ParentArray, upward: bool) -> tuple[list[int], range]:
        """The insertion path of the next vertex, and its places in the order of the listing."""
        path = insertion_path(self._graph, node, len(node))
        return path, range(len(path) + 1)[:: -1 if upward else 1]

    def _count(self, parents: ParentArray) -> tuple[int, int]:
        """The descendants on the last level, and a mask of the levels where their number is odd."""
        level = len(parents)
        rules = Rules.of(self._graph, top_down(children_of(parents)))
        table = compiled_version(TubeTable, "tubes")(rules, self._memory)
        tubes: dict[int, int] = {}  # for each component, its vertices so far
        counts: dict[int, int] = {}  # and its trees
        odd_levels = 1 << level
        for v in range(len(self._graph)):
            own, _ = self._graph.places[v]
            tubes[own] = tubes.get(own, 0) | 1 << v
            if v >= level:
                counts[own] = table.count(tubes[own])
                odd_levels |= all(count % 2 for count in counts.values()) << v + 1
        return prod(counts.values()), odd_levels
