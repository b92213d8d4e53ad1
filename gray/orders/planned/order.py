"""Ranks in the planned order: a rank is the sum of the sizes of the blocks that come before."""

from functools import cached_property

from gray.forests.parents import Parents, depths_of, eliminate
from gray.graphs.numbered import members
from gray.layouts.steps import Cursor
from gray.orders.forests import ForestOrder
from gray.orders.planned.counts import BlockSizes
from gray.orders.planned.cursor import Level, Place, PlannedCursor
from gray.orders.planned.plans import Walk, cycle, plan
from gray.orders.planned.regions import Region
from gray.orders.planned.searches import SEARCHED, Search


class Planned(ForestOrder):
    """A cycle through all forests, from the one that eliminates the vertices in their order."""

    @property
    def is_cyclic(self) -> bool:
        return self.graph.edge_count > 0

    def rank(self, state: Parents) -> int:
        depth = depths_of(state).__getitem__
        walk, rank = self._whole, 0
        while walk.region.dimension > SEARCHED:
            root = min(members(walk.turning_part()), key=depth)
            for block in plan(walk):
                if block.root == root:
                    break
                rank += self._sizes.of(block.walk.region)
            walk = block.walk
        return rank + Search(*walk).rank(sorted(members(walk.region.vertices), key=depth))

    def unrank(self, rank: int) -> Parents:
        return self._forest_at(self._locate(rank, backwards=False))

    def cursor(self, rank: int, backwards: bool) -> Cursor:
        place = self._locate(rank, backwards)
        return PlannedCursor(self.graph, self._forest_at(place), place, backwards)

    @cached_property
    def _whole(self) -> Walk:
        return cycle(Region.of(self.graph))

    @cached_property
    def _sizes(self) -> BlockSizes:
        return BlockSizes(self.graph, self.memory)

    def _locate(self, rank: int, backwards: bool) -> Place:
        walk, levels = self._whole, []
        while walk.region.dimension > SEARCHED:
            blocks, passed = plan(walk), []
            for block in blocks:
                region = block.walk.region
                # Each dimension at least doubles the size, so a small rank needs no count.
                if rank.bit_length() <= region.dimension or rank < (size := self._sizes.of(region)):
                    break
                rank -= size
                if backwards:
                    passed.append(block)
            levels.append(Level(block, reversed(passed) if backwards else blocks))
            walk = block.walk
        return Place(self._whole, levels, rank)

    def _forest_at(self, place: Place) -> Parents:
        roots = [level.block.root for level in place.levels]
        below = Search(*place.innermost).ordering(place.rank)
        ordering = dict.fromkeys([*roots, *below, *range(len(self.graph))])
        return eliminate(self.graph, list(ordering))
