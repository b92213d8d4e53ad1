"""The permanent of a matrix by Glynn's formula, a sum over the signs of all rows but one.

Each term is the product of the signed column sums, and flipping a sign updates each sum once.
The last row takes both signs at each step, which gives two terms for one update.
D. G. Glynn, "The permanent of a square matrix", European Journal of Combinatorics 31 (2010).
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from encoders import Bitstrings

MATRIX = np.random.default_rng(1).normal(size=(24, 24))


@njit(fastmath=True)  # which lets it multiply several sums at a time
def glynn(signs: Any, matrix: NDArray[np.float64]) -> float:
    sums, last, steps = matrix[:-1].sum(axis=0), matrix[-1], np.full(len(matrix), -2.0)
    total, parity = (sums + last).prod() - (sums - last).prod(), 1.0
    for flip in signs.moves():
        k = flip.position
        step, plus, minus = steps[k], 1.0, 1.0
        for j in range(len(sums)):
            column = sums[j] + step * matrix[k, j]
            sums[j], plus, minus = column, plus * (column + last[j]), minus * (column - last[j])
        steps[k], parity = -step, -parity
        total += parity * (plus - minus)
    return float(total / (2 * len(signs)))


def permanent(matrix: NDArray[np.float64]) -> float:
    return glynn(Bitstrings(len(matrix) - 2), matrix) if len(matrix) > 1 else float(matrix.prod())


if __name__ == "__main__":
    print(f"The permanent is {permanent(MATRIX):.9g}")
