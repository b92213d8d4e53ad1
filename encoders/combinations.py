"""Combinations, with and without replacement, in the order of Eades and McKay."""

from typing import SupportsIndex

from encoders._family import Family, Given, Item, Items, as_given
from gray import Replace
from gray.layouts import Selection, pool


class Combinations(Family[tuple[Item, ...], Replace[Item]]):
    """r of the items 1..n, or of any items, in their given order. A step replaces one entry.

    The same tuples as `itertools.combinations(items, r)`, in another order.

    >>> list(Combinations(4, 2))
    [(1, 2), (1, 3), (2, 3), (2, 4), (1, 4), (3, 4)]
    >>> next(Combinations("abcd", 2).moves())
    Replace(position=1, old='b', new='c')
    """

    def __init__(self: "Combinations[Given]", items: Items[Given], r: SupportsIndex) -> None:
        items = pool(items)
        super().__init__(layout=Selection(items, r))
        self._called_with(as_given(items), r)


class CombinationsWithReplacement(Family[tuple[Item, ...], Replace[Item]]):
    """As `Combinations`, but an item may be taken any number of times.

    The same tuples as `itertools.combinations_with_replacement(items, r)`, in another order.

    >>> list(CombinationsWithReplacement(3, 2))
    [(1, 1), (1, 2), (2, 2), (2, 3), (1, 3), (3, 3)]
    """

    def __init__(
        self: "CombinationsWithReplacement[Given]", items: Items[Given], r: SupportsIndex
    ) -> None:
        items = pool(items)
        super().__init__(layout=Selection(items, r, repeats=True))
        self._called_with(as_given(items), r)
