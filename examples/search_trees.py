"""The cost of every strategy for finding a fault in a network, updated at each rotation.

Probing a node finds the fault, or tells in which piece of the rest it lies. So a strategy is an
elimination tree, and it probes a node whenever the fault is in that node's subtree, or *tube*.
A rotation changes two tubes and no others.
"""

from typing import Any

import networkx as nx
import numpy as np
from numba import njit
from numpy.typing import NDArray

from gray import EliminationForests

Integers = NDArray[np.int64]

NETWORK = nx.grid_2d_graph(3, 4)
FAULTS = dict(zip(NETWORK, [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8], strict=True))  # at each node


@njit
def tally(trees: Any, neighbours: Integers, faults: Integers) -> tuple[Integers, int]:
    """How many trees have each cost, and the rank of a cheapest. Sets of nodes are bit masks."""
    n, parent = len(faults), trees[0]
    tube, load = np.zeros(n, np.int64), np.zeros(n, np.int64)
    for node in range(n):
        above = node
        while above >= 0:
            tube[above] |= 1 << node
            load[above] += faults[node]
            above = parent[above]
    counts, cost = np.zeros(n * faults.sum() + 1, np.int64), load.sum()
    counts[cost], least, best_rank = 1, cost, 0
    for rank, move in enumerate(trees.moves(), 1):
        down, up = move.parent, move.child
        nodes, weight = tube[down] - tube[up], load[down] - load[up]
        for v in range(n):  # the subtrees of `up` that touch `down` go with it
            if parent[v] == up and tube[v] & neighbours[down]:
                parent[v], nodes, weight = down, nodes + tube[v], weight + load[v]
        cost += weight - load[up]
        parent[up], tube[up], load[up] = parent[down], tube[down], load[down]
        parent[down], tube[down], load[down] = up, nodes, weight
        counts[cost] += 1
        if cost < least:
            least, best_rank = cost, rank
    return counts, best_rank


def costs(trees: Any, faults: dict[Any, int]) -> tuple[Integers, int]:
    order = trees.order  # in Numba, a vertex is its position here
    neighbours = [sum(1 << order.index(u) for u in trees.graph[v]) for v in order]
    counts, rank = tally(trees, np.array(neighbours), np.array([faults[v] for v in order]))
    return counts, rank


if __name__ == "__main__":
    trees = EliminationForests(NETWORK)
    counts, rank = costs(trees, FAULTS)
    least, *_, most = np.flatnonzero(counts)
    print(
        f"{counts.sum():,} strategies take {least} to {most} probes; {counts[least]} take {least}:"
    )
    print(trees[rank].pretty())
