"""Counting the tubes through a vertex without listing them.

A tube grows from that vertex. The undecided vertices fall into connected pieces, which contribute
independent factors. The count for a piece depends only on its border, the part that touches the
tube so far, and splits by whether one vertex of the border joins.
"""

from collections.abc import Iterator
from math import prod
from typing import TypeAlias

from gray.graphs.numbered import NumberedGraph, members, split_mask
from gray.graphs.recursion import worked_out

_Piece: TypeAlias = tuple[int, int]  # its vertices and its border, as bit masks


class TubeCounter:
    def __init__(self, graph: NumberedGraph) -> None:
        self._masks = graph.masks
        self._known: dict[_Piece, int] = {}

    def count(self, vertex: int, within: int) -> int:
        """The number of tubes that hold `vertex` and lie in the mask `within`."""
        pieces = self._pieces(within ^ 1 << vertex, self._masks[vertex])
        return prod(worked_out(piece, self._known, self._work_out) for piece in pieces)

    def _pieces(self, vertices: int, border: int) -> list[_Piece]:
        return [(part, part & border) for part in split_mask(self._masks, vertices)]

    def _work_out(self, piece: _Piece) -> Iterator[_Piece]:
        """Store the count of a piece, after yielding the smaller pieces that it depends on."""
        vertices, border = piece
        count = self._count_directly(vertices, border)
        if count is None:
            count, v = 0, next(members(border))
            # Either v stays out, or it joins and brings its neighbours into the border.
            for new_border in (border, border | self._masks[v]):
                parts = self._pieces(vertices ^ 1 << v, new_border)
                yield from parts
                count += prod(self._known[part] for part in parts)
        self._known[piece] = count

    def _count_directly(self, vertices: int, border: int) -> int | None:
        """The count if the border is everything or nothing, or if the piece is a tree."""
        if border in (0, vertices):
            return 1 << border.bit_count()
        parents = self._as_tree(vertices, next(members(border)))
        return None if parents is None else _count_in_tree(parents, border)

    def _as_tree(self, vertices: int, root: int) -> dict[int, int] | None:
        """The parent of each vertex, from the root down, or None if the piece has a cycle."""
        parents, queue, unseen = {root: root}, [root], vertices ^ 1 << root
        for v in queue:
            children = self._masks[v] & vertices & ~(1 << parents[v])
            if children & ~unseen:
                return None
            unseen ^= children
            for child in members(children):
                parents[child] = v
                queue.append(child)
        return parents


def _count_in_tree(parents: dict[int, int], border: int) -> int:
    """The number of subsets of a tree in which every component holds a vertex of the border.

    Each vertex v gets three counts of the choices within its subtree, from the leaves up.
    """
    without = dict.fromkeys(parents, 1)  # v stays out
    holding = dict.fromkeys(parents, 1)  # v joins, whether its component meets the border or not
    detached = dict.fromkeys(parents, 1)  # v joins, and its component has not met the border yet
    for v, parent in reversed(parents.items()):
        if border >> v & 1:
            detached[v] = 0
        if_parent_stays_out = without[v] + holding[v] - detached[v]
        if parent != v:
            without[parent] *= if_parent_stays_out
            holding[parent] *= without[v] + holding[v]
            detached[parent] *= without[v] + detached[v]
    return if_parent_stays_out  # that of the root, which came last
