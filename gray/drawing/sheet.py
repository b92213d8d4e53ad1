"""The listing as a sheet: the graph, then a card for each forest."""

from collections.abc import Sequence

from gray.drawing.canvas import Canvas, columns_for
from gray.drawing.contents import Contents, DrawnObject
from gray.drawing.graph_layout import place_graph
from gray.drawing.inset import HEAD, draw_inset
from gray.forests.display.forest_layout import Frame, Point, moved, place_forests
from gray.forests.display.markers import RADIUS, MarkedGraph, Marker
from gray.forests.display.palette import HALO, INK, LINE, MUTED, PANEL
from gray.forests.display.text import width_of, wrapped
from gray.forests.parents import ROOT

_PAD = 10.0  # inside a card
_GUTTER = 6.0  # between cards
_HALO_WIDTH = 4.0  # around the ends of the edge that is about to rotate
_RANK_SIZE = 10.0
_CAPTION_SIZE = 11.5
_LINE_HEIGHT = 15.0  # of a caption
_WIDE_GRAPH = 220.0  # a flat graph that is wider goes above the cards, not beside them
_LONG_CAPTION = 130.0  # a caption widens its card this far, and then wraps


def draw_sheet(canvas: Canvas, contents: Contents) -> str:
    """Draw the sheet, and return the sentence that explains its marks."""
    marked, objects = contents.marked, contents.objects
    assert marked is not None
    graph, forests = place_graph(marked), place_forests(marked, (each.state for each in objects))
    inner_width = _inner_width(objects, forests)
    captions = [wrapped(each.caption, _CAPTION_SIZE, inner_width) for each in objects]
    caption_top = HEAD + forests.height + 17
    width = inner_width + 2 * _PAD
    height = caption_top + _LINE_HEIGHT * max(map(len, captions))
    corners = _card_corners(len(objects), width, height, graph)

    draw_inset(canvas, marked, graph, (0, 0))
    canvas.panels(corners, width, height, PANEL)
    for each, lines, (x, y) in zip(objects, captions, corners, strict=True):
        canvas.text((x + 6, y + 11), str(each.rank), _RANK_SIZE, MUTED, "left")
        for i, line in enumerate(lines):
            canvas.text((x + width / 2, y + caption_top + i * _LINE_HEIGHT), line, _CAPTION_SIZE)
    places = [
        moved(scene, x + (width - forests.width) / 2, y + HEAD)
        for scene, (x, y) in zip(forests.centres, corners, strict=True)
    ]
    _draw_forests(canvas, marked, objects, places)
    has_moves = any(each.rising is not None for each in objects)
    return "The bold edge is about to rotate." if has_moves else ""


def _inner_width(objects: Sequence[DrawnObject], forests: Frame) -> float:
    """The room in a card: enough for every forest and rank, and for captions that are not long."""
    return max(
        forests.width,
        4 * RADIUS,
        *(width_of(str(each.rank), _RANK_SIZE) for each in objects),
        *(min(width_of(each.caption, _CAPTION_SIZE), _LONG_CAPTION) for each in objects),
    )


def _card_corners(cards: int, width: float, height: float, graph: Frame) -> list[Point]:
    """The upper left corners of the cards, in a grid beside the graph or below it."""
    left, top = max(graph.width, 4 * RADIUS) + 3 * _PAD, 0.0
    if graph.width > max(_WIDE_GRAPH, 3 * graph.height):
        left, top = 0.0, HEAD + graph.height + 2 * _PAD
    across, down = width + _GUTTER, height + _GUTTER
    columns = columns_for(cards, across, down, 2.3, left)
    return [(left + i % columns * across, top + i // columns * down) for i in range(cards)]


def _draw_forests(
    canvas: Canvas,
    marked: MarkedGraph,
    objects: Sequence[DrawnObject],
    places: Sequence[Sequence[Point]],
) -> None:
    """All forests at once, so that the file has one path for each kind of mark."""
    edges, rotating_edges, halos = [], [], []
    markers: list[tuple[Marker, Point]] = []
    for each, at in zip(objects, places, strict=True):
        edges += [(at[v], at[parent]) for v, parent in enumerate(each.state) if parent != ROOT]
        if each.rising is not None:
            ends = each.rising, each.state[each.rising]
            rotating_edges.append([at[v] for v in ends])
            halos += [(at[v], marked.markers[v].width + 2 * _HALO_WIDTH) for v in ends]
        markers += zip(marked.markers, at, strict=True)
    canvas.lines(rotating_edges, HALO, 2 * (RADIUS + _HALO_WIDTH))
    canvas.pills(halos, HALO, RADIUS + _HALO_WIDTH)
    canvas.lines(edges, LINE, 1.4)
    canvas.lines(rotating_edges, INK, 3.6)
    canvas.markers(markers)
