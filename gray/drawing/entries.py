"""Tuples in pictures: each vertex and each entry is labelled with what it stands for."""

from typing import NamedTuple

from gray.forests.looks.cast import Bead
from gray.forests.looks.palette import MUTED, colour_of
from gray.forests.looks.text import shown
from gray.layouts.layout import Layout
from gray.layouts.placement import Role
from gray.moves import Swap
from gray.steps import State


class Entry(NamedTuple):
    """One entry of a tuple. Its `wire` is its item if items move, and else its position."""

    wire: int
    bead: Bead
    hollow: bool  # a 0 among bits, or a negative entry
    item: int  # its place among the items


class Threading:
    """The item that each token stands for. In a code with no graph, that is the token itself."""

    def __init__(self, layout: Layout) -> None:
        self._layout, placement = layout, layout.placement
        self._item: dict[int, int] = {}
        self._hollow: set[int] = set()
        for role, columns, vertices, tokens in placement.segments if placement else ():
            self._item |= zip(vertices, columns, strict=True)
            if role is not Role.PARENT and tokens != vertices:  # the two ends of each edge
                self._item |= {token: columns[i // 2] for i, token in enumerate(tokens)}
                self._hollow.update(tokens[role is Role.LINE :: 2])

    def beads(self) -> list[Bead]:
        """One for each vertex. The root of an edge spells a bit, or the sign of an item."""
        beads = []
        for v, role in enumerate(self._layout.placement.role):
            sign = "\N{MINUS SIGN}" if v in self._hollow else "+"
            label = sign if role == Role.SIGN else shown(self._layout.items[v])
            beads.append(
                Bead("•", MUTED) if role == Role.END else Bead(label, colour_of(self._item[v]))
            )
        return beads

    def entries(self, state: State) -> list[Entry]:
        """The tuple that a state stands for. It has no `Parents` part."""
        layout, entries = self._layout, []
        for i, token in enumerate(layout.row(state)):
            if token != layout.pad:
                item = self._item.get(token, token)
                bead = Bead(shown(layout.items[token]), colour_of(item))
                wire = item if Swap in layout.kinds or layout.placement else i
                entries.append(Entry(wire, bead, token in self._hollow, item))
        return entries
