"""Permutations of r of n tokens.

Each combination gets a whole pass of plain changes on its sorted *slots*, forwards and backwards
in turn, and the next combination replaces the token in one slot. Plain changes are a reflected
product: digit s says how many lower slots stand after slot s.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from math import factorial

from gray.graphs.lazy import lazy
from gray.kernel import compiled_version
from gray.moves import Swap
from gray.orders.protocol import Order
from gray.orders.selections.combinations import CombinationCursor, CombinationOrder
from gray.orders.selections.products import ProductCursor, ProductOrder
from gray.steps import State, Step


class ArrangementOrder(Order):
    """r distinct tokens below n, in any order."""

    def __init__(self, n: int, r: int) -> None:
        self._choices = CombinationOrder(n, r)
        self._changes = ProductOrder([range(slot + 1) for slot in range(r)])
        self._pass = factorial(r)  # its size

    @lazy
    def size(self) -> int:
        return self._choices.size * self._pass

    def rank(self, state: State) -> int:
        chosen: list[int] = []
        digit = {}
        for token in reversed(state):
            digit[token] = bisect(chosen, token)
            chosen.insert(digit[token], token)
        choice = self._choices.rank(tuple(chosen))
        change = self._changes.rank(tuple([digit[token] for token in chosen]))
        return choice * self._pass + self._reflected(choice, change)

    def unrank(self, rank: int) -> State:
        choice, change = self._split(rank)
        chosen = self._choices.unrank(choice)
        return tuple([chosen[slot] for slot in _slots(self._changes.unrank(change))])

    def cursor(self, rank: int, backwards: bool) -> "ArrangementCursor":
        choice, change = self._split(rank)
        choices = self._choices.cursor(choice, backwards)
        changes = self._changes.cursor(change, backwards != choice % 2)
        return compiled_version(ArrangementCursor, "selections")(
            choices, changes, _slots(changes.state)
        )

    def one_step_apart(self, first: State, second: State) -> bool:
        i = next((i for i in range(len(first) - 1) if first[i] != second[i]), None)
        is_swap = i is not None and Swap(i).apply(first) == second
        return is_swap or super().one_step_apart(first, second)

    def _split(self, rank: int) -> tuple[int, int]:
        choice, steps = divmod(rank, self._pass)
        return choice, self._reflected(choice, steps)

    def _reflected(self, choice: int, change: int) -> int:
        return self._pass - 1 - change if choice % 2 else change


def _slots(digits: Sequence[int]) -> list[int]:
    """The slot at each position."""
    backwards: list[int] = []
    for slot, digit in enumerate(digits):
        backwards.insert(digit, slot)
    return backwards[::-1]


class ArrangementCursor:
    def __init__(
        self, choices: CombinationCursor, changes: ProductCursor, slots: list[int]
    ) -> None:
        self._choices, self._changes, self._slots = choices, changes, slots

    @property
    def state(self) -> list[int]:
        return [self._choices.state[slot] for slot in self._slots]

    def __iter__(self) -> Iterator[Step]:
        slots = self._slots
        yield from self._plain_changes()
        for slot, _ in self._choices:
            yield slots.index(slot), slots.index(slot)
            yield from self._plain_changes()

    def _plain_changes(self) -> Iterator[Step]:
        slots, digits = self._slots, list(self._changes.state)
        for slot, _ in self._changes:
            goes_left = self._changes.state[slot] > digits[slot]
            digits[slot] = self._changes.state[slot]
            i = slots.index(slot) - goes_left
            slots[i], slots[i + 1] = slots[i + 1], slots[i]
            yield i, i + 1
