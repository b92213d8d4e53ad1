"""Where the vertices of a forest stand: in a figure, in a notebook and on the page."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from gray.forests.display.markers import RADIUS, MarkedGraph
from gray.forests.parents import ROOT, ParentArray, children_of, depths_of, top_down

Point: TypeAlias = tuple[float, float]

_GAP = 8.0  # between neighbours on one level
_LEVEL = 31.0  # between a parent and a child that is not far to its side


class Frame(NamedTuple):
    """A box from (0, 0) to (width, height), in which each of some drawings fits."""

    width: float
    height: float
    centres: Sequence[Sequence[Point]]  # for each drawing, those of its markers


def place_forests(marked: MarkedGraph, forests: Iterable[ParentArray]) -> Frame:
    """One frame that fits each of the forests, with the roots on its top level."""
    widths = [marker.width for marker in marked.markers]
    all_xs, all_depths = [], []  # for each forest; x is measured from its middle
    width = widest_edge = 0.0
    for parents in forests:
        xs = _in_order(widths) if marked.search_tree else _centred(marked, widths, parents)
        left = min((x - own / 2 for x, own in zip(xs, widths, strict=True)), default=0.0)
        right = max((x + own / 2 for x, own in zip(xs, widths, strict=True)), default=0.0)
        width = max(width, right - left)
        edges = (abs(xs[v] - xs[parent]) for v, parent in enumerate(parents) if parent != ROOT)
        widest_edge = max([widest_edge, *edges])
        all_xs.append([x - (left + right) / 2 for x in xs])
        all_depths.append(depths_of(parents))
    level = _level_height(widest_edge, marked.search_tree)
    centres = [
        [(width / 2 + x, RADIUS + level * depth) for x, depth in zip(xs, depths, strict=True)]
        for xs, depths in zip(all_xs, all_depths, strict=True)
    ]
    height = max((y + RADIUS for points in centres for _, y in points), default=0)
    return Frame(width, height, centres)


def _level_height(widest_edge: float, is_search_tree: bool) -> float:
    """The distance between levels.

    An edge that is nearly horizontal would pass through the siblings of its lower end, so wide
    edges need taller levels. A search tree needs less, since its siblings stand far apart.
    """
    tallest = (1.3 if is_search_tree else 2.5) * _LEVEL
    return min(max(_LEVEL, 0.42 * widest_edge), tallest)


def moved(points: Sequence[Point], right: float, down: float) -> list[Point]:
    """The points, all shifted alike."""
    return [(x + right, y + down) for x, y in points]


def _in_order(widths: Sequence[float]) -> list[float]:
    """A column for each key. Neighbouring keys never share a level, so columns may be close."""
    columns = [own - 0.2 * RADIUS for own in widths]
    return [end - column / 2 for end, column in zip(accumulate(columns), columns, strict=True)]


def _centred(marked: MarkedGraph, widths: Sequence[float], parents: ParentArray) -> list[float]:
    """Each subtree has a strip of its own, with its root in the middle."""
    children = children_of(parents, marked.graph.display_order)
    # Trees stand in the order of their components, so that a rotation moves no other tree.
    children[ROOT] = [v for part in marked.graph.components for v in part if parents[v] == ROOT]
    downwards = top_down(children)
    strips = [0.0] * len(parents)  # the width of each subtree
    for v in reversed(downwards):
        strips[v] = max(widths[v] + _GAP, sum(strips[child] for child in children[v]))
    xs = [0.0] * (len(parents) + 1)  # the last, at ROOT, is the middle of the whole forest
    for v in (ROOT, *downwards):
        left = xs[v] - sum(strips[child] for child in children[v]) / 2
        for child in children[v]:
            xs[child] = left + strips[child] / 2
            left += strips[child]
    return xs[:-1]
