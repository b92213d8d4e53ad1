"""The least x @ Q @ x over all bit vectors x: quadratic unconstrained binary optimisation, exactly.

The energies of all settings of the last 8 bits are kept as one vector. A Gray code runs through
the other bits, and each flip updates the whole vector, which the processor does many at a time.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

from encoders import Bitstrings

Floats = NDArray[np.float64]

Q = np.triu(np.random.default_rng(1).normal(size=(26, 26)))


@njit
def search(
    heads: Any, own: Floats, pairs: Floats, cross: Floats, energy: Floats
) -> tuple[int, int]:
    """The ranks of the best head and tail. Turning on bit k adds own[k] + cross[k] to `energy`."""
    signs, best, found = np.ones(len(own)), energy.min(), (0, int(energy.argmin()))
    for rank, flip in enumerate(heads.moves(), 1):
        k = flip.position
        sign, change, is_better = signs[k], own[k], False
        for j in range(len(energy)):
            energy[j] += sign * (change + cross[k, j])
            is_better |= energy[j] < best
        for j in range(len(own)):
            own[j] += sign * pairs[k, j]
        signs[k] = -sign
        if is_better:
            best, found = energy.min(), (rank, int(energy.argmin()))
    return found


def minimum(q: Floats, tail_bits: int = 8) -> tuple[float, tuple[int, ...]]:
    n = max(len(q) - tail_bits, 0)
    heads, tails = Bitstrings(n), Bitstrings(len(q) - n)
    own, settings = q.diagonal().astype(float), tails.to_numpy(dtype=float)
    pairs = q + q.T - 2 * np.diag(own)
    energy = (settings @ q[n:, n:] * settings).sum(axis=1)
    head, tail = search(heads, own[:n], pairs, pairs[:n, n:] @ settings.T, energy)
    x = heads[head] + tails[tail]
    return float(np.array(x) @ q @ x), x


if __name__ == "__main__":
    energy, x = minimum(Q)
    print(f"{''.join(map(str, x))} has the least energy, {energy:.6f}")
