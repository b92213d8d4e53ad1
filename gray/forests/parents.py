"""Forests as parent arrays, the form that the engine works in.

`parents[v]` is the parent of vertex v of a `NumberedGraph`, and ROOT at a root.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from gray.graphs.numbered import NumberedGraph

ParentArray: TypeAlias = tuple[int, ...]
ParentAndChild: TypeAlias = tuple[int, int]  # a rotation, by the roles before it

ROOT = -1

_MOST_BYTES = 128  # the longest array whose entries fit one byte each; longer ones take two


def pack(parents: Sequence[int]) -> bytes:
    """The array as a row of the smallest integers, which a compiled loop fills with one copy."""
    return array("b" if len(parents) <= _MOST_BYTES else "h", parents).tobytes()


def unpack(packed: bytes) -> ParentArray:
    return tuple(array("b" if len(packed) <= _MOST_BYTES else "h", packed))


def children_of(parents: Sequence[int], order: Iterable[int] | None = None) -> list[list[int]]:
    """The children of each vertex, in `order`. The extra last entry, at ROOT, holds the roots."""
    children: list[list[int]] = [[] for _ in range(len(parents) + 1)]
    for v in range(len(parents)) if order is None else order:
        children[parents[v]].append(v)
    return children


def top_down(children: Sequence[Sequence[int]], top: int = ROOT) -> list[int]:
    """The descendants of `top`, level by level."""
    found = list(children[top])
    for v in found:
        found.extend(children[v])
    return found


def preorder(children: Sequence[Sequence[int]]) -> Iterator[tuple[int, int]]:
    """Each vertex and its depth, followed by its descendants."""
    todo = [(root, 0) for root in reversed(children[ROOT])]
    while todo:
        v, depth = todo.pop()
        yield v, depth
        todo += [(child, depth + 1) for child in reversed(children[v])]


def depths_of(parents: Sequence[int]) -> list[int]:
    """The number of proper ancestors of each vertex."""
    depths = [0] * len(parents)
    for v in top_down(children_of(parents)):
        if parents[v] != ROOT:
            depths[v] = depths[parents[v]] + 1
    return depths


def eliminate(graph: NumberedGraph, ordering: Sequence[int]) -> ParentArray:
    """The forest that removing the vertices in this order gives.

    It puts the vertices back, last first. Each becomes the parent of the roots of those trees, so
    far, in which it has a neighbour.
    """
    parents = [ROOT] * len(graph)
    towards_root: dict[int, int] = {}  # union-find over the vertices put back so far
    for v in reversed(ordering):
        towards_root[v] = v
        for u in graph.neighbours[v]:
            if u in towards_root:
                while towards_root[u] != u:
                    towards_root[u] = towards_root[towards_root[u]]
                    u = towards_root[u]
                if u != v:
                    parents[u] = towards_root[u] = v
    return tuple(parents)


def is_elimination_forest(graph: NumberedGraph, parents: ParentArray) -> bool:
    """Whether the parents form a forest, and eliminating it from the top down gives it again."""
    ordering = top_down(children_of(parents))
    return len(ordering) == len(graph) and eliminate(graph, ordering) == parents


def rotate(graph: NumberedGraph, parents: Sequence[int], child: int) -> ParentArray:
    """Lift `child` over its parent, which takes the subtrees of `child` that it touches."""
    parent, children, rotated = parents[child], children_of(parents), list(parents)
    for top in children[child]:
        if any(graph.adjacent(parent, v) for v in (top, *top_down(children, top))):
            rotated[top] = parent
    rotated[child], rotated[parent] = parents[parent], child
    return tuple(rotated)


def lifted(before: ParentArray, after: ParentArray) -> list[int]:
    """The vertices that have become the parent of their parent."""
    return [v for v, parent in enumerate(before) if parent != ROOT and after[parent] == v]


def insertion_path(graph: NumberedGraph, parents: Sequence[int], vertex: int) -> list[int]:
    """The path from a root to the deepest earlier neighbour of `vertex`.

    The graph must be numbered by a perfect elimination order. `vertex` can be inserted at any
    place on this path, or below its end.
    Vertices from `vertex` on are passed over, so `parents` may hold them or not.
    """
    path: list[int] = []
    seen = {ROOT}
    for v in graph.earlier[vertex]:  # a clique, so they all lie on one path
        below = []
        while v not in seen:
            seen.add(v)
            below.append(v)
            v = parents[v]
        path.extend(u for u in reversed(below) if u < vertex)
    return path


def insert(parents: list[int], path: Sequence[int], place: int) -> None:
    """Add the next vertex, below the first `place` vertices of its insertion path."""
    if place < len(path):
        parents[path[place]] = len(parents)
    parents.append(path[place - 1] if place else ROOT)


def inserted(parents: ParentArray, path: Sequence[int], place: int) -> ParentArray:
    """As `insert`, but in a copy."""
    insert(grown := list(parents), path, place)
    return tuple(grown)


def places_of(parents: Sequence[int]) -> list[int]:
    """Where each vertex was inserted: the number of its ancestors that are smaller."""
    places = [0] * len(parents)
    ancestors = [0] * len(parents)  # as bit masks
    for v in top_down(children_of(parents)):
        if (parent := parents[v]) != ROOT:
            mask = ancestors[v] = ancestors[parent] | 1 << parent
            places[v] = mask.bit_count() - (mask >> v).bit_count()
    return places
