"""The generation trees of paths and stars, whose counts follow from node to node by formulas.

Below a node, only the `length` of the next insertion path and the number of `levels` to come
matter. A node carries its number of `leaves`, and a mask `odd` whose bit k, up to `levels`, is the
parity of its descendants k levels down. A child costs a few operations on one long integer each.
"""

from collections.abc import Iterator
from math import comb
from typing import NamedTuple, TypeAlias

from gray.graphs.numbered import mask_of


class PathNode(NamedTuple):
    """In the path 0, 1, 2, ..., the insertion path is the right spine, and ballot numbers count.

    They satisfy B(length, levels) = B(length - 1, levels) + B(length + 1, levels - 1).
    """

    length: int
    levels: int
    leaves: int
    odd: int
    odd_if_shorter: int  # the mask for length - 1

    @staticmethod
    def first(level: int, levels: int) -> "PathNode":
        """The leftmost node of a level."""
        steps = 2 * levels + level + 1
        leaves = (level + 1) * comb(steps, levels) // steps
        masks = _odd_ballots(level, levels), _odd_ballots(level - 1, levels)
        return PathNode(level, levels, leaves, *masks)

    def children(self) -> Iterator[tuple["PathNode", int]]:
        """From the bottom place up: each child, and the number of places that give its like."""
        longest, levels, leaves, odd, shorter = self
        for length in range(longest, -1, -1):
            below = (length + 1) * (2 * levels + length)
            rest = leaves * (length * (levels + length + 1)) // below
            yield PathNode(length + 1, levels - 1, leaves - rest, (odd ^ shorter) >> 1, odd), 1
            leaves, odd, shorter = rest, shorter, shorter ^ odd << 1


class StarNode(NamedTuple):
    """In the star with centre 0, the insertion path is the centre and the vertices above it.

    The next vertex goes below the centre in one way and above it in `length` ways, so
    S(length, levels) = S(length, levels - 1) + length * S(length + 1, levels - 1). Also,
    S(length + 1, levels) - S(length, levels) = levels * S(length + 1, levels - 1).
    """

    length: int
    levels: int
    leaves: int
    odd: int  # S is odd exactly when length * levels is even
    leaves_if_longer: int  # S(length + 1, levels)

    @staticmethod
    def first(level: int, levels: int) -> "StarNode":
        leaves = 1
        for k in range(1, levels + 1):
            leaves = k * leaves + 1
        return StarNode(1, levels, leaves, _even_bits(levels), levels * leaves + 1)

    def children(self) -> Iterator[tuple["StarNode", int]]:
        length, levels, leaves, odd, longer = self
        above = (longer - leaves) // levels
        yield StarNode(length, levels - 1, leaves - length * above, odd, above), 1
        odd = (1 << levels) - 1 if length % 2 else _even_bits(levels)
        yield StarNode(length + 1, levels - 1, above, odd, (longer - above) // (length + 1)), length


Node: TypeAlias = PathNode | StarNode


def _even_bits(levels: int) -> int:
    return int.from_bytes(b"\x55" * (levels // 8 + 1))


def _odd_ballots(length: int, levels: int) -> int:
    """B is C(s, k) - C(s, k - 1) for s = 2k + length, and C(s, k) is odd if s has each bit of k."""
    missing = ((k, ~(2 * k + length)) for k in range(levels + 1))
    return mask_of(k for k, bits in missing if (k & bits == 0) != ((k - 1) & bits == 0))
