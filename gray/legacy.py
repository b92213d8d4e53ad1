"""What it takes to open the pickles of release 0.1.0, which name its internal modules.

Importing this puts stand-ins for those modules in `sys.modules`. Such pickles also name
`gray.graphs.graph.labelled` and `gray.graphs.numbered.NumberedGraph`, which must stay there.
"""

import sys
from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from gray.codes.code import GrayCode, source_of
from gray.codes.encoder import EliminationForests, Encoder
from gray.codes.source import Source, Span
from gray.forests.binary_tree import BinaryTree, tree_of
from gray.forests.forest import Forest, forest_of
from gray.forests.parents import children_of, eliminate, top_down
from gray.graphs.graph import labelled
from gray.graphs.numbered import NumberedGraph
from gray.layouts import Parents
from gray.orders.choice import forest_order
from gray.orders.forests import DEFAULT_MEMORY, ForestOrder
from gray.steps import State, Step

# Each family of tuples had a class for its layout, in its own module.
_LAYOUTS = {
    "encoders.bitstrings": "_Bits",
    "encoders.partial_permutations": "_PartialPermutation",
    "encoders.permutations": "_Permutation",
    "encoders.signed_permutations": "_SignedPermutation",
}


class _Layout:
    width: int


class _Listing(dict[str, Any]):
    """The first thing in the state of every code. `Encoder.__setstate__` calls `upgrade`."""

    def __init__(self, graph: NumberedGraph, _: None, memory: int) -> None:
        super().__init__(graph=labelled(graph), order=graph.labels, memory=memory)
        for module in _LAYOUTS.keys() & sys.modules.keys():
            setattr(sys.modules[module], _LAYOUTS[module], _Layout)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)

    def upgrade(self, code: Encoder[Any]) -> None:
        if isinstance(code, EliminationForests):
            self["parts"] = [Parents()]
        families = (cls for cls in type(code).__mro__ if cls.__module__.startswith("encoders."))
        family: Any = next(families, None)
        if family is not None:
            layout, values = vars(code).pop("_layout", None), vars(code).pop("_values", [0])
            n = len(code.graph) if layout is None else layout.width
            del vars(code)["_listing"]  # which the family makes anew
            family.__init__(code, values[1:] if values[0] is None else n)


class _Slice(GrayCode[Any]):
    """`View` and `Tail`."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        span = Span.of(state["_range"]) if "_range" in state else Span(state["_start"])
        self._slice_of = state["_encoder"], tuple(span)
        self.__class__ = GrayCode  # type: ignore[assignment]


class _Crown(GrayCode[Any]):
    """A part that `map_reduce` made of a graph that is not chordal."""

    _encoder: Encoder[Any]
    _top: Sequence[int]

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._encoder, self._top = state["_encoder"], state["_top"]
        self.graph, self.encode = self._encoder.graph, self._encoder.encode  # type: ignore[method-assign]
        self.decode = self._encoder.decode  # type: ignore[method-assign]

    def _make_source(self) -> Source:
        source = source_of(self._encoder)
        order = _Below(source.graph, self._top)
        return source._replace(order=order, span=Span(0, order.size))

    def __repr__(self) -> str:
        return f"<{self.size} objects of {self._encoder!r}>"


class _Below(ForestOrder):
    """The forests that begin by eliminating the vertices `top`."""

    def __init__(self, graph: NumberedGraph, top: Sequence[int]) -> None:
        super().__init__(graph, DEFAULT_MEMORY)
        rest = graph.induced([v for v in range(len(graph)) if v not in top])
        self._top, self._rest = top, forest_order(rest, None, self.memory, cyclic=False)
        self.vertices = [graph.number_of(label) for label in self._rest.graph.labels]
        self.size = self._rest.size

    def whole(self, parents: Sequence[int]) -> State:
        below = (self.vertices[v] for v in top_down(children_of(parents)))
        return eliminate(self.graph, [*self._top, *below])

    def rank(self, state: State) -> int:
        number = {v: i for i, v in enumerate(self.vertices)}
        below = [number[v] for v in top_down(children_of(state)) if v in number]
        parents = eliminate(self._rest.graph, below)
        return self._rest.rank(parents) if self.whole(parents) == state else -1

    def unrank(self, rank: int) -> State:
        return self.whole(self._rest.unrank(rank))

    def cursor(self, rank: int, backwards: bool) -> "_Cursor":
        return _Cursor(self, self._rest.cursor(rank, backwards))


class _Cursor:
    def __init__(self, order: _Below, inner: Any) -> None:
        self._order, self._inner = order, inner

    @property
    def state(self) -> State:
        return self._order.whole(self._inner.state)

    def __iter__(self) -> Iterator[Step]:
        vertices = self._order.vertices
        return ((kind, vertices[parent], vertices[child]) for kind, parent, child in self._inner)


def _stand_in(name: str, **members: Any) -> None:
    sys.modules[name] = ModuleType(name)
    vars(sys.modules[name]).update(members)


_stand_in("encoders.binary_tree", BinaryTree=BinaryTree, tree_of=tree_of)
_stand_in("gray.code", GrayCode=GrayCode, View=_Slice, Tail=_Slice)
_stand_in("gray.encoder", Encoder=Encoder, EliminationForests=EliminationForests)
_stand_in("gray.engine", __path__=[])
_stand_in("gray.engine.listing", Listing=_Listing)
_stand_in("gray.forest", Forest=Forest, forest_of=forest_of)
_stand_in("gray.parallel", _Crown=_Crown)
