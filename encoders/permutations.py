"""Permutations: the elimination trees of a complete graph, read from the root down."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._items import ItemEncoder, numbered_items
from encoders._tuples import Item, hang_in_line
from gray import Swap
from gray.engine.run import Layout, Row
from gray.forests.parents import ROOT, Parents, children_of, top_down
from gray.graphs.named import MAX_VERTICES, complete


class _Permutation(Layout):
    """Vertex v is the entry v + 1."""

    name = "permutation"

    def row(self, parents: Parents) -> Row:
        return tuple(v + 1 for v in top_down(children_of(parents)))

    def move(self, row: Row, parent: int, child: int) -> Swap:
        return Swap(row.index(parent + 1))

    def moves(self) -> list[Swap]:
        return [Swap(i) for i in range(self.width)]


class Permutations(ItemEncoder[Item]):
    """The permutations of 1..n, or of any items, by adjacent swaps (Steinhaus-Johnson-Trotter).

    The same tuples as `itertools.permutations(range(1, n + 1))`, in another order.

    >>> list(Permutations(3))
    [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1), (2, 3, 1), (2, 1, 3)]
    >>> Permutations("abc")[2], next(Permutations("abc").moves())
    (('c', 'a', 'b'), Swap(position=1))
    """

    @overload
    def __init__(self, items: Iterable[Item]) -> None: ...

    @overload
    def __init__(self: "Permutations[int]", items: SupportsIndex) -> None: ...

    def __init__(self, items: SupportsIndex | Iterable[Any]) -> None:
        values = numbered_items(items, MAX_VERTICES)
        n = len(values) - 1
        super().__init__(complete(n), _Permutation(n), values)

    def _parents(self, obj: tuple[Item, ...]) -> list[int]:
        parents = [ROOT] * self._layout.width
        hang_in_line(parents, [number - 1 for number in self._numbers(obj)])
        return parents

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Swap]: ...
