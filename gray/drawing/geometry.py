"""Measurements of a drawing whose vertices are the rows of an array."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]
Edges: TypeAlias = NDArray[np.intp]  # a row of two vertex numbers for each edge


def circle(n: int) -> Points:
    """So many points, evenly spaced on the unit circle."""
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack([np.cos(angles), np.sin(angles)])


def distances(points: Points) -> Points:
    """Between each two points; infinite from a point to itself."""
    found: Points = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(found, np.inf)
    return found


def to_edges(spots: Points, points: Points, edges: Edges) -> Points:
    """The distance from each edge (a row) to each spot (a column)."""
    start = points[edges[:, 0], None]
    along, offset = points[edges[:, 1], None] - start, spots - start
    # How far along the edge its nearest point lies: 0 at its start, and 1 at its end.
    share = (offset * along).sum(axis=2) / np.maximum((along**2).sum(axis=2), 1e-12)
    found: Points = np.linalg.norm(offset - share.clip(0, 1)[..., None] * along, axis=2)
    return found


def clearances(points: Points, edges: Edges) -> Points:
    """From each edge (a row) to each vertex (a column); infinite to the edge's own ends."""
    found = to_edges(points, points, edges)
    np.put_along_axis(found, edges, np.inf, axis=1)
    return found


def crossings(points: Points, edges: Edges) -> int:
    """The number of pairs of edges that cross."""
    start = points[edges[:, 0], None]
    along, offset = points[edges[:, 1], None] - start, points - start
    # A cross product, whose sign tells on which side of an edge (a row) a vertex (a column) lies.
    side = along[..., 0] * offset[..., 1] - along[..., 1] * offset[..., 0]
    separates_ends = side[:, edges[:, 0]] * side[:, edges[:, 1]] < -1e-9
    return int((separates_ends & separates_ends.T).sum()) // 2


def levelled(points: Points, edges: Edges) -> Points:
    """The drawing centred and turned to be low, with edges level or upright where that is cheap."""
    # As complex numbers, which a product turns and `conj` mirrors.
    plane = (points - points.mean(axis=0)) @ np.array([1, 1j])
    along = plane[edges[:, 1]] - plane[edges[:, 0]]
    long_axis = np.angle((plane**2).sum()) / 2
    # The turns that are tried make one edge level or upright, or the long axis level.
    angles = np.concatenate([np.angle(along), np.angle(along) + np.pi / 2, [long_axis]])
    turns = np.exp(-1j * angles)[:, None]
    is_level_or_upright = np.abs(np.sin(2 * np.angle(along * turns))) < 0.02
    height = np.ptp((plane * turns).imag, axis=1) / np.abs(plane).max()
    cost = height - 0.6 * is_level_or_upright.mean(axis=1)
    plane = plane * turns[cost.round(4).argmin()]
    if plane[0].real > 1e-6:  # vertex 0 goes to the upper left
        plane = -plane.conj()
    if plane[0].imag > 1e-6:
        plane = plane.conj()
    return np.column_stack([plane.real, plane.imag])
