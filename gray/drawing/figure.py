"""Matplotlib figures that look the same, and save to the same bytes, whatever the user's style."""

from contextlib import AbstractContextManager
from io import BytesIO
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from gray.forests.display.text import MONOSPACE

_STYLE = {
    "font.monospace": list(MONOSPACE[:-1]),
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "path.simplify": False,
    "path.snap": False,
    "pdf.fonttype": 42,  # text stays text, in a PDF
    "svg.fonttype": "none",  # and in an SVG
    "svg.hashsalt": "gray",
    "text.hinting": "no_hinting",  # so that text is as wide as measured, at any resolution
}
_NO_DATE: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
    "png": {},
}
_DPI = 200
_MOST_PIXELS = 30_000_000
_LONGEST_SIDE = 30_000


class Picture(Figure):
    """A figure that shows itself in a notebook, although pyplot does not know of it."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def default_style() -> AbstractContextManager[None]:
    return matplotlib.style.context(["default", _STYLE])


def render(figure: Figure, format: str, dpi: float = _DPI) -> bytes:
    """The figure as "svg", "png" or "pdf". A very large PNG gets fewer dots to the inch."""
    width, height = figure.get_size_inches()
    dpi = min(dpi, (_MOST_PIXELS / (width * height)) ** 0.5, _LONGEST_SIDE / max(width, height))
    content = BytesIO()
    with default_style():
        figure.savefig(content, format=format, dpi=dpi, metadata=_NO_DATE[format])
    return content.getvalue()
