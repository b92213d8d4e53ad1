"""Labels beside the vertices of a drawing: never over each other, and off the edges if possible."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gray.drawing.geometry import Edges, Points, circle

_DIRECTIONS = 24
_PAD = 2.0
_APART = np.array([10.0, 0.0])  # two labels on one line must not read as one
_OVERLAP_COST = 1000  # far more than all the edges under a label can weigh
_ROUNDS = 4


class _Candidates(NamedTuple):
    """The places around one vertex where its label could stand."""

    centres: Points
    covered: Points  # the weight of what the label would lie on
    costs: Points  # the lowest is best; infinite where the label would lie on a vertex


def place_labels(
    points: Points,
    radii: Points,
    edges: Edges,
    weights: Points,
    sizes: Sequence[tuple[float, float]],
) -> tuple[Points, float] | None:
    """The centre of each label, and the weight of the edges under them; None if one has no room.

    Vertex v is a mark of radius `radii[v]`, and its label has the width and height `sizes[v]`.
    """
    half_sizes = np.array(sizes) / 2 + _PAD
    candidates = [
        _candidates(v, points, radii, edges, weights, half_sizes[v]) for v in range(len(points))
    ]
    chosen = [int(own.costs.argmin()) for own in candidates]
    placed = np.array([own.centres[i] for own, i in zip(candidates, chosen, strict=True)])
    for _ in range(_ROUNDS):  # each label in turn makes way for the others
        all_fit = True
        for v, own in enumerate(candidates):
            needed = half_sizes[v] + half_sizes + _APART
            overlaps = (np.abs(own.centres[:, None] - placed) < needed).all(axis=2)
            overlaps[:, v] = False
            costs = own.costs + _OVERLAP_COST * overlaps.sum(axis=1)
            chosen[v] = int(costs.argmin())
            placed[v] = own.centres[chosen[v]]
            all_fit &= costs[chosen[v]] < 0.9 * _OVERLAP_COST
        if all_fit:
            covered = sum(own.covered[i] for own, i in zip(candidates, chosen, strict=True))
            return placed, float(covered)
    return None


def _candidates(
    v: int, points: Points, radii: Points, edges: Edges, weights: Points, half_size: Points
) -> _Candidates:
    directions = circle(_DIRECTIONS)
    on_square = np.clip(1.5 * directions, -1, 1)  # a label is a box, so it goes round a square
    centres = points[v] + on_square * half_size + directions * (radii[v] + 1.5)

    # From the box around each centre (a row) to each other vertex (a column).
    gaps = np.linalg.norm(np.maximum(np.abs(centres[:, None] - points) - half_size, 0), axis=2)
    gaps[:, v] = np.inf
    misleading = (gaps < radii + 9).sum(axis=1)  # it could be taken for another vertex's label
    covered = _cuts(centres, half_size, points, edges) @ weights + 2 * misleading

    # Among equals, prefer a place away from the middle of the drawing, and not on a diagonal.
    outwards = points[v] - points.mean(axis=0)
    outwards /= max(np.linalg.norm(outwards), 1e-9)
    costs = covered - 0.1 * directions @ outwards - 0.03 * np.abs(directions).max(axis=1)
    covers_a_vertex = (gaps < radii).any(axis=1)
    return _Candidates(centres, covered, np.where(covers_a_vertex, np.inf, costs).round(6))


def _cuts(centres: Points, half_size: Points, points: Points, edges: Edges) -> Points:
    """1 where an edge (a column) meets the box around a centre (a row), else 0."""
    middle = points[edges].mean(axis=1)
    half_edge = points[edges[:, 1]] - middle
    offset = middle - centres[:, None]
    # They meet unless a gap shows along x, along y, or at right angles to the edge.
    near = (np.abs(offset) < half_size + np.abs(half_edge)).all(axis=2)
    aside = np.abs(offset[..., 0] * half_edge[:, 1] - offset[..., 1] * half_edge[:, 0])
    cuts: Points = (near & (aside < np.abs(half_edge) @ half_size[::-1])).astype(float)
    return cuts
