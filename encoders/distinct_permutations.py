"""Distinct permutations: each different arrangement of some items that may be equal, once."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from encoders._family import Given, Item, Items, RebuiltFamily
from gray import Exchange
from gray.items.lookup import first_equal_items
from gray.items.pools import MOST_ENTRIES
from gray.layouts import pool
from gray.layouts.ordered import InOrder
from gray.orders.selections.multisets import MultisetOrder


class DistinctPermutations(RebuiltFamily[tuple[Item, ...], Exchange]):
    """The different permutations of items that may be equal. A step is an `Exchange`.

    The same tuples as `set(itertools.permutations(items))`, without the repeats ever being made.
    Items that all differ come in the order of `Permutations`.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Equal items form a group, and its first item stands for them
        all. They need not hash or sort. The first tuple has the groups in order of appearance.
        As in a set, a NaN equals only the very same object.

    Examples
    --------
    >>> ["".join(word) for word in DistinctPermutations("aabb")]
    ['aabb', 'abab', 'baab', 'baba', 'abba', 'bbaa']
    >>> DistinctPermutations("mississippi").size
    34650
    >>> next(DistinctPermutations("aabb").moves())
    Exchange(position=1, other=2)
    """

    _pool_arguments = slice(1)

    def __init__(self: "DistinctPermutations[Given]", items: Items[Given]) -> None:
        items = pool(items, MOST_ENTRIES)
        self._called_with(items)
        # Pickles keep this, since copies of the items may group otherwise, as those of NaN do.
        self._first_equal_items = first_equal_items(items)
        self._build_now()

    def _build_from_call(self, items: Sequence[Any]) -> None:
        copies = Counter(self._first_equal_items)  # by the position of a group's first item
        grouped = [items[first] for first in copies.elements()]
        super().__init__(layout=InOrder(MultisetOrder([*copies.values()]), grouped))
