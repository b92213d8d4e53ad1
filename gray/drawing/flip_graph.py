"""The flip graph, with the path that the Gray code takes through it.

Its vertices are all the forests of a graph, each numbered by its rank, and its edges are rotations.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.path import Path

from gray.drawing.canvas import Canvas
from gray.drawing.contents import Contents
from gray.drawing.flip_layout import LABEL_SIZE, LabelledPoints, on_a_ring, scaled_to_fit
from gray.drawing.geometry import Edges, Points, to_edges
from gray.drawing.graph_layout import arrange, edge_array, place_graph
from gray.drawing.inset import draw_inset
from gray.drawing.polytope import Face, View, shape_of, view_of
from gray.forests.display.forest_layout import Point
from gray.forests.display.palette import INK, LINE, MUTED, PATH, WHITE
from gray.forests.display.text import width_of
from gray.forests.forest import forest_of
from gray.forests.parents import ParentArray
from gray.graphs.graph import labelled
from gray.graphs.numbered import NumberedGraph
from gray.theory import flip_graph

_MOST_FLATTENED = 16  # forests; the 4-cube is clear in the plane, and more go on a ring
_DOT, _MARK = 4.2, 10.0  # the radii of a vertex, and of the first and last
_PATH_WEIGHT = 5.0  # a label on the path is as bad as one on so many other edges
_LABEL_BACKGROUND = "#ffffffcc"
_HIDDEN_PATH = "#e9a671"
_SHADE, _LIT = np.array([0.80, 0.86, 0.92]), np.array([0.96, 0.975, 0.99])  # of faces, as RGB
_TRIANGLE = ((0, -1.1), (1, 0.7), (-1, 0.7))
_DIAMOND = ((0, -1.05), (0.85, 0), (0, 1.05), (-0.85, 0))


class _Walk:
    """The flip graph of the `whole` code, and the way that a `part` of the code takes in it."""

    def __init__(self, part: Contents, whole: Contents) -> None:
        assert whole.marked is not None
        self.graph = whole.marked.graph
        self.forests = [each.state for each in whole.objects]
        self.captions = [each.caption for each in whole.objects]
        self.dimension = len(self.graph) - len(self.graph.components)
        self.flip_graph = _numbered_flip_graph(self.graph, self.forests)
        self.edges = edge_array(self.flip_graph)

        self.visited = [each.rank for each in part.objects]
        self.ends = [self.visited[0], self.visited[-1]]
        has_moves = part.objects[0].rising is not None
        self.moves = list(pairwise(self.visited)) if has_moves else []
        taken = {frozenset(move) for move in self.moves}
        self.is_taken = np.array([frozenset(edge) in taken for edge in self.edges.tolist()], bool)
        self.other_edges: list[list[int]] = self.edges[~self.is_taken].tolist()


@dataclass
class _Projection:
    """Where the flip graph lies on the paper."""

    placed: LabelledPoints
    faces: Sequence[Face] = ()  # those turned to the viewer
    is_solid: bool = False
    is_ring: bool = False

    def at(self, vertex: int) -> Point:
        x, y = self.placed.points[vertex].tolist()
        return x, y

    def hides(self, *vertices: int) -> bool:
        """Whether a vertex or an edge lies at the back of a solid."""
        in_sight = any(set(vertices) <= set(face.corners) for face in self.faces)
        return self.is_solid and not in_sight


def draw_flip_graph(canvas: Canvas, part: Contents, whole: Contents) -> str:
    """Draw the path of `part` among the forests of `whole`; return a sentence about the shape."""
    walk = _Walk(part, whole)
    projection = _project(walk)

    # From the back to the front, since each mark covers those before it.
    for face in projection.faces:
        colour = to_hex(tuple(_SHADE + face.light * (_LIT - _SHADE)))
        canvas.shapes([[projection.at(v) for v in face.corners]], colour)
    if projection.is_ring:
        chords = [_chord(*projection.placed.points[edge]) for edge in walk.other_edges]
        canvas.stroke(chords, LINE, 0.9)
    for hidden in (True, False):
        _draw_edges(canvas, walk, projection, hidden)
        _draw_vertices(canvas, walk, projection, hidden)
    marks = {"start": _TRIANGLE, "end": _DIAMOND} if len(walk.visited) > 1 else {"start": _TRIANGLE}
    for v, outline in zip(walk.ends, marks.values(), strict=False):
        _draw_mark(canvas, projection.at(v), outline)
    _draw_labels(canvas, projection)

    if whole.marked is not None and not whole.title_implies_graph:
        frame, (left, top, _, _) = place_graph(whole.marked), canvas.bounds()
        draw_inset(canvas, whole.marked, frame, (left - max(frame.width, 30) - 24, top))
    _draw_legend(canvas, walk, marks)
    return _describe(walk, projection)


def _numbered_flip_graph(graph: NumberedGraph, forests: Sequence[ParentArray]) -> NumberedGraph:
    rank = {forest_of(graph, parents): i for i, parents in enumerate(forests)}
    pairs = ((rank[a], rank[b]) for a, b in flip_graph(labelled(graph)).edges)
    return NumberedGraph.from_edges(range(len(forests)), pairs)


def _project(walk: _Walk) -> _Projection:
    """A true view of a polygon or a solid; in other dimensions, a flat drawing or a ring."""
    if walk.dimension > 3 and len(walk.forests) > _MOST_FLATTENED:
        return _Projection(on_a_ring(walk.captions), is_ring=True)
    if walk.dimension in (2, 3):
        view = view_of(walk.graph, walk.forests, walk.edges, walk.ends)
    else:
        view = View(arrange(walk.flip_graph), faces=[])
    radii = np.array([_MARK if v in walk.ends else _DOT for v in range(len(walk.forests))])
    weights = np.where(walk.is_taken, _PATH_WEIGHT, 1.0)
    placed = scaled_to_fit(view.points, radii, walk.edges, weights, walk.captions)
    return _Projection(placed, view.faces, is_solid=walk.dimension == 3)


def _describe(walk: _Walk, projection: _Projection) -> str:
    sentence = f"The flip graph is {shape_of(walk.dimension, len(walk.forests))}"
    if walk.dimension > 3:
        sentence += ", drawn as a ring" if projection.is_ring else ", drawn flat"
    return sentence + (". Vertices show their ranks." if projection.placed.shows_ranks else ".")


def _draw_edges(canvas: Canvas, walk: _Walk, projection: _Projection, hidden: bool) -> None:
    """The straight edges that are `hidden`, or else the others. Those of the path are arrows."""
    at, points = projection.at, projection.placed.points
    if not projection.is_ring:
        lines = [(at(u), at(v)) for u, v in walk.other_edges if projection.hides(u, v) == hidden]
        canvas.lines(lines, LINE if hidden or walk.dimension > 3 else MUTED, 1.3, dashed=hidden)
    obstacles = walk.edges[:0] if projection.is_ring else walk.edges  # nothing crosses a ring
    moves = [(u, v) for u, v in walk.moves if projection.hides(u, v) == hidden]
    arrows = [(at(u), _free_spot(points, obstacles, u, v), at(v)) for u, v in moves]
    _draw_arrows(canvas, arrows, hidden)


def _draw_vertices(canvas: Canvas, walk: _Walk, projection: _Projection, hidden: bool) -> None:
    """The vertices that are `hidden`, or else the others. One that is not visited is hollow."""
    inner = [v for v in range(len(walk.forests)) if v not in walk.ends]
    dots = [v for v in inner if projection.hides(v) == hidden]
    canvas.dots(map(projection.at, dots), LINE if hidden else INK, _DOT)
    canvas.dots((projection.at(v) for v in dots if v not in walk.visited), WHITE, _DOT - 1.3)


def _chord(start: Points, end: Points) -> Path:
    """An arc inside a ring about the origin, the deeper the further its ends are apart."""
    apart = np.linalg.norm(end - start) / (2 * np.linalg.norm(start))  # 1 for a diameter
    control = (start + end) / 2 * (1 - 0.9 * apart**0.7)
    return Path([start, control, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])


def _draw_labels(canvas: Canvas, projection: _Projection) -> None:
    labels = projection.placed.labels
    if not projection.is_ring:  # outside a ring, nothing lies under a label
        pills = ((label.centre, width_of(label.text, LABEL_SIZE) + 6) for label in labels)
        canvas.pills(pills, _LABEL_BACKGROUND, 7.5)
    for v, (text, centre, angle) in enumerate(labels):
        faint = projection.hides(v)
        canvas.text(centre, text, LABEL_SIZE, MUTED if faint else INK, bold=not faint, angle=angle)


def _free_spot(points: Points, edges: Edges, u: int, v: int) -> Point:
    """A point near the middle of an edge where an arrowhead is clear of the other edges."""
    spots = points[u] + np.outer([0.5, 0.6, 0.4, 0.7, 0.3], points[v] - points[u])
    to_other_edges = np.sort(to_edges(spots, points, edges), axis=0)[1:]  # the nearest is its own
    room = to_other_edges.min(axis=0, initial=12)  # so much is enough, and then the first wins
    x, y = spots[room.round(3).argmax()]
    return x, y


def _draw_arrows(
    canvas: Canvas, arrows: Sequence[tuple[Point, Point, Point]], hidden: bool
) -> None:
    """Each arrow is given by its start, the place of its head, and its end."""
    colour = _HIDDEN_PATH if hidden else PATH
    shafts = ((start, end) for start, _, end in arrows)
    canvas.lines(shafts, colour, 2.4 if hidden else 3.4, dashed=hidden)
    heads = []
    for start, head, end in arrows:
        # As complex numbers: a product with `unit` turns a head that points to the right.
        along = complex(*end) - complex(*start)
        unit = along / abs(along) * (0.85 if hidden else 1)
        corners = [complex(*head) + unit * offset for offset in (8, -6 + 6j, -3, -6 - 6j)]
        heads.append([(corner.real, corner.imag) for corner in corners])
    canvas.shapes(heads, colour)


def _draw_mark(canvas: Canvas, at: Point, outline: Iterable[Point], radius: float = _MARK) -> None:
    canvas.shapes([[(at[0] + radius * x, at[1] + radius * y) for x, y in outline]], INK)


def _draw_legend(canvas: Canvas, walk: _Walk, marks: Mapping[str, Iterable[Point]]) -> None:
    """One line below the drawing, with only the symbols that it uses."""
    x, _, _, bottom = canvas.bounds()
    y = bottom + 28

    def explain(left: float, words: str) -> float:
        """Write the words, and return where the next symbol starts."""
        return left + canvas.text((left, y), words, 11, MUTED, "left", prose=True) + 20

    for words, outline in marks.items():
        _draw_mark(canvas, (x + 7, y), outline, 7)
        x = explain(x + 19, words)
    if walk.moves:
        _draw_arrows(canvas, [((x, y), (x + 17, y), (x + 34, y))], hidden=False)
        x = explain(x + 42, "Gray code")
    if walk.dimension == 3:
        canvas.lines([[(x, y), (x + 28, y)]], LINE, 1.3, dashed=True)
        x = explain(x + 35, "hidden edge")
    if len(walk.visited) < len(walk.forests):
        canvas.dots([(x + _DOT, y)], INK, _DOT)
        canvas.dots([(x + _DOT, y)], WHITE, _DOT - 1.3)
        explain(x + 15, "not visited")
