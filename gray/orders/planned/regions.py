"""The vertices that are still to be eliminated, and the forests at which their walks end.

Vertex sets are bit masks. An *end* names a forest by the few vertices that it eliminates first;
all others follow in increasing order.
"""

from bisect import insort
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from gray.graphs.numbered import NumberedGraph, mask_of, members

End: TypeAlias = tuple[int, ...]


class Region(NamedTuple):
    """An induced subgraph. Its isolated vertices take part in no rotation, and are left out."""

    masks: Sequence[int]  # the neighbours of each vertex, in the whole graph
    vertices: int
    parts: tuple[int, ...]  # the components, in the order of their least vertices
    non_cliques: int  # the vertices of the parts that are not cliques

    @classmethod
    def of(cls, graph: NumberedGraph) -> "Region":
        parts = tuple(mask_of(found) for found in graph.components if len(found) > 1)
        return cls(graph.masks, sum(parts), parts, _non_cliques(graph.masks, parts))

    @property
    def dimension(self) -> int:
        """The number of rotations that each of its forests has."""
        return self.vertices.bit_count() - len(self.parts)

    def without(self, vertex: int) -> "Region":
        bit = 1 << vertex
        if not self.vertices & bit:
            return self
        at, part = next((i, part) for i, part in enumerate(self.parts) if part & bit)
        pieces = [piece for piece in self._pieces(part ^ bit, vertex) if piece.bit_count() > 1]
        parts = list(self.parts[:at] + self.parts[at + 1 :])
        for piece in pieces:
            insort(parts, piece, key=least)
        non_cliques = self.non_cliques
        if non_cliques & bit:
            non_cliques ^= part ^ _non_cliques(self.masks, pieces)
        return Region(self.masks, self.vertices ^ part ^ sum(pieces), tuple(parts), non_cliques)

    def trim(self, end: End) -> End:
        return tuple([v for v in end if self.vertices & 1 << v])

    def inversions(self, end: End) -> int:
        """The number of edges whose larger vertex is above the smaller."""
        count, left = 0, self.vertices
        for v in end:
            left ^= 1 << v
            count += (self.masks[v] & left & (1 << v) - 1).bit_count()
        return count

    def _pieces(self, rest: int, removed: int) -> Iterator[int]:
        """What a part falls into. A piece that has all neighbours not yet met needs no search."""
        while unmet := self.masks[removed] & rest:
            piece = frontier = unmet & -unmet
            while frontier and unmet & piece != unmet:
                reached = 0
                for v in members(frontier):
                    reached |= self.masks[v]
                frontier = reached & rest & ~piece
                piece |= frontier
            if frontier:
                piece = rest
            yield piece
            rest ^= piece


def least(vertices: int) -> int:
    return (vertices & -vertices).bit_length() - 1


def root_of(part: int, end: End) -> int:
    for v in end:
        if part & 1 << v:
            return v
    return least(part)


def _non_cliques(masks: Sequence[int], parts: Sequence[int]) -> int:
    return sum(
        part for part in parts if any(masks[v] & part != part ^ 1 << v for v in members(part))
    )
