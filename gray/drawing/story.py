"""A stretch of a listing as plain data, from which every picture is made."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from gray.codes.code import GrayCode
from gray.codes.encoder import EliminationForests
from gray.drawing.cast import Cast, cast_of
from gray.drawing.families import Entry, entries_of, family_beads
from gray.drawing.text import shown
from gray.forests.parents import Parents
from gray.layouts.moves import Rotation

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
    graph, layout = whole._listing.graph, whole._layout
    values = getattr(whole, "_values", ())
    cast = cast_of(graph) if layout is None else Cast(graph, family_beads(layout, values))
    family = "" if layout is None else layout.name

    rising: list[int] = []
    moves: list[str] = []
    if abs(ranks.step) == 1:
        for run in code._runs():
            rotations = whole._listing.cursor(run).rotations(Rotation(0, 0), range(len(graph)))
            rising += (rotation.child for rotation in rotations)
        moves += (shown(move, _LONGEST_CAPTION) for move in code.moves())

    steps = []
    for i, forest in enumerate(chain.from_iterable(map(whole._forests, code._runs()))):
        if layout is None:
            entries, text = [], str(whole.decode(forest))
        else:
            entries = entries_of(layout, values, forest._parents)
            text = ("" if family == "bits" else " ").join(entry.bead.label for entry in entries)
        caption = shown(text, _LONGEST_CAPTION) or _EMPTY
        onward = (rising[i], moves[i]) if i < len(moves) else (None, "")
        steps.append(Step(ranks[i], forest._parents, caption, entries, *onward))
    named = whole._built_in and not isinstance(whole, EliminationForests)
    n = len(graph) if layout is None else layout.width
    title = _words(type(whole).__name__) + (f", n = {n}" if named else "")
    return Story(title, named, _extent(code), family, cast, steps)


def _words(name: str) -> str:
    return re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda capital: " " + capital[0].lower(), name)


def _extent(code: GrayCode[Any]) -> str:
    ranks = code._ranks
    if len(ranks) == 1:
        return f"Rank {shown(ranks[0], 24)}." if code._whole._holds(2) else "One object."
    if ranks == range(len(ranks)) and not code._whole._holds(len(ranks) + 1):
        return "Both objects." if len(ranks) == 2 else f"All {len(ranks):,} objects."
    stride = "" if abs(ranks.step) == 1 else f", in steps of {shown(abs(ranks.step), 24)}"
    return f"Ranks {shown(ranks[0], 24)} to {shown(ranks[-1], 24)}{stride}."
