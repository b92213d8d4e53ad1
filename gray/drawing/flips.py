"""The flip graph, with the path that the Gray code takes through it."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.path import Path

from gray.drawing.canvas import Canvas
from gray.drawing.flip_layout import LABEL_SIZE, Labelled, on_a_ring, scaled_to_fit
from gray.drawing.geometry import Edges, Points, to_edges
from gray.drawing.graph_layout import arrange, edge_array, place_graph
from gray.drawing.inset import inset
from gray.drawing.polytope import Face, View, shape_of, view_of
from gray.drawing.story import Story
from gray.forests.forest import forest_of
from gray.forests.looks.forest_layout import Point
from gray.forests.looks.palette import INK, LINE, MUTED, PATH, WHITE
from gray.forests.looks.text import width_of
from gray.forests.parents import ParentArray
from gray.graphs.graph import labelled
from gray.graphs.numbered import NumberedGraph
from gray.theory import flip_graph

_MOST_FLATTENED = 16  # the 4-cube is clear in the plane; anything larger goes on a ring
_DOT, _MARK = 4.2, 10.0  # the radii of a vertex, and of the first and last
_VEIL = "#ffffffcc"  # between a label and what lies under it
_HIDDEN_PATH = "#e9a671"
_SHADE, _LIT = np.array([0.80, 0.86, 0.92]), np.array([0.96, 0.975, 0.99])
_TRIANGLE = ((0, -1.1), (1, 0.7), (-1, 0.7))
_DIAMOND = ((0, -1.05), (0.85, 0), (0, 1.05), (-0.85, 0))


def flips(canvas: Canvas, story: Story, whole: Story) -> str:
    """Draw the path of `story` among the forests of `whole`; return a sentence about the shape."""
    assert whole.cast is not None
    graph = whole.cast.graph
    forests = [step.parents for step in whole.steps]
    visited = [step.rank for step in story.steps]
    moves = list(pairwise(visited)) if story.steps[0].rising is not None else []
    taken, ends = {frozenset(move) for move in moves}, [visited[0], visited[-1]]
    skeleton = _skeleton(graph, forests)
    edges, dimension = edge_array(skeleton), len(graph) - len(graph.components)
    others = [(u, v) for u, v in edges.tolist() if frozenset((u, v)) not in taken]
    captions = [step.caption for step in whole.steps]

    faces: Sequence[Face] = []
    ring = dimension > 3 and len(forests) > _MOST_FLATTENED
    if ring:
        drawing = on_a_ring(captions)
        canvas.stroke([_chord(*drawing.points[[u, v]]) for u, v in others], LINE, 0.9)
        others = []
    else:
        as_polytope = dimension in (2, 3)
        view = view_of(graph, forests, edges, ends) if as_polytope else View(arrange(skeleton), [])
        radii = np.array([_MARK if v in ends else _DOT for v in range(len(forests))])
        weights = np.array([5.0 if frozenset(edge) in taken else 1.0 for edge in edges.tolist()])
        drawing, faces = scaled_to_fit(view.points, radii, edges, weights, captions), view.faces
    at = [(x, y) for x, y in drawing.points.tolist()]

    def hidden(*vertices: int) -> bool:
        return dimension == 3 and not any(set(vertices) <= {*face.corners} for face in faces)

    for face in faces:
        colour = to_hex(tuple(_SHADE + face.light * (_LIT - _SHADE)))
        canvas.shapes([[at[v] for v in face.corners]], colour)
    crossing = edges[:0] if ring else edges
    for behind in (True, False):
        plain = [(at[u], at[v]) for u, v in others if hidden(u, v) == behind]
        canvas.lines(plain, LINE if behind or dimension > 3 else MUTED, 1.3, dashed=behind)
        own = [move for move in moves if hidden(*move) == behind]
        arrows = [(at[u], _free_spot(drawing.points, crossing, u, v), at[v]) for u, v in own]
        _arrows(canvas, arrows, behind)
        dots = [v for v in range(len(at)) if hidden(v) == behind and v not in ends]
        canvas.dots((at[v] for v in dots), LINE if behind else INK, _DOT)
        canvas.dots((at[v] for v in dots if v not in visited), WHITE, _DOT - 1.3)
    marks = {"start": _TRIANGLE, "end": _DIAMOND} if visited[1:] else {"start": _TRIANGLE}
    for v, outline in zip(ends, marks.values(), strict=False):
        _mark(canvas, at[v], outline)
    _labels(canvas, drawing, [hidden(v) for v in range(len(at))], veiled=not ring)
    if not whole.named:
        frame, (left, top, _, _) = place_graph(whole.cast), canvas.bounds()
        inset(canvas, whole.cast, frame, (left - max(frame.width, 30) - 24, top))
    _legend(canvas, marks, bool(moves), dimension == 3, len(visited) < len(forests))

    flat = ", drawn as a ring" if ring else ", drawn flat" if dimension > 3 else ""
    ranked = " Vertices show their ranks." if drawing.ranked else ""
    return f"The flip graph is {shape_of(dimension, len(forests))}{flat}.{ranked}"


def _skeleton(graph: NumberedGraph, forests: Sequence[ParentArray]) -> NumberedGraph:
    """The flip graph, with each forest numbered by its rank."""
    rank = {forest_of(graph, parents): i for i, parents in enumerate(forests)}
    pairs = ((rank[a], rank[b]) for a, b in flip_graph(labelled(graph)).edges)
    return NumberedGraph.from_edges(range(len(forests)), pairs)


def _chord(start: Points, end: Points) -> Path:
    """An arc inside a ring about the origin, the deeper the further its ends are apart."""
    apart = np.linalg.norm(end - start) / (2 * np.linalg.norm(start))
    control = (start + end) / 2 * (1 - 0.9 * apart**0.7)
    return Path([start, control, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])


def _labels(canvas: Canvas, drawing: Labelled, hidden: Sequence[bool], veiled: bool) -> None:
    if veiled:
        pills = ((label.centre, width_of(label.text, LABEL_SIZE) + 6) for label in drawing.labels)
        canvas.pills(pills, _VEIL, 7.5)
    for (text, centre, angle), faint in zip(drawing.labels, hidden, strict=True):
        canvas.text(centre, text, LABEL_SIZE, MUTED if faint else INK, bold=not faint, angle=angle)


def _free_spot(points: Points, edges: Edges, u: int, v: int) -> Point:
    """A point near the middle of an edge where an arrowhead is clear of the other edges."""
    spots = points[u] + np.outer([0.5, 0.6, 0.4, 0.7, 0.3], points[v] - points[u])
    room = np.sort(to_edges(spots, points, edges), axis=0)[1:].min(axis=0, initial=12)
    x, y = spots[room.round(3).argmax()]
    return x, y


def _arrows(canvas: Canvas, moves: Sequence[tuple[Point, Point, Point]], behind: bool) -> None:
    """Each arrow is given by its start, its head and its end."""
    colour = _HIDDEN_PATH if behind else PATH
    shafts = ((start, end) for start, _, end in moves)
    canvas.lines(shafts, colour, 2.4 if behind else 3.4, dashed=behind)
    heads = []
    for start, head, end in moves:
        a, b = complex(*start), complex(*end)
        unit = (b - a) / abs(b - a) * (0.85 if behind else 1)
        corners = [complex(*head) + unit * offset for offset in (8, -6 + 6j, -3, -6 - 6j)]
        heads.append([(corner.real, corner.imag) for corner in corners])
    canvas.shapes(heads, colour)


def _mark(canvas: Canvas, at: Point, outline: Iterable[Point], radius: float = _MARK) -> None:
    canvas.shapes([[(at[0] + radius * x, at[1] + radius * y) for x, y in outline]], INK)


def _legend(
    canvas: Canvas, marks: Mapping[str, Iterable[Point]], moves: bool, solid: bool, sliced: bool
) -> None:
    x, _, _, bottom = canvas.bounds()
    y = bottom + 28

    def explain(left: float, words: str) -> float:
        return left + canvas.text((left, y), words, 11, MUTED, "left", prose=True) + 20

    for words, outline in marks.items():
        _mark(canvas, (x + 7, y), outline, 7)
        x = explain(x + 19, words)
    if moves:
        _arrows(canvas, [((x, y), (x + 17, y), (x + 34, y))], behind=False)
        x = explain(x + 42, "Gray code")
    if solid:
        canvas.lines([[(x, y), (x + 28, y)]], LINE, 1.3, dashed=True)
        x = explain(x + 35, "hidden edge")
    if sliced:
        canvas.dots([(x + _DOT, y)], INK, _DOT)
        canvas.dots([(x + _DOT, y)], WHITE, _DOT - 1.3)
        explain(x + 15, "not visited")
