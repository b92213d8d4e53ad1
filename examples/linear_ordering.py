"""The ranking of teams that agrees with the most results: the linear ordering problem, exactly.

Swapping two neighbours in a ranking changes the verdict on those two teams, and on no others.
"""

from functools import partial
from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from encoders import Permutations
from gray import map_reduce

WINS = np.random.default_rng(1).integers(0, 100, (11, 11))  # of team a over team b


@njit(nogil=True)
def best_ranking(rankings: Any, wins: NDArray[np.int64]) -> tuple[int, list[int]]:
    """It starts from the first ranking that it is given, so it searches a slice as well."""
    order = np.asarray(rankings[0]).astype(np.uint64)  # an unsigned index needs no test for -1
    gain, score = wins.T - wins, 0
    for i in range(len(order)):
        for b in order[i + 1 :]:
            score += wins[order[i], b]
    best, best_rank = score, 0
    for rank, swap in enumerate(rankings.moves(), 1):
        i = swap.position
        a, b = order[i], order[i + 1]
        order[i], order[i + 1] = b, a
        score += gain[a, b]
        if score > best:
            best, best_rank = score, rank
    return best, list(rankings[best_rank])


if __name__ == "__main__":
    rankings = Permutations(range(len(WINS)))
    score, order = best_ranking(rankings, WINS)
    print(f"{order} agrees with {score} results")
    score, order = map_reduce(rankings, partial(best_ranking, wins=WINS), max)
    print(f"{order} agrees with {score} results, found on all cores")
