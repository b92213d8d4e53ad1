"""Pictures of Gray codes, and a web page that steps through one.

`import gray.drawing` is light: matplotlib is loaded only when a figure is made.
"""

import os
from typing import TYPE_CHECKING, Any

from gray.codes.code import GrayCode, source_of
from gray.codes.source import Source, Span
from gray.drawing import limits
from gray.drawing.contents import contents_of
from gray.errors import from_extra
from gray.files.output import replacing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["KINDS", "draw"]

#: The values that `draw` takes for `kind`.
KINDS = ("sheet", "chart", "flip-graph")


def draw(
    code: GrayCode[Any], path: str | os.PathLike[str] | None = None, *, kind: str | None = None
) -> "Figure | None":
    """Draw a Gray code, or a slice of one.

    Parameters
    ----------
    code : GrayCode
        What to draw. Take a slice of a long code: a sheet holds up to 200 objects, a chart 1,024
        and a page 10,000. A flip graph needs a whole code of at most 150.
    path : str or path-like, optional
        The file to write, whole or not at all. It ends in `.svg`, `.png` or `.pdf` for a figure,
        or in `.html` for a page to step through.
    kind : {"sheet", "chart", "flip-graph"}, optional
        A sheet shows the graph and each forest, a chart the entries of each object, and a flip
        graph the path of the code among all forests. The default is a sheet, or a chart if the
        code has no graph.

    Returns
    -------
    matplotlib.figure.Figure or None
        The figure, which shows itself in a notebook; None for a page.

    Raises
    ------
    TypeError
        If `code` is not a `GrayCode`.
    ValueError
        If the code is empty, too large, or has no picture of this kind. Nothing is written.
    ImportError
        If a figure is asked for and matplotlib is missing.

    Examples
    --------
    >>> from encoders import Permutations
    >>> figure = draw(Permutations(3), kind="chart")
    >>> [text.get_text() for text in figure.axes[0].texts[-2:]]
    ['Permutations, n = 3', 'All 6 objects. A row for each position, a wire for each item.']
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
        from gray.drawing.page import write_page

        if kind not in (None, "sheet"):
            raise ValueError(f"a {kind} is written as .svg, .png or .pdf, not as .html")
        limits.check(source, "page")
        content = write_page(contents_of(source)).encode()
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
    from gray.drawing.chart import draw_chart
    from gray.drawing.figure import default_style
    from gray.drawing.flip_graph import draw_flip_graph
    from gray.drawing.sheet import draw_sheet

    with default_style():
        canvas, contents = Canvas(), contents_of(source)
        if kind == "flip-graph":
            note = draw_flip_graph(canvas, contents, contents_of(source.over(Span())))
        elif kind == "sheet":
            note = draw_sheet(canvas, contents)
        else:
            note = draw_chart(canvas, contents)
        return canvas.finish(contents.title, f"{contents.which_ranks} {note}".rstrip())
