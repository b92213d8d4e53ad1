"""Permutations: the elimination trees of a complete graph, read from the root down."""

import operator
from types import GenericAlias
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._family import Family, Given, Item, Items, Step, as_given
from gray import Replace, Swap
from gray.graphs import MAX_VERTICES, complete
from gray.layouts import Line, Selection, pool


class Permutations(Family[tuple[Item, ...], Step]):
    """The permutations of 1..n, or of any items, by adjacent swaps (Steinhaus-Johnson-Trotter).

    The same tuples as `itertools.permutations(items, r)`, in another order. With fewer than all
    items, each combination is permuted in turn, and one entry is replaced to reach the next.

    >>> list(Permutations(3))
    [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1), (2, 3, 1), (2, 1, 3)]
    >>> Permutations("abc")[2], next(Permutations("abc").moves())
    (('c', 'a', 'b'), Swap(position=1))
    >>> list(Permutations(3, 2))
    [(1, 2), (2, 1), (3, 1), (1, 3), (2, 3), (3, 2)]
    """

    @overload
    def __init__(
        self: "Permutations[Given, Swap]",
        items: Items[Given],
        r: None = None,
        *,
        cyclic: bool = False,
    ) -> None: ...

    @overload
    def __init__(
        self: "Permutations[Given, Swap | Replace[Given]]",
        items: Items[Given],
        r: SupportsIndex | None,
        *,
        cyclic: bool = False,
    ) -> None: ...

    def __init__(
        self, items: Items[Any], r: SupportsIndex | None = None, *, cyclic: bool = False
    ) -> None:
        items = pool(items, MAX_VERTICES) if r is None else pool(items)
        if r is None or operator.index(r) == len(items):
            clique = complete(len(items))
            super().__init__(clique, cyclic=cyclic, layout=Line(clique.vertices, items))
            self._called_with(as_given(items), cyclic=cyclic)
        else:
            super().__init__(cyclic=cyclic, layout=Selection(items, r, ordered=True))
            self._called_with(as_given(items), r, cyclic=cyclic)

    if not TYPE_CHECKING:
        __class_getitem__ = classmethod(GenericAlias)  # so that Step may be left out
