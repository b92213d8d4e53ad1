"""Where the vertices of a graph stand. The same graph always gets the same drawing."""

from collections.abc import Sequence
from random import Random

import numpy as np

from gray.drawing.geometry import Edges, Points, circle, clearances, crossings, distances, levelled
from gray.forests.display.forest_layout import Frame
from gray.forests.display.markers import RADIUS, MarkedGraph
from gray.graphs.numbered import NumberedGraph

_EDGE = 44.0  # the least distance between two vertices
_GAP = 14.0  # between two markers, and between two components
_ROW = 400.0  # components start a new row beyond this width
_RANDOM_STARTS = 6  # drawings that are relaxed, besides the circle


def place_graph(marked: MarkedGraph) -> Frame:
    """A frame with one scene: the components side by side, with no marker touching another."""
    placed = np.zeros((len(marked.graph), 2))
    x = top = width = height = 0.0
    for part in marked.graph.components:
        half_sizes = np.array([(marked.markers[v].width / 2, RADIUS) for v in part])
        points = arrange(marked.graph.induced(part))
        if len(part) == 2 and len(marked.graph.components) > 1:
            points = points[:, ::-1]  # lone edges stand upright, which saves width
        points = _spread(points, half_sizes)
        points -= (points - half_sizes).min(axis=0)
        across, down = (points + half_sizes).max(axis=0).tolist()
        if x and x + across > max(_ROW, width):
            x, top = 0.0, height + _GAP
        placed[part] = points + np.array([x, top])
        width, height = max(width, x + across), max(height, top + down)
        x += across + _GAP
    return Frame(width, height, [[(x, y) for x, y in placed.tolist()]])


def arrange(graph: NumberedGraph) -> Points:
    """The clearest of a few drawings of a connected graph, with its closest vertices 1 apart."""
    n, edges = len(graph), edge_array(graph)
    if n == 1:
        return np.zeros((1, 2))
    hops = _hops(graph, edges)
    if hops.max() == n - 1:  # a path is a straight line
        end = hops.max(axis=1).argmax()
        return np.column_stack([hops[end], np.zeros(n)])
    drawings = [circle(n)]
    if hops.max() > 1 and len(edges) <= 4 * n:  # a dense graph is clearest on the circle
        random = Random(0)
        coordinates = [random.random() for _ in range(_RANDOM_STARTS * n * 2)]
        scattered = np.array(coordinates).reshape(-1, n, 2)
        drawings += [_relaxed(start, hops) for start in (drawings[0], *scattered)]
        if n % 2 == 0 and all(graph.adjacent(v, v + n // 2) for v in range(n // 2)):
            drawings.append(
                np.vstack([2 * circle(n // 2), circle(n // 2)])
            )  # two rings, for Petersen
    drawings = [points / max(distances(points).min(), 1e-9) for points in drawings]
    if len(drawings) > 1:
        drawings.sort(key=lambda points: _clutter(points, edges))
    return levelled(drawings[0], edges[: 4 * n])


def edge_array(graph: NumberedGraph) -> Edges:
    """The edges in sorted order."""
    return np.array(sorted(graph.edges()), dtype=np.intp).reshape(-1, 2)


def _hops(graph: NumberedGraph, edges: Edges) -> Points:
    """The length of a shortest path between each two vertices, by Floyd and Warshall."""
    hops = np.full((len(graph), len(graph)), np.inf)
    hops[edges[:, 0], edges[:, 1]] = hops[edges[:, 1], edges[:, 0]] = 1
    np.fill_diagonal(hops, 0)
    for v in range(len(graph)):
        hops = np.minimum(hops, hops[:, v, None] + hops[v])
    return hops


def _relaxed(points: Points, hops: Points) -> Points:
    """Stress majorization: move the points until their distances resemble the hops."""
    weights = np.where(hops > 0, np.maximum(hops, 1) ** -2.0, 0)
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    for _ in range(150):
        pull = weights * hops / np.maximum(distances(points), 1e-9)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def _clutter(points: Points, edges: Edges) -> float:
    """Edges through vertices are worst, then crossings, then long edges."""
    through_vertices = (clearances(points, edges) < 0.3).sum()
    length = np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1).sum()
    return round(float(4 * through_vertices + crossings(points, edges) + length / 2), 2)


def _spread(points: Points, half_sizes: Points) -> Points:
    """Scale a drawing up, and then stretch it sideways until long labels have room."""
    points = points * _EDGE
    apart = np.abs(points[:, None] - points)
    needed = half_sizes[:, None] + half_sizes + np.array([_GAP, RADIUS / 2])
    level = (apart[..., 1] < needed[..., 1]) & ~np.eye(len(points), dtype=bool)
    stretch: Sequence[float] = (needed[level][:, 0] / apart[level][:, 0]).tolist()
    across = max([1.0, *stretch])
    points *= (across, max(1.0, across / 2))
    return points
