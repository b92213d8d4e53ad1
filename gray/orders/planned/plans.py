"""Plans, which divide a walk into blocks without looking inside them.

A *walk* lists the forests of a region, from one given end to another. Its plan takes a part whose
root differs at the two ends, and gives each vertex of that part a turn as the root. Such a *block*
is a walk on the region without that vertex. It ends with the next root just below its own, so
that one rotation, the *door*, opens the next block.
"""

from collections.abc import Iterator
from itertools import islice, permutations
from typing import NamedTuple

from gray.graphs.numbered import mask_of, members
from gray.orders.planned.regions import End, Region, root_of
from gray.orders.planned.searches import SEARCHED, Search

LOOKAHEAD = 6  # with this many roots still to place before the last, a plan can always be finished


class Walk(NamedTuple):
    region: Region
    first: End
    last: End

    @classmethod
    def on(cls, region: Region, first: End, last: End) -> "Walk":
        return cls(region, region.trim(first), region.trim(last))

    def is_promised(self) -> bool:
        """Whether this order has such a walk."""
        if self.region.dimension <= SEARCHED:
            return len(Search(*self)) > 0
        return self.turning_part() != 0

    def turning_part(self) -> int:
        """The first part whose vertices can take turns as its root, or 0."""
        named = mask_of(self.first + self.last)
        for part in filter(named.__and__, self.region.parts):
            roots = root_of(part, self.first), root_of(part, self.last)
            if roots[0] != roots[1] and self._parity_suits(part, *roots):
                return part
        return 0

    def _parity_suits(self, part: int, first_root: int, last_root: int) -> bool:
        """Where all blocks are made of cliques, the parity of the inversions is forced."""
        region = self.region
        if not region.non_cliques:
            odd = True
        elif region.non_cliques == part and part.bit_count() == 3:
            odd = not region.masks[first_root] & 1 << last_root
        else:
            return True
        return (region.inversions(self.first) + region.inversions(self.last)) % 2 == odd


class Block(NamedTuple):
    root: int
    walk: Walk


def cycle(region: Region) -> Walk:
    """A walk from the forest of the increasing order, to one that is a rotation away."""
    second_vertices = (tuple(islice(members(part), 1, 2)) for part in region.parts or (0,))
    return next(filter(Walk.is_promised, (Walk(region, (), end) for end in second_vertices)))


def plan(walk: Walk) -> Iterator[Block]:
    """The blocks of a promised walk, for the first order of roots in which all doors are found."""
    part = walk.turning_part()
    root, last_root = root_of(part, walk.first), root_of(part, walk.last)
    entry, left = walk.first, part ^ 1 << root ^ 1 << last_root
    while left.bit_count() > LOOKAHEAD:
        block, root, entry = next(_ways_on(walk.region, root, entry, left, tries=1))
        left ^= 1 << root
        yield block
    for tries in 1, None:  # the first door to each root will do, but for a few small graphs
        if blocks := _finish(walk, root, entry, left, last_root, tries):
            yield from blocks
            return
    raise AssertionError("a promised walk has no plan")


def _finish(
    walk: Walk, root: int, entry: End, left: int, last_root: int, tries: int | None
) -> list[Block]:
    """The blocks from that of `root` on, by backtracking; or none."""
    if left:
        for block, following, its_entry in _ways_on(walk.region, root, entry, left, tries):
            if rest := _finish(walk, following, its_entry, left ^ 1 << following, last_root, tries):
                return [block, *rest]
        return []
    there = walk.region.without(last_root)
    for inside, below in doors(walk.region.without(root), entry, last_root):
        final = Walk.on(there, (root, *below), walk.last)
        if final.is_promised():
            return [Block(root, inside), Block(last_root, final)]
    return []


def _ways_on(
    region: Region, root: int, entry: End, left: int, tries: int | None
) -> Iterator[tuple[Block, int, End]]:
    """For up to `tries` doors to each root: the present block, that root, and its block's entry."""
    here = region.without(root)
    for following in region.ordered(left):
        for inside, below in islice(doors(here, entry, following), tries):
            yield Block(root, inside), following, (root, *below)


def doors(region: Region, entry: End, following: int) -> Iterator[tuple[Walk, End]]:
    """The promised walks that end with `following` as a root, each with the forest below that."""
    one_part = len(region.parts) == 1
    if one_part and region.dimension > SEARCHED and root_of(region.vertices, entry) == following:
        return
    for below in forests_below(region, following):
        walk = Walk.on(region, entry, (following, *below))
        if walk.is_promised():
            yield walk, below


def forests_below(region: Region, root: int) -> Iterator[End]:
    """The forests that a door may have: at most two vertices go first, each early in its part."""
    below, early = region.without(root), []
    yield below.order
    for part in below.parts:
        for v in islice(below.ordered(part), 3):
            early.append(v)
            yield v, *below.order
    yield from (pair + below.order for pair in permutations(early, 2))
