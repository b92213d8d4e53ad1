"""Quick bounds on the treedepth of a connected graph: good orderings, and deep minors.

Each calls `check` often, which raises to end it.
"""

from collections.abc import Callable
from heapq import heapify, heappop, heappush

from gray.counting.treedepth.peeling import Peeling, Piece, rank_spanning_tree
from gray.graphs.numbered import NumberedGraph, members


def by_degree(graph: NumberedGraph) -> list[int]:
    """The vertices with the most neighbours first."""
    return sorted(range(len(graph)), key=lambda v: -len(graph.neighbours[v]))


def by_dissection(graph: NumberedGraph, check: Callable[[], None]) -> list[int]:
    """From the top down, cutting each piece at a thin layer. It suits meshes and road maps."""
    peeling = Peeling(graph)
    for piece in peeling:
        check()
        peeling.remove(_thin_layer(peeling.near, piece), piece)
    return peeling.ordering


def _thin_layer(near: Callable[[int], list[int]], piece: Piece) -> list[int]:
    """Of the separators at one distance from a far vertex, the smallest for what it cuts off."""
    layer = {piece.vertices[-1]}
    beyond = set(piece.vertices) - layer
    options = []
    while beyond:
        cut = [v for v in layer if not beyond.isdisjoint(near(v))]
        if before := len(piece.vertices) - len(beyond) - len(cut):
            options.append((len(cut) / min(before, len(beyond)), sorted(cut)))
        layer = {u for v in cut for u in beyond.intersection(near(v))}
        beyond -= layer
    return min(options)[1]


def by_elimination(graph: NumberedGraph, check: Callable[[], None]) -> list[int]:
    """From the bottom up, taking the vertex with the least height and fewest ancestors so far.

    The neighbours of a vertex taken all stand above it, so they become a clique.
    """
    near, heights = list(graph.masks), [1] * len(graph)
    costs = [1 + mask.bit_count() for mask in near]
    heap = [(cost, v) for v, cost in enumerate(costs)]
    heapify(heap)
    taken: dict[int, None] = {}
    while heap:
        cost, v = heappop(heap)
        if v in taken:
            continue
        if cost < costs[v]:
            heappush(heap, (costs[v], v))
            continue
        check()
        taken[v] = None
        for u in members(near[v]):
            near[u] = (near[u] | near[v]) ^ (1 << u | 1 << v)
            heights[u] = max(heights[u], heights[v] + 1)
            before, costs[u] = costs[u], heights[u] + near[u].bit_count()
            if costs[u] < before:
                heappush(heap, (costs[u], u))
    return list(reversed(taken))


def tree_bound(graph: NumberedGraph) -> int:
    """The treedepth of a spanning tree with long paths."""
    return max(rank_spanning_tree(graph.neighbours.__getitem__, len(graph) - 1).values())


def degree_bound(graph: NumberedGraph, check: Callable[[], None]) -> int:
    """A minor is no deeper than the graph, and a leaf of its tree is below all its neighbours.

    The minors come from contracting a vertex of least degree into such a neighbour.
    """
    near = {v: set(found) for v, found in enumerate(graph.neighbours)}
    heap = [(len(found), v) for v, found in near.items()]
    heapify(heap)
    bound = 1
    while len(near) > bound:
        degree, v = heappop(heap)
        if v not in near or degree != len(near[v]):
            continue
        check()
        bound = max(bound, degree + 1)
        others = near.pop(v)
        _, heir = min((len(near[u]), u) for u in others)
        for u in others:
            near[u].remove(v)
            if u != heir and heir not in near[u]:
                near[u].add(heir)
                near[heir].add(u)
            elif u != heir:
                heappush(heap, (len(near[u]), u))
        heappush(heap, (len(near[heir]), heir))
    return bound
