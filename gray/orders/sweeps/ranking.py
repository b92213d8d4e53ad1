"""Ranks in the listing of a chordal graph, which is the leaf order of its generation tree.

A vertex sweeps upward exactly when an even number of nodes precede the current one on the level
before its own. So a walk down the tree needs the number of leaves that it has passed, and for
every other level only a parity.
"""

from collections.abc import Sequence
from itertools import accumulate
from math import prod
from typing import Any, Protocol

from gray.engine.run import Sweeps
from gray.graphs.chordal import latest
from gray.graphs.numbered import NumberedGraph
from gray.orders.sweeps.generation import ChordalTree, GenerationTree, PathTree, StarTree


class Ranker(Protocol):
    size: int | None  # where a formula gives it

    def rank(self, places: Sequence[int]) -> int: ...

    def unrank(self, rank: int) -> Sweeps:
        """The point with this rank, which must exist."""


def ranker_for(graph: NumberedGraph, memory: int) -> Ranker:
    """The cheapest ranker that fits a graph numbered by a PEO."""
    earlier = graph.earlier
    last = {v: latest(found) for v, found in enumerate(earlier) if found}
    if len(set(last.values())) == len(last) and all(
        len(earlier[v]) == len(earlier[u]) + 1 for v, u in last.items()
    ):
        return CliqueRanker(graph)
    if graph.edge_count == len(last) == len(graph) - 1:
        if all(u == v - 1 for v, u in last.items()):
            return TreeRanker(graph, PathTree(len(graph)))
        if not any(last.values()):
            return TreeRanker(graph, StarTree(len(graph)))
    return TreeRanker(graph, ChordalTree(graph, memory))


class TreeRanker:
    """Walk down the generation tree, counting the leaves below each sibling passed."""

    def __init__(self, graph: NumberedGraph, tree: GenerationTree[Any]) -> None:
        self._tree, self._n = tree, len(graph)
        self.size = tree.size
        # Each vertex that can move at least doubles the leaves, so small ranks need few counts.
        moving = list(accumulate(map(bool, graph.earlier)))
        self._doublings = [moving[-1] - so_far for so_far in moving]

    def rank(self, places: Sequence[int]) -> int:
        node, rank, odd_levels = self._tree.root, 0, 0
        for v, own in enumerate(places):
            sweep = self._sweep(node, upward=not odd_levels >> v & 1)
            for place in sweep[: sweep.index(own)]:
                leaves, odd = self._tree.descendants(self._tree.child(node, place), v + 1)
                rank += leaves
                odd_levels ^= odd
            node = self._tree.child(node, own)
        return rank

    def unrank(self, rank: int) -> Sweeps:
        node, odd_levels = self._tree.root, 0
        places, upward = [], []
        for v in range(self._n):
            upward.append(not odd_levels >> v & 1)
            sweep = self._sweep(node, upward[v])
            for place in sweep:
                child = self._tree.child(node, place)
                if place == sweep[-1] or rank.bit_length() <= self._doublings[v]:
                    break
                leaves, odd = self._tree.descendants(child, v + 1)
                if rank < leaves:
                    break
                rank -= leaves
                odd_levels ^= odd
            places.append(place)
            node = child
        return Sweeps(places, upward)

    def _sweep(self, node: Any, upward: bool) -> range:
        places = range(self._tree.path_length(node) + 1)
        return places[::-1] if upward else places


class CliqueRanker:
    """Disjoint cliques: siblings have equally many leaves, so a rank is a mixed-radix number."""

    def __init__(self, graph: NumberedGraph) -> None:
        self._n = len(graph)
        self._radices = [(v, len(found) + 1) for v, found in enumerate(graph.earlier) if found]
        self.size: int | None = prod(radix for _, radix in self._radices)

    def rank(self, places: Sequence[int]) -> int:
        rank = 0
        for v, radix in self._radices:
            rank = rank * radix + (places[v] if rank & 1 else radix - 1 - places[v])
        return rank

    def unrank(self, rank: int) -> Sweeps:
        places, upward = [0] * self._n, [False] * self._n
        for v, radix in reversed(self._radices):
            rank, digit = divmod(rank, radix)
            if rank & 1:
                places[v] = digit
            else:
                places[v], upward[v] = radix - 1 - digit, True
        return Sweeps(places, upward)
