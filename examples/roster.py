"""The best two-week roster for one nurse, under rules that a filtered product would waste time on.

Each day is a day shift, a night shift or off. There are never three nights in a row, no day shift
follows a night, and just ten days are worked. The recursion makes only the rosters that keep the
rules, so they can be counted, drawn at random and searched.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gray import RecursiveCode

DAY, NIGHT, OFF = range(3)
DAYS, SHIFTS = 14, 10
LIKING = np.random.default_rng(1).integers(0, 10, (DAYS, 3))  # of each kind of shift, on each day


class State(NamedTuple):
    """All that the rest of a roster depends on."""

    days_left: int
    shifts_left: int
    nights_in_a_row: int


def rosters(state: State) -> Iterator[tuple[tuple[int, ...], State | None]]:
    days, shifts, nights = state
    if days == 0:
        if shifts == 0:  # otherwise this is a dead end
            yield (), None
        return
    if shifts > 0 and nights == 0:
        yield (DAY,), State(days - 1, shifts - 1, 0)
    if shifts > 0 and nights < 2:
        yield (NIGHT,), State(days - 1, shifts - 1, nights + 1)
    yield (OFF,), State(days - 1, shifts, 0)


def shown(roster: tuple[int, ...]) -> str:
    return "".join("DN-"[shift] for shift in roster)


if __name__ == "__main__":
    code = RecursiveCode(rosters, State(DAYS, SHIFTS, 0))
    print(f"{code.size:,} of {3**DAYS:,} rosters keep the rules, such as", end=" ")
    print(*map(shown, code.sample(2, seed=1)))
    scores = LIKING[np.arange(DAYS), code.to_numpy()].sum(axis=1)
    print(f"{shown(code[scores.argmax()])} is liked best, with {scores.max()} points")
