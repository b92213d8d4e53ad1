"""The vertices that are still to be eliminated, and the forests at which their walks end.

Vertex sets are bit masks. An *end* names a forest by the few vertices that it eliminates first;
all others follow in increasing order.

Wherever there is a choice, vertices are tried in the order of their region. That of a small one
follows from its shape, but for ties. So a walk recurs under many labels, and can be replayed.
"""

from bisect import insort
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeAlias

from gray.graphs.numbered import NumberedGraph, mask_of, members, split_mask

End: TypeAlias = tuple[int, ...]

ARRANGED = 8  # what is left of a region gets an order of its own if it has at most so many vertices


class Region(NamedTuple):
    """An induced subgraph. Its isolated vertices take part in no rotation, and are left out."""

    masks: Sequence[int]  # the neighbours of each vertex, in the whole graph
    vertices: int
    parts: tuple[int, ...]  # the components, in the order of their first vertices
    non_cliques: int  # the vertices of the parts that are not cliques
    order: tuple[int, ...] = ()  # empty for the increasing order

    @classmethod
    def of(cls, graph: NumberedGraph) -> "Region":
        """The region of a whole graph."""
        parts = tuple(mask_of(found) for found in graph.components if len(found) > 1)
        return cls(graph.masks, sum(parts), parts, _non_cliques(graph.masks, parts))

    @property
    def dimension(self) -> int:
        """The number of rotations that each of its forests has."""
        return self.vertices.bit_count() - len(self.parts)

    def ordered(self, vertices: int) -> Iterator[int]:
        """Some of its vertices, in its own order."""
        return (v for v in self.order if vertices >> v & 1) if self.order else members(vertices)

    def without(self, vertex: int) -> "Region":
        """What is left when a vertex is eliminated. Only the part of that vertex changes."""
        bit = 1 << vertex
        if not self.vertices & bit:
            return self
        part = next(part for part in self.parts if part & bit)
        split = split_mask(self.masks, part ^ bit, seeds=self.masks[vertex])
        pieces = [piece for piece in split if piece.bit_count() > 1]
        vertices = self.vertices & ~part | sum(pieces)
        non_cliques = self.non_cliques
        if non_cliques & bit:  # otherwise the part is a clique, and so is what is left of it
            non_cliques = non_cliques & ~part | _non_cliques(self.masks, pieces)
        if vertices.bit_count() <= ARRANGED:
            found = list(self._arrange(vertices))
            order = tuple(chain(*found))
            return Region(self.masks, vertices, tuple(map(mask_of, found)), non_cliques, order)
        parts = list(self.parts)
        parts.remove(part)
        for piece in pieces:
            insort(parts, piece, key=least)
        return Region(self.masks, vertices, tuple(parts), non_cliques)

    def trim(self, end: End) -> End:
        """An end without repeats, and without the vertices that are outside the region."""
        return tuple([v for v in dict.fromkeys(end) if self.vertices >> v & 1])

    def inversions(self, end: End) -> int:
        """The number of edges whose larger vertex is above the smaller."""
        count, later = 0, self.vertices
        for v in end:  # the vertices after these are in increasing order, and add none
            later ^= 1 << v
            smaller = (1 << v) - 1
            count += (self.masks[v] & later & smaller).bit_count()
        return count

    def _arrange(self, vertices: int) -> Iterator[list[int]]:
        """The parts, each breadth first.

        Larger degrees go first, then larger sums of the neighbours' degrees, then the old order.
        """
        near = {v: list(members(self.masks[v] & vertices)) for v in self.ordered(vertices)}
        left = sorted(near, key=lambda v: (-len(near[v]), -sum(len(near[u]) for u in near[v])))
        while left:
            part = [left[0]]
            for v in part:
                part += [u for u in left if u in near[v] and u not in part]
            left = [v for v in left if v not in part]
            yield part


def least(vertices: int) -> int:
    """The smallest vertex of a set."""
    return (vertices & -vertices).bit_length() - 1


def root_of(part: int, end: End) -> int:
    """The root of a part in the forest that an end names."""
    for v in end:
        if part & 1 << v:
            return v
    return least(part)


def _non_cliques(masks: Sequence[int], parts: Sequence[int]) -> int:
    """The vertices of those parts that are not cliques."""
    return sum(part for part in parts if not _is_clique(masks, part))


def _is_clique(masks: Sequence[int], part: int) -> bool:
    return all((masks[v] | 1 << v) & part == part for v in members(part))
