"""Remove vertices from the top down, for as long as a best choice is known without a search."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from gray.forests.parents import ROOT
from gray.graphs.numbered import NumberedGraph


class Piece(NamedTuple):
    """A component of what is left, breadth first, and how many vertices stand `above` it."""

    vertices: list[int]
    above: int


class Peeling:
    """Iterating settles every easy piece, and yields the others.

    A tree is ranked. A vertex that is adjacent to all others of its piece is a best root, and so
    is any vertex of a cycle. `ordering` lists the vertices removed so far, which reach down to
    `height`, and `near` holds the neighbours that are left.
    """

    def __init__(self, graph: NumberedGraph) -> None:
        self.near = [set(found) for found in graph.neighbours]
        self.ordering: list[int] = []
        self.height = 0
        self._pieces: list[Piece] = []
        self.remove([], Piece(list(range(len(graph))), 0))

    def __iter__(self) -> Iterator[Piece]:
        while self._pieces:
            piece = self._pieces.pop()
            size = len(piece.vertices)
            degrees = {v: len(self.near[v]) for v in piece.vertices}
            if sum(degrees.values()) < 2 * size:
                levels = rank_spanning_tree(self.near.__getitem__, piece.vertices[0])
                self.ordering += sorted(levels, key=levels.__getitem__, reverse=True)
                self.height = max(self.height, piece.above + max(levels.values()))
            elif hubs := [v for v in piece.vertices if degrees[v] == size - 1]:
                self.remove(hubs[::-1], piece)
            elif max(degrees.values()) == 2:
                self.remove(piece.vertices[:1], piece)
            else:
                yield piece

    def remove(self, chain: Sequence[int], piece: Piece) -> None:
        """Put these vertices at the top of their piece, one below another."""
        self.ordering += chain
        above = piece.above + len(chain)
        self.height = max(self.height, above)
        unseen = set(piece.vertices).difference(chain)
        for v in chain:
            for u in self.near[v] & unseen:
                self.near[u].remove(v)
        for first in sorted(unseen):
            if first in unseen:
                unseen.remove(first)
                reached = [first]
                for v in reached:
                    new = self.near[v] & unseen
                    unseen -= new
                    reached += sorted(new)
                if len(reached) > 2:
                    self._pieces.append(Piece(reached, above))
                else:
                    self.ordering += reached
                    self.height = max(self.height, above + len(reached))

    def graph_of(self, piece: Piece) -> NumberedGraph:
        """A piece as a graph of its own, labelled by its numbers in the whole."""
        number = {v: i for i, v in enumerate(piece.vertices)}
        edges = ((number[u], number[v]) for v in piece.vertices for u in self.near[v] if u < v)
        return NumberedGraph.from_edges(piece.vertices, edges)


def rank_spanning_tree(near: Callable[[int], Iterable[int]], first: int) -> dict[int, int]:
    """Each vertex's level, from 1 at the bottom, in a shallowest tree of a depth-first tree.

    Two vertices of one level need a higher one between them. Each vertex, from the leaves up,
    takes the lowest level that the levels still visible in its branches allow (Schäffer, 1989).
    """
    parents: dict[int, int] = {}
    stack = [(ROOT, first)]
    while stack:
        parent, v = stack.pop()
        if v not in parents:
            parents[v] = parent
            stack += [(v, u) for u in sorted(near(v)) if u not in parents]

    levels = {}
    visible = dict.fromkeys([ROOT, *parents], 0)  # masks of levels
    clashing = visible.copy()
    for v, parent in reversed(parents.items()):
        level = max(clashing[v].bit_length(), 1)
        while visible[v] >> level & 1:
            level += 1
        levels[v] = level
        seen = (visible[v] >> level | 1) << level
        clashing[parent] |= visible[parent] & seen
        visible[parent] |= seen
    return levels
