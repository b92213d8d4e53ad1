"""What the four families of tuples share.

Each writes a forest as a *row* of small integers, and a rotation as a move on that row. The
engine keeps the row up to date, and an object is the row with a value in place of each entry.
"""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, SupportsIndex, TypeVar

from gray import Encoder, Forest, Graph, Move
from gray.codes.code import at_least
from gray.engine.run import Layout, Row, Run
from gray.forests.forest import forest_of, parents_of
from gray.graphs.named import MAX_VERTICES

Item = TypeVar("Item")


class TupleEncoder(Encoder[tuple[Item, ...]]):
    """`values[entry]` is what users see for an entry of a row."""

    _built_in = True
    _layout: Layout

    def __init__(self, graph: Graph, layout: Layout, values: Sequence[Any]) -> None:
        super().__init__(graph)
        self._layout = layout
        self._values = values

    @abstractmethod
    def _parents(self, obj: tuple[Item, ...]) -> Sequence[int]:
        """The forest of a tuple; ValueError if it is not one of this code."""

    def encode(self, obj: tuple[Item, ...]) -> Forest:
        if not isinstance(obj, tuple):
            raise ValueError(f"the objects of this code are tuples, not {obj!r}")
        return forest_of(self._listing.graph, tuple(self._parents(obj)))

    def decode(self, forest: Forest) -> tuple[Item, ...]:
        parents = parents_of(forest, self._listing.graph)
        return tuple([self._values[entry] for entry in self._layout.row(parents)])

    def _objects(self, run: Run) -> Iterator[tuple[Item, ...]]:
        return self._listing.cursor(run, self._layout).tuples(self._values)

    def _moves(self, run: Run) -> Iterator[Move[Any]]:
        table = [self._shown(move) for move in self._layout.moves()]
        return self._listing.cursor(run, self._layout).moves(table)

    def _shown(self, move: Move[Row]) -> Move[Any]:
        """A move on rows as a move on objects."""
        return move

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._layout.width})"


def checked_size(n: SupportsIndex, most: int = MAX_VERTICES) -> int:
    """The argument of a family whose graph has too many vertices beyond `most`."""
    size = at_least(0, n, "n")
    if size > most:
        raise ValueError(f"n is too large: the limit is {most:,}, or {MAX_VERTICES:,} vertices")
    return size


def hang_in_line(parents: list[int], line: Sequence[int]) -> None:
    """Make each vertex of `line` the parent of the next."""
    for upper, lower in pairwise(line):
        parents[lower] = upper
