"""What the readers of users' objects share."""

import re
import sys
from collections.abc import Iterable, Sequence
from functools import lru_cache
from numbers import Real
from reprlib import repr as brief
from typing import Any, NamedTuple, TypeVar

from gray.graphs.numbered import Vertex, sorted_labels

T = TypeVar("T")

# Two names of columns, with a space between, that stand for the two ends of an edge.
_ENDS = re.compile(
    # "source target" and the like, with the same prefix and suffix on both, as in "fromid toid"
    r"(\w*)(?:source|src|from|start|origin)(\w*) \1(?:target|dst|dest|destination|to|end)\2"
    r"|u v|i j|tail head|parent child"
    r"|(v|node|vertex|id)1 \3[2]"  # "v1 v2"; the brackets keep \3 and 2 apart
)


class RawGraph(NamedTuple):
    """A graph as it was read. `vertices` need not hold the ends of the edges."""

    vertices: Iterable[Vertex]
    edges: Iterable[tuple[Vertex, Vertex]]


class NotAGraphError(TypeError, ValueError):
    """An object is no graph, or could mean two. It is often wrong in both type and value."""


def is_a(value: object, module: str, classes: str) -> bool:
    """`isinstance` for a module's `classes`, named with spaces between, without importing it."""
    found = sys.modules.get(module)
    return found is not None and any(
        isinstance(value, getattr(found, name, ())) for name in classes.split()
    )


def is_structured(value: object) -> bool:
    """Whether this is some library's table, tensor or graph, whose items may not be edges."""
    return any(hasattr(value, name) for name in ("shape", "columns", "edges", "nodes", "vertices"))


def is_number(value: object) -> bool:
    return isinstance(value, Real) or is_a(value, "numpy", "bool_")


@lru_cache(maxsize=64)
def named_ends(names: tuple[Any, ...]) -> tuple[int, int] | None:
    """The positions of the one pair of names such as source and target, if there is one."""
    words = [re.sub(r"[\W_]", "", str(name).casefold()) for name in names[:100]]
    pairs = [
        (i, j)
        for i, first in enumerate(words)
        for j, second in enumerate(words)
        if _ENDS.fullmatch(f"{first} {second}")
        and not (second.endswith("2") and f"{second[:-1]}3" in words)  # v1, v2, v3 is no pair
    ]
    return pairs[0] if len(pairs) == 1 else None


def from_matrix(rows: Sequence[Sequence[Any]], labels: Sequence[Vertex] | None = None) -> RawGraph:
    """A square matrix in which whatever is not zero is an edge."""
    names = range(len(rows)) if labels is None else labels
    for row in rows:
        check_finite(row)
    pairs = ((u, v) for u, row in enumerate(rows) for v, entry in enumerate(row) if entry)
    return RawGraph(names, ((names[u], names[v]) for u, v in pairs))


def check_finite(entries: Iterable[Any]) -> None:
    """Refuse NaN and infinity in a matrix, since some people write those for a missing edge."""
    for entry in set(entries):
        if not is_number(entry) or not abs(entry) < float("inf"):
            raise NotAGraphError(f"an adjacency matrix has 0 where there is no edge, not {entry!r}")


def present(cell: T) -> T:
    """An end of an edge in a table, where None is a missing value."""
    if cell is None:
        raise NotAGraphError("an end of an edge is missing: drop the rows that hold None")
    return cell


def distinct(labels: Iterable[Vertex]) -> list[Vertex]:
    """Each label once, by first appearance. They must be hashable, and equal to themselves."""
    seen: dict[Vertex, None] = {}
    for label in labels:
        try:
            seen[label] = None
        except TypeError:
            raise NotAGraphError(
                f"a vertex must be hashable, and {brief(label)} is not; if it holds the neighbours "
                "of a vertex, pass a dict"
            ) from None
    missing = getattr(sys.modules.get("pandas"), "NA", object())  # it is neither equal nor unequal
    for label in seen:
        if label is missing or label != label:
            raise NotAGraphError(f"{label!r} is a missing value, not a vertex: drop such edges")
    return list(seen)


def in_fixed_order(items: Iterable[T]) -> Iterable[T]:
    """The items as given, except that a set gets an order that no hash seed changes."""
    if isinstance(items, set | frozenset):
        return sorted_labels(items) or sorted(items, key=_fixed_key)
    return items


def _fixed_key(item: object) -> str:
    """As `repr`, but the members of nested sets come in a fixed order too."""
    if isinstance(item, frozenset | tuple):
        return f"({', '.join(map(_fixed_key, in_fixed_order(item)))})"
    return repr(item)
