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
        vertices, border = piece
        if not (count := self._directly(vertices, border)):
            v = next(members(border))
            for joined in (0, self._masks[v]):
                parts = self._pieces(vertices ^ 1 << v, border | joined)
                yield from parts
                count += prod(self._known[part] for part in parts)
        self._known[piece] = count

    def _directly(self, vertices: int, border: int) -> int:
        """The count if the border is everything or nothing, or if the piece is a tree; else 0."""
        if border in (0, vertices):
            return 1 << border.bit_count()
        reached = [next(members(border))]
        parent, unseen = {reached[0]: reached[0]}, vertices ^ 1 << reached[0]
        for v in reached:
            children = self._masks[v] & vertices & ~(1 << parent[v])
            if children & ~unseen:
                return 0
            unseen ^= children
            for child in members(children):
                parent[child] = v
                reached.append(child)
        # The choices in the subtree of v: `out` without v, `tied` with v if its parent ties it to
        # the tube, and `loose` those of the latter in which nothing else does.
        out, tied, loose = (dict.fromkeys(reached, 1) for _ in range(3))
        for v in reversed(reached):
            if border >> v & 1:
                loose[v] = 0
            alone = out[v] + tied[v] - loose[v]
            if (above := parent[v]) != v:
                out[above] *= alone
                tied[above] *= out[v] + tied[v]
                loose[above] *= out[v] + loose[v]
        return alone
