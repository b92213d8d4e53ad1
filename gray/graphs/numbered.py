"""The graph as the engine sees it: vertices 0..n-1, with the user's labels on the side."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from gray.graphs.lazy import lazy
from gray.graphs.runs import Earlier, Unpacked, compact, components_of, masks_of, renumbered

Vertex: TypeAlias = Any  # any hashable label

BARE_NAME = r'[^\s(),"]+'


class NumberedGraph:
    """A simple graph whose vertex v has the label `labels[v]` and smaller neighbours `earlier[v]`.

    Ranges stand for runs of neighbours, so that a complete graph takes linear space.
    """

    def __init__(self, labels: Iterable[Vertex], earlier: Iterable[Earlier]) -> None:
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
        return ((u, v) for v, earlier in enumerate(self.earlier) for u in earlier)

    def breadth_first(self, first: int, unseen: set[int]) -> dict[int, int]:
        """The vertices that it takes out of `unseen`, in order, each with the one before it."""
        previous, queue = {first: -1}, [first]
        unseen.discard(first)
        for v in queue:
            for u in sorted(unseen.intersection(self.neighbours[v])) if unseen else ():
                unseen.remove(u)
                previous[u] = v
                queue.append(u)
        return previous

    def prefix(self, size: int) -> "NumberedGraph":
        return NumberedGraph(self.labels[:size], self.earlier[:size])

    def induced(self, vertices: Sequence[int]) -> "NumberedGraph":
        """The subgraph on `vertices`, numbered in that order."""
        every = range(len(self))
        if vertices == every or (len(vertices) == len(every) and [*vertices] == [*every]):
            return self
        labels, new = [self.labels[v] for v in vertices], {v: i for i, v in enumerate(vertices)}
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
        return dict(zip(self.labels, range(len(self)), strict=True))

    @lazy
    def edge_count(self) -> int:
        return sum(map(len, self.earlier))

    @lazy
    def latest(self) -> list[int]:
        """The largest earlier neighbour of each vertex, or -1."""
        return [(e.stop - 1 if type(e) is range else max(e)) if e else -1 for e in self.earlier]

    @property
    def is_dense(self) -> bool:
        """Whether the edges are too many to visit one by one, and masks are the cheaper form."""
        return self.edge_count > max(2**18, len(self) ** 2 // 64)

    @property
    def is_path(self) -> bool:
        """Whether it is the path 0, 1, 2, ..."""
        return all(len(found) == 1 and v - 1 in found for v, found in enumerate(self.earlier) if v)

    @lazy
    def neighbours(self) -> list[list[int]] | Unpacked:
        """All neighbours of each vertex, in increasing order."""
        if self.is_dense:
            return Unpacked(self.masks)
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
    def places(self) -> dict[int, tuple[int, int]]:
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
        return [
            text
            if re.fullmatch(BARE_NAME, text)
            and text.isprintable()
            and not (uses[text] > 1 and isinstance(label, str))
            else json.dumps(text, ensure_ascii=not text.isprintable())
            for label, text in zip(self.labels, texts, strict=True)
        ]


def sorted_labels(labels: Iterable[Vertex]) -> list[Vertex] | None:
    """The labels in increasing order, or None when they are not totally ordered."""
    try:
        ordered = sorted(labels)
        return ordered if all(a < b for a, b in pairwise(ordered)) else None
    except (TypeError, ValueError):  # NumPy's numbers compare with tuples entry by entry
        return None


def mask_of(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in set(vertices))


def members(mask: int) -> Iterator[int]:
    """The set bits of a mask, in increasing order."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def split_mask(masks: Sequence[int], vertices: int, seeds: int = -1) -> Iterator[int]:
    """The connected components of the subgraph on the mask `vertices`.

    If each is known to hold one of the `seeds`, the last needs no search beyond those.
    """
    while unmet := vertices & seeds:
        layer, following = unmet & -unmet, 0
        rest = vertices ^ layer
        while layer and rest & seeds:
            lowest = layer & -layer
            new = masks[lowest.bit_length() - 1] & rest
            rest, layer, following = rest ^ new, layer ^ lowest, following | new
            if not layer:
                layer, following = following, 0
        if layer:
            rest = 0
        yield vertices ^ rest
        vertices = rest
