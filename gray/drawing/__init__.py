"""Pictures of Gray codes, and a web page that steps through one.

`import gray.drawing` is light: matplotlib is loaded only when a figure is made.
"""

import os
from typing import TYPE_CHECKING, Any

from gray.codes.code import GrayCode, source_of
from gray.codes.source import Source, Span
from gray.drawing import limits
from gray.drawing.story import tell
from gray.errors import from_extra
from gray.files.output import replacing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["KINDS", "draw"]

KINDS = ("sheet", "chart", "flip-graph")


def draw(
    code: GrayCode[Any], path: str | os.PathLike[str] | None = None, *, kind: str | None = None
) -> "Figure | None":
    """Draw a Gray code or a slice of one, and return the matplotlib figure.

    A "sheet" shows the graph and each forest, a "chart" the entries of each tuple, and a
    "flip-graph" the path of the code among all forests. The default is a sheet, or a chart if the
    code has no graph. `path` ends in .svg, .png or .pdf; or in .html for a page to step through,
    and then the result is None.

    ValueError, before anything is written, if the code cannot be drawn that way.
    """
    if not isinstance(code, GrayCode):
        raise TypeError(f"expected a GrayCode or a slice of one, not {type(code).__name__}")
    if kind is not None and kind not in KINDS:
        raise ValueError(f"unknown kind {kind!r}: choose sheet, chart or flip-graph")
    extension = "" if path is None else os.path.splitext(path)[1].lower()
    if path is not None and extension not in (".svg", ".png", ".pdf", ".html"):
        raise ValueError(f"{os.fspath(path)!r} must end in .svg, .png, .pdf or .html")

    source, figure = source_of(code), None
    if extension == ".html":
        from gray.drawing.page import page

        if kind not in (None, "sheet"):
            raise ValueError(f"a {kind} is written as .svg, .png or .pdf, not as .html")
        limits.check(source, "page")
        content = page(tell(source)).encode()
    else:
        kind = kind or ("chart" if source.layout.graph is None else "sheet")
        limits.check(source, kind)
        figure = _figure(source, kind)
        if path is not None:
            from gray.drawing.figure import render

            content = render(figure, extension[1:])
    if path is not None:
        with replacing(path) as file:
            file.write(content)
    return figure


def _figure(source: Source, kind: str) -> "Figure":
    from_extra("matplotlib", "drawing a figure", "plot")
    from gray.drawing.canvas import Canvas
    from gray.drawing.chart import chart
    from gray.drawing.figure import default_style
    from gray.drawing.flips import flips
    from gray.drawing.sheet import sheet

    with default_style():
        canvas, story = Canvas(), tell(source)
        if kind == "flip-graph":
            note = flips(canvas, story, tell(source.over(Span())))
        else:
            note = (sheet if kind == "sheet" else chart)(canvas, story)
        return canvas.finish(story.title, " ".join(filter(None, (story.extent, note))))
