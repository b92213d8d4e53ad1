"""Where the vertices of a forest stand: in a figure, in a notebook and on the page."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from gray.forests.looks.cast import RADIUS, Cast
from gray.forests.parents import ROOT, ParentArray, children_of, depths_of, top_down

Point: TypeAlias = tuple[float, float]

_GAP = 8.0  # between neighbours on one level
_LEVEL = 31.0  # between a parent and a child that is not far to its side


class Frame(NamedTuple):
    """A box from (0, 0) to (width, height), and the centres of the beads in each of its scenes."""

    width: float
    height: float
    scenes: Sequence[Sequence[Point]]


def place_forests(cast: Cast, forests: Iterable[ParentArray]) -> Frame:
    """One frame that fits each of the forests, with the roots on its top level."""
    widths = [bead.width for bead in cast.beads]
    columns, depths = [], []
    width = reach = 0.0
    for parents in forests:
        xs = _in_order(widths) if cast.search_tree else _centred(cast, widths, parents)
        left = min((x - own / 2 for x, own in zip(xs, widths, strict=True)), default=0.0)
        right = max((x + own / 2 for x, own in zip(xs, widths, strict=True)), default=0.0)
        width = max(width, right - left)
        reach = max([reach, *(abs(xs[v] - xs[p]) for v, p in enumerate(parents) if p != ROOT)])
        columns.append([x - (left + right) / 2 for x in xs])
        depths.append(depths_of(parents))
    # A flat edge would graze the siblings of its lower end, which in a search tree are far away.
    level = min(max(_LEVEL, 0.42 * reach), (1.3 if cast.search_tree else 2.5) * _LEVEL)
    scenes = [
        [(width / 2 + x, RADIUS + level * depth) for x, depth in zip(xs, own, strict=True)]
        for xs, own in zip(columns, depths, strict=True)
    ]
    return Frame(width, max((y + RADIUS for scene in scenes for _, y in scene), default=0), scenes)


def moved(points: Sequence[Point], right: float, down: float) -> list[Point]:
    return [(x + right, y + down) for x, y in points]


def _in_order(widths: Sequence[float]) -> list[float]:
    """A column for each key. Neighbouring keys never share a level, so columns may be close."""
    pitches = [own - 0.2 * RADIUS for own in widths]
    return [end - pitch / 2 for end, pitch in zip(accumulate(pitches), pitches, strict=True)]


def _centred(cast: Cast, widths: Sequence[float], parents: ParentArray) -> list[float]:
    """Each subtree has a strip of its own, with its root in the middle."""
    children = children_of(parents, cast.graph.display_order)
    # Trees stand in the order of their components, so that a rotation moves no other tree.
    children[ROOT] = [v for part in cast.graph.components for v in part if parents[v] == ROOT]
    downwards = top_down(children)
    strips = [0.0] * len(parents)
    for v in reversed(downwards):
        strips[v] = max(widths[v] + _GAP, sum(strips[child] for child in children[v]))
    xs = [0.0] * (len(parents) + 1)
    for v in (ROOT, *downwards):
        left = xs[v] - sum(strips[child] for child in children[v]) / 2
        for child in children[v]:
            xs[child] = left + strips[child] / 2
            left += strips[child]
    return xs[:-1]
