"""Graphs given by each vertex's earlier neighbours, where a range stands for a run of them.

These functions take one step for a whole run, so a complete graph costs no more than a path.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress, count
from operator import or_, xor
from typing import TypeAlias

Earlier: TypeAlias = range | frozenset[int]

_BITS = bytes.maketrans(b"01", b"\0\1")


def compact(vertices: Iterable[int]) -> Earlier:
    found = frozenset(vertices)
    run = range(min(found), max(found) + 1) if found else range(0)
    return run if len(run) == len(found) else found


def components_of(earlier: Sequence[Earlier]) -> list[list[int]]:
    leaders = list(range(len(earlier)))  # union-find

    def leader(v: int) -> int:
        while leaders[v] != v:
            leaders[v] = leaders[leaders[v]]
            v = leaders[v]
        return v

    stops = [0] * len(earlier)  # of the longest run that starts at each vertex
    for v, start, stop in _runs(earlier):
        leaders[leader(v)] = leader(start)
        stops[start] = max(stops[start], stop)
    for v, stop in enumerate(accumulate(stops, max), 1):
        if v < stop:  # it shares a run with the vertex before it
            leaders[leader(v)] = leader(v - 1)
    found: dict[int, list[int]] = {}
    for v in range(len(earlier)):
        found.setdefault(leader(v), []).append(v)
    return list(found.values())


def masks_of(earlier: Sequence[Earlier]) -> list[int]:
    smaller = [0] * len(earlier)
    changes = [0] * len(earlier)  # the vertices that begin or cease to be larger neighbours here
    for v, start, stop in _runs(earlier):
        smaller[v] |= (1 << stop) - (1 << start)
        changes[start] ^= 1 << v
        changes[stop] ^= 1 << v
    return list(map(or_, smaller, accumulate(changes, xor)))


def renumbered(masks: Sequence[int], new: dict[int, int]) -> Iterator[Earlier]:
    """The earlier neighbours in a subgraph; `new` gives its vertices the numbers 0, 1, ..."""
    first = list(accumulate((1 << v for v in new), or_, initial=0))  # the first i, as a mask
    for v, i in new.items():
        near = masks[v] & first[i]
        start = i - near.bit_count()
        is_run = near == first[i] ^ first[start]
        yield range(start, i) if is_run else compact(map(new.__getitem__, _unpack(near)))


class Unpacked:
    """The members of each mask, listed on demand: all the lists at once could take gigabytes."""

    def __init__(self, masks: Sequence[int]) -> None:
        self._masks = masks

    def __getitem__(self, v: int) -> list[int]:
        return _unpack(self._masks[v])

    def __iter__(self) -> Iterator[list[int]]:
        return map(_unpack, self._masks)


def _unpack(mask: int) -> list[int]:
    """The set bits of a mask that has many."""
    return list(compress(count(), f"{mask:b}"[::-1].encode().translate(_BITS)))


def _runs(earlier: Sequence[Earlier]) -> Iterator[tuple[int, int, int]]:
    for v, found in enumerate(earlier):
        if not isinstance(found, range):
            yield from ((v, u, u + 1) for u in found)
        elif found:
            yield v, found.start, found.stop
