"""What the rest of the package asks of an engine. The kernel and the reference both comply."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, TypeVar

from gray.forests.parents import Parents
from gray.graphs.numbered import NumberedGraph
from gray.layouts.moves import Move, Rotation

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

T = TypeVar("T")

Row = tuple[int, ...]


class Run(NamedTuple):
    """A stretch of a listing: `length` objects (None for all), `step` ranks apart."""

    start: int = 0
    length: int | None = None
    step: int = 1
    top: tuple[int, ...] = ()  # without ranks: only the forests that eliminate these first


class Sweeps(NamedTuple):
    """A point in the listing of a chordal graph, from which Algorithm H can go on.

    Vertex v stands below `places[v]` vertices of its insertion path, or below all of them if
    that is shorter. It is sweeping towards the root if `upward[v]`.
    """

    places: Sequence[int]
    upward: Sequence[int]


class Walks(NamedTuple):
    """The start of a listing for any graph: a forest, and its top vertices that stay put."""

    parents: Parents
    frozen: tuple[int, ...]


class Layout(ABC):
    """How a family writes a forest as a row of integers, and a rotation as a move on the row."""

    name: ClassVar[str]  # selects the kernel's version of `row` and `move`
    padded: ClassVar[bool] = False  # whether a row may have fewer than `width` entries
    signed: ClassVar[bool] = False  # whether entries may be negative

    def __init__(self, width: int) -> None:
        self.width = width

    @property
    def largest(self) -> int:
        """The largest entry."""
        return self.width

    @abstractmethod
    def row(self, parents: Parents) -> Row: ...

    @abstractmethod
    def move(self, row: Row, parent: int, child: int) -> Move[Row]:
        """What lifting `child` over `parent` does to the row."""

    @abstractmethod
    def moves(self) -> Sequence[Move[Row]]:
        """Every move, in the order in which the kernel numbers them."""


class Cursor(Protocol):
    """One pass over a run, read in one of five ways."""

    def __init__(
        self,
        graph: NumberedGraph,
        start: Sweeps | Walks,
        length: int | None,
        stride: int,
        layout: Layout | None,
    ) -> None: ...

    def records(self, prototype: T) -> Iterator[T]:
        """Copies of an object with slots, each with the next parent array as `_parents`."""

    def rotations(self, prototype: Rotation, labels: Sequence[Any]) -> Iterator[Rotation]:
        """Copies of a rotation, each with the labels of the next parent and child."""

    def tuples(self, values: Sequence[T]) -> Iterator[tuple[T, ...]]:
        """The rows of the layout, with `values[entry]` for each entry."""

    def moves(self, table: Sequence[T]) -> Iterator[T]:
        """The moves of the layout, with `table[i]` for `layout.moves()[i]`."""

    def fill(self, buffer: "WriteableBuffer", rows: int, itemsize: int) -> int:
        """Write up to `rows` rows of signed integers, padded with 0; return how many."""
