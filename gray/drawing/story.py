"""A stretch of a listing as plain data, from which every picture is made."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gray.codes.source import Source, Span
from gray.drawing.entries import Entry, Threading
from gray.drawing.limits import has_chart
from gray.forests.forest import parents_of
from gray.forests.looks.cast import Cast, cast_of
from gray.forests.looks.text import shown
from gray.forests.parents import ParentArray, lifted
from gray.layouts.forests import ForestLayout, TreeLayout
from gray.layouts.layout import Layout
from gray.layouts.pools import ArrangementLayout, ProductLayout
from gray.moves import Flip
from gray.steps import State

_EMPTY = "ε"
_LONGEST_CAPTION = 600


class Step(NamedTuple):
    """One object. The last step has no move, nor has any step of a slice that skips objects."""

    rank: int
    parents: ParentArray  # or the tokens of the entries, in a code with no graph
    caption: str
    entries: Sequence[Entry]  # empty unless the object is a tuple of items or bits
    rising: int | None  # the vertex that the next move lifts over its parent
    move: str


class Story(NamedTuple):
    title: str
    named: bool  # whether the title tells the graph, as that of the five families does
    extent: str
    kinds: tuple[type[Any], ...]  # of moves
    cast: Cast | None  # if the code has a graph
    steps: Sequence[Step]


def tell(source: Source) -> Story:
    """Run the engine over a code that is short enough to keep, and not empty."""
    layout, ranks, states = source.layout, source.ranks(), _states(source)
    threading, cast = Threading(layout), None
    if (graph := layout.graph) is not None:
        cast = cast_of(graph) if layout.placement is None else Cast(graph, threading.beads())
    moves = [*source.moves()] if abs(ranks.step) == 1 else []

    steps = []
    for i, state in enumerate(states):
        if has_chart(layout):
            entries = threading.entries(state)
            text = ("" if layout.kinds == (Flip,) else " ").join(e.bead.label for e in entries)
        else:
            entries, text = [], str(layout.show(state))
        caption = shown(text, _LONGEST_CAPTION) or _EMPTY
        move = shown(moves[i], _LONGEST_CAPTION) if i < len(moves) else ""
        rising = lifted(state, states[i + 1])[0] if move and cast else None
        steps.append(Step(ranks[i], state, caption, entries, rising, move))
    sizes, extent = _sizes(layout), _extent(source.over(Span()), ranks)
    title = _words(source.name) + (sizes and f", {sizes}")
    return Story(title, bool(sizes), extent, layout.kinds, cast, steps)


def _states(source: Source) -> list[State]:
    """An arrangement of numbers reads any step but a rotation."""
    if (graph := source.layout.graph) is not None:
        forests = source._replace(layout=ForestLayout(graph)).objects()
        return [parents_of(forest, graph) for forest in forests]
    tokens = ArrangementLayout([range(len(source.layout.items))], source.layout.width)
    return list(source._replace(layout=tokens).objects())


def _sizes(layout: Layout) -> str:
    """What tells the code from others of its family, if numbers do."""
    if isinstance(layout, ProductLayout):
        return shown(" \N{MULTIPLICATION SIGN} ".join(str(len(pool)) for pool in layout.pools), 48)
    if layout.graph is None:
        return f"n = {len(layout.items)}, r = {layout.width}"
    is_one_part = has_chart(layout) and len(layout.placement.segments) == 1
    return f"n = {layout.width}" if is_one_part or isinstance(layout, TreeLayout) else ""


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda capital: " " + capital[0].lower(), name)


def _extent(whole: Source, ranks: range) -> str:
    if len(ranks) == 1:
        return f"Rank {shown(ranks[0], 24)}." if whole.holds(2) else "One object."
    if ranks == range(len(ranks)) and not whole.holds(len(ranks) + 1):
        return "Both objects." if len(ranks) == 2 else f"All {len(ranks):,} objects."
    stride = "" if abs(ranks.step) == 1 else f", in steps of {shown(abs(ranks.step), 24)}"
    return f"Ranks {shown(ranks[0], 24)} to {shown(ranks[-1], 24)}{stride}."
