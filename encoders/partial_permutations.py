"""Partial permutations: the elimination trees of a star, read from the root to the centre."""

from encoders._family import Family, Given, Item, Items
from gray import Append, Pop, Swap
from gray.graphs import MAX_VERTICES, star
from gray.layouts import Line, pool


class PartialPermutations(Family[tuple[Item, ...], Swap | Append[Item] | Pop]):
    """The arrangements of any number of the items. A step is a `Swap`, an `Append` or a `Pop`.

    The same tuples as `itertools.permutations(items, r)` for all r together.

    Parameters
    ----------
    items : int or iterable
        A number n stands for 1..n. Items are told apart by position, and need not hash or compare.
        There may be 19,999.
    cyclic : bool, default False
        Whether to take an order whose last tuple is one move from its first.

    Examples
    --------
    >>> list(PartialPermutations(2))
    [(), (2,), (2, 1), (1, 2), (1,)]
    >>> list(PartialPermutations("ab").moves())
    [Append(item='b'), Append(item='a'), Swap(position=0), Pop()]
    """

    _pool_arguments = slice(1)

    def __init__(
        self: "PartialPermutations[Given]", items: Items[Given], *, cyclic: bool = False
    ) -> None:
        items = pool(items, MAX_VERTICES - 1)
        graph = star(len(items) + 1)
        centre, *leaves = graph.vertices
        super().__init__(graph, cyclic=cyclic, layout=Line(leaves, items, until=centre))
        self._called_with(items, cyclic=bool(cyclic))
