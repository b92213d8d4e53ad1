"""What a picture shows, as plain data: the objects of a code or slice, and a heading."""

import operator
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gray.codes.source import Source, Span
from gray.drawing.entries import Entry, VertexItems, entries_of, has_wires
from gray.drawing.limits import has_chart
from gray.forests.display.markers import MarkedGraph, marked_graph
from gray.forests.display.text import shown
from gray.forests.parents import lifted
from gray.items.partitions import partition_of
from gray.layouts.forests import TreeLayout
from gray.layouts.items import ItemLayout
from gray.layouts.layout import Layout
from gray.moves import Flip, Transfer
from gray.orders.selections.arrangements import ArrangementOrder
from gray.orders.selections.combinations import CombinationOrder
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
    entries: Sequence[Entry]  # empty if the object is a forest or a tree
    rising: int | None  # the vertex that the next move lifts over its parent
    move: str  # to the next object, as it prints


class Contents(NamedTuple):
    """All that a sheet, a chart, a flip graph or a page needs to know of a code."""

    title: str
    title_implies_graph: bool  # as "Permutations, n = 4" does
    which_ranks: str  # a sentence, such as "All 24 objects."
    move_classes: tuple[type[Any], ...]
    has_wires: bool  # whether a chart can follow each item from object to object
    marked: MarkedGraph | None  # if the code has a graph
    objects: Sequence[DrawnObject]


def contents_of(source: Source) -> Contents:
    """List a code that is short enough to keep, and not empty."""
    layout, sizes = source.layout, _sizes(source)
    states = [*source.states()]
    rows = [layout.row(state) for state in states]
    entries = entries_of(layout, rows) if has_chart(layout) else [[] for _ in rows]
    return Contents(
        title=_in_words(source.name) + (f", {sizes}" if sizes else ""),
        title_implies_graph=bool(sizes),
        which_ranks=_which_ranks(source.over(Span()), source.ranks()),
        move_classes=layout.move_classes,
        has_wires=has_wires(layout, rows),
        marked=_vertices(layout),
        objects=_objects(source, states, entries),
    )


def _vertices(layout: Layout) -> MarkedGraph | None:
    """In a code of tuples a vertex shows the item that it stands for, and else its own label."""
    if layout.graph is None:
        return None
    if layout.placement is None:
        return marked_graph(layout.graph)
    return MarkedGraph(layout.graph, VertexItems(layout).markers())


def _objects(
    source: Source, states: Sequence[State], entries: Sequence[Sequence[Entry]]
) -> list[DrawnObject]:
    layout, ranks = source.layout, source.ranks()
    moves = [*source.moves()] if abs(ranks.step) == 1 else []
    objects = []
    for i, state in enumerate(states):
        text = _as_text(layout, entries[i]) if has_chart(layout) else str(layout.show(state))
        caption = shown(text, _LONGEST_CAPTION) or _EMPTY
        move = shown(moves[i], _LONGEST_CAPTION) if i < len(moves) else ""
        is_rotated = move and layout.graph is not None
        rising = lifted(state, states[i + 1])[0] if is_rotated else None
        objects.append(DrawnObject(ranks[i], state, caption, entries[i], rising, move))
    return objects


def _as_text(layout: Layout, entries: Sequence[Entry]) -> str:
    """An object as the command prints it, but without quotes."""
    if layout.object_kind == "subset":
        return " ".join(entry.marker.label for entry in entries if not entry.hollow)
    if layout.object_kind == "partition":
        labels = [entry.marker.label for entry in entries]
        blocks = partition_of(labels, [entry.number for entry in entries])
        return " | ".join(map(" ".join, blocks))
    separator = "" if layout.move_classes == (Flip,) else " "
    return separator.join(entry.marker.label for entry in entries)


def _sizes(source: Source) -> str:
    """What tells the code from others of its family, if numbers do."""
    layout, order, n = source.layout, source.order, source.layout.width
    if layout.graph is not None:
        is_one_part = has_chart(layout) and len(layout.placement.segments) == 1
        return f"n = {n}" if is_one_part or isinstance(layout, TreeLayout) else ""
    if isinstance(layout, ItemLayout) and layout.pools is not None:
        sizes = " \N{MULTIPLICATION SIGN} ".join(str(len(pool)) for pool, _ in layout.pools)
        return shown(sizes, _LONGEST_SIZES)
    if isinstance(order, ArrangementOrder | CombinationOrder):
        return f"n = {len(layout.items)}, r = {n}"
    if layout.object_kind == "subset":
        return f"n = {n}"
    first = layout.show(order.unrank(0))
    if layout.object_kind == "partition":
        has_every_k = len(first) == 1 and order.holds(2)  # only one partition has a single block
        return f"n = {n}" if has_every_k else f"n = {n}, k = {len(first)}"
    if layout.move_classes == (Transfer,):
        return f"total {sum(map(operator.index, first))}, length {n}"
    return f"length {n}"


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
