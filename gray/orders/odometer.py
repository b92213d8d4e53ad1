"""Reflected mixed-radix numbers, which rank products and the forests of disjoint cliques.

Each *wheel* sweeps down through its places, from radix - 1 to 0, and then up again. The last is
the fastest, and between two of its sweeps the wheels before it take one step of the same order. So
a wheel is on its way down while the rank of those before it is even.
"""

from collections import Counter
from collections.abc import Sequence
from math import prod

from gray.graphs.lazy import lazy
from gray.kernel import compiled_version


class Odometer:
    def __init__(self, radices: list[int]) -> None:
        self._radices = radices

    @lazy
    def size(self) -> int:
        return prod(radix**times for radix, times in Counter(self._radices).items())

    def rank(self, places: Sequence[int]) -> int:
        rank = 0
        for radix, place in zip(self._radices, places, strict=True):
            if radix > 1:
                rank = rank * radix + (place if rank & 1 else radix - 1 - place)
        return rank

    def unrank(self, rank: int) -> tuple[list[int], list[bool]]:
        return compiled_version(wheels_at, "selections")(self._radices, rank)


def wheels_at(radices: list[int], rank: int) -> tuple[list[int], list[bool]]:
    """The place of each wheel, and whether it is on its way to 0."""
    places, falling = [], []
    for radix in reversed(radices):
        rank, steps = divmod(rank, radix)
        places.append(steps if rank & 1 else radix - 1 - steps)
        falling.append(not rank & 1)
    return places[::-1], falling[::-1]
