"""A graph associahedron of up to three dimensions: its name, and the view that is clearest."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gray.drawing.geometry import Edges, Points, clearances, distances, levelled
from gray.forests.forest import forest_of
from gray.forests.parents import ROOT, ParentArray, children_of, top_down
from gray.graphs.numbered import NumberedGraph
from gray.theory import coordinates

_VIEWS = 1500  # the directions from which a solid is tried
_LIGHT = np.array([-0.45, -0.55, 0.7])  # from the upper left, in front

_FLAT = {1: "a point", 2: "a segment", 4: "a square", 5: "a pentagon", 6: "a hexagon"}
_SOLID = {  # by the number of vertices, which tells all nine solids apart; two have no name
    8: "a cube",
    10: "a pentagonal prism",
    12: "a hexagonal prism",
    14: "the associahedron",
    16: "the stellohedron",
    20: "the cyclohedron",
    24: "the permutahedron",
}


class Face(NamedTuple):
    """A face turned to the viewer: its vertices in cyclic order, and how lit it is, from 0 to 1."""

    corners: Sequence[int]
    light: float


class View(NamedTuple):
    """Where each forest is drawn. What lies on none of the `faces` of a solid is hidden."""

    points: Points
    faces: Sequence[Face]


def shape_of(dimension: int, forests: int) -> str:
    """The polytope with so many vertices, as the end of a sentence."""
    names = _FLAT if dimension < 3 else _SOLID if dimension == 3 else {}
    return names.get(forests, f"a polytope of dimension {dimension}")


def view_of(
    graph: NumberedGraph, forests: Sequence[ParentArray], edges: Edges, ends: Sequence[int]
) -> View:
    """A polygon or a solid, from all forests of a graph. The vertices `ends` should be in sight."""
    points = _in_own_space(np.array([_position(graph, each) for each in forests], dtype=float))
    if points.shape[1] == 2:
        flat = levelled(points, edges)
        return View(flat, [Face(_around(flat, range(len(flat))), 0.8)])

    facets = _facets(forests)
    normals = np.array([_normal(points[facet]) for facet in facets])
    holds_end = np.array([[end in facet for facet in facets] for end in ends])

    def clarity(eye: Points) -> float:
        """Higher if vertices keep clear of each other and of edges, and the ends are in sight."""
        flat, facing = points @ _screen(eye), normals @ eye
        room = min(distances(flat).min(), 1.8 * clearances(flat, edges).min())
        in_sight = (holds_end & (facing > 0)).any(axis=1).sum()
        depth = min(np.abs(facing).min(), 0.25) ** 0.5  # no face is seen edge-on
        shown = min((facing > 0).mean(), 0.5) ** 2  # nor are most of them hidden
        return round(float(room * (1 + 0.2 * in_sight) * depth * shown), 6)

    eye = max(_directions(_VIEWS), key=clarity)
    flat = levelled(points @ _screen(eye), edges)
    # The light is given in the axes of the paper, which `levelled` has turned.
    axes = np.column_stack([np.linalg.lstsq(points, flat, rcond=None)[0], eye])
    faces = [
        Face(_around(flat, facet), float(np.clip(normal @ axes @ _LIGHT, 0, 1)))
        for facet, normal in zip(facets, normals, strict=True)
        if normal @ eye > 0
    ]
    return View(flat, faces)


def _position(graph: NumberedGraph, parents: ParentArray) -> list[int]:
    """Postnikov's coordinates. A clique's are 1, 2, 4, ...: their logarithms make it regular."""
    by_label = coordinates(forest_of(graph, parents))
    position = [by_label[label] for label in graph.labels]
    for part in graph.components:
        if all(len(graph.neighbours[v]) == len(part) - 1 for v in part):
            for v in part:
                position[v] = position[v].bit_length()
    return position


def _in_own_space(points: Points) -> Points:
    """The points about their centre, in an orthonormal basis of the space that they span."""
    rest = points = points - points.mean(axis=0)
    basis = []  # by Gram and Schmidt; `rest` is what the basis does not span yet
    for i in range(len(points)):
        if (length := np.linalg.norm(rest[i])) > 1e-6:
            basis.append(rest[i] / length)
            rest = rest - np.outer(rest @ basis[-1], basis[-1])
    own: Points = points @ np.array(basis).T
    return own


def _facets(forests: Sequence[ParentArray]) -> list[list[int]]:
    """A facet holds the forests that have one set of vertices as a proper subtree."""
    facets = defaultdict(list)
    for i, parents in enumerate(forests):
        children = children_of(parents)
        for v, parent in enumerate(parents):
            if parent != ROOT:
                facets[frozenset([v, *top_down(children, v)])].append(i)
    return list(facets.values())


def _normal(corners: Points) -> Points:
    """The unit normal of a face that points away from the origin."""
    normal = np.cross(corners[1] - corners[0], corners[2] - corners[0])
    outward: Points = normal * np.sign(normal @ corners[0]) / np.linalg.norm(normal)
    return outward


def _directions(count: int) -> Points:
    """Unit vectors spread evenly over the sphere, along a golden spiral."""
    height = 1 - (2 * np.arange(count) + 1) / count
    angle, radius = np.arange(count) * np.pi * (3 - 5**0.5), np.sqrt(1 - height**2)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), height])


def _screen(eye: Points) -> Points:
    """Two columns that span the plane at right angles to the line of sight."""
    across = np.array([-eye[1], eye[0], 0]) / np.hypot(eye[0], eye[1])
    return np.column_stack([across, np.cross(eye, across)])


def _around(points: Points, face: Sequence[int]) -> list[int]:
    """The corners of a face, in cyclic order."""
    offsets = points[face] - points[face].mean(axis=0)
    return [face[i] for i in np.argsort(np.arctan2(offsets[:, 1], offsets[:, 0]))]
