"""What a picture shows, as plain data: the objects of a code or slice, and a heading."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gray.codes.source import Source, Span
from gray.drawing.entries import Entry, TupleLabels
from gray.drawing.limits import has_chart
from gray.forests.display.markers import MarkedGraph, marked_graph
from gray.forests.display.text import shown
from gray.forests.parents import lifted
from gray.layouts.forests import TreeLayout
from gray.layouts.items import ItemLayout
from gray.layouts.layout import Layout
from gray.moves import Flip
from gray.steps import State

_EMPTY = "ε"  # the caption of an empty object
_LONGEST_CAPTION = 600  # characters, as in the next two
_LONGEST_SIZES = 48
_LONGEST_RANK = 24


class DrawnObject(NamedTuple):
    """One object. The last has no move, nor has any in a slice that skips objects."""

    rank: int
    state: State  # in a code with a graph, the parent array of the object's forest
    caption: str
    entries: Sequence[Entry]  # empty unless the object is a tuple of items or bits
    rising: int | None  # the vertex that the next move lifts over its parent
    move: str  # to the next object, as it prints


class Contents(NamedTuple):
    """All that a sheet, a chart, a flip graph or a page needs to know of a code."""

    title: str
    title_implies_graph: bool  # as "Permutations, n = 4" does
    which_ranks: str  # a sentence, such as "All 24 objects."
    move_classes: tuple[type[Any], ...]
    marked: MarkedGraph | None  # if the code has a graph
    objects: Sequence[DrawnObject]


def contents_of(source: Source) -> Contents:
    """List a code that is short enough to keep, and not empty."""
    layout, sizes = source.layout, _sizes(source.layout)
    labels = TupleLabels(layout)
    return Contents(
        title=_in_words(source.name) + (f", {sizes}" if sizes else ""),
        title_implies_graph=bool(sizes),
        which_ranks=_which_ranks(source.over(Span()), source.ranks()),
        move_classes=layout.kinds,
        marked=_vertices(layout, labels),
        objects=_objects(source, labels),
    )


def _vertices(layout: Layout, labels: TupleLabels) -> MarkedGraph | None:
    """In a code of tuples a vertex shows the item that it stands for, and else its own label."""
    if layout.graph is None:
        return None
    return (
        marked_graph(layout.graph)
        if layout.placement is None
        else MarkedGraph(layout.graph, labels.markers())
    )


def _objects(source: Source, labels: TupleLabels) -> list[DrawnObject]:
    layout, ranks, states = source.layout, source.ranks(), [*source.states()]
    moves = [*source.moves()] if abs(ranks.step) == 1 else []
    objects = []
    for i, state in enumerate(states):
        if has_chart(layout):
            entries = labels.entries(state)
            separator = "" if layout.kinds == (Flip,) else " "
            text = separator.join(entry.marker.label for entry in entries)
        else:
            entries, text = [], str(layout.show(state))
        caption = shown(text, _LONGEST_CAPTION) or _EMPTY
        move = shown(moves[i], _LONGEST_CAPTION) if i < len(moves) else ""
        is_rotated = move and layout.graph is not None
        rising = lifted(state, states[i + 1])[0] if is_rotated else None
        objects.append(DrawnObject(ranks[i], state, caption, entries, rising, move))
    return objects


def _sizes(layout: Layout) -> str:
    """What tells the code from others of its family, if numbers do."""
    if isinstance(layout, ItemLayout) and layout.pools is not None:
        sizes = " \N{MULTIPLICATION SIGN} ".join(str(len(pool)) for pool, _ in layout.pools)
        return shown(sizes, _LONGEST_SIZES)
    if layout.graph is None:
        return f"n = {len(layout.items)}, r = {layout.width}"
    is_one_part = has_chart(layout) and len(layout.placement.segments) == 1
    return f"n = {layout.width}" if is_one_part or isinstance(layout, TreeLayout) else ""


def _in_words(class_name: str) -> str:
    """`BinaryTrees` as "Binary trees"."""
    inner_capital = r"(?<=[a-z])[A-Z](?=[a-z])"
    return re.sub(inner_capital, lambda capital: " " + capital[0].lower(), class_name)


def _which_ranks(whole: Source, ranks: range) -> str:
    first, last = shown(ranks[0], _LONGEST_RANK), shown(ranks[-1], _LONGEST_RANK)
    if len(ranks) == 1:
        return f"Rank {first}." if whole.holds(2) else "One object."
    if ranks == range(len(ranks)) and not whole.holds(len(ranks) + 1):
        return "Both objects." if len(ranks) == 2 else f"All {len(ranks):,} objects."
    if abs(ranks.step) == 1:
        return f"Ranks {first} to {last}."
    return f"Ranks {first} to {last}, in steps of {shown(abs(ranks.step), _LONGEST_RANK)}."
