"""The graph itself, drawn beside its forests or their flip graph."""

from gray.drawing.canvas import Canvas
from gray.forests.display.forest_layout import Frame, Point, moved
from gray.forests.display.markers import MarkedGraph
from gray.forests.display.palette import LINE, MUTED

HEAD = 27.0  # from the top of the inset to the graph, and of a card to its forest


def draw_inset(canvas: Canvas, marked: MarkedGraph, frame: Frame, corner: Point) -> None:
    """Draw the graph as `frame` places it, to the right of `corner` and below it."""
    x, y = corner
    canvas.text((x, y + 11), "graph", 10, MUTED, "left", prose=True)
    at, edges = moved(frame.centres[0], x, y + HEAD), sorted(marked.graph.edges())
    dense = len(edges) > 3 * len(at)
    canvas.lines(((at[u], at[v]) for u, v in edges), LINE, 0.6 if dense else 1.6)
    canvas.markers(zip(marked.markers, at, strict=True))
