"""Where the vertices of a flip graph stand, and their labels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gray.drawing.geometry import Edges, Points, distances
from gray.drawing.label_layout import place_labels
from gray.forests.display.forest_layout import Point
from gray.forests.display.text import width_of

LABEL_SIZE = 12.0

_LONGEST_LABEL = 260.0
_ROOM_PER_VERTEX = 95.0  # the side of a square
_SHORTEST_DISTANCE = 40.0  # between two vertices
_RING_PITCH = 27.0  # between neighbours on a ring
_SMALLEST_RING = 150.0  # its radius
_RING_GAP = 15.0  # between a ring and its labels


class Label(NamedTuple):
    text: str
    centre: Point
    angle: float = 0.0  # in degrees, anticlockwise


class LabelledPoints(NamedTuple):
    """The place and the label of each vertex."""

    points: Points
    labels: Sequence[Label]
    shows_ranks: bool  # since the objects are too long for labels


def scaled_to_fit(
    points: Points, radii: Points, edges: Edges, weights: Points, captions: Sequence[str]
) -> LabelledPoints:
    """A drawing enlarged until each label fits beside its vertex, and covers few heavy edges."""
    if len(points) > 1:
        for_area = _ROOM_PER_VERTEX * len(points) ** 0.5 / np.ptp(points, axis=0).max()
        points = points * max(for_area, _SHORTEST_DISTANCE / distances(points).min())
    texts, shows_ranks = _texts(captions)
    sizes = [(width_of(text, LABEL_SIZE), LABEL_SIZE) for text in texts]
    # A larger drawing has fewer edges under its labels. Try several sizes, and weigh the two.
    found: list[tuple[float, float, list[list[float]]]] = []  # the cost, the scale and the centres
    scale = 1.0
    while scale < 1.8 or not found:  # far enough apart, all labels fit
        if placed := place_labels(points * scale, radii, edges, weights, sizes):
            places, covered = placed
            found.append((covered / len(points) + 0.8 * scale, scale, places.tolist()))
        scale *= 1.15
    _, scale, centres = min(found)
    labels = [Label(text, (x, y)) for text, (x, y) in zip(texts, centres, strict=True)]
    return LabelledPoints(points * scale, labels, shows_ranks)


def on_a_ring(captions: Sequence[str]) -> LabelledPoints:
    """The vertices clockwise from the top, around the origin, with labels like spokes."""
    texts, shows_ranks = _texts(captions)
    radius = max(_SMALLEST_RING, _RING_PITCH * len(texts) / (2 * np.pi))
    angles = 2 * np.pi * (np.arange(len(texts)) + 0.5) / len(texts)
    units = np.column_stack([np.sin(angles), -np.cos(angles)])
    labels = []
    for text, (x, y), angle in zip(texts, units.tolist(), np.degrees(angles), strict=True):
        distance = radius + _RING_GAP + width_of(text, LABEL_SIZE) / 2
        labels.append(Label(text, (distance * x, distance * y), 90 - angle % 180))
    return LabelledPoints(radius * units, labels, shows_ranks)


def _texts(captions: Sequence[str]) -> tuple[Sequence[str], bool]:
    """The labels, and whether they are ranks."""
    if all(width_of(text, LABEL_SIZE) <= _LONGEST_LABEL for text in captions):
        return captions, False
    return [str(rank) for rank in range(len(captions))], True
