"""Ranks in the listing of a chordal graph, which is the leaf order of its generation tree.

Level m of that tree holds the forests of the first m vertices, and the children of a node are the
places of the next vertex on its insertion path. A rank is the number of leaves to the left of a
forest, so a ranker walks down the tree, and adds up the leaves below the siblings that it passes.

Which siblings come first depends on the direction of the sweep. A vertex sweeps upward exactly
when an even number of nodes precede the current one on the level before its own. So the walk also
keeps `odd_levels`, a mask with one bit a level: whether it has passed an odd number of nodes there.

`rank` takes the place of each vertex, counted from the top of its insertion path. `unrank` gives
those places and the directions, from which Algorithm H can go on.
"""

from collections.abc import Sequence

from gray.graphs.numbered import NumberedGraph
from gray.orders.odometer import Odometer
from gray.orders.sweeps.algorithm_h import Sweeps
from gray.orders.sweeps.formulas import Node, PathNode, StarNode
from gray.orders.sweeps.generation import CountingRanker


def ranker_for(graph: NumberedGraph, memory: int) -> "Odometer | FormulaRanker | CountingRanker":
    """The cheapest ranker that fits a graph numbered by a PEO."""
    degrees = [len(earlier) for earlier in graph.earlier]
    last = [v for v in graph.latest if v >= 0]  # the last earlier neighbour of each that has one
    # The components are cliques if no two vertices have the same last neighbour, and each has all
    # the earlier neighbours of that one. It cannot have others, so it is enough to compare sums.
    if len(set(last)) == len(last) == sum(degrees) - sum(map(degrees.__getitem__, last)):
        return Odometer([degree + 1 for degree in degrees])
    if graph.is_path:
        return FormulaRanker(PathNode, range(len(graph)))
    if len(last) == len(graph) - 1 and not any(last):  # each vertex hangs on vertex 0
        return FormulaRanker(StarNode, degrees)
    return CountingRanker(graph, memory)


class FormulaRanker:
    """Paths and stars, where each node knows its leaves.

    The formulas give the children of a node only from the bottom of the insertion path up. So the
    walk always passes them in that order, and in a downward sweep it takes the complement: all
    children, less those passed and the one taken. That is one step for each vertex that the path
    loses, so O(n) steps in all. `odd_levels` is shifted on each level, so that bit 0 is the present
    one.

    `bottoms` has the place of each vertex in the first forest. The walk starts at the first vertex
    that is elsewhere, since it has passed nothing until then.
    """

    def __init__(self, kind: type[Node], bottoms: Sequence[int]) -> None:
        self._kind, self._bottoms, self._n = kind, bottoms, len(bottoms)
        self.size = kind.first(1, self._n - 1).leaves

    def rank(self, places: Sequence[int]) -> int:
        start = next((v for v, place in enumerate(places) if place != self._bottoms[v]), self._n)
        node, rank, odd_levels = self._kind.first(start, self._n - start), 0, 0
        for place in places[start:]:
            to_pass = node.length - place  # the places below this one
            leaves = odd = 0  # of the children passed
            for child, repeats in node.children():
                passed = min(to_pass, repeats)
                to_pass -= passed
                leaves += passed * child.leaves
                odd ^= child.odd * (passed & 1)
                if passed < repeats:
                    break
            if odd_levels & 1:  # a downward sweep has passed the other children
                leaves = node.leaves - child.leaves - leaves
                odd = node.odd >> 1 ^ child.odd ^ odd
            node, rank, odd_levels = child, rank + leaves, odd_levels >> 1 ^ odd
        return rank

    def unrank(self, rank: int) -> Sweeps:
        start = max(1, self._n - rank.bit_length())  # each later vertex at least doubles the leaves
        places, upward = list(self._bottoms[:start]), [True] * start
        node, odd_levels = self._kind.first(start, self._n - start), 0
        for _ in range(start, self._n):
            if downward := odd_levels & 1:  # count from the other end of this node's leaves
                rank = node.leaves - 1 - rank
            place, odd = node.length, 0
            for child, repeats in node.children():
                passed = min(rank // child.leaves, repeats)
                place -= passed
                rank -= passed * child.leaves
                odd ^= child.odd * (passed & 1)
                if passed < repeats:
                    break
            if downward:  # and back again, within the child
                rank = child.leaves - 1 - rank
                odd = node.odd >> 1 ^ child.odd ^ odd
            places.append(place)
            upward.append(not downward)
            node, odd_levels = child, odd_levels >> 1 ^ odd
        return places, upward
