"""Graphs stored as the earlier neighbours of each vertex: those with a smaller number.

Consecutive neighbours are stored as a `range`, so vertex v of a complete graph has `range(v)`.
These functions handle a whole range in one step, and a complete graph costs no more than a path.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress, count
from operator import or_, xor
from typing import TypeAlias

EarlierNeighbours: TypeAlias = range | frozenset[int]

_DIGITS_TO_BYTES = bytes.maketrans(b"01", b"\0\1")


def compact(vertices: Iterable[int]) -> EarlierNeighbours:
    """The vertices as a range if they are consecutive, and else as a set."""
    found = frozenset(vertices)
    between = range(min(found), max(found) + 1) if found else range(0)
    return between if len(between) == len(found) else found


def components_of(earlier: Sequence[EarlierNeighbours]) -> list[list[int]]:
    """The connected components, each in increasing order, by union-find.

    Joining v to each vertex of a range would take a step an edge. It is enough to join v to the
    first, and afterwards to join each two consecutive vertices that lie in a common range.
    """
    leaders = list(range(len(earlier)))

    def leader(v: int) -> int:
        while leaders[v] != v:
            leaders[v] = leaders[leaders[v]]
            v = leaders[v]
        return v

    stops = [0] * len(earlier)  # of the longest range that starts at each vertex
    for v, start, stop in _ranges(earlier):
        leaders[leader(v)] = leader(start)
        stops[start] = max(stops[start], stop)
    for v, stop in enumerate(accumulate(stops, max), 1):
        if v < stop:  # some range holds both v - 1 and v
            leaders[leader(v)] = leader(v - 1)
    found: dict[int, list[int]] = {}
    for v in range(len(earlier)):
        found.setdefault(leader(v), []).append(v)
    return list(found.values())


def masks_of(earlier: Sequence[EarlierNeighbours]) -> list[int]:
    """All neighbours of each vertex, as a bit mask.

    If v has the range from `start` to `stop`, then bit v belongs in the mask of each vertex of
    that range. So it is switched on at `start` and off at `stop`, and one pass applies them all.
    """
    earlier_masks = [0] * len(earlier)
    switches = [0] * len(earlier)
    for v, start, stop in _ranges(earlier):
        earlier_masks[v] |= (1 << stop) - (1 << start)
        switches[start] ^= 1 << v
        switches[stop] ^= 1 << v
    later_masks = accumulate(switches, xor)
    return list(map(or_, earlier_masks, later_masks))


def renumbered(masks: Sequence[int], new: dict[int, int]) -> Iterator[EarlierNeighbours]:
    """The earlier neighbours in a subgraph; `new` gives its vertices the numbers 0, 1, ..."""
    # Entry i is the mask, in the old numbers, of the vertices whose new number is below i.
    below = list(accumulate((1 << v for v in new), or_, initial=0))
    for v, i in new.items():
        neighbours = masks[v] & below[i]
        start = i - neighbours.bit_count()
        if neighbours == below[i] ^ below[start]:  # they are the vertices just before it
            yield range(start, i)
        else:
            yield compact(map(new.__getitem__, _set_bits(neighbours)))


class NeighbourLists:
    """The members of each mask, listed on demand: all the lists at once could take gigabytes."""

    def __init__(self, masks: Sequence[int]) -> None:
        self._masks = masks

    def __getitem__(self, v: int) -> list[int]:
        return _set_bits(self._masks[v])

    def __iter__(self) -> Iterator[list[int]]:
        return map(_set_bits, self._masks)


def _set_bits(mask: int) -> list[int]:
    """For a mask with many set bits, reading its binary digits is faster than clearing each bit."""
    digits = f"{mask:b}"[::-1].encode()
    return list(compress(count(), digits.translate(_DIGITS_TO_BYTES)))


def _ranges(earlier: Sequence[EarlierNeighbours]) -> Iterator[tuple[int, int, int]]:
    """Each vertex with the start and stop of its range. A set counts as ranges of one vertex."""
    for v, neighbours in enumerate(earlier):
        if not isinstance(neighbours, range):
            yield from ((v, u, u + 1) for u in neighbours)
        elif neighbours:
            yield v, neighbours.start, neighbours.stop
