"""The graph itself, drawn beside its forests or their flip graph."""

from gray.drawing.canvas import Canvas
from gray.forests.looks.cast import Cast
from gray.forests.looks.forest_layout import Frame, Point, moved
from gray.forests.looks.palette import LINE, MUTED

HEAD = 27.0  # from the top of the inset to the graph, and of a card to its forest


def draw_inset(canvas: Canvas, cast: Cast, frame: Frame, corner: Point) -> None:
    """Draw the graph as `frame` places it, to the right of `corner` and below it."""
    x, y = corner
    canvas.text((x, y + 11), "graph", 10, MUTED, "left", prose=True)
    at, edges = moved(frame.scenes[0], x, y + HEAD), sorted(cast.graph.edges())
    dense = len(edges) > 3 * len(at)
    canvas.lines(((at[u], at[v]) for u, v in edges), LINE, 0.6 if dense else 1.6)
    canvas.beads(zip(cast.beads, at, strict=True))
