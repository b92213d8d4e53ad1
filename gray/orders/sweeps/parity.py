"""Whether the listing of a chordal graph is cyclic, mostly without counting."""

from gray.counting.census import Census
from gray.errors import BudgetError
from gray.graphs.numbered import NumberedGraph, members, split_mask
from gray.orders.sweeps.cyclic import starts_with_seed


def is_cyclic(graph: NumberedGraph, memory: int) -> bool:
    """Whether the last forest is one rotation from the first; the numbering is a PEO.

    Every vertex starts at the bottom of its insertion path, and makes one sweep for each forest
    of the vertices before it. The first vertex that moves at all makes a single rotation. So the
    listing is cyclic exactly when each later one makes an even number of sweeps.

    A component has an even number of trees if its size is even or it is 2-connected. Only the
    others need work.
    """
    if starts_with_seed(graph):
        return True
    vertices = [found[:1] for found in graph.components]  # of each, so far
    has_cut_vertex: set[int] = set()
    even: set[int] = set()
    undecided: set[int] = set()
    moved = False
    for v, earlier in enumerate(graph.earlier):
        if not earlier:
            continue
        while moved and not even:
            if not undecided:
                return False
            other = undecided.pop()
            if not _is_odd(graph.induced(vertices[other]), memory):
                even.add(other)
        moved, own = True, graph.places[v][0]
        vertices[own].append(v)
        if len(earlier) == 1 and len(vertices[own]) > 2:
            has_cut_vertex.add(own)
        surely_even = len(vertices[own]) % 2 == 0 or own not in has_cut_vertex
        (undecided if surely_even else even).discard(own)
        (even if surely_even else undecided).add(own)
    return moved


def _is_odd(graph: NumberedGraph, memory: int) -> bool:
    """The parity of the count of a connected graph of odd size.

    The count is a sum over roots, of which only those matter that leave nothing of even size.
    """
    if graph.edge_count < len(graph):
        return Census(graph, memory).count() % 2 == 1
    whole = (1 << len(graph)) - 1
    is_odd, todo = {1 << v: True for v in range(len(graph))}, [whole]
    while todo:
        tube = todo[-1]
        splits = ([*split_mask(graph.masks, tube ^ 1 << root)] for root in members(tube))
        terms = [parts for parts in splits if all(part.bit_count() % 2 for part in parts)]
        if unknown := {part for parts in terms for part in parts}.difference(is_odd):
            todo += unknown
        else:
            is_odd[todo.pop()] = sum(all(map(is_odd.get, parts)) for parts in terms) % 2 == 1
            while todo and todo[-1] in is_odd:
                todo.pop()
        if (len(is_odd) + len(todo) - len(graph)) * (len(graph) // 7 + 100) > max(memory, 2**20):
            raise BudgetError(memory)
    return is_odd[whole]
