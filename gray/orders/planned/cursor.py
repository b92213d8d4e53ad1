"""A place in the planned order, and the steps that lead on from it."""

from collections.abc import Iterator
from typing import NamedTuple

from gray.forests.parents import Parents, rotate
from gray.graphs.numbered import NumberedGraph
from gray.layouts.steps import Step
from gray.orders.planned.plans import Block, Walk, plan
from gray.orders.planned.searches import SEARCHED, Search


class Level(NamedTuple):
    """A plan in progress."""

    block: Block
    ahead: Iterator[Block]  # the blocks still to come, in the direction of travel


class Place(NamedTuple):
    """A forest: the blocks that hold it, from the outermost, and its rank in the innermost."""

    whole: Walk
    levels: list[Level]
    rank: int

    @property
    def innermost(self) -> Walk:
        return self.levels[-1].block.walk if self.levels else self.whole


def next_door(levels: list[Level]) -> Step | None:
    """Move on to the next block of the innermost plan that has one."""
    while levels:
        block, ahead = levels.pop()
        if following := next(ahead, None):
            levels.append(Level(following, ahead))
            return block.root, following.root
    return None


def open_plan(levels: list[Level], backwards: bool) -> None:
    """Divide the innermost block, and enter the first of its own."""
    blocks = plan(levels[-1].block.walk)
    ahead = reversed(list(blocks)) if backwards else blocks
    levels.append(Level(next(ahead), ahead))


class PlannedCursor:
    """The kernel has a twin."""

    def __init__(self, graph: NumberedGraph, state: Parents, place: Place, backwards: bool) -> None:
        self.state = state
        self._graph, self._backwards = graph, backwards
        self._steps = self._steps_from(place)

    def __iter__(self) -> Iterator[Step]:
        for parent, child in self._steps:
            self.state = rotate(self._graph, self.state, child)
            yield parent, child

    def _steps_from(self, place: Place) -> Iterator[Step]:
        steps, levels = self._search(place.innermost), place.levels
        yield from steps[len(steps) - place.rank if self._backwards else place.rank :]
        while door := next_door(levels):
            yield door
            while levels[-1].block.walk.region.dimension > SEARCHED:
                open_plan(levels, self._backwards)
            yield from self._search(levels[-1].block.walk)

    def _search(self, walk: Walk) -> list[Step]:
        steps = Search(*walk).steps()
        return [(child, parent) for parent, child in reversed(steps)] if self._backwards else steps
