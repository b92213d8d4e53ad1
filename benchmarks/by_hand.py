"""The examples' searches as one writes them in Numba alone, with the same updates.

Plain changes are Algorithm P in Knuth, The Art of Computer Programming, section 7.2.1.2.
"""

from typing import Any

import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import trailing_zeros


@njit
def best_ranking(wins: Any) -> tuple[int, int]:
    n = len(wins)
    order, counts, directions = (
        np.arange(n).astype(np.uint64),
        np.zeros(n, np.int64),
        np.ones(n, np.int64),
    )
    gain, score = wins.T - wins, np.triu(wins, 1).sum()
    best, best_rank, rank = score, 0, 0
    while True:
        j, shift = np.uint64(len(counts) - 1), 0
        count = counts[j] + directions[j]
        while count < 0 or count > np.int64(j):
            shift, directions[j], j = shift + (count > 0), -directions[j], j - np.uint64(1)
            if not j:
                return best, best_rank
            count = counts[j] + directions[j]
        i, counts[j] = np.uint32(np.int64(j) - max(count, counts[j]) + shift), count
        a, b = order[i], order[i + 1]
        order[i], order[i + 1] = b, a
        score += gain[a, b]
        rank += 1
        if score > best:
            best, best_rank = score, rank


@njit
def shortest_tour(legs: Any) -> tuple[int, int]:
    n = len(legs)
    tour = (np.arange(n + 1) % n).astype(np.uint64)
    counts, directions = np.zeros(n - 1, np.int64), np.ones(n - 1, np.int64)
    length = np.diag(legs, 1).sum() + legs[-1, 0]
    shortest, best_rank, rank = length, 0, 0
    while True:
        j, shift = np.uint64(len(counts) - 1), 0
        count = counts[j] + directions[j]
        while count < 0 or count > np.int64(j):
            shift, directions[j], j = shift + (count > 0), -directions[j], j - np.uint64(1)
            if not j:
                return shortest, best_rank
            count = counts[j] + directions[j]
        i, counts[j] = np.uint32(np.int64(j) - max(count, counts[j]) + shift), count
        a, b, c, d = tour[i], tour[i + 1], tour[i + 2], tour[i + 3]
        length += legs[a, c] + legs[b, d] - legs[a, b] - legs[c, d]
        tour[i + 1], tour[i + 2] = c, b
        rank += 1
        if length < shortest:
            shortest, best_rank = length, rank


@njit(fastmath=True)
def glynn(matrix: Any) -> Any:
    sums, last, steps = matrix[:-1].sum(axis=0), matrix[-1], np.full(len(matrix), -2.0)
    total, parity = (sums + last).prod() - (sums - last).prod(), 1.0
    for rank in range(1, 2 ** (len(matrix) - 2)):
        k = np.uint32(trailing_zeros(rank))  # type: ignore[call-arg]
        step, plus, minus = steps[k], 1.0, 1.0
        for j in range(len(sums)):
            column = sums[j] + step * matrix[k, j]
            sums[j], plus, minus = column, plus * (column + last[j]), minus * (column - last[j])
        steps[k], parity = -step, -parity
        total += parity * (plus - minus)
    return total / 2 ** (len(matrix) - 1)


@njit
def cheapest_row(trees: Any, faults: Any) -> int:
    """No loop by hand lists these trees. This one takes their rows, and makes no use of moves."""
    least, best_rank = len(faults) * faults.sum() + 1, 0
    for rank, parent in enumerate(trees):
        cost = 0
        for node in range(len(parent)):
            above = node
            while above >= 0:
                cost += faults[node]
                above = parent[above]
        if cost < least:
            least, best_rank = cost, rank
    return best_rank


@njit
def best_clustering(n: int, costs: Any) -> tuple[float, int]:
    """Restricted growth strings in lexicographic order, as in Algorithm H of section 7.2.1.5.

    Each entry that changes gets the update of the example. That is about 1.3 entries a partition.
    """
    zero, one, last = np.uint64(0), np.uint64(1), np.uint64(n - 1)
    masks, cluster, limit = np.zeros(n, np.uint64), np.zeros(n, np.uint64), np.ones(n, np.uint64)
    masks[0] = len(costs) - 1
    least = cost = costs[-1]
    best_rank, rank, j = 0, 0, last
    while j:
        old, bit = cluster[j], one << j
        new = cluster[j] = zero if old == limit[j] else old + one
        left, joined = masks[old], masks[new]
        masks[old], masks[new] = left ^ bit, joined ^ bit
        cost += (costs[left ^ bit] + costs[joined ^ bit]) - (costs[left] + costs[joined])
        if not new:  # it has wrapped round, so the entry before it goes on
            j -= one
            continue
        later_limit = max(limit[j], new + one)
        while j < last:
            j += one
            limit[j] = later_limit
        rank += 1
        if cost < least:
            least, best_rank = cost, rank
    return least, best_rank
