"""A recursion whose nodes are all known, as the rows of a table."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from gray.orders.recursion.order import Branch, RecursionOrder
from gray.steps import MoveClass

# The branches of each node. A node is its number in the table: every rest comes before the node
# that leads to it, and the start comes last. Users store this in pickles.
Table: TypeAlias = Sequence[Sequence[tuple[tuple[int, ...], int | None, bool]]]


class TableOrder(RecursionOrder):
    """The compiled cursors of this order share one copy of the table, so no step needs Python."""

    is_table = True

    def __init__(
        self,
        table: Table,
        from_end: bool,
        move_classes: tuple[MoveClass, ...],
        values: Sequence[int],
    ) -> None:
        self.table, self.from_end, self.move_classes, self.values = (
            table,
            from_end,
            move_classes,
            values,
        )
        self.start = len(table) - 1
        self._sizes: dict[Any, int] = {None: 1}
        self.widths: dict[int | None, int] = {None: 0}
        for node, branches in enumerate(table):
            self._sizes[node] = sum([self._sizes[rest] for _, rest, _ in branches])
            entries, rest, _ = branches[0] if branches else ((), None, False)
            self.widths[node] = len(entries) + self.widths[rest]
        self.width = self.widths[len(table) - 1]

    def branches(self, node: Any) -> Sequence[Branch]:
        branches: Sequence[Branch] = self.table[node]
        return branches

    def size_of(self, node: Any) -> int:
        return self._sizes[node]
