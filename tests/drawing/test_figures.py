"""What the figures show, read back from their texts, lines and pixels."""

from collections import defaultdict
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from scipy.spatial import ConvexHull

from encoders import (
    BinaryTrees,
    Bitstrings,
    Combinations,
    PartialPermutations,
    Permutations,
    Product,
    SignedPermutations,
)
from gray import EliminationForests
from gray.drawing import draw
from gray.drawing.figure import default_style
from gray.forests.display import palette
from gray.graphs.named import cycle, path, petersen, star

ODD = EliminationForests([("$x$", "<b>"), ("<b>", (1, 2)), ("<b>", "Zürich Hauptbahnhof")])
APART = EliminationForests([(1, 2), (2, 3), (4, 5)])
PAW = EliminationForests([(1, 2), (1, 3), (2, 3), (3, 4)])


def texts(figure):
    return figure.axes[0].texts


def words(figure):
    return [text.get_text() for text in texts(figure)]


def segments(figure, wanted):
    """The straight strokes of each patch that is wanted, as pairs of points."""
    patches = [patch for patch in figure.axes[0].patches if not patch.get_fill() and wanted(patch)]
    return [pair for patch in patches for pair in patch.get_path().vertices.reshape(-1, 2, 2)]


def nearest(figure, point):
    return min(texts(figure), key=lambda text: np.hypot(*(point - text.get_position()))).get_text()


