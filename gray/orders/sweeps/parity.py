"""Whether the listing of a chordal graph is cyclic, mostly without counting."""

from gray.counting.census import Census
from gray.graphs.chordal import latest
from gray.graphs.numbered import NumberedGraph


def is_cyclic(graph: NumberedGraph, memory: int) -> bool:
    """Whether the last forest is one rotation from the first; the numbering is a PEO.

    Every vertex starts at the bottom of its insertion path, and makes one sweep for each forest
    of the vertices before it. The first vertex that moves at all makes a single rotation. So the
    listing is cyclic exactly when each later one makes an even number of sweeps.

    A component has an even number of trees if its size is even or it is 2-connected. Only the
    others need a count.
    """
    component_of: list[int] = []  # named by its first vertex
    vertices: dict[int, list[int]] = {}
    has_cut_vertex: set[int] = set()
    even: set[int] = set()
    undecided: set[int] = set()
    moved = False
    for v, earlier in enumerate(graph.earlier):
        if not earlier:
            component_of.append(v)
            vertices[v] = [v]
            continue
        while moved and not even:
            if not undecided:
                return False
            other = undecided.pop()
            if Census(graph.induced(vertices[other]), memory).count() % 2 == 0:
                even.add(other)
        moved = True
        own = component_of[latest(earlier)]
        component_of.append(own)
        vertices[own].append(v)
        if len(earlier) == 1 and len(vertices[own]) > 2:
            has_cut_vertex.add(own)
        surely_even = len(vertices[own]) % 2 == 0 or own not in has_cut_vertex
        (undecided if surely_even else even).discard(own)
        (even if surely_even else undecided).add(own)
    return moved
