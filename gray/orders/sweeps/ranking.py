"""Ranks in the listing of a chordal graph, which is the leaf order of its generation tree.

A vertex sweeps upward exactly when an even number of nodes precede the current one on the level
before its own. So a walk down the tree needs the number of leaves that it has passed, and for
every other level only a parity.
"""

from collections.abc import Sequence
from itertools import accumulate

from gray.graphs.chordal import latest
from gray.graphs.numbered import NumberedGraph
from gray.orders.odometer import Odometer
from gray.orders.sweeps.algorithm_h import Sweeps
from gray.orders.sweeps.formulas import Node, PathNode, StarNode
from gray.orders.sweeps.generation import ChordalTree


def ranker_for(graph: NumberedGraph, memory: int) -> "Odometer | FormulaRanker | TreeRanker":
    """The cheapest ranker that fits a graph numbered by a PEO."""
    earlier = graph.earlier
    degrees, last = [*map(len, earlier)], [*map(latest, filter(None, earlier))]
    # A vertex has at most one earlier neighbour more than the last of them. In a clique it has.
    if len(set(last)) == len(last) == sum(degrees) - sum(map(degrees.__getitem__, last)):
        return Odometer([degree + 1 for degree in degrees])
    if graph.is_path:
        return FormulaRanker(len(graph), PathNode)
    if len(last) == len(graph) - 1 and not any(last):
        return FormulaRanker(len(graph), StarNode)
    return TreeRanker(graph, memory)


class TreeRanker:
    """Walk down the generation tree, counting the leaves below each sibling passed."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._tree, self._n = ChordalTree(graph, memory), len(graph)
        # Each vertex that can move at least doubles the leaves, so small ranks need few counts.
        moving = list(accumulate(map(bool, graph.earlier)))
        self._doublings = [moving[-1] - so_far for so_far in moving]

    def rank(self, places: Sequence[int]) -> int:
        node, rank, odd_levels = self._tree.root, 0, 0
        for v, own in enumerate(places):
            sweep = node.sweep(upward=not odd_levels >> v & 1)
            for place in sweep[: sweep.index(own)]:
                leaves, odd = self._tree.descendants(self._tree.child(node, place))
                rank += leaves
                odd_levels ^= odd
            node = self._tree.child(node, own)
        return rank

    def unrank(self, rank: int) -> Sweeps:
        node, odd_levels = self._tree.root, 0
        places, upward = [], []
        for v in range(self._n):
            upward.append(not odd_levels >> v & 1)
            sweep = node.sweep(upward[v])
            for place in sweep:
                child = self._tree.child(node, place)
                if place == sweep[-1] or rank.bit_length() <= self._doublings[v]:
                    break
                leaves, odd = self._tree.descendants(child)
                if rank < leaves:
                    break
                rank -= leaves
                odd_levels ^= odd
            places.append(place)
            node = child
        return places, upward


class FormulaRanker:
    """Paths and stars, where each node knows its leaves.

    Siblings are always passed from the bottom of the insertion path, and a downward sweep takes
    the complement. That is one step for each vertex that the path loses, so O(n) steps in all.
    The walk skips the first vertices, as long as each is at the bottom.
    """

    def __init__(self, n: int, kind: type[Node]) -> None:
        self._n, self._kind = n, kind
        self.size = kind.first(1, n - 1).leaves

    def rank(self, places: Sequence[int]) -> int:
        moved = (v for v, place in enumerate(places) if place != self._kind.bottom(v))
        start = next(moved, self._n)
        node, rank, odd_levels = self._kind.first(start, self._n - start), 0, 0
        for place in places[start:]:
            left, leaves, odd = node.length - place, 0, 0
            for child, times in node.children():
                passed = min(left, times)
                left -= passed
                leaves += passed * child.leaves
                odd ^= child.odd * (passed & 1)
                if passed < times:
                    break
            if odd_levels & 1:
                leaves, odd = node.leaves - child.leaves - leaves, node.odd >> 1 ^ child.odd ^ odd
            node, rank, odd_levels = child, rank + leaves, odd_levels >> 1 ^ odd
        return rank

    def unrank(self, rank: int) -> Sweeps:
        start = max(1, self._n - rank.bit_length())  # each later vertex at least doubles the leaves
        places, upward = list(map(self._kind.bottom, range(start))), [True] * start
        node, odd_levels = self._kind.first(start, self._n - start), 0
        for _ in range(start, self._n):
            if downward := odd_levels & 1:
                rank = node.leaves - 1 - rank
            place, odd = node.length, 0
            for child, times in node.children():
                passed = min(rank // child.leaves, times)
                place -= passed
                rank -= passed * child.leaves
                odd ^= child.odd * (passed & 1)
                if passed < times:
                    break
            if downward:
                rank, odd = child.leaves - 1 - rank, node.odd >> 1 ^ child.odd ^ odd
            places.append(place)
            upward.append(not downward)
            node, odd_levels = child, odd_levels >> 1 ^ odd
        return places, upward
