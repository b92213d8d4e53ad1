"""Permutations: the elimination trees of a complete graph, read from the root down."""

from collections.abc import Sequence
from types import GenericAlias
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._family import Given, Item, Items, MoveType, RebuiltFamily
from gray import Replace, Swap
from gray.errors import at_least
from gray.graphs import MAX_VERTICES, complete
from gray.layouts import Line, Selection, pool


class Permutations(RebuiltFamily[tuple[Item, ...], MoveType]):
    """The permutations of some items, by swaps of neighbours (Steinhaus, Johnson and Trotter).

    The same tuples as `itertools.permutations(items, r)`, in another order. The moves are `Swap`.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Items are told apart by position, and need not hash or compare.
        A set is sorted first.
    r : int, optional
        The length of a tuple; by default all items, of which there may be 20,000. With fewer, each
        combination is permuted in turn, a `Replace` leads to the next, and the code has no graph.
    cyclic : bool, default False
        Whether to insist that the last tuple is one move from the first. With all items it is.

    Examples
    --------
    >>> list(Permutations(3))
    [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1), (2, 3, 1), (2, 1, 3)]
    >>> Permutations("abc")[2], next(Permutations("abc").moves())
    (('c', 'a', 'b'), Swap(position=1))
    >>> list(Permutations(3, 2))
    [(1, 2), (2, 1), (3, 1), (1, 3), (2, 3), (3, 2)]
    """

    _pool_arguments = slice(1)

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
        found = pool(items, MAX_VERTICES) if r is None else pool(items)
        length = len(found) if r is None else at_least(0, r, "r")
        takes_all = length == len(found)
        self._call = (found,) if takes_all else (found, r), {"cyclic": True} if cyclic else {}
        if cyclic:
            self._build_now()
        else:
            self._build_unless_tiny(found, (length,) if takes_all else (len(found), length))

    def _build_from_call(
        self, items: Sequence[Any], r: int | None = None, *, cyclic: bool = False
    ) -> None:
        if r is None:
            clique = complete(len(items))
            super().__init__(clique, cyclic=cyclic, layout=Line(clique.vertices, items))
        else:
            super().__init__(cyclic=cyclic, layout=Selection(items, r, ordered=True))

    if not TYPE_CHECKING:
        __class_getitem__ = classmethod(GenericAlias)  # so that the type of move may be left out
