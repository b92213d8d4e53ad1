"""Subsets: the binary reflected Gray code, read as the items whose bits are set."""

from collections.abc import Sequence
from typing import Any

from encoders._family import Given, Item, Items, RebuiltFamily
from gray import Insert, Remove
from gray.items.pools import MOST_ENTRIES
from gray.layouts import pool
from gray.layouts.ordered import InOrder
from gray.layouts.subsets import SubsetLayout, bit_pools
from gray.orders.selections.products import ProductOrder


class Subsets(RebuiltFamily[tuple[Item, ...], Insert[Item] | Remove[Item]]):
    """All subsets, each a tuple in the order of the items. A step is an `Insert` or a `Remove`.

    The same tuples as `more_itertools.powerset(items)`, in the order of `Bitstrings`. An array row
    holds 1 for each item that is taken, so with `dtype=bool` it is a mask.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Items are told apart by position, and need not hash or compare.

    Examples
    --------
    >>> ["".join(subset) for subset in Subsets("abc")]
    ['', 'c', 'bc', 'b', 'ab', 'abc', 'ac', 'a']
    >>> next(Subsets("abc").moves())
    Insert(position=2, item='c')
    >>> Subsets("ab").to_numpy(dtype=bool).tolist()
    [[False, False], [False, True], [True, True], [True, False]]
    """

    _pool_arguments = slice(1)

    def __init__(self: "Subsets[Given]", items: Items[Given]) -> None:
        self._called_with(pool(items, MOST_ENTRIES))
        self._build_now()

    def _build_from_call(self, items: Sequence[Any]) -> None:
        order = ProductOrder(bit_pools(len(items)), up=Insert, down=Remove)
        super().__init__(layout=InOrder(order, items, SubsetLayout))
