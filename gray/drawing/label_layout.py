"""Labels beside the vertices of a drawing: never over each other, and off the edges if possible."""

from collections.abc import Sequence

import numpy as np

from gray.drawing.geometry import Edges, Points, circle

_DIRECTIONS = 24
_PAD = 2.0
_APART = np.array([10.0, 0.0])  # two labels on one line must not read as one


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
    halves, units = np.array(sizes) / 2 + _PAD, circle(_DIRECTIONS)
    towards = np.clip(1.5 * units, -1, 1)  # a box slides along its side, then turns the corner
    outwards = points - points.mean(axis=0)
    outwards /= np.maximum(np.linalg.norm(outwards, axis=1, keepdims=True), 1e-9)

    options, covered, costs = [], [], []
    for v, point in enumerate(points):
        centres = point + towards * halves[v] + units * (radii[v] + 1.5)
        gaps = np.linalg.norm(np.maximum(np.abs(centres[:, None] - points) - halves[v], 0), axis=2)
        gaps[:, v] = np.inf
        misleading = (gaps < radii + 9).sum(axis=1)  # about as near to another vertex
        covered.append(_cuts(centres, halves[v], points, edges) @ weights + 2 * misleading)
        cost = covered[-1] - 0.1 * units @ outwards[v] - 0.03 * np.abs(units).max(axis=1)
        options.append(centres)
        costs.append(np.where((gaps < radii).any(axis=1), np.inf, cost).round(6))

    chosen = [int(cost.argmin()) for cost in costs]
    placed = np.array([own[i] for own, i in zip(options, chosen, strict=True)])
    for _ in range(4):  # each label in turn makes way for the others
        fits = True
        for v, centres in enumerate(options):
            clashes = (np.abs(centres[:, None] - placed) < halves[v] + halves + _APART).all(axis=2)
            clashes[:, v] = False
            cost = costs[v] + 1000 * clashes.sum(axis=1)
            chosen[v] = int(cost.argmin())
            placed[v] = centres[chosen[v]]
            fits &= cost[chosen[v]] < 900
        if fits:
            return placed, float(sum(own[i] for own, i in zip(covered, chosen, strict=True)))
    return None


def _cuts(centres: Points, half: Points, points: Points, edges: Edges) -> Points:
    """1 where an edge (a column) meets the box around a centre (a row), else 0."""
    middle = points[edges].mean(axis=1)
    reach = points[edges[:, 1]] - middle
    offset = middle - centres[:, None]
    near = (np.abs(offset) < half + np.abs(reach)).all(axis=2)
    aside = np.abs(offset[..., 0] * reach[:, 1] - offset[..., 1] * reach[:, 0])
    cuts: Points = (near & (aside < np.abs(reach) @ half[::-1])).astype(float)
    return cuts
