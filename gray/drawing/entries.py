"""Tuples in pictures: each vertex and each entry is labelled with what it stands for."""

from typing import NamedTuple

from gray.forests.looks.cast import Bead
from gray.forests.looks.palette import MUTED, colour_of
from gray.forests.looks.text import shown
from gray.forests.parents import Parents
from gray.layouts.layout import Layout, State
from gray.layouts.moves import Swap
from gray.layouts.tuples import TupleLayout
from gray.layouts.wiring import Role


class Entry(NamedTuple):
    """One entry of a tuple. Its `wire` is its item if items move, and else its position."""

    wire: int
    bead: Bead
    hollow: bool  # a 0 among bits, or a negative entry
    item: int  # its place among the items


def entries_of(layout: Layout, state: State) -> list[Entry]:
    """In a code with no graph."""
    entries = []
    for i, token in enumerate(state):
        bead = Bead(shown(layout.items[token]), colour_of(token))
        entries.append(Entry(token if Swap in layout.kinds else i, bead, False, token))
    return entries


class Threading:
    """The wire of each vertex."""

    def __init__(self, layout: TupleLayout) -> None:
        self._layout, wiring = layout, layout.wiring
        self._wire: dict[int, int] = {}
        self._hollow: set[int] = set()
        for role, columns, vertices, tokens in wiring.segments:
            self._wire |= zip(vertices, columns, strict=True)
            if role is Role.BIT:
                self._wire |= zip(tokens[1::2], columns, strict=True)
                self._hollow.update(vertices)
            elif tokens and wiring.role[tokens[0]] == Role.SIGN:
                self._hollow.update(tokens[1::2])

    def beads(self) -> list[Bead]:
        """One for each vertex. The root of an edge spells a bit, or the sign of an item."""
        wiring, beads = self._layout.wiring, []
        for v, role in enumerate(wiring.role):
            if role == Role.END:
                beads.append(Bead("•", MUTED))
                continue
            sign = "\N{MINUS SIGN}" if v in self._hollow else "+"
            label = sign if role == Role.SIGN else shown(wiring.items[v])
            beads.append(Bead(label, colour_of(self._wire[wiring.owner[v]])))
        return beads

    def entries(self, parents: Parents) -> list[Entry]:
        """The tuple that a forest stands for. It has no `Parents` part."""
        layout, entries = self._layout, []
        for token in layout.row(parents):
            if token != layout.pad:
                wire = self._wire[layout.wiring.owner[token]]
                bead = Bead(shown(layout.items[token]), colour_of(wire))
                entries.append(Entry(wire, bead, token in self._hollow, wire))
        return entries
