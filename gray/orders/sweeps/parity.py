"""Whether the listing of a chordal graph is cyclic, mostly without counting."""

from collections.abc import Iterator
from contextlib import suppress

from gray.counting.counter import ForestCounter, core_size
from gray.errors import BudgetError
from gray.graphs.numbered import NumberedGraph, members, split_mask
from gray.orders.sweeps.cyclic import has_good_start

_SMALL_BUDGET = 2**20  # a parity may always take so many bytes, even if counts may take none


def is_cyclic(graph: NumberedGraph, memory: int) -> bool:
    """Whether the last forest is one rotation from the first; the numbering is a PEO.

    Every vertex starts at the bottom of its insertion path, and makes one sweep for each forest
    of the vertices before it. An even number of sweeps brings it back to the bottom. The first
    vertex that moves at all makes a single rotation. So the listing is cyclic exactly when, for
    each later vertex that moves, the vertices before it have an even number of forests.

    That number is a product over their components, so one component with an even number of trees
    is enough. A component has an even number if its size is even or it is 2-connected. Any other
    is worked out, but only when no even one is known.
    """
    if has_good_start(graph):
        return True
    # These describe each component of the graph, as far as the loop has come.
    vertices = [component[:1] for component in graph.components]
    has_cut_vertex: set[int] = set()
    even: set[int] = set()  # the components that are known to have an even number of trees
    undecided: set[int] = set()  # those of which that is not known; the rest have an odd number
    any_has_moved = False
    for v, earlier in enumerate(graph.earlier):
        if not earlier:  # it has only one place, so it never moves
            continue
        while any_has_moved and not even:
            if not undecided:
                return False
            other = undecided.pop()
            if not _is_odd(graph.induced(vertices[other]), memory):
                even.add(other)
        any_has_moved = True
        own, _ = graph.component_and_number[v]
        vertices[own].append(v)
        if len(earlier) == 1 and len(vertices[own]) > 2:  # its one neighbour is a cut vertex
            has_cut_vertex.add(own)
        if len(vertices[own]) % 2 == 0 or own not in has_cut_vertex:
            undecided.discard(own)
            even.add(own)
        else:
            even.discard(own)
            undecided.add(own)
    return any_has_moved


def _is_odd(graph: NumberedGraph, memory: int) -> bool:
    """Whether a connected graph of odd size has an odd number of elimination trees."""
    if graph.edge_count < len(graph):
        return ForestCounter(graph, memory).count() % 2 == 1
    with suppress(BudgetError):
        return _is_odd_by_tubes(graph, _SMALL_BUDGET)
    if core_size(graph) == 0:  # then the whole count takes polynomial time
        with suppress(BudgetError):
            return ForestCounter(graph, memory).count() % 2 == 1
    return _is_odd_by_tubes(graph, memory)


def _is_odd_by_tubes(graph: NumberedGraph, memory: int) -> bool:
    """The tube recursion modulo 2, which can skip most tubes.

    The count is a sum over roots, of a product over the parts that each leaves. A part of even
    size has an even number of trees, so only the roots that leave none add anything.
    """
    whole = (1 << len(graph)) - 1
    is_odd = {1 << v: True for v in range(len(graph))}
    stack = [whole]  # a tube stays on it until all the parts that it needs are known
    bytes_a_tube = len(graph) // 7 + 100
    while stack:
        if stack[-1] in is_odd:
            stack.pop()
            continue
        terms = list(_odd_sized_parts(graph, stack[-1]))
        if unknown := {part for parts in terms for part in parts}.difference(is_odd):
            stack += unknown
        else:
            odd_terms = sum(all(is_odd[part] for part in parts) for parts in terms)
            is_odd[stack.pop()] = odd_terms % 2 == 1
        if (len(is_odd) + len(stack) - len(graph)) * bytes_a_tube > memory:
            raise BudgetError(memory)
    return is_odd[whole]


def _odd_sized_parts(graph: NumberedGraph, tube: int) -> Iterator[list[int]]:
    """The parts that each root leaves, for the roots that leave only parts of odd size."""
    for root in members(tube):
        parts = list(split_mask(graph.masks, tube ^ 1 << root))
        if all(part.bit_count() % 2 for part in parts):
            yield parts
