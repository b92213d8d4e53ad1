"""Whole codes: a graph and a way to read its elimination forests, or a part that needs none."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from gray.codes.code import GrayCode, source_of
from gray.codes.source import Source
from gray.errors import NotChordalError, NotProvedError, at_least
from gray.forests.forest import Forest, forest_of, parents_of
from gray.graphs.chordal import perfect_order
from gray.graphs.graph import Graph, GraphLike, numbered
from gray.graphs.numbered import Vertex
from gray.layouts.forests import layout_on
from gray.layouts.parts import Digits, Parents, Part, Selection
from gray.layouts.pools import pool_layout
from gray.moves import Rotation
from gray.orders.choice import forest_order, pool_order
from gray.orders.forests import DEFAULT_MEMORY, ForestOrder
from gray.orders.sweeps.cyclic import cyclic_vertex_order

T = TypeVar("T")


class Encoder(GrayCode[T]):
    """The base of every family: a graph, and a `layout` or else `encode` and `decode`.

    >>> from gray.layouts import Line
    >>> list(Encoder(["ab", "ac", "bc"], layout=Line("abc"))[:3])
    [('a', 'b', 'c'), ('a', 'c', 'b'), ('c', 'a', 'b')]
    >>> class Words(Encoder[str]):
    ...     def encode(self, word):
    ...         return Forest.from_ordering(self.graph, word)
    ...     def decode(self, forest):
    ...         return "".join(forest.ordering())
    >>> words = Words(["ab", "ac", "bc"])
    >>> list(words), words.index("cab")
    (['abc', 'acb', 'cab', 'cba', 'bca', 'bac'], 2)

    `order` is the vertex order, and `memory` the budget for counting, in bytes. With `cyclic`,
    the last object is one move from the first. A subclass may define `graph` as an attribute or
    a property instead of passing it here. The layouts `Digits` and `Selection` take no graph.
    """

    def __init__(
        self,
        graph: "GraphLike | None" = None,
        order: Iterable[Vertex] | None = None,
        *,
        memory: int = DEFAULT_MEMORY,
        cyclic: bool = False,
        layout: Part | Sequence[Part] | None = None,
    ) -> None:
        kind = type(self)
        if layout is None and (kind.encode is Encoder.encode or kind.decode is Encoder.decode):
            raise TypeError(f"{kind.__name__} needs a layout, or its own encode and decode")
        if layout is not None and kind.decode is not Encoder.decode:
            warnings.warn(f"{kind.__name__} has a layout, so it lists without decode", stacklevel=2)
        parts = [*layout] if isinstance(layout, Sequence) else None if layout is None else [layout]
        if not any(isinstance(part, Digits | Selection) for part in parts or ()):
            graph = self._own_graph() if graph is None else _as_graph(graph)
            if not hasattr(self, "graph"):
                self.graph = graph
        elif graph is not None or order is not None or len(parts or ()) > 1:
            raise TypeError("Digits and Selection take no graph, no order and no other part")
        self._listing = {
            "graph": graph,
            "order": None if order is None else tuple(order),
            "memory": at_least(0, memory, "memory"),
            "cyclic": bool(cyclic),
            "parts": parts,
        }
        self._as_source = self._make_source()  # now, so that a mistake is found at the call

    @cached_property
    def _listing(self) -> dict[str, Any]:
        """What to list, as a pickle holds it. This default serves a subclass with no `__init__`."""
        return {"graph": self._own_graph()}

    def __setstate__(self, state: Any) -> None:
        attributes, slots = state if isinstance(state, tuple) else (state, {})
        vars(self).update(attributes or {})
        for name, value in slots.items():
            setattr(self, name, value)
        if upgrade := getattr(vars(self).get("_listing"), "upgrade", None):  # see gray.legacy
            upgrade(self)

    def _own_graph(self) -> Graph:
        if not hasattr(self, "graph"):
            raise TypeError(f"{type(self).__name__} needs a graph: pass one to Encoder.__init__")
        return _as_graph(self.graph)

    def _make_source(self) -> Source:
        listing = self._listing
        if listing["graph"] is None:
            pools = pool_layout(*listing["parts"])
            return Source(pool_order(pools, listing["cyclic"]), pools, type(self).__name__)
        memory = listing.get("memory", DEFAULT_MEMORY)
        graph, cyclic = numbered(listing["graph"]), listing.get("cyclic", False)
        order = forest_order(graph, listing.get("order"), memory, cyclic)
        layout = layout_on(order.graph, listing.get("parts"), self)
        return Source(order, layout, type(self).__name__)

    def encode(self, obj: T) -> Forest:
        return forest_of(source_of(self).graph, source_of(self).layout.find(obj).only(obj))

    def decode(self, forest: Forest) -> T:
        obj: T = source_of(self).layout.show(parents_of(forest, source_of(self).graph))
        return obj

    def __repr__(self) -> str:
        cyclic = ", cyclic=True" * self._listing.get("cyclic", False)
        if self._listing["graph"] is None:
            return f"{type(self).__name__}(layout={self._listing['parts'][0]!r}{cyclic})"
        return f"{type(self).__name__}({self.graph!r}{cyclic})"

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Any]: ...


class EliminationForests(Encoder[Forest]):
    """Every elimination forest of any graph, one rotation a step.

    >>> square = EliminationForests([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> square.size, next(iter(square)), square.shallowest().height
    (20, <Forest 1(2(3(4)))>, 3)

    A chordal graph is listed in the order of Cardinal, Merino and Mütze; `order` must then be a
    perfect elimination order. With `cyclic`, the last forest is one rotation from the first.
    `memory` is the budget for counting, and that for `shallowest`, in bytes.
    """

    def __init__(
        self,
        graph: GraphLike,
        order: Iterable[Vertex] | None = None,
        *,
        memory: int = DEFAULT_MEMORY,
        cyclic: bool = False,
    ) -> None:
        graph = _as_graph(graph)
        if cyclic and order is None:
            with suppress(NotChordalError):
                order = cyclic_vertex_order(perfect_order(numbered(graph)))
        super().__init__(graph, order, memory=memory, cyclic=cyclic, layout=Parents())

    def shallowest(
        self, *, seconds: float | None = None, report: Callable[[int, int], object] | None = None
    ) -> Forest:
        """A forest of least height. That height is the treedepth of the graph.

        If the code's memory or the `seconds` run out, NotProvedError has the bounds and the best
        forest found. `report(lower, upper)` is called whenever the bounds narrow.
        """
        from gray.counting.treedepth.solver import solve

        order = source_of(self).order
        assert isinstance(order, ForestOrder)
        lower, upper, parents, timed_out = solve(order.graph, order.memory, seconds, report)
        forest = forest_of(order.graph, parents)
        if lower < upper:
            raise NotProvedError(order.memory, timed_out, lower, upper, forest)
        return forest

    if TYPE_CHECKING:

        def moves(self) -> Iterator[Rotation]: ...


def _as_graph(graph: GraphLike) -> Graph:
    return graph if isinstance(graph, Graph) else Graph(graph)
