"""What each kind of picture can hold. Nothing here waits for a long count."""

from gray.codes.source import Source, Span
from gray.layouts.layout import Layout
from gray.moves import Rotation

MOST_VERTICES = 100  # of the graph; for a chart, the entries of an object
MOST_FLIP_GRAPH = 150  # forests

# The most objects, and the most vertices or entries in all of them together.
_CAPACITY = {"sheet": (200, 3_000), "chart": (1_024, 12_000), "page": (10_000, 100_000)}


def has_chart(layout: Layout) -> bool:
    """Whether the objects are made of entries, and not forests or trees."""
    return Rotation not in layout.move_classes


def check(source: Source, kind: str) -> None:
    """ValueError unless the code fits a picture of this kind, or a "page"."""
    has_graph = source.layout.graph is not None
    if not has_graph and kind in ("sheet", "flip-graph"):
        raise ValueError(
            f"a {kind} shows the forests of a graph, and this code has none; draw a chart"
        )
    if has_graph and kind != "chart":
        width, unit = len(source.graph), "vertices"
    elif has_chart(source.layout):
        width, unit = source.layout.width, "entries"
    else:
        raise ValueError("only tuples of items or bits have a chart; draw a sheet")
    if width > MOST_VERTICES:
        raise ValueError(f"too large to draw: {width:,} {unit}, and the limit is {MOST_VERTICES}")
    if not source.holds(1):
        raise ValueError(f"nothing to draw: the {'code' if source.is_whole else 'slice'} is empty")
    if kind == "flip-graph":
        if source.over(Span()).holds(MOST_FLIP_GRAPH + 1):
            raise ValueError(
                f"the flip graph is too large to draw: it has over {MOST_FLIP_GRAPH} forests"
            )
        return
    most_objects, most_in_all = _CAPACITY[kind]
    most = min(most_objects, most_in_all // max(width, 1))
    if source.holds(most + 1):
        raise ValueError(
            f"too long to draw: this {kind} holds {most:,} objects. Take a slice, "
            f"such as code[:{min(most, 24)}]; for the command, use --start and --limit"
        )
