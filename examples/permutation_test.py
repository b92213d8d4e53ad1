"""The exact two-sample permutation test, over all 705,432 ways to split 11 + 11 values.

The difference of the means rises with the sum of the first group. From one split to the next that
group trades a single value, so the sums are the running total of the moves.
"""

from collections.abc import Sequence
from functools import partial
from time import perf_counter

import numpy as np

from encoders import Combinations

TREATED = [24.3, 21.9, 27.4, 23.0, 25.8, 22.6, 28.1, 24.3, 20.7, 26.5, 23.8]
CONTROL = [21.9, 19.4, 23.0, 24.3, 20.2, 22.1, 18.8, 25.1, 21.3, 20.7, 23.5]

UNITS = 10**15  # from the least value to the greatest; a running total of integers does not drift
TIE = 10**5  # sums that are so close differ only by the rounding of their decimals


def p_value(first: Sequence[float], second: Sequence[float]) -> float:
    """Two-sided, for the difference of the means: twice the smaller tail, ties included."""
    values = np.array([*first, *second], float)
    splits = Combinations(range(len(values)), len(first))  # it starts with the observed split
    units = ((values - values.min()) * (UNITS / (np.ptp(values) or 1))).astype(np.int64)
    value_of = partial(units.take, mode="clip")  # which spares the check of each index
    excess, at_most, at_least = 0, 1, 1  # the excess is that of the sum over the observed one
    for moves in splits.move_batches(2**14):
        changes = value_of(moves["new"]) - value_of(moves["old"])
        changes[0] += excess
        excesses = changes.cumsum()
        at_most += int(np.count_nonzero(excesses <= TIE))
        at_least += int(np.count_nonzero(excesses >= -TIE))
        excess = excesses[-1]
    return min(1.0, 2 * min(at_most, at_least) / splits.size)


if __name__ == "__main__":
    start = perf_counter()
    p = p_value(TREATED, CONTROL)
    print(f"p = {p:.6f}, exactly, in {1000 * (perf_counter() - start):.0f} ms")
