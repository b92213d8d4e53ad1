"""The flip graph, with the path that the Gray code takes through it."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.colors import to_hex

from gray.drawing.canvas import Canvas
from gray.drawing.forest_layout import Point
from gray.drawing.geometry import Edges, Points, distances, to_edges
from gray.drawing.graph_layout import arrange, edge_array
from gray.drawing.label_layout import place_labels
from gray.drawing.palette import FAINT, INK, LINE, MUTED, PATH, WHITE
from gray.drawing.polytope import View, view_of
from gray.drawing.story import Story
from gray.drawing.text import width_of
from gray.forest import forest_of
from gray.graphs.graph import labelled
from gray.graphs.numbered import NumberedGraph
from gray.theory import flip_graph

_LABEL_SIZE = 12.0
_LONGEST_LABEL = 260.0
_DOT, _MARK = 4.2, 10.0  # the radii of a vertex, and of the first and last
_VEIL = "#ffffffcc"  # between a label and what lies under it
_HIDDEN_PATH = "#e9a671"
_SHADE, _LIT = np.array([0.80, 0.86, 0.92]), np.array([0.96, 0.975, 0.99])
_SHAPES = ("a point", "a segment", "a polygon", "a 3-dimensional polytope")
_TRIANGLE = ((0, -1.1), (1, 0.7), (-1, 0.7))
_DIAMOND = ((0, -1.05), (0.85, 0), (0, 1.05), (-0.85, 0))


def flips(canvas: Canvas, story: Story, whole: Story) -> str:
    """Draw the path of `story` among the forests of `whole`; return a sentence about the shape."""
    graph = whole.cast.graph
    forests = [forest_of(graph, step.parents) for step in whole.steps]
    number = {forest: i for i, forest in enumerate(forests)}
    pairs = ((number[a], number[b]) for a, b in flip_graph(labelled(graph)).edges)
    skeleton = NumberedGraph.from_edges(range(len(forests)), pairs)
    edges = edge_array(skeleton)
    visited = [step.rank for step in story.steps]
    moves = list(pairwise(visited)) if story.steps[0].rising is not None else []
    ends = [visited[0], visited[-1]]

    dimension = len(graph) - len(graph.components)
    view = view_of(forests, edges, ends) if dimension in (2, 3) else View(arrange(skeleton), [])
    radii = np.array([_MARK if v in ends else _DOT for v in range(len(forests))])
    taken = {frozenset(move) for move in moves}
    weights = np.array([3.0 if frozenset(edge) in taken else 1.0 for edge in edges.tolist()])
    points, labels, remark = _fit(view.points, radii, edges, weights, whole, dimension > 3)
    at = [(x, y) for x, y in points.tolist()]

    def hidden(*vertices: int) -> bool:
        return dimension == 3 and not any(set(vertices) <= {*face.corners} for face in view.faces)

    for face in view.faces:
        colour = to_hex(tuple(_SHADE + face.light * (_LIT - _SHADE)))
        canvas.shapes([[at[v] for v in face.corners]], colour)
    others = [(u, v) for u, v in edges.tolist() if frozenset((u, v)) not in taken]
    for behind in (True, False):
        plain = [(at[u], at[v]) for u, v in others if hidden(u, v) == behind]
        colour = FAINT if dimension > 3 else LINE if behind else MUTED
        canvas.lines(plain, colour, 1.3, dashed=behind)
        own = [move for move in moves if hidden(*move) == behind]
        _arrows(canvas, [(at[u], _free_spot(points, edges, u, v), at[v]) for u, v in own], behind)
        dots = [v for v in range(len(at)) if hidden(v) == behind and v not in ends]
        canvas.dots((at[v] for v in dots), LINE if behind else INK, _DOT)
        canvas.dots((at[v] for v in dots if v not in visited), WHITE, _DOT - 1.3)
    _mark(canvas, at[ends[1]], _DIAMOND)
    _mark(canvas, at[ends[0]], _TRIANGLE)
    canvas.pills(((centre, width_of(text, _LABEL_SIZE) + 6) for text, centre in labels), _VEIL, 7.5)
    for v, (text, centre) in enumerate(labels):
        canvas.text(centre, text, _LABEL_SIZE, MUTED if hidden(v) else INK, bold=not hidden(v))
    _legend(canvas, bool(moves), dimension == 3)
    if dimension > 3:
        return f"The flip graph, of dimension {dimension}, laid out flat.{remark}"
    return f"The flip graph is {_SHAPES[dimension]}.{remark}"


def _fit(
    points: Points, radii: Points, edges: Edges, weights: Points, whole: Story, plain: bool
) -> tuple[Points, list[tuple[str, Point]], str]:
    """Scale the drawing until the objects fit beside their vertices, or else the ranks do."""
    if len(points) > 1:
        span = 95 * len(points) ** 0.5 / np.ptp(points, axis=0).max()
        points = points * max(span, (26 if plain else 40) / distances(points).min())
    objects = [step.caption for step in whole.steps]
    ranks = [str(step.rank) for step in whole.steps]
    for texts, remark in ((objects, ""), (ranks, " Vertices show their ranks.")):
        sizes = [(width_of(text, _LABEL_SIZE), _LABEL_SIZE) for text in texts]
        if max(sizes)[0] > _LONGEST_LABEL:
            continue
        found = []
        for scale in (1.0, 1.15, 1.3, 1.5, 1.75):
            if placed := place_labels(points * scale, radii, edges, weights, sizes):
                found.append((placed[1] / len(points) + 0.8 * scale, scale, placed[0].tolist()))
        if found:
            _, scale, centres = min(found)
            labels = [(text, (x, y)) for text, (x, y) in zip(texts, centres, strict=True)]
            return points * scale, labels, remark
    return points, [], ""


def _free_spot(points: Points, edges: Edges, u: int, v: int) -> Point:
    """A point near the middle of an edge where an arrowhead is clear of the other edges."""
    spots = points[u] + np.outer([0.5, 0.6, 0.4, 0.7, 0.3], points[v] - points[u])
    room = np.sort(to_edges(spots, points, edges), axis=0)[1:].min(axis=0, initial=12)
    x, y = spots[room.round(3).argmax()]
    return x, y


def _arrows(canvas: Canvas, moves: Sequence[tuple[Point, Point, Point]], behind: bool) -> None:
    """Each arrow is given by its start, its head and its end."""
    colour = _HIDDEN_PATH if behind else PATH
    canvas.lines(((start, end) for start, _, end in moves), colour, 2.4 if behind else 3.4, dashed=behind)
    heads = []
    for start, head, end in moves:
        a, b = complex(*start), complex(*end)
        unit = (b - a) / abs(b - a) * (0.85 if behind else 1)
        corners = [complex(*head) + unit * offset for offset in (8, -6 + 6j, -3, -6 - 6j)]
        heads.append([(corner.real, corner.imag) for corner in corners])
    canvas.shapes(heads, colour)


def _mark(canvas: Canvas, at: Point, outline: Iterable[Point], radius: float = _MARK) -> None:
    canvas.shapes([[(at[0] + radius * x, at[1] + radius * y) for x, y in outline]], INK)


def _legend(canvas: Canvas, moves: bool, solid: bool) -> None:
    x, _, _, bottom = canvas.bounds()
    y = bottom + 28

    def explain(left: float, words: str) -> float:
        return left + canvas.text((left, y), words, 11, MUTED, "left", prose=True) + 20

    for outline, words in ((_TRIANGLE, "start"), (_DIAMOND, "end")):
        _mark(canvas, (x + 7, y), outline, 7)
        x = explain(x + 19, words)
    if moves:
        _arrows(canvas, [((x, y), (x + 17, y), (x + 34, y))], behind=False)
        x = explain(x + 42, "Gray code")
    if solid:
        canvas.lines([[(x, y), (x + 28, y)]], LINE, 1.3, dashed=True)
        explain(x + 35, "hidden edge")
