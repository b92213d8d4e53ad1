"""A stretch of a listing as plain data, from which every picture is made."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from gray.codes.code import GrayCode
from gray.codes.encoder import EliminationForests
from gray.drawing.families import Entry, entries_of, family_beads
from gray.drawing.limits import has_over
from gray.forests.forest import parents_of
from gray.forests.looks.cast import Cast, cast_of
from gray.forests.looks.text import shown
from gray.forests.parents import ROOT, Parents
from gray.graphs.graph import numbered

_EMPTY = "ε"
_LONGEST_CAPTION = 600


class Step(NamedTuple):
    """One object. The last step has no move, nor has any step of a slice that skips objects."""

    rank: int
    parents: Parents
    caption: str
    entries: Sequence[Entry]  # empty unless the object is a tuple of one of the four families
    rising: int | None  # the vertex that the next move lifts over its parent
    move: str


class Story(NamedTuple):
    """`family` is the name of the layout of a family of tuples, and empty for any other code."""

    title: str
    named: bool  # whether the title tells the graph, as that of the five families does
    extent: str
    family: str
    cast: Cast
    steps: Sequence[Step]


def tell(code: GrayCode[Any]) -> Story:
    """Run the engine over a code that is short enough to keep, and not empty."""
    whole, ranks = code._whole, code._ranks
    graph, layout = numbered(code.graph), whole._layout
    graph = graph.induced(graph.numbers_of(code.order))
    values = getattr(whole, "_values", ())
    cast = cast_of(graph) if layout is None else Cast(graph, family_beads(layout, values))
    family = "" if layout is None else layout.name

    forests = list(chain.from_iterable(map(whole._forests, code._runs())))
    arrays = [parents_of(forest, graph) for forest in forests]
    moves = [shown(move, _LONGEST_CAPTION) for move in code.moves()] if abs(ranks.step) == 1 else []

    steps = []
    for i, (forest, parents) in enumerate(zip(forests, arrays, strict=True)):
        if layout is None:
            entries, text = [], str(code.decode(forest))
        else:
            entries = entries_of(layout, values, parents)
            text = ("" if family == "bits" else " ").join(entry.bead.label for entry in entries)
        caption = shown(text, _LONGEST_CAPTION) or _EMPTY
        onward = (_rising(parents, arrays[i + 1]), moves[i]) if i < len(moves) else (None, "")
        steps.append(Step(ranks[i], parents, caption, entries, *onward))
    named = whole._built_in and not isinstance(whole, EliminationForests)
    n = len(graph) if layout is None else layout.width
    title = _words(type(whole).__name__) + (f", n = {n}" if named else "")
    return Story(title, named, _extent(whole, ranks), family, cast, steps)


def _rising(before: Parents, after: Parents) -> int:
    return next(v for v, parent in enumerate(before) if parent != ROOT and after[parent] == v)


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda capital: " " + capital[0].lower(), name)


def _extent(whole: GrayCode[Any], ranks: range) -> str:
    if len(ranks) == 1:
        return f"Rank {shown(ranks[0], 24)}." if has_over(whole, 1) else "One object."
    if ranks == range(len(ranks)) and not has_over(whole, len(ranks)):
        return "Both objects." if len(ranks) == 2 else f"All {len(ranks):,} objects."
    stride = "" if abs(ranks.step) == 1 else f", in steps of {shown(abs(ranks.step), 24)}"
    return f"Ranks {shown(ranks[0], 24)} to {shown(ranks[-1], 24)}{stride}."
