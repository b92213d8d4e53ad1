"""Combinations, with and without replacement, in the order of Eades and McKay."""

from collections.abc import Sequence
from typing import Any, SupportsIndex

from encoders._family import Given, Item, Items, RebuiltFamily
from gray import Replace
from gray.errors import at_least
from gray.layouts import Selection, pool


class Combinations(RebuiltFamily[tuple[Item, ...], Replace[Item]]):
    """The choices of r items, each in their given order. A step is a `Replace` of one entry.

    The same tuples as `itertools.combinations(items, r)`, in another order.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Items are told apart by position, and need not hash or compare.
    r : int
        How many to choose.

    Examples
    --------
    >>> list(Combinations(4, 2))
    [(1, 2), (1, 3), (2, 3), (2, 4), (1, 4), (3, 4)]
    >>> next(Combinations("abcd", 2).moves())
    Replace(position=1, old='b', new='c')
    """

    _pool_arguments = slice(1)

    def __init__(self: "Combinations[Given]", items: Items[Given], r: SupportsIndex) -> None:
        items = pool(items)
        self._call = (items, r), {}
        self._build_unless_tiny(items, (len(items), at_least(0, r, "r")))

    def _build_from_call(self, items: Sequence[Any], r: SupportsIndex) -> None:
        super().__init__(layout=Selection(items, r))


class CombinationsWithReplacement(RebuiltFamily[tuple[Item, ...], Replace[Item]]):
    """The choices of r items, any of which may be taken again. A step is a `Replace` of one entry.

    The same tuples as `itertools.combinations_with_replacement(items, r)`, in another order.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Items are told apart by position, and need not hash or compare.
    r : int
        How many to choose.

    Examples
    --------
    >>> list(CombinationsWithReplacement(3, 2))
    [(1, 1), (1, 2), (2, 2), (2, 3), (1, 3), (3, 3)]
    """

    _pool_arguments = slice(1)

    def __init__(
        self: "CombinationsWithReplacement[Given]", items: Items[Given], r: SupportsIndex
    ) -> None:
        items = pool(items)
        self._call = (items, r), {}
        self._build_unless_tiny(items, (len(items), at_least(0, r, "r")))

    def _build_from_call(self, items: Sequence[Any], r: SupportsIndex) -> None:
        super().__init__(layout=Selection(items, r, repeats=True))
