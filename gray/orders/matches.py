"""The states that show one object. Equal items can change places, so there may be several."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, permutations
from math import perm, prod
from typing import NamedTuple, TypeAlias

from gray.graphs.recursion import backtrack
from gray.steps import State

# For each position of a tuple, the indices of the items that equal its entry, in rising order.
Candidates: TypeAlias = Sequence[Sequence[int]]


class Matches(NamedTuple):
    """How often an object occurs, and lazily, as which states."""

    number: int
    states: Iterator[State]
    ranks: Iterator[int] | None = None  # if a state may occur twice, and so does not tell its rank
    repeated: Sequence[object] = ()  # an item that equals another, for the message below

    def only(self, obj: object) -> State:
        """The state of an object that must occur just once."""
        self.check_single(obj)
        return next(self.states)

    def check_single(self, obj: object) -> None:
        if self.number > 1:
            cause = f"it occurs {self.number:,} times"
            if self.repeated:
                cause = f"the item {self.repeated[0]!r} is repeated"
            raise ValueError(f"{cause}, so {obj!r} has no single rank")


def no_matches() -> Matches:
    return Matches(0, iter([]))


def distinct_choices(
    candidates: Candidates, groups: Iterable[tuple[int, int]]
) -> tuple[int, Iterator[list[int]]]:
    """The number of rows, and the rows, in which no two positions of a group take one candidate.

    `groups` has pairs of a position and the name of its group. The positions of a group have
    equally many candidates, and a position in no group takes its first. The row is reused.

    >>> number, rows = distinct_choices([[0, 2], [1], [0, 2]], [(0, 0), (1, 1), (2, 0)])
    >>> number, [tuple(row) for row in rows]
    (2, [(0, 1, 2), (2, 1, 0)])
    """
    positions_of = defaultdict(list)
    for position, group in groups:
        positions_of[group].append(position)
    contested = [
        (positions, candidates[positions[0]])
        for positions in positions_of.values()
        if len(positions) > 1 or len(candidates[positions[0]]) > 1
    ]
    number = prod(perm(len(indices), len(positions)) for positions, indices in contested)
    return number, _rows([indices[0] for indices in candidates], contested)


def _rows(row: list[int], groups: list[tuple[list[int], Sequence[int]]]) -> Iterator[list[int]]:
    def choices_for_next_group(chosen: list[tuple[int, ...]]) -> Iterator[tuple[int, ...]]:
        positions, indices = groups[len(chosen)]
        return permutations(indices, len(positions))

    all_positions = [position for positions, _ in groups for position in positions]
    # Not `itertools.product`, which would first list all choices for each group.
    for chosen in backtrack(len(groups), choices_for_next_group):
        for position, index in zip(all_positions, chain(*chosen), strict=True):
            row[position] = index
        yield row
