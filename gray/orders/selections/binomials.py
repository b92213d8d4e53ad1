"""Binomial coefficients that are asked for one near another."""

from math import comb, log, log1p, perm


class Binomials:
    """Each comes from the one before by a few small factors, where that is the shorter way."""

    def __init__(self) -> None:
        self._last = 0, 0, 1

    def __call__(self, n: int, k: int) -> int:
        if n < k:
            return 0
        m, j, value = self._last
        if 8 * (abs(n - m) + abs(k - j)) + 32 > min(k, n - k):
            value = comb(n, k)
        else:
            above = below = 1
            for a, b in ((n, m), (j, k), (m - j, n - k)):  # it grows by each a! / b!
                above, below = above * perm(a, max(a - b, 0)), below * perm(b, max(b - a, 0))
            value = value * above // below
        self._last = n, k, value
        return value

    def largest(self, k: int, most: int, guess: int) -> int:
        """The largest n with C(n, k) <= most, for k and `most` from 1.

        Newton's method on the logarithm proposes each n, and exact arithmetic judges it.
        """
        n = max(guess, k)
        while not (value := self(n, k)) <= most < value * (n + 1) // (n + 1 - k):
            jump = int((log(most) - log(value)) / log1p(k / (n + 1 - k)))
            n = max(k, n + (max(jump, 1) if value <= most else min(jump, -1)))
        return n
