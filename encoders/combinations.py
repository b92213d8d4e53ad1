"""Combinations, with and without replacement, in the order of Eades and McKay."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._family import Family, Item, as_given
from gray import Replace
from gray.layouts import Selection, pool


class Combinations(Family[tuple[Item, ...]]):
    """r of the items 1..n, or of any items, in their given order. A step replaces one entry.

    The same tuples as `itertools.combinations(items, r)`, in another order.

    >>> list(Combinations(4, 2))
    [(1, 2), (1, 3), (2, 3), (2, 4), (1, 4), (3, 4)]
    >>> next(Combinations("abcd", 2).moves())
    Replace(position=1, old='b', new='c')
    """

    @overload
    def __init__(self, items: Iterable[Item], r: SupportsIndex) -> None: ...

    @overload
    def __init__(self: "Combinations[int]", items: SupportsIndex, r: SupportsIndex) -> None: ...

    def __init__(self, items: SupportsIndex | Iterable[Any], r: SupportsIndex) -> None:
        items = pool(items)
        super().__init__(layout=Selection(items, r))
        self._called_with(as_given(items), r)

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Replace[Item]]: ...


class CombinationsWithReplacement(Family[tuple[Item, ...]]):
    """As `Combinations`, but an item may be taken any number of times.

    The same tuples as `itertools.combinations_with_replacement(items, r)`, in another order.

    >>> list(CombinationsWithReplacement(3, 2))
    [(1, 1), (1, 2), (2, 2), (2, 3), (1, 3), (3, 3)]
    """

    @overload
    def __init__(self, items: Iterable[Item], r: SupportsIndex) -> None: ...

    @overload
    def __init__(
        self: "CombinationsWithReplacement[int]", items: SupportsIndex, r: SupportsIndex
    ) -> None: ...

    def __init__(self, items: SupportsIndex | Iterable[Any], r: SupportsIndex) -> None:
        items = pool(items)
        super().__init__(layout=Selection(items, r, repeats=True))
        self._called_with(as_given(items), r)

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Replace[Item]]: ...
