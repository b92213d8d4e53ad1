"""The classic charts: a column for each object, and a row for each position.

A long chart is broken into bands, as text is into lines. This module lays them out, with their
ranks and positions. `chart_marks` fills them.
"""

from collections.abc import Sequence
from math import ceil
from operator import attrgetter

from gray.drawing.canvas import Canvas, columns_for
from gray.drawing.chart_marks import Band, Marks, marks_for
from gray.drawing.contents import Contents, DrawnObject
from gray.forests.display.forest_layout import Point
from gray.forests.display.markers import LABEL_SIZE, RADIUS
from gray.forests.display.palette import FAINT, INK, MUTED
from gray.forests.display.text import width_of

_MOST_LABELLED = 900  # entries; a chart with more is drawn small, in colours alone
_TICK_SIZE = 9.5
_BELOW_RANKS = 16.0  # from the ranks down to the top of the first row
_BETWEEN_BANDS = 22.0  # from one band down to the ranks of the next


def draw_chart(canvas: Canvas, contents: Contents) -> str:
    """Draw the chart, in as many bands as suit a slide, and return a sentence about it."""
    objects = contents.objects
    rows = max(1, *(len(each.entries) for each in objects))
    labelled = rows * len(objects) <= _MOST_LABELLED
    marks = marks_for(contents, labelled)
    column_width, row_height = marks.cell_size
    band_height = _BELOW_RANKS + rows * row_height + _BETWEEN_BANDS
    columns = columns_for(len(objects), column_width, band_height, 3.0 if labelled else 2.0)
    rank_width = max(width_of(str(each.rank), _TICK_SIZE) for each in objects)
    stride = _tick_stride(columns, column_width, rank_width + (4 if labelled else 30))
    axis = min(0.0, (column_width - rank_width) / 2) - 9  # to the left of the first rank

    for first in range(0, len(objects), columns):
        y = first // columns * band_height
        own, top = objects[first : first + columns], y + _BELOW_RANKS
        band = Band(
            columns=[(each, (i + 0.5) * column_width) for i, each in enumerate(own)],
            ys=[top + (i + 0.5) * row_height for i in range(rows)],
            top=top,
        )
        _draw_axes(canvas, band, marks, (axis, y), stride)
        marks.draw(canvas, band)
        _name_empty_tuples(canvas, band, marks)
    if marks.needs_key:
        _draw_key(canvas, objects, columns * column_width)
    return marks.explanation


def _tick_stride(columns: int, column_width: float, room: float) -> int:
    """Every how many columns a rank is shown. A divisor of `columns` keeps that even."""
    least = ceil(room / column_width)
    return next((stride for stride in range(least, 2 * least) if columns % stride == 0), least)


def _draw_axes(canvas: Canvas, band: Band, marks: Marks, corner: Point, stride: int) -> None:
    """The ranks above a band, and the names of its rows to the left."""
    left, top = corner
    ticks = band.columns[::stride]
    canvas.text((left, top), "rank", _TICK_SIZE, MUTED, "right", prose=True)
    for each, x in ticks:
        canvas.text((x, top), str(each.rank), _TICK_SIZE, MUTED)
    canvas.lines(([(x, top + 8), (x, top + 12)] for _, x in ticks), FAINT, 1)
    for position, y in enumerate(band.ys):
        canvas.text((left, y), marks.row_name(position), _TICK_SIZE, MUTED, "right")


def _name_empty_tuples(canvas: Canvas, band: Band, marks: Marks) -> None:
    """Their columns would be blank."""
    for each, x in band.columns:
        if marks.labelled and not each.entries:
            canvas.text((x, band.ys[0]), each.caption, LABEL_SIZE, INK)


def _draw_key(canvas: Canvas, objects: Sequence[DrawnObject], width: float) -> None:
    """Below the chart, the item that each colour stands for."""
    entries = {entry for each in objects for entry in each.entries}
    items = []
    for entry in sorted(entries, key=attrgetter("number")):
        unsigned = entry.marker._replace(label=entry.marker.label.removeprefix("-"))
        items.append(unsigned if entry.hollow else entry.marker)
    x, y = 0.0, canvas.bounds()[3] + 2 * RADIUS
    placed = []
    for item in dict.fromkeys(items):
        if x and x + item.width > width:
            x, y = 0.0, y + 2.5 * RADIUS
        placed.append((item, (x + item.width / 2, y)))
        x += item.width + RADIUS / 2
    canvas.markers(placed)
