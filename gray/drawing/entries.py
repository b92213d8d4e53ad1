"""Tuples in pictures: each vertex and each entry is labelled with what it stands for."""

from typing import NamedTuple

from gray.forests.display.markers import Marker
from gray.forests.display.palette import MUTED, colour_of
from gray.forests.display.text import shown
from gray.layouts.layout import Layout
from gray.layouts.placement import Role
from gray.moves import Swap
from gray.steps import State


class Entry(NamedTuple):
    """One entry of a tuple."""

    wire: int  # what it keeps from object to object: its item if items move, else its position
    marker: Marker
    hollow: bool  # a 0 among bits, or a negative entry
    item: int  # its place among the items


class TupleLabels:
    """Labels and colours for the entries of a layout's tuples, and for its vertices.

    An item has one colour, chosen by its number. With no graph, that number is the item index in
    the row. With a graph, the row holds vertices, and several can stand for one item: the two
    ends of an edge are the two values of a bit, or the two signs of an item.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout, placement = layout, layout.placement
        self._item: dict[int, int] = {}  # by vertex
        self._hollow: set[int] = set()  # the vertices that stand for a 0 or a minus
        for role, columns, vertices, indices in placement.segments if placement else ():
            self._item |= zip(vertices, columns, strict=True)
            if role is not Role.PARENT and indices != vertices:  # the two ends of each edge
                self._item |= {index: columns[i // 2] for i, index in enumerate(indices)}
                # The ends come in pairs: plus and minus in a line, and 0 and 1 among bits.
                self._hollow.update(indices[1::2] if role is Role.LINE else indices[::2])

    def markers(self) -> list[Marker]:
        """One for each vertex. The root of an edge spells a bit, or the sign of an item."""
        markers = []
        for v, role in enumerate(self._layout.placement.role):
            if role == Role.END:  # the centre of a star, which is no item
                markers.append(Marker("•", MUTED))
                continue
            sign = "\N{MINUS SIGN}" if v in self._hollow else "+"
            label = sign if role == Role.SIGN else shown(self._layout.items[v])
            markers.append(Marker(label, colour_of(self._item[v])))
        return markers

    def entries(self, state: State) -> list[Entry]:
        """The tuple that a state stands for. It has no `Parents` part."""
        layout, entries = self._layout, []
        for i, index in enumerate(layout.row(state)):
            if index != layout.pad:
                item = self._item.get(index, index)
                marker = Marker(shown(layout.items[index]), colour_of(item))
                wire = item if Swap in layout.kinds or layout.placement else i
                entries.append(Entry(wire, marker, index in self._hollow, item))
        return entries
