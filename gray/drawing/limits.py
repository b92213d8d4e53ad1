"""What each kind of picture can hold. Nothing here waits for a long count."""

from typing import Any

from gray.codes.code import GrayCode

MOST_VERTICES = 100  # of the graph; for a chart, the entries of an object
MOST_FLIP_GRAPH = 150  # forests

# The most objects, and the most vertices or entries in all of them together.
_ROOM = {"sheet": (200, 3_000), "chart": (1_024, 12_000), "page": (10_000, 100_000)}


def has_over(code: GrayCode[Any], count: int) -> bool:
    return code[: count + 1].size > count


def check(code: GrayCode[Any], kind: str) -> None:
    """ValueError unless the code fits a picture of this kind, or a "page"."""
    whole = code._whole
    width, unit = len(code.order), "vertices"
    if kind == "chart":
        if whole._layout is None:
            raise ValueError(
                "only bitstrings and (signed, partial) permutations have a chart; draw a sheet"
            )
        width, unit = whole._layout.width, "entries"
    if width > MOST_VERTICES:
        raise ValueError(f"too large to draw: {width:,} {unit}, and the limit is {MOST_VERTICES}")
    if not code:
        raise ValueError("nothing to draw: the slice is empty")
    if kind == "flip-graph":
        if has_over(whole, MOST_FLIP_GRAPH):
            raise ValueError(
                f"the flip graph is too large to draw: it has over {MOST_FLIP_GRAPH} forests"
            )
        return
    objects, marks = _ROOM[kind]
    most = min(objects, marks // max(width, 1))
    if has_over(code, most):
        raise ValueError(
            f"too long to draw: this {kind} holds {most:,} objects. Take a slice, "
            f"such as code[:{min(most, 24)}]; for the command, use --start and --limit"
        )
