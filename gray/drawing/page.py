"""One web page, complete in itself, that replays the engine's moves."""

import json
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from gray.drawing.contents import Contents
from gray.drawing.graph_layout import place_graph
from gray.forests.display import palette
from gray.forests.display.forest_layout import Frame, Point, place_forests
from gray.forests.display.markers import LABEL_SIZE, RADIUS, Marker
from gray.forests.display.text import BASELINE, MONOSPACE

_COLOURS = ("INK", "MUTED", "LINE", "FAINT", "PANEL", "WHITE", "HALO")


def write_page(contents: Contents) -> str:
    """The HTML. Labels reach it only as JSON, and the script shows them only as text."""
    data = json.dumps(_data(contents), separators=(",", ":")).replace("<", "\\u003c")
    theme = [f"--{name.lower()}: {getattr(palette, name)};" for name in _COLOURS]
    theme += [f"--mono: {', '.join(MONOSPACE)};", f"--label-size: {LABEL_SIZE:g}px;"]
    return Template(_asset("page.html")).substitute(
        title=escape(contents.title),
        extent=escape(contents.which_ranks),
        theme=" ".join(theme),
        style=_asset("page.css"),
        data=data,
        script=_asset("page.js"),
    )


def _asset(name: str) -> str:
    return files("gray.drawing").joinpath(name).read_text(encoding="utf-8")


def _data(contents: Contents) -> dict[str, Any]:
    """What page.js reads. Each different entry is stored once, and the steps have its number."""
    entries = list(dict.fromkeys(entry for each in contents.objects for entry in each.entries))
    number = {entry: i for i, entry in enumerate(entries)}
    steps: list[dict[str, Any]] = [
        {
            "rank": str(each.rank),  # a number in JavaScript has 53 bits
            "caption": each.caption,
            "entries": [number[entry] for entry in each.entries],
            "move": each.move,
        }
        for each in contents.objects
    ]
    data = {
        "radius": RADIUS,
        "baseline": BASELINE * LABEL_SIZE,
        "entries": [_marker(e.marker) | {"wire": e.wire, "hollow": e.hollow} for e in entries],
        "steps": steps,
    }
    if (marked := contents.marked) is None:
        return data
    graph, forests = (
        place_graph(marked),
        place_forests(marked, (each.state for each in contents.objects)),
    )
    for step, each, scene in zip(steps, contents.objects, forests.centres, strict=True):
        step.update(parents=each.state, at=_rounded(scene), rising=each.rising)
    return data | {
        "markers": [_marker(marker) for marker in marked.markers],
        "graph": _size(graph)
        | {"at": _rounded(graph.centres[0]), "edges": sorted(marked.graph.edges())},
        "forest": _size(forests),
    }


def _marker(marker: Marker) -> dict[str, Any]:
    return marker._asdict() | {
        "ink": palette.ink_on(marker.colour),
        "width": round(marker.width, 1),
    }


def _size(frame: Frame) -> dict[str, Any]:
    return {"width": round(frame.width), "height": round(frame.height)}


def _rounded(points: Sequence[Point]) -> list[tuple[int, int]]:
    return [(round(x), round(y)) for x, y in points]
