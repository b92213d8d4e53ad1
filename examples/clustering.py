"""The best clustering of a dozen points, out of all 4,213,597: k-means exactly, and k with it.

A clustering costs the sum of what its clusters cost. There are only 4,096 possible clusters, so
their costs go into a table, and any cost of a cluster would do. Taking one point to another cluster
then changes two terms of the sum, and no others.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from encoders import SetPartitions

CENTRES = np.repeat([[0, 0], [4, 1], [1, 5]], 4, axis=0)
POINTS = CENTRES + np.random.default_rng(1).normal(size=(12, 2))
PRICE = 6.0  # of a cluster


def cluster_costs(points: NDArray[Any], price: float) -> NDArray[np.float64]:
    """By bit mask of its points: a cluster's price, and the squared distances to its mean."""
    costs = np.zeros(2 ** len(points))
    for mask in range(1, len(costs)):
        cluster = points[[i for i in range(len(points)) if mask >> i & 1]]
        costs[mask] = price + ((cluster - cluster.mean(axis=0)) ** 2).sum()
    return costs


@njit
def best_clustering(partitions: Any, costs: NDArray[np.float64]) -> tuple[float, int]:
    """The least cost, and the rank that has it. Unsigned indices need no test for -1."""
    first = partitions[0]
    masks = np.zeros(len(first), np.uint64)  # of each cluster
    for point, cluster in enumerate(first):
        masks[cluster] |= np.uint64(1 << point)
    cost = costs[masks].sum()

    least, best_rank = cost, 0
    for rank, move in enumerate(partitions.moves(), 1):
        old, new, bit = np.uint64(move.old), np.uint64(move.new), np.uint64(1 << move.position)
        left, joined = masks[old], masks[new]
        masks[old], masks[new] = left ^ bit, joined ^ bit
        cost += (costs[left ^ bit] + costs[joined ^ bit]) - (costs[left] + costs[joined])
        if cost < least:
            least, best_rank = cost, rank
    return least, best_rank


if __name__ == "__main__":
    partitions = SetPartitions(range(len(POINTS)))
    cost, rank = best_clustering(partitions, cluster_costs(POINTS, PRICE))
    print(f"{partitions[rank]} costs {cost:.3f}")
