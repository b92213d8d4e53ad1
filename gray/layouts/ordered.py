"""The parts that supply their own order. Each is the only part of its code, and needs no graph."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from gray.errors import at_least
from gray.items.pools import check_width, joined
from gray.layouts.items import ItemLayout
from gray.layouts.layout import Layout
from gray.orders.protocol import ItemOrder
from gray.orders.selections.arrangements import ArrangementOrder
from gray.orders.selections.combinations import CombinationOrder
from gray.orders.selections.products import ProductOrder


class OrderedPart(ABC):
    """Its method is for `Encoder` alone, and is private so that it is no promise to users."""

    @abstractmethod
    def _order_and_layout(self) -> tuple[ItemOrder, Layout]:
        """Check the arguments, and make the two."""


@dataclass(eq=False)
class Digits(OrderedPart):
    """One item from each of some pools. It needs no graph, and the moves are `Replace`.

    Parameters
    ----------
    pools : sequence of sequences
        The items that each position may hold.
    repeat : int, default 1
        How many times the pools follow one another.

    Examples
    --------
    >>> from gray import Encoder
    >>> list(Encoder(layout=Digits(["ab", "xy"])))
    [('a', 'x'), ('a', 'y'), ('b', 'y'), ('b', 'x')]
    """

    pools: Sequence[Sequence[Any]]
    repeat: SupportsIndex = 1

    def _order_and_layout(self) -> tuple[ItemOrder, Layout]:
        repeat = at_least(0, self.repeat, "repeat")
        check_width(len(self.pools) * repeat)
        items, indices = joined(self.pools)
        order = ProductOrder(indices * repeat)
        return order, ItemLayout(order, items, [*zip(indices, self.pools, strict=True)] * repeat)


@dataclass(eq=False)
class Selection(OrderedPart):
    """Some of the items. It needs no graph, and the moves are `Replace`.

    Parameters
    ----------
    items : sequence
        The items to choose from.
    r : int
        How many to choose.
    ordered : bool, default False
        Whether each choice comes in every order. Without `repeats`, `Swap` is then a move too.
    repeats : bool, default False
        Whether an item may be chosen any number of times.

    Examples
    --------
    >>> from gray import Encoder
    >>> list(Encoder(layout=Selection("abc", 2)))
    [('a', 'b'), ('a', 'c'), ('b', 'c')]
    """

    items: Sequence[Any]
    r: SupportsIndex
    ordered: bool = field(default=False, kw_only=True)
    repeats: bool = field(default=False, kw_only=True)

    def _order_and_layout(self) -> tuple[ItemOrder, Layout]:
        r = check_width(at_least(0, self.r, "r"))
        if self.ordered and self.repeats:
            return Digits([self.items], r)._order_and_layout()  # noqa: SLF001
        items, _ = joined([self.items])
        order: ItemOrder
        if self.ordered:
            order = ArrangementOrder(len(items), r)
        else:
            order = CombinationOrder(len(items), r, bool(self.repeats))
        return order, ItemLayout(order, items)


@dataclass(eq=False)
class InOrder(OrderedPart):
    """Any order of items, read by default as tuples. A new order needs no part but this one."""

    order: ItemOrder
    items: Sequence[Any]
    layout: Callable[[ItemOrder, Sequence[Any]], Layout] = ItemLayout

    def _order_and_layout(self) -> tuple[ItemOrder, Layout]:
        return self.order, self.layout(self.order, self.items)
