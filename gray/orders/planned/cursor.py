"""The steps that lead on from a place in the planned order."""

from collections.abc import Iterator, Sequence
from itertools import islice

from gray.forests.parents import ParentAndChild, ParentArray, rotate
from gray.graphs.numbered import NumberedGraph
from gray.orders.planned.places import Place
from gray.orders.planned.plans import Block, Walk, plan
from gray.orders.planned.searches import SEARCHED, Search


class PlannedCursor:
    """The kernel has a twin."""

    def __init__(
        self, graph: NumberedGraph, state: ParentArray, place: Place, backwards: bool
    ) -> None:
        self.state = state
        self._graph, self._backwards = graph, backwards
        self._steps = self._steps_from(place)

    def __iter__(self) -> Iterator[ParentAndChild]:
        for parent, child in self._steps:
            self.state = rotate(self._graph, self.state, child)
            yield parent, child

    def _steps_from(self, place: Place) -> Iterator[ParentAndChild]:
        yield from self._walk(place.stretch, place.within)
        while found := place.beyond(self._backwards):
            door, place = found
            yield door
            yield from self._walk(place.stretch)

    def _walk(self, walk: Walk, within: Sequence[int] = ()) -> Iterator[ParentAndChild]:
        """The steps of a walk, from the place with these indices or else from its end."""
        start = within[0] if within else None
        if walk.region.dimension <= SEARCHED:
            steps = Search(*walk).steps()
            if self._backwards:
                yield from ((child, parent) for parent, child in reversed(steps[:start]))
            else:
                yield from steps[start:]
            return
        blocks: Iterator[Block] = islice(plan(walk), start, None)
        if self._backwards:
            blocks = reversed(list(islice(plan(walk), None if start is None else start + 1)))
        block = next(blocks)
        yield from self._walk(block.walk, within[1:])
        for following in blocks:
            yield block.root, following.root
            yield from self._walk((block := following).walk)
