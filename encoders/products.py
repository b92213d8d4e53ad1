"""Cartesian products, in the reflected mixed-radix order."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise, starmap
from typing import Any, SupportsIndex, overload

from encoders._family import TINY_ITEMS, Item, Items, RebuiltFamily
from gray import Replace
from gray.errors import at_least
from gray.items.pools import several_pools
from gray.layouts import Digits


class Product(RebuiltFamily[tuple[Item, ...], Replace[Item]]):
    """One item from each pool. A step is a `Replace` of one entry by its neighbour in the pool.

    The same tuples as `itertools.product(*pools, repeat=repeat)`, in another order.

    Parameters
    ----------
    *pools : int or iterable
        The items for each position. A number m stands for `range(m)`.
    repeat : int, default 1
        How many times the pools follow one another.

    Examples
    --------
    >>> list(Product(2, 3))
    [(0, 0), (0, 1), (0, 2), (1, 2), (1, 1), (1, 0)]
    >>> next(Product("ab", repeat=3).moves())
    Replace(position=2, old='a', new='b')
    """

    _pool_arguments = slice(None)
    _first_integer = 0

    @overload
    def __init__(self, *pools: Iterable[Item], repeat: SupportsIndex = 1) -> None: ...

    @overload
    def __init__(self: "Product[int]", *pools: Items[int], repeat: SupportsIndex = 1) -> None: ...

    @overload
    def __init__(self: "Product[Any]", *pools: Items[Any], repeat: SupportsIndex = 1) -> None: ...

    def __init__(self, *pools: Items[Any], repeat: SupportsIndex = 1) -> None:
        found, repeat = several_pools(pools), at_least(0, repeat, "repeat")
        self._call = tuple(found), {} if repeat == 1 else {"repeat": repeat}
        all_items: list[Any] = []
        shape = [repeat]
        for items in found:
            if len(items) > TINY_ITEMS:
                self._build_now()
                return
            all_items += items
            shape.append(len(items))
        self._build_unless_tiny(all_items, tuple(shape))

    def _build_from_call(self, *pools: Sequence[Any], repeat: int = 1) -> None:
        super().__init__(layout=Digits(pools, repeat))

    @staticmethod
    def _call_of_positions(*shape: Any) -> tuple[tuple[Any, ...], dict[str, Any]]:
        repeat, *lengths = shape
        return tuple(starmap(range, pairwise(accumulate(lengths, initial=0)))), {"repeat": repeat}
