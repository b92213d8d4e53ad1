"""One forest as an SVG, for Jupyter. It needs no matplotlib."""

from html import escape

from gray.forests.display.forest_layout import place_forests
from gray.forests.display.markers import LABEL_SIZE, RADIUS, MarkedGraph
from gray.forests.display.palette import LINE, ink_on
from gray.forests.display.text import BASELINE, MONOSPACE
from gray.forests.parents import ROOT, ParentArray

_MOST_VERTICES = 500
_MARGIN = 4.0


def svg(marked: MarkedGraph, parents: ParentArray) -> str | None:
    """The picture. None if the forest is empty or too large, so that its repr is shown."""
    if not 0 < len(parents) <= _MOST_VERTICES:
        return None
    frame = place_forests(marked, [parents])
    at = frame.centres[0]
    width, height = frame.width + 2 * _MARGIN, frame.height + 2 * _MARGIN
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}pt" height="{height:g}pt" '
        f'viewBox="{-_MARGIN:g} {-_MARGIN:g} {width:g} {height:g}" text-anchor="middle" '
        f'font-family="{", ".join(MONOSPACE)}" font-size="{LABEL_SIZE:g}" font-weight="bold">'
    ]
    parts += (
        f'<line x1="{at[v][0]:g}" y1="{at[v][1]:g}" x2="{at[parent][0]:g}" y2="{at[parent][1]:g}" '
        f'stroke="{LINE}" stroke-width="1.4"/>'
        for v, parent in enumerate(parents)
        if parent != ROOT
    )
    parts += (
        f'<rect x="{x - marker.width / 2:g}" y="{y - RADIUS:g}" width="{marker.width:g}" '
        f'height="{2 * RADIUS:g}" rx="{RADIUS:g}" fill="{marker.colour}"/>'
        f'<text x="{x:g}" y="{y + BASELINE * LABEL_SIZE:g}" fill="{ink_on(marker.colour)}">'
        f"{escape(marker.label)}</text>"
        for marker, (x, y) in zip(marked.markers, at, strict=True)
    )
    return "\n".join([*parts, "</svg>"])
