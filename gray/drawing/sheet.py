"""The listing as a sheet: the graph, then a card for each forest."""

from gray.drawing.canvas import Canvas, columns_for
from gray.drawing.graph_layout import place_graph
from gray.drawing.inset import HEAD, inset
from gray.drawing.story import Story
from gray.forests.looks.cast import RADIUS, Bead
from gray.forests.looks.forest_layout import Point, moved, place_forests
from gray.forests.looks.palette import HALO, INK, LINE, MUTED, PANEL
from gray.forests.looks.text import width_of, wrapped
from gray.forests.parents import ROOT

_PAD = 10.0  # inside a card
_GUTTER = 6.0  # between cards
_GLOW = 4.0  # around the ends of the edge that is about to rotate
_RANK_SIZE = 10.0
_CAPTION_SIZE = 11.5
_LEADING = 15.0
_WIDE_GRAPH = 220.0  # a flat graph that is wider goes above the cards, not beside them
_LONG_CAPTION = 130.0  # a caption widens its card this far, and then wraps


def sheet(canvas: Canvas, story: Story) -> str:
    """Draw the sheet, and return the sentence that explains its marks."""
    cast, steps = story.cast, story.steps
    assert cast is not None
    forests = place_forests(cast, (step.parents for step in steps))
    room = max(
        forests.width,
        4 * RADIUS,
        *(width_of(str(step.rank), _RANK_SIZE) for step in steps),
        *(min(width_of(step.caption, _CAPTION_SIZE), _LONG_CAPTION) for step in steps),
    )
    captions = [wrapped(step.caption, _CAPTION_SIZE, room) for step in steps]
    foot = HEAD + forests.height + 17
    width, height = room + 2 * _PAD, foot + _LEADING * max(map(len, captions))

    graph = place_graph(cast)
    beside, above = max(graph.width, 4 * RADIUS) + 3 * _PAD, 0.0
    if graph.width > max(_WIDE_GRAPH, 3 * graph.height):
        beside, above = 0.0, HEAD + graph.height + 2 * _PAD
    columns = columns_for(len(steps), width + _GUTTER, height + _GUTTER, 2.3, beside)
    corners = [
        (beside + i % columns * (width + _GUTTER), above + i // columns * (height + _GUTTER))
        for i in range(len(steps))
    ]
    inset(canvas, cast, graph, (0, 0))
    canvas.panels(corners, width, height, PANEL)

    edges, turning, lit = [], [], []
    beads: list[tuple[Bead, Point]] = []
    for step, scene, lines, (x, y) in zip(steps, forests.scenes, captions, corners, strict=True):
        at = moved(scene, x + (width - forests.width) / 2, y + HEAD)
        edges += [(at[v], at[parent]) for v, parent in enumerate(step.parents) if parent != ROOT]
        if step.rising is not None:
            pair = step.rising, step.parents[step.rising]
            turning.append([at[v] for v in pair])
            lit += [(at[v], cast.beads[v].width + 2 * _GLOW) for v in pair]
        beads += zip(cast.beads, at, strict=True)
        canvas.text((x + 6, y + 11), str(step.rank), _RANK_SIZE, MUTED, "left")
        for i, line in enumerate(lines):
            canvas.text((x + width / 2, y + foot + i * _LEADING), line, _CAPTION_SIZE)
    canvas.lines(turning, HALO, 2 * (RADIUS + _GLOW))
    canvas.pills(lit, HALO, RADIUS + _GLOW)
    canvas.lines(edges, LINE, 1.4)
    canvas.lines(turning, INK, 3.6)
    canvas.beads(beads)
    return "The bold edge is about to rotate." if turning else ""
