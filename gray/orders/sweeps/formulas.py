"""The generation trees of paths and stars, whose counts follow from node to node by formulas.

A node is a forest of the first vertices, and its children are the places of the next vertex. In
these two graphs, the subtree below a node depends on only two numbers, so the forest itself is
never needed. A node has these fields:

- `length`: the number of vertices on the insertion path of the next vertex;
- `levels`: the number of vertices that are still to be inserted;
- `leaves`: the number of whole forests below it;
- `odd`: a mask whose bit k, up to `levels`, is the parity of its descendants k levels down.

Each child follows from its parent by a few operations on long integers.
"""

from collections.abc import Iterator
from math import comb
from typing import NamedTuple, TypeAlias

from gray.graphs.numbered import mask_of


class PathNode(NamedTuple):
    """In the path 0, 1, 2, ..., the insertion path is the right spine, and ballot numbers count.

    The next vertex goes to the bottom of the path, which makes it one longer; or else it goes
    higher, just as if the path were one shorter. So the leaves B satisfy
    B(length, levels) = B(length - 1, levels) + B(length + 1, levels - 1).
    """

    length: int
    levels: int
    leaves: int
    odd: int
    odd_if_shorter: int  # the mask for length - 1

    @staticmethod
    def first(level: int, levels: int) -> "PathNode":
        """The leftmost node of a level, in which all its vertices lie on the insertion path."""
        steps = 2 * levels + level + 1
        leaves = (level + 1) * comb(steps, levels) // steps
        masks = _odd_ballots(level, levels), _odd_ballots(level - 1, levels)
        return PathNode(level, levels, leaves, *masks)

    def children(self) -> Iterator[tuple["PathNode", int]]:
        """From the bottom place up: each child, and how many places in a row give such a child."""
        longest, levels, leaves, odd, odd_if_shorter = self
        for length in range(longest, -1, -1):
            # `leaves` is B(length, levels). The closed form gives B(length - 1, levels) from it,
            # which counts the higher places, and the difference belongs to this place.
            divisor = (length + 1) * (2 * levels + length)
            higher = leaves * (length * (levels + length + 1)) // divisor
            childs_odd = (odd ^ odd_if_shorter) >> 1  # that difference, modulo 2 on each level
            yield PathNode(length + 1, levels - 1, leaves - higher, childs_odd, odd), 1
            # The recurrence for length - 1 gives the mask for length - 2.
            leaves, odd, odd_if_shorter = higher, odd_if_shorter, odd_if_shorter ^ odd << 1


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
        """The leftmost node of a level, in which the centre is the root."""
        leaves = 1
        for k in range(1, levels + 1):
            leaves = k * leaves + 1
        return StarNode(1, levels, leaves, _even_bits(levels), levels * leaves + 1)

    def children(self) -> Iterator[tuple["StarNode", int]]:
        """The one place below the centre, and then the `length` places above it."""
        length, levels, leaves, odd, longer = self
        above = (longer - leaves) // levels  # S(length + 1, levels - 1), by the second equation
        yield StarNode(length, levels - 1, leaves - length * above, odd, above), 1
        odd = (1 << levels) - 1 if length % 2 else _even_bits(levels)
        yield StarNode(length + 1, levels - 1, above, odd, (longer - above) // (length + 1)), length


Node: TypeAlias = PathNode | StarNode


def _even_bits(levels: int) -> int:
    """A mask with the bits 0, 2, 4, ... set, up to `levels` at least."""
    return int.from_bytes(b"\x55" * (levels // 8 + 1))


def _odd_ballots(length: int, levels: int) -> int:
    """The mask of the k up to `levels` for which B(length, k) is odd.

    That number is comb(s, k) - comb(s, k - 1), where s = 2k + length. By Lucas's theorem,
    comb(s, k) is odd just when s has every bit that k has.
    """
    missing = ((k, ~(2 * k + length)) for k in range(levels + 1))
    return mask_of(k for k, bits in missing if (k & bits == 0) != ((k - 1) & bits == 0))
