"""Permutations: the elimination trees of a complete graph, read from the root down."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._family import Family, Item, as_given
from gray import Swap
from gray.graphs import MAX_VERTICES, complete
from gray.layouts import Line, pool


class Permutations(Family[tuple[Item, ...]]):
    """The permutations of 1..n, or of any items, by adjacent swaps (Steinhaus-Johnson-Trotter).

    The same tuples as `itertools.permutations(range(1, n + 1))`, in another order.

    >>> list(Permutations(3))
    [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1), (2, 3, 1), (2, 1, 3)]
    >>> Permutations("abc")[2], next(Permutations("abc").moves())
    (('c', 'a', 'b'), Swap(position=1))
    """

    @overload
    def __init__(self, items: Iterable[Item], *, cyclic: bool = False) -> None: ...

    @overload
    def __init__(
        self: "Permutations[int]", items: SupportsIndex, *, cyclic: bool = False
    ) -> None: ...

    def __init__(self, items: SupportsIndex | Iterable[Any], *, cyclic: bool = False) -> None:
        items = pool(items, MAX_VERTICES)
        clique = complete(len(items))
        super().__init__(clique, cyclic=cyclic, layout=Line(clique.vertices, items))
        self._called_with(as_given(items), cyclic=cyclic)

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Swap]: ...
