"""Ranks in the listing of a chordal graph, which is the leaf order of its generation tree.

A vertex sweeps upward exactly when an even number of nodes precede the current one on the level
before its own. So a walk down the tree needs the number of leaves that it has passed, and for
every other level only a parity.
"""

from collections.abc import Sequence

from gray.graphs.numbered import NumberedGraph
from gray.orders.odometer import Odometer
from gray.orders.sweeps.algorithm_h import Sweeps
from gray.orders.sweeps.formulas import Node, PathNode, StarNode
from gray.orders.sweeps.generation import TreeRanker


def ranker_for(graph: NumberedGraph, memory: int) -> "Odometer | FormulaRanker | TreeRanker":
    """The cheapest ranker that fits a graph numbered by a PEO."""
    degrees, last = [*map(len, graph.earlier)], [v for v in graph.latest if v >= 0]
    # A vertex has at most one earlier neighbour more than the last of them. In a clique it has.
    if len(set(last)) == len(last) == sum(degrees) - sum(map(degrees.__getitem__, last)):
        return Odometer([degree + 1 for degree in degrees])
    if graph.is_path:
        return FormulaRanker(PathNode, range(len(graph)))
    if len(last) == len(graph) - 1 and not any(last):
        return FormulaRanker(StarNode, degrees)
    return TreeRanker(graph, memory)


class FormulaRanker:
    """Paths and stars, where each node knows its leaves.

    Siblings are always passed from the bottom of the insertion path, and a downward sweep takes
    the complement. That is one step for each vertex that the path loses, so O(n) steps in all.
    The walk skips the first vertices, as long as each is at its place in `bottoms`.
    """

    def __init__(self, kind: type[Node], bottoms: Sequence[int]) -> None:
        self._kind, self._bottoms, self._n = kind, bottoms, len(bottoms)
        self.size = kind.first(1, self._n - 1).leaves

    def rank(self, places: Sequence[int]) -> int:
        start = next((v for v, place in enumerate(places) if place != self._bottoms[v]), self._n)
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
        places, upward = list(self._bottoms[:start]), [True] * start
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
