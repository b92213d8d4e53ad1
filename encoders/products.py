"""Cartesian products, in the reflected mixed-radix order."""

from collections.abc import Iterable
from typing import Any, SupportsIndex, overload

from encoders._family import Family, Item, Items, as_given
from gray import Replace
from gray.layouts import Digits, pool


class Product(Family[tuple[Item, ...], Replace[Item]]):
    """One item from each pool, where a number m is `range(m)`. A step moves one entry by one place.

    The same tuples as `itertools.product(*pools, repeat=repeat)`, in another order.

    >>> list(Product(2, 3))
    [(0, 0), (0, 1), (0, 2), (1, 2), (1, 1), (1, 0)]
    >>> next(Product("ab", repeat=3).moves())
    Replace(position=2, old='a', new='b')
    """

    @overload
    def __init__(self, *pools: Iterable[Item], repeat: SupportsIndex = 1) -> None: ...

    @overload
    def __init__(self: "Product[int]", *pools: Items[int], repeat: SupportsIndex = 1) -> None: ...

    @overload
    def __init__(self: "Product[Any]", *pools: Items[Any], repeat: SupportsIndex = 1) -> None: ...

    def __init__(self, *pools: Items[Any], repeat: SupportsIndex = 1) -> None:
        found = [pool(items, first=0) for items in pools]
        super().__init__(layout=Digits(found, repeat))
        shown = [as_given(items, first=0) for items in found]
        self._called_with(*shown, repeat=repeat != 1 and repeat)
