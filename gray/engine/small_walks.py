"""Hamilton paths in the flip graphs of graphs with at most five vertices, found by search.

These are the base cases of `walks.py`. There are finitely many, and the tests run them all.
"""

from functools import cache
from itertools import pairwise

from gray.forests.parents import ROOT, eliminate, rotate
from gray.graphs.numbered import NumberedGraph

SMALL = 5
ANYWHERE = -1

_PATIENCE = 2000  # steps of the search before it starts afresh


@cache
def small_walk(
    n: int, edges: tuple[tuple[int, int], ...], target: int
) -> tuple[tuple[int, int], ...]:
    """Rotations (parent, child) through all forests, ending where `target` is a root.

    The walk starts at the forest that eliminates 0, 1, ..., n - 1 in order. It must exist.
    """
    graph = NumberedGraph.from_edges(range(n), edges)
    forests = [eliminate(graph, range(n))]
    number = {forests[0]: 0}
    lifted: list[dict[int, int]] = []  # for each forest: which child to lift for each neighbour
    for forest in forests:
        lifted.append({})
        for child in range(n):
            if forest[child] != ROOT:
                neighbour = rotate(graph, forest, child)
                if number.setdefault(neighbour, len(forests)) == len(forests):
                    forests.append(neighbour)
                lifted[-1][number[neighbour]] = child
    may_end = [target == ANYWHERE or forest[target] == ROOT for forest in forests]
    path = _hamilton_path([list(found) for found in lifted], may_end)
    return tuple((forests[a][lifted[a][b]], lifted[a][b]) for a, b in pairwise(path))


def _hamilton_path(neighbours: list[list[int]], may_end: list[bool]) -> list[int]:
    """Pósa's method: extend the path from node 0, or join its tip to it and turn the tail round.

    The choices come from a fixed congruential generator, the same one as in the kernel.
    """
    state = 1
    while True:
        path, seen = [0], {0}
        for _ in range(_PATIENCE):
            if len(path) == len(neighbours) and may_end[path[-1]]:
                return path
            state = (state * 1103515245 + 12345) % 2**32
            around = neighbours[path[-1]]
            options = [node for node in around if node not in seen] or around
            chosen = options[(state >> 16) % len(options)]
            if chosen in seen:
                tail = path.index(chosen) + 1
                path[tail:] = reversed(path[tail:])
            else:
                path.append(chosen)
                seen.add(chosen)
