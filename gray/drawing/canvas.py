"""A sheet of paper that grows to fit what is drawn on it. Later marks cover earlier ones."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from math import ceil, cos, log, radians, sin

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextToPath

from gray.drawing.figure import Picture
from gray.drawing.fonts import font_for
from gray.forests.display.forest_layout import Point
from gray.forests.display.markers import LABEL_SIZE, RADIUS, Marker
from gray.forests.display.palette import INK, MUTED, WHITE, ink_on
from gray.forests.display.text import BASELINE, width_of

_MARGIN = 18.0
_SHARE_TO_THE_LEFT = {"left": 0.0, "center": 0.5, "right": 1.0}


class Canvas:
    """Coordinates are in points, with y downwards."""

    def __init__(self) -> None:
        self._figure = Picture(facecolor=WHITE)
        self._axes = self._figure.add_axes((0, 0, 1, 1))
        self._axes.set_axis_off()
        self._corners: list[Point] = []  # of a box around each mark
        self._layers = count(1)  # matplotlib's `zorder`

    def lines(
        self, lines: Iterable[Sequence[Point]], colour: str, width: float, dashed: bool = False
    ) -> None:
        """Straight lines, each through its points."""
        self.stroke([Path(line) for line in lines], colour, width, dashed)

    def stroke(
        self, paths: Sequence[Path], colour: str, width: float, dashed: bool = False
    ) -> None:
        """Lines along matplotlib's paths, which may be curved."""
        if patch := self._patch(paths, width):
            patch.set(fill=False, edgecolor=colour, linewidth=width, joinstyle="round")
            patch.set(linestyle=(0, (5 / width, 3.5 / width)) if dashed else "-")
            patch.set(capstyle="butt" if dashed else "round")

    def shapes(self, polygons: Iterable[Sequence[Point]], colour: str) -> None:
        """Filled polygons."""
        paths = [Path([*corners, corners[0]], closed=True) for corners in polygons]
        if patch := self._patch(paths, 0):
            patch.set(facecolor=colour, edgecolor="none", linewidth=0)

    def dots(self, centres: Iterable[Point], colour: str, radius: float) -> None:
        """Filled discs."""
        self.pills(((centre, 0) for centre in centres), colour, radius)

    def pills(self, pills: Iterable[tuple[Point, float]], colour: str, radius: float) -> None:
        """Discs that are stretched sideways, each given by its centre and its width."""
        bars = (_bar(at, max(0, width - 2 * radius)) for at, width in pills)
        self.lines(bars, colour, 2 * radius)

    def panels(self, corners: Iterable[Point], width: float, height: float, colour: str) -> None:
        """Rectangles of one size, each from its upper left corner."""
        outline = ((0, 0), (width, 0), (width, height), (0, height))
        self.shapes(([(x + dx, y + dy) for dx, dy in outline] for x, y in corners), colour)

    def markers(self, markers: Iterable[tuple[Marker, Point]], hollow: bool = False) -> None:
        """Vertices or entries with their labels, each given with its centre."""
        placed = list(markers)
        bars = defaultdict(list)
        for marker, centre in placed:
            bars[marker.colour].append(_bar(centre, marker.width - 2 * RADIUS))
        for colour, own in bars.items():
            self.lines(own, colour, 2 * RADIUS)
            if hollow:
                self.lines(own, WHITE, 2 * RADIUS - 3.6)
        for marker, centre in placed:
            ink = INK if hollow else ink_on(marker.colour)
            self.text(centre, marker.label, LABEL_SIZE, ink, bold=True)

    def text(
        self,
        at: Point,
        text: str,
        size: float,
        colour: str = INK,
        align: str = "center",
        *,
        bold: bool = False,
        prose: bool = False,
        angle: float = 0.0,
    ) -> float:
        """Write one line, centred on the height of `at` and turned about it; return its width.

        Text is monospaced, as labels are, unless it is `prose`. The `angle` is in degrees.
        """
        font = font_for(text, size, bold, prose)
        width = width_of(text, size)
        if prose:
            width = TextToPath().get_text_width_height_descent(text, font, ismath=False)[0]
        cosine, sine = cos(radians(angle)), sin(radians(angle))

        def turned(along: float, down: float) -> Point:
            return at[0] + along * cosine + down * sine, at[1] - along * sine + down * cosine

        left = -width * _SHARE_TO_THE_LEFT[align]
        self._corners += [turned(x, y * size) for x in (left, left + width) for y in (-0.6, 0.6)]
        artist = self._axes.text(*turned(0, BASELINE * size), text, fontproperties=font)
        artist.set(color=colour, rotation=angle, rotation_mode="anchor")
        artist.set(horizontalalignment=align, parse_math=False, zorder=next(self._layers))
        return width

    def bounds(self) -> tuple[float, float, float, float]:
        """The left, top, right and bottom of all that is drawn so far."""
        xs, ys = zip(*self._corners, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def finish(self, title: str, subtitle: str) -> Picture:
        """Put a heading over the drawing, and cut the paper to size."""
        left, top, _, _ = self.bounds()
        self.text((left, top - 41), title, 17, align="left", bold=True, prose=True)
        self.text((left, top - 21), subtitle, 11, MUTED, "left", prose=True)
        left, top, right, bottom = self.bounds()
        self._axes.set_xlim(left - _MARGIN, right + _MARGIN)
        self._axes.set_ylim(bottom + _MARGIN, top - _MARGIN)
        width, height = right - left + 2 * _MARGIN, bottom - top + 2 * _MARGIN
        self._figure.set_size_inches(width / 72, height / 72)
        return self._figure

    def _patch(self, paths: Sequence[Path], width: float) -> PathPatch | None:
        """Add the paths as one mark, for the caller to style; None if there are none."""
        if not paths:
            return None
        path = Path.make_compound_path(*paths)
        points = np.asarray(path.vertices)
        for x, y in (points.min(axis=0) - width / 2, points.max(axis=0) + width / 2):
            self._corners.append((x, y))
        patch = PathPatch(path, zorder=next(self._layers), clip_on=False, snap=False)
        self._axes.add_artist(patch)
        return patch


def columns_for(cells: int, width: float, height: float, aspect: float, beside: float = 0) -> int:
    """How many cells to put in a row, for a full grid whose sides have about this ratio.

    `aspect` is the width over the height, and `beside` the width of what stands beside the grid.
    """

    def cost(columns: int) -> float:
        rows = ceil(cells / columns)
        ratio = (beside + columns * width) / (rows * height)
        unfilled = rows - cells / columns  # the share of the last row that is empty
        return abs(log(ratio / aspect)) + (0.45 + 0.5 * unfilled if cells % columns else 0)

    return min(range(1, cells + 1), key=cost)


def _bar(centre: Point, length: float) -> list[Point]:
    """A line that round caps turn into a disc or a pill. Renderers drop one of no length."""
    x, y = centre
    return [(x - length / 2 - 0.01, y), (x + length / 2 + 0.01, y)]
