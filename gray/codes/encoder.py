"""Gray codes from a graph and a bijection with its elimination forests."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from gray.codes.code import GrayCode, at_least
from gray.engine.listing import DEFAULT_MEMORY, Listing
from gray.engine.run import Layout, Run
from gray.forests.forest import Forest, forest_of, parents_of
from gray.forests.parents import Parents
from gray.graphs.graph import Graph, GraphLike, numbered
from gray.graphs.numbered import Vertex
from gray.layouts.moves import Move, Rotation

if TYPE_CHECKING:
    from random import Random

    from numpy.typing import NDArray

T = TypeVar("T")


class Encoder(GrayCode[T]):
    """The base of every family: supply a graph, `encode` and `decode`, and get a `GrayCode`.

    >>> class Words(Encoder[str]):
    ...     def encode(self, word):
    ...         return Forest.from_ordering(self.graph, word)
    ...     def decode(self, forest):
    ...         return "".join(filter(str.isalpha, str(forest)))
    >>> words = Words(["ab", "ac", "bc"])
    >>> list(words), words.index("cab")
    (['abc', 'acb', 'cab', 'cba', 'bca', 'bac'], 2)

    `order` is the vertex order, and `memory` the budget for counting, in bytes. A subclass may
    define `graph` as an attribute or a property instead of passing it here.
    """

    _layout: Layout | None = None  # how the engine writes objects; None for parent arrays
    _built_in: ClassVar[bool] = False  # whether the engine's rows and moves fit the objects

    def __init__(
        self,
        graph: "GraphLike | None" = None,
        order: Iterable[Vertex] | None = None,
        *,
        memory: int = DEFAULT_MEMORY,
    ) -> None:
        if graph is None:
            graph = self._supplied_graph()
        elif not isinstance(graph, Graph):
            graph = Graph(graph)
        self._listing = Listing(numbered(graph), order, at_least(0, memory, "memory"))
        if not hasattr(self, "graph"):
            self.graph = graph

    def _supplied_graph(self) -> Graph:
        if not hasattr(self, "graph"):
            raise TypeError(f"{type(self).__name__} needs a graph: pass one to Encoder.__init__")
        return self.graph

    @cached_property
    def _listing(self) -> Listing:
        """Reached only by a subclass that does not call `__init__`."""
        return Listing(numbered(self._supplied_graph()), None, DEFAULT_MEMORY)

    @property
    def size(self) -> int:
        return self._listing.size

    @property
    def is_cyclic(self) -> bool:
        return self._listing.is_cyclic

    def __contains__(self, value: object) -> bool:
        try:
            self._parents_of(value)
        except ValueError:
            return False
        return True

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.graph!r})"

    @property
    def _whole(self) -> "Encoder[T]":
        return self

    @property
    def _ranks(self) -> range:
        return range(self.size)

    def _runs(self) -> Iterable[Run]:
        return [Run()]

    def _holds(self, count: int) -> bool:
        return self._listing.holds(count)

    def _first_ranks(self, count: int) -> range:
        return range(count)

    def _position(self, rank: int) -> int:
        return rank

    def _rank(self, value: object) -> int:
        self._listing.require_ranks()
        return self._listing.rank(self._parents_of(value))

    def _random(self, random: "Random") -> T:
        return self.decode(forest_of(self._listing.graph, self._listing.random(random)))

    def _parents_of(self, value: Any) -> Parents:
        """The forest of an object of this code; ValueError for anything else."""
        graph = self._listing.graph
        try:
            parents = parents_of(self.encode(value), graph)
        except (TypeError, LookupError, AttributeError) as error:
            raise ValueError(f"{value!r} is not an object of this code") from error
        if not self._built_in and self.decode(forest_of(graph, parents)) != value:
            raise ValueError(f"{value!r} is not an object of this code")
        return parents

    def _forests(self, run: Run) -> Iterator[Forest]:
        return self._listing.cursor(run).records(forest_of(self._listing.graph, ()))

    def _objects(self, run: Run) -> Iterator[T]:
        return map(self.decode, self._forests(run))

    def _moves(self, run: Run) -> Iterator[Move[T]]:
        prototype = Rotation(None, None, _encoder=None if self._built_in else self)
        return self._listing.cursor(run).rotations(prototype, self.order)

    def _entries(self, rows: "NDArray[Any]") -> "NDArray[Any]":
        """Turn the engine's rows into the rows that users get."""
        return rows

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Any]: ...


class EliminationForests(Encoder[Forest]):
    """Every elimination forest of any graph, one rotation a step.

    >>> square = EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> square.size, next(iter(square)), square.shallowest().height
    (20, <Forest 1(2(3(4)))>, 3)

    `graph` is a networkx graph, an iterable of edges or an adjacency mapping. A chordal graph is
    listed in the order of Cardinal, Merino and Mütze, and has ranks; `order` must then be a
    perfect elimination order. `memory` is the budget for counting, in bytes.
    """

    _built_in = True

    def __init__(
        self,
        graph: GraphLike,
        order: Iterable[Vertex] | None = None,
        *,
        memory: int = DEFAULT_MEMORY,
    ) -> None:
        super().__init__(graph if isinstance(graph, Graph) else Graph(graph), order, memory=memory)

    def encode(self, obj: Forest) -> Forest:
        parents_of(obj, self._listing.graph)
        return obj

    def decode(self, forest: Forest) -> Forest:
        return self.encode(forest)

    def shallowest(self) -> Forest:
        """A forest of least height. That height is the treedepth of the graph."""
        return forest_of(self._listing.graph, self._listing.census.shallowest())

    def _objects(self, run: Run) -> Iterator[Forest]:
        return self._forests(run)

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Rotation]: ...
