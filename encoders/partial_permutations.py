"""Partial permutations: the elimination trees of a star, read from the root to the centre."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from encoders._items import ItemEncoder, numbered_items
from encoders._tuples import Item, hang_in_line
from gray import Append, Move, Pop, Swap
from gray.engine.run import Layout, Row
from gray.forests.parents import ROOT, Parents
from gray.graphs.named import MAX_VERTICES, star

_CENTRE = 0


class _PartialPermutation(Layout):
    """Leaf v is the entry v, and is in the row when it is above the centre."""

    name = "partial permutation"
    padded = True

    def row(self, parents: Parents) -> Row:
        above = [parents[_CENTRE]]
        while above[-1] != ROOT:
            above.append(parents[above[-1]])
        return tuple(above[-2::-1])

    def move(self, row: Row, parent: int, child: int) -> Move[Row]:
        if parent == _CENTRE:
            return Append(child)
        return Pop() if child == _CENTRE else Swap(row.index(parent))

    def moves(self) -> list[Move[Row]]:
        n = self.width
        return [*map(Swap, range(n)), Pop(), *(Append(leaf) for leaf in range(1, n + 1))]


class PartialPermutations(ItemEncoder[Item]):
    """The arrangements of any number of the items 1..n, or of any items.

    The same tuples as `itertools.permutations(items, r)` for all r. A move swaps two neighbours,
    appends an item or drops the last.

    >>> list(PartialPermutations(2))
    [(), (2,), (2, 1), (1, 2), (1,)]
    >>> list(PartialPermutations("ab").moves())
    [Append(item='b'), Append(item='a'), Swap(position=0), Pop()]
    """

    @overload
    def __init__(self, items: Iterable[Item]) -> None: ...

    @overload
    def __init__(self: "PartialPermutations[int]", items: SupportsIndex) -> None: ...

    def __init__(self, items: SupportsIndex | Iterable[Any]) -> None:
        values = numbered_items(items, MAX_VERTICES - 1)
        n = len(values) - 1
        super().__init__(star(n + 1), _PartialPermutation(n), values)

    def _parents(self, obj: tuple[Item, ...]) -> list[int]:
        parents = [_CENTRE] * (self._layout.width + 1)
        hang_in_line(parents, [ROOT, *self._numbers(obj), _CENTRE])
        return parents

    def _shown(self, move: Move[Row]) -> Move[Any]:
        return Append(self._values[move.item]) if isinstance(move, Append) else move

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Swap | Append[Item] | Pop]: ...
