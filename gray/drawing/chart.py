"""The classic charts: a column for each object, with wires for items or cells for entries."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import ceil
from operator import attrgetter

from matplotlib.path import Path

from gray.drawing.canvas import Canvas, columns_for
from gray.drawing.entries import Entry
from gray.drawing.story import Step, Story
from gray.forests.looks.cast import LABEL_SIZE, RADIUS
from gray.forests.looks.forest_layout import Point
from gray.forests.looks.palette import FAINT, INK, MUTED, PANEL, WHITE, ink_on
from gray.forests.looks.text import width_of
from gray.moves import Flip, Negate, Replace

_MOST_LABELLED = 900  # entries; a chart with more is drawn small, in colours alone
_TICK_SIZE = 9.5
_HEAD = 16.0  # from the ranks down to the top of the first row
_BETWEEN = 22.0  # from one band down to the ranks of the next

Column = tuple[Step, float]  # an object, and the x of its middle


def chart(canvas: Canvas, story: Story) -> str:
    """Draw the chart, in as many bands as suit a slide, and return a sentence about it."""
    steps, bits = story.steps, story.kinds == (Flip,)
    as_grid = bits or story.kinds == (Replace,)
    rows = max(1, *(len(step.entries) for step in steps))
    labelled = rows * len(steps) <= _MOST_LABELLED
    widest = max((entry.bead.width for step in steps for entry in step.entries), default=2 * RADIUS)
    if as_grid:
        pitch, row = (widest + 4, 24.0) if labelled else (8.0, 14.0)
    else:
        pitch, row = (widest + 17, 30.0) if labelled else (9.0, 14.0)
    band = _HEAD + rows * row + _BETWEEN
    columns = columns_for(len(steps), pitch, band, 3.0 if labelled else 2.0)
    rank_width = max(width_of(str(step.rank), _TICK_SIZE) for step in steps)
    least = ceil((rank_width + (4 if labelled else 30)) / pitch)
    stride = next((k for k in range(least, 2 * least) if columns % k == 0), least)

    for first in range(0, len(steps), columns):
        top = first // columns * band
        own = [(step, (i + 0.5) * pitch) for i, step in enumerate(steps[first : first + columns])]
        ys = [top + _HEAD + (i + 0.5) * row for i in range(rows)]
        margin = min(0.0, (pitch - rank_width) / 2) - 9
        canvas.text((margin, top), "rank", _TICK_SIZE, MUTED, "right", prose=True)
        for step, x in own[::stride]:
            canvas.text((x, top), str(step.rank), _TICK_SIZE, MUTED)
        canvas.lines(([(x, top + 8), (x, top + 12)] for _, x in own[::stride]), FAINT, 1)
        for position, y in enumerate(ys):
            canvas.text((margin, y), str(position), _TICK_SIZE, MUTED, "right")
        if as_grid:
            _grid(canvas, own, ys, (pitch, row), labelled)
        else:
            canvas.panels([(0, top + _HEAD - 2)], len(own) * pitch, rows * row + 4, PANEL)
            _wires(canvas, own, ys, pitch, labelled)
        for step, x in own if labelled else ():
            if not step.entries:
                canvas.text((x, ys[0]), step.caption, LABEL_SIZE, INK)
    if bits:
        return "A row for each position; a 1 is filled."
    if not labelled:
        _key(canvas, steps, columns * pitch)
    if as_grid:
        return "A row for each position, a colour for each item."
    signs = "; hollow while negative" * (Negate in story.kinds)
    return f"A row for each position, a wire for each item{signs}."


def _grid(
    canvas: Canvas, columns: Sequence[Column], ys: Sequence[float], cell: Point, labelled: bool
) -> None:
    gap = 2.0 if labelled else 1.0
    width, height = cell[0] - gap, cell[1] - gap
    cells = [(entry, x, ys[entry.wire]) for step, x in columns for entry in step.entries]
    corners = defaultdict(list)
    for entry, x, y in cells:
        colour = PANEL if entry.hollow else entry.bead.colour
        corners[colour].append((x - width / 2, y - height / 2))
    for colour, own in corners.items():
        canvas.panels(own, width, height, colour)
    for entry, x, y in cells if labelled else ():
        ink = MUTED if entry.hollow else ink_on(entry.bead.colour)
        canvas.text((x, y), entry.bead.label, LABEL_SIZE, ink, bold=not entry.hollow)


def _wires(
    canvas: Canvas, columns: Sequence[Column], ys: Sequence[float], pitch: float, labelled: bool
) -> None:
    stops: dict[int, list[tuple[Entry, Point]]] = defaultdict(list)
    for step, x in columns:
        for entry, y in zip(step.entries, ys, strict=False):
            stops[entry.wire].append((entry, (x, y)))
    for wire in sorted(stops):
        own, colour = stops[wire], stops[wire][0][0].bead.colour
        runs: list[tuple[bool, list[Point]]] = [(own[0][0].hollow, [own[0][1]])]
        for (before, start), (after, end) in pairwise(own):
            if end[0] - start[0] > 1.5 * pitch:  # the item was left out in between
                runs.append((after.hollow, [end]))
                continue
            left, right = _halves(start, end)
            runs[-1][1].extend(left)
            if before.hollow != after.hollow:
                runs.append((after.hollow, [left[-1]]))
            runs[-1][1].extend(right)
        width = 3.4 if labelled else 2.6
        canvas.stroke([_curve(points) for _, points in runs], colour, width)
        canvas.stroke([_curve(points) for hollow, points in runs if hollow], WHITE, 0.45 * width)
        if not labelled:
            canvas.dots((points[0] for _, points in runs if len(points) == 1), colour, 2)
    for hollow in (False, True) if labelled else ():
        stopping = (stop for own in stops.values() for stop in own)
        canvas.beads(((entry.bead, at) for entry, at in stopping if entry.hollow == hollow), hollow)


def _halves(start: Point, end: Point) -> tuple[list[Point], list[Point]]:
    """An S from one column to the next, as the control points of two quadratic curves."""
    (x0, y0), (x1, y1) = start, end
    middle, reach = ((x0 + x1) / 2, (y0 + y1) / 2), 0.32 * (x1 - x0)
    return [(x0 + reach, y0), middle], [(x1 - reach, y1), end]


def _curve(points: Sequence[Point]) -> Path:
    return Path(points, [Path.MOVETO, *[Path.CURVE3] * (len(points) - 1)])


def _key(canvas: Canvas, steps: Sequence[Step], width: float) -> None:
    """Below the chart, the item that each colour stands for."""
    entries = sorted({entry for step in steps for entry in step.entries}, key=attrgetter("item"))
    items = (
        bead._replace(label=bead.label.removeprefix("-")) if negative else bead
        for _, bead, negative, _ in entries
    )
    x, y = 0.0, canvas.bounds()[3] + 2 * RADIUS
    placed = []
    for item in dict.fromkeys(items):
        if x and x + item.width > width:
            x, y = 0.0, y + 2.5 * RADIUS
        placed.append((item, (x + item.width / 2, y)))
        x += item.width + RADIUS / 2
    canvas.beads(placed)
