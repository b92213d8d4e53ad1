"""Ranks in any chordal graph, by a walk down its generation tree.

Level m holds the forests of the first m vertices. The children of a node are the places of the
next vertex on its insertion path. `ranking.py` explains the walk. Only the count of a node's
descendants is hard, and `gray.counting.extensions` does that.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from gray.counting.extensions import ExtensionCounter
from gray.forests.parents import ParentArray, inserted, insertion_path
from gray.graphs.numbered import NumberedGraph
from gray.orders.sweeps.algorithm_h import Sweeps


class CountingRanker:
    """For graphs with no formula: it counts the leaves below each sibling that it passes."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph = graph
        self._descendants = lru_cache(maxsize=4096)(ExtensionCounter(graph, memory).count)
        # Each vertex that can move at least doubles the leaves. So a node that has just placed v
        # has at least 2**_doublings[v] of them, and a smaller rank lies below it without a count.
        moving = list(accumulate(map(bool, graph.earlier)))
        self._doublings = [moving[-1] - so_far for so_far in moving]

    def rank(self, places: Sequence[int]) -> int:
        node: ParentArray = ()
        rank = odd_levels = 0
        for v, own_place in enumerate(places):
            path, sweep = self._sweep(node, upward=not odd_levels >> v & 1)
            for place in sweep[: sweep.index(own_place)]:
                leaves, odd = self._descendants(inserted(node, path, place))
                rank += leaves
                odd_levels ^= odd
            node = inserted(node, path, own_place)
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
