"""The best clustering of a dozen points, out of all 4,213,597: k-means exactly, and k with it.

A clustering costs the squared distances from each point to the mean of its cluster, and a price
for each cluster. That sum is a constant less |sum of a cluster|^2 / its size, for each cluster. So
taking one point to another cluster changes two terms, and no others.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from encoders import SetPartitions

CENTRES = np.repeat([[0, 0], [4, 1], [1, 5]], 4, axis=0)
POINTS = CENTRES + np.random.default_rng(1).normal(size=(12, 2))
PRICE = 6.0  # of a cluster


@njit
def best_clustering(partitions: Any, points: NDArray[Any], price: float) -> tuple[float, int]:
    n, x, y = len(points), points[:, 0].copy(), points[:, 1].copy()
    sum_x, sum_y, size = np.zeros(n), np.zeros(n), np.zeros(n, np.uint64)
    for point, cluster in enumerate(partitions[0]):
        sum_x[cluster] += x[point]
        sum_y[cluster] += y[point]
        size[cluster] += 1
    inverse, prices = 1 / np.maximum(np.arange(n + 1), 1), price * (np.arange(n + 1) > 0)  # by size
    term = prices[size] - (sum_x**2 + sum_y**2) * inverse[size]
    cost = (points**2).sum() + term.sum()

    least, best_rank = cost, 0
    for rank, move in enumerate(partitions.moves(), 1):
        old, new = np.uint64(move.old), np.uint64(move.new)  # an unsigned index is faster
        sum_x[old] -= x[move.position]
        sum_y[old] -= y[move.position]
        size[old] -= np.uint64(1)
        sum_x[new] += x[move.position]
        sum_y[new] += y[move.position]
        size[new] += np.uint64(1)
        left = prices[size[old]] - (sum_x[old] ** 2 + sum_y[old] ** 2) * inverse[size[old]]
        joined = prices[size[new]] - (sum_x[new] ** 2 + sum_y[new] ** 2) * inverse[size[new]]
        cost += (left + joined) - (term[old] + term[new])
        term[old], term[new] = left, joined
        if cost < least:
            least, best_rank = cost, rank
    return least, best_rank


if __name__ == "__main__":
    partitions = SetPartitions(range(len(POINTS)))
    cost, rank = best_clustering(partitions, POINTS, PRICE)
    print(f"{partitions[rank]} costs {cost:.3f}")
