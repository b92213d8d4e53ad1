"""The graph as the engine sees it: vertices 0..n-1, with the user's labels on the side."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from gray.graphs.earlier_neighbours import (
    EarlierNeighbours,
    NeighbourLists,
    compact,
    components_of,
    masks_of,
    renumbered,
)
from gray.graphs.lazy import lazy

Vertex: TypeAlias = Any  # any hashable label

BARE_NAME = r'[^\s(),"]+'  # a label that prints without quotes


class NumberedGraph:
    """A simple graph whose vertex v has the label `labels[v]` and smaller neighbours `earlier[v]`.

    Consecutive neighbours are stored as a range, so that a complete graph takes linear space.
    """

    def __init__(self, labels: Iterable[Vertex], earlier: Iterable[EarlierNeighbours]) -> None:
        self.labels = tuple(labels)
        self.earlier = tuple(earlier)

    @classmethod
    def from_edges(
        cls, labels: Sequence[Vertex], edges: Iterable[tuple[int, int]]
    ) -> "NumberedGraph":
        """Build from pairs of numbers, dropping loops, repeats and directions."""
        earlier: list[list[int]] = [[] for _ in labels]
        for u, v in edges:
            if u < v:
                earlier[v].append(u)
            elif v < u:
                earlier[u].append(v)
        return cls(labels, map(compact, earlier))

    def __len__(self) -> int:
        return len(self.labels)

    def __reduce__(self) -> tuple[Any, ...]:
        return NumberedGraph, (self.labels, self.earlier)

    def adjacent(self, u: int, v: int) -> bool:
        return u in self.earlier[v] or v in self.earlier[u]

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, with its smaller end first."""
        return ((u, v) for v, earlier in enumerate(self.earlier) for u in earlier)

    def breadth_first(self, first: int, unseen: set[int]) -> dict[int, int]:
        """Search from `first` through the vertices of `unseen`, and remove those that are reached.

        They are returned in the order of the search, each with the vertex it was reached from.
        """
        previous, queue = {first: -1}, [first]
        unseen.discard(first)
        for v in queue:
            for u in sorted(unseen.intersection(self.neighbours[v])) if unseen else ():
                unseen.remove(u)
                previous[u] = v
                queue.append(u)
        return previous

    def prefix(self, size: int) -> "NumberedGraph":
        """The subgraph on the first `size` vertices."""
        return NumberedGraph(self.labels[:size], self.earlier[:size])

    def induced(self, vertices: Sequence[int]) -> "NumberedGraph":
        """The subgraph on `vertices`, numbered in that order."""
        every = range(len(self))
        if vertices == every or (len(vertices) == len(every) and [*vertices] == [*every]):
            return self
        labels = [self.labels[v] for v in vertices]
        new = {v: i for i, v in enumerate(vertices)}
        if self.is_dense:
            return NumberedGraph(labels, renumbered(self.masks, new))
        edges = ((new[u], new[v]) for v in vertices for u in self.earlier[v] if u in new)
        return NumberedGraph.from_edges(labels, edges)

    def number_of(self, label: Vertex) -> int:
        try:
            return self.numbers[label]
        except KeyError:
            raise ValueError(f"{label!r} is not a vertex of the graph") from None

    def numbers_of(self, ordering: Iterable[Vertex], what: str = "order") -> list[int]:
        """The numbers of an ordering of all the labels; ValueError names a label at fault."""
        numbers = [*map(self.number_of, ordering)]
        uses = Counter(numbers)
        for v, label in enumerate(self.labels):
            if uses[v] != 1:
                fault = "repeats" if uses[v] else "lacks"
                raise ValueError(f"the {what} {fault} the vertex {label!r}")
        return numbers

    @lazy
    def numbers(self) -> dict[Vertex, int]:
        """The number of each label."""
        return dict(zip(self.labels, range(len(self)), strict=True))

    @lazy
    def edge_count(self) -> int:
        return sum(map(len, self.earlier))

    @lazy
    def latest(self) -> list[int]:
        """The largest earlier neighbour of each vertex, or -1."""
        return [  # `max` would go through a whole range
            -1 if not found else found.stop - 1 if type(found) is range else max(found)
            for found in self.earlier
        ]

    @property
    def is_dense(self) -> bool:
        """Whether the edges are too many to visit one by one, and masks are the cheaper form."""
        return self.edge_count > max(2**18, len(self) ** 2 // 64)

    @property
    def is_path(self) -> bool:
        """Whether it is the path 0, 1, 2, ..."""
        return all(len(found) == 1 and v - 1 in found for v, found in enumerate(self.earlier) if v)

    @lazy
    def neighbours(self) -> list[list[int]] | NeighbourLists:
        """All neighbours of each vertex, in increasing order."""
        if self.is_dense:
            return NeighbourLists(self.masks)
        found = [sorted(earlier) for earlier in self.earlier]
        for u, v in self.edges():
            found[u].append(v)
        return found

    @lazy
    def masks(self) -> list[int]:
        """All neighbours of each vertex, as a bit mask."""
        return masks_of(self.earlier)

    @lazy
    def components(self) -> list[list[int]]:
        """The connected components, each in increasing order."""
        return components_of(self.earlier)

    @lazy
    def component_and_number(self) -> dict[int, tuple[int, int]]:
        """The component of each vertex, and its number there."""
        found = enumerate(self.components)
        return {v: (i, number) for i, vertices in found for number, v in enumerate(vertices)}

    @lazy
    def display_order(self) -> Sequence[int]:
        """The vertices as they are printed: by label where labels sort."""
        labels = sorted_labels(self.labels)
        return range(len(self)) if labels is None else [self.numbers[label] for label in labels]

    @lazy
    def names(self) -> list[str]:
        """Each label as it is printed: bare where that is unambiguous, else as a JSON string."""
        import json

        texts = [str(label) for label in self.labels]
        uses = Counter(texts)
        names = []
        for label, text in zip(self.labels, texts, strict=True):
            clashes = uses[text] > 1 and isinstance(label, str)  # of 1 and "1", the string does
            if re.fullmatch(BARE_NAME, text) and text.isprintable() and not clashes:
                names.append(text)
            else:
                names.append(json.dumps(text, ensure_ascii=not text.isprintable()))
        return names


def sorted_labels(labels: Iterable[Vertex]) -> list[Vertex] | None:
    """The labels in increasing order, or None when they are not totally ordered."""
    try:
        ordered = sorted(labels)
        return ordered if all(a < b for a, b in pairwise(ordered)) else None
    except (TypeError, ValueError):  # NumPy's numbers compare with tuples entry by entry
        return None


def mask_of(vertices: Iterable[int]) -> int:
    """A set of vertices as an integer, in which bit v is set for the vertex v."""
    return sum(1 << v for v in set(vertices))


def members(mask: int) -> Iterator[int]:
    """The set bits of a mask, in increasing order."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def split_mask(masks: Sequence[int], vertices: int, seeds: int = -1) -> Iterator[int]:
    """The connected components of the subgraph on the mask `vertices`, by breadth-first search.

    The caller may know `seeds`, of which each component holds at least one: after a vertex is
    removed from a connected graph, its neighbours are such. Once a search has reached all seeds
    that are left, all vertices that are left belong to its component, and it stops early.
    """
    while seeds_left := vertices & seeds:
        layer, next_layer = seeds_left & -seeds_left, 0  # x & -x is the lowest set bit of x
        unseen = vertices ^ layer
        while layer and unseen & seeds:
            lowest = layer & -layer
            reached = masks[lowest.bit_length() - 1] & unseen
            unseen ^= reached
            next_layer |= reached
            layer ^= lowest
            if not layer:
                layer, next_layer = next_layer, 0
        if layer:  # the search stopped early
            unseen = 0
        yield vertices ^ unseen
        vertices = unseen