def outlines(figure):
    """The rectangle of each text in pixels, as the renderer measures it."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    with default_style():
        for text in texts(figure):
            angle = text.get_rotation()
            text.set_rotation(0)
            box = text.get_window_extent(renderer)
            anchor = text.get_transform().transform(text.get_position())
            turn = Affine2D().rotate_deg_around(*anchor, angle)
            yield text.get_text(), Path(turn.transform(box.corners()[[0, 1, 3, 2, 0]]))


@pytest.mark.parametrize(
    ("kind", "code"),
    [
        *(("sheet", family(n)) for family in (PartialPermutations, BinaryTrees) for n in (0, 1, 3)),
        ("sheet", SignedPermutations(2)),
        ("sheet", BinaryTrees(12)[1000:1003]),
        ("sheet", Permutations(25)[10**24 : 10**24 + 2]),
        ("sheet", EliminationForests(petersen())[:12]),
        ("sheet", EliminationForests(star(12))[:3]),
        ("sheet", ODD),
        ("sheet", APART),
        ("chart", Bitstrings(0)),
        ("chart", Bitstrings(8)),
        (None, Product(["a long item", "b"], 3)),
        ("chart", PartialPermutations(3)),
        ("chart", SignedPermutations(2)),
        ("chart", Permutations(["a long item", "é", "$x$"])),
        ("chart", Permutations(15)[10**12 : 10**12 - 9 : -1]),
        ("flip-graph", Permutations(0)),
        ("flip-graph", Permutations(2)),
        ("flip-graph", Permutations(4)),
        ("flip-graph", BinaryTrees(4)[2:9]),
        ("flip-graph", Bitstrings(4)),
        ("flip-graph", EliminationForests(cycle(4))),
        ("flip-graph", EliminationForests(cycle(5))),
        ("flip-graph", APART),
    ],
    ids=lambda value: str(value)[:32],
)
def test_labels_stay_apart_and_on_the_paper(kind, code):
    figure = draw(code, kind=kind)
    found = list(outlines(figure))
    low = np.array([outline.vertices.min(axis=0) for _, outline in found])
    high = np.array([outline.vertices.max(axis=0) for _, outline in found])
    assert (low >= 0).all()
    assert (high <= figure.bbox.size).all()
    near = np.argwhere(np.triu(((low[:, None] < high) & (low < high[:, None])).all(axis=2), 1))
    pairs = ((found[i], found[j]) for i, j in near)
    assert [(a, b) for (a, one), (b, other) in pairs if one.intersects_path(other)] == []


def marker_colours(figure):
    """For each label on a marker, the colours of the pixels just above it."""
    canvas = FigureCanvasAgg(figure)
    with default_style():
        canvas.draw()
    pixels, colours = np.asarray(canvas.buffer_rgba())[::-1], defaultdict(set)
    for text in texts(figure):
        if text.get_fontweight() == "bold" and text.get_fontsize() == 11:
            x, baseline = text.get_position()
            column, row = text.get_transform().transform((x, baseline - 11.5)).astype(int)
            colours[text.get_text()].add(to_hex(pixels[row, column] / 255))
    return colours


def test_a_vertex_has_one_colour_of_its_own_in_every_picture():
    okabe_ito = {"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"}
    colours = marker_colours(draw(Permutations(4)[:8]))
    assert sorted(colours) == ["1", "2", "3", "4"]
    assert [len(own) for own in colours.values()] == [1] * 4
    assert len(set.union(*colours.values()) & okabe_ito) == 4
    assert marker_colours(draw(Permutations(4)[:8], kind="chart")) == colours
    assert marker_colours(draw(BinaryTrees(4)[9:3:-1])) == colours
    assert marker_colours(draw(EliminationForests(path(4), order=[3, 2, 4, 1])[:4])) == colours
    assert marker_colours(draw(EliminationForests(cycle(4)), kind="flip-graph")) == colours


@pytest.mark.parametrize(
    "code", [BinaryTrees(4), PAW[11:2:-1], APART, EliminationForests(cycle(4))], ids=repr
)
def test_a_sheet_shows_each_object_and_marks_the_edge_about_to_rotate(code):
    figure = draw(code)
    objects = [str(obj) for obj in code]
    assert [word for word in words(figure) if word in objects] == objects
    bold = segments(figure, lambda patch: to_hex(patch.get_edgecolor()) == palette.INK)
    marked = [[nearest(figure, end) for end in sorted(edge, key=lambda p: p[1])] for edge in bold]
    assert marked == [[str(move.parent), str(move.child)] for move in code.moves()]


def test_a_slice_keeps_its_ranks_and_marks_no_edge_if_it_skips():
    figure = draw(Permutations("abcd")[20:3:-5])
    assert [word for word in words(figure) if word.isdigit()] == ["20", "15", "10", "5"]
    assert words(figure)[-2:] == ["Permutations, n = 4", "Ranks 20 to 5, in steps of 5."]


@pytest.mark.parametrize(
    "code",
    [
        Permutations(4)[17:5:-1],
        Bitstrings(4),
        Combinations(5, 3),
        SignedPermutations(2),
        PartialPermutations(3),
    ],
)
def test_the_columns_of_a_chart_spell_the_objects(code):
    columns = defaultdict(list)
    for text in sorted(texts(draw(code, kind="chart")), key=lambda text: text.get_position()):
        if text.get_fontsize() == 11 and text.get_fontfamily()[0] == "monospace":
            columns[text.get_position()[0]].append(text.get_text())
    assert list(columns.values()) == [[*map(str, obj)] or ["ε"] for obj in code]


def drawn_path(figure):
    """The points that the orange path visits from the triangle on, and which steps are dashed."""

    def orange(patch):
        red, green, blue, _ = patch.get_edgecolor()
        return red > green > blue and patch.get_linewidth() < 5  # a marker is a wide stroke

    solid = segments(figure, lambda patch: orange(patch) and patch.get_linestyle() == "-")
    dashed = segments(figure, lambda patch: orange(patch) and patch.get_linestyle() != "-")
    onward = {tuple(start): (tuple(end), False) for start, end in solid[:-1]}  # less the legend
    onward |= {tuple(start): (tuple(end), True) for start, end in dashed}
    triangle, diamond = [
        patch.get_path().vertices[:-1]
        for patch in figure.axes[0].patches
        if to_hex(patch.get_facecolor()) == palette.INK and patch.get_fill()
    ][:2]
    assert (len(triangle), len(diamond)) == (3, 4)
    (start,) = (point for point in onward if Path(triangle).contains_point(point))
    points, hidden = [start], []
    while onward:
        end, behind = onward.pop(points[-1])
        points.append(end)
        hidden.append(behind)
    assert Path(diamond).contains_point(points[-1])
    return np.array(points), hidden


def minkowski_vertices(code):
    """The vertices of the sum of a simplex for each connected set, by brute force."""
    graph = nx.Graph(list(code.graph.edges))
    subsets = (subset for k in range(len(graph)) for subset in combinations(graph, k + 1))
    tubes = [subset for subset in subsets if nx.is_connected(graph.subgraph(subset))]
    for obj in code:
        forest = code.encode(obj).to_networkx()
        tops = [min(tube, key=lambda v: len(nx.ancestors(forest, v))) for tube in tubes]
        yield [tops.count(v) for v in graph]


def places(code):
    return (np.argsort(permutation) for permutation in code)


@pytest.mark.parametrize(
    ("code", "vertices", "name"),
    [
        (Bitstrings(2), list, "a square"),
        (BinaryTrees(3), minkowski_vertices, "a pentagon"),
        (Permutations(3), places, "a hexagon"),
        (Bitstrings(3), list, "a cube"),
        (APART, minkowski_vertices, "a pentagonal prism"),
        (BinaryTrees(4), minkowski_vertices, "the associahedron"),
        (PartialPermutations(3), minkowski_vertices, "the stellohedron"),
        (PAW, minkowski_vertices, "a polytope of dimension 3"),
        (EliminationForests(cycle(4)), minkowski_vertices, "the cyclohedron"),
        (Permutations(4)[::-1], places, "the permutahedron"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_flip_graph_is_a_true_view_of_the_polytope(code, vertices, name):
    figure = draw(code, kind="flip-graph")
    assert words(figure)[-1].endswith(f"The flip graph is {name}.")
    drawn, hidden = drawn_path(figure)
    drawn -= drawn.mean(axis=0)
    points = np.array(list(vertices(code)), dtype=float)
    left, lengths, _ = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    points = (left * lengths)[:, lengths > 1e-9]

    projection = np.linalg.lstsq(points, drawn, rcond=None)[0]
    assert points @ projection == pytest.approx(drawn, abs=1e-6)
    gram = projection.T @ projection
    assert gram / gram[0, 0] == pytest.approx(np.eye(2), abs=1e-9)  # no shear and no stretch

    if points.shape[1] == 2:
        assert not any(hidden)
        return
    planes = ConvexHull(points).equations
    on_plane = np.abs(points @ planes[:, :3].T + planes[:, 3]) < 1e-9
    facing = planes[:, :3] @ np.cross(*projection.T) > 0
    assert hidden in (
        [not (a & b & front).any() for a, b in pairwise(on_plane)] for front in (facing, ~facing)
    )


@pytest.mark.parametrize("code", [BinaryTrees(4), BinaryTrees(5), BinaryTrees(5)[30:10:-1]])
def test_each_vertex_on_the_path_has_its_object_beside_it(code):
    figure = draw(code, kind="flip-graph")
    points = figure.axes[0].transData.transform(drawn_path(figure)[0])
    labels = dict(outlines(figure))
    for obj, point in zip(code, points, strict=True):
        reach = Path.circle(point, 20 * figure.dpi / 72)
        assert labels[str(obj)].intersects_path(reach)


def test_a_ring_has_an_arc_for_each_rotation_that_the_code_does_not_take():
    arcs = draw(BinaryTrees(5), kind="flip-graph").axes[0].patches[0].get_path()
    assert (arcs.codes == Path.MOVETO).sum() == 42 * 4 // 2 - 41


def test_objects_too_long_for_a_flip_graph_give_way_to_ranks():
    shown = words(draw(ODD, kind="flip-graph"))
    assert [word for word in shown if word.isdigit()] == [str(rank) for rank in range(16)]
    assert shown[-1].endswith("Vertices show their ranks.")
