"""The four families of tuples, whose vertices are labelled with what they stand for."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gray.engine.run import Layout
from gray.forests.looks.cast import Bead
from gray.forests.looks.palette import MUTED, colour_of
from gray.forests.looks.text import shown
from gray.forests.parents import Parents


class Entry(NamedTuple):
    """One entry of a tuple. Its `wire` is what it is followed by: its item, or a bit's position."""

    wire: int
    bead: Bead
    hollow: bool  # a 0 among bits, or a negative entry


def family_beads(layout: Layout, values: Sequence[Any]) -> list[Bead]:
    """A bead for each vertex of the family's graph; `values[i]` is the item numbered i."""

    def beads(labels: Sequence[object]) -> list[Bead]:
        return [Bead(shown(label), colour_of(i)) for i, label in enumerate(labels)]

    n = layout.width
    if layout.name == "bits":  # the roots spell the bitstring
        return beads("0" * n) + beads("1" * n)
    items = values[1 : n + 1]
    if layout.name == "signed permutation":  # the root of each edge is the sign of its item
        return beads("+" * n) + beads("\N{MINUS SIGN}" * n) + beads(items)
    centre = [Bead("•", MUTED)] if layout.padded else []
    return centre + beads(items)


def entries_of(layout: Layout, values: Sequence[Any], parents: Parents) -> list[Entry]:
    """The tuple that a forest stands for."""
    entries = []
    for position, number in enumerate(layout.row(parents)):
        wire = position if layout.name == "bits" else abs(number) - 1
        entries.append(Entry(wire, Bead(shown(values[number]), colour_of(wire)), number <= 0))
    return entries
