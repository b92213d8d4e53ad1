"""Partial permutations: the elimination trees of a star, read from the root to the centre."""

from encoders._family import Family, Given, Item, Items, as_given
from gray import Append, Pop, Swap
from gray.graphs import MAX_VERTICES, star
from gray.layouts import Line, pool


class PartialPermutations(Family[tuple[Item, ...], Swap | Append[Item] | Pop]):
    """The arrangements of any number of the items 1..n, or of any items.

    The same tuples as `itertools.permutations(items, r)` for all r. A move swaps two neighbours,
    appends an item or drops the last.

    >>> list(PartialPermutations(2))
    [(), (2,), (2, 1), (1, 2), (1,)]
    >>> list(PartialPermutations("ab").moves())
    [Append(item='b'), Append(item='a'), Swap(position=0), Pop()]
    """

    def __init__(
        self: "PartialPermutations[Given]", items: Items[Given], *, cyclic: bool = False
    ) -> None:
        items = pool(items, MAX_VERTICES - 1)
        graph = star(len(items) + 1)
        centre, *leaves = graph.vertices
        super().__init__(graph, cyclic=cyclic, layout=Line(leaves, items, until=centre))
        self._called_with(as_given(items), cyclic=cyclic)
