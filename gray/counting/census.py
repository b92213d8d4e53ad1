"""The count, a uniform sample and the treedepth of any graph, component by component."""

from collections.abc import Callable, Iterator
from math import prod
from random import Random
from typing import TypeVar

from gray.counting.trees import TreeCensus
from gray.counting.tubes import TubeCensus
from gray.errors import BudgetError
from gray.forests.parents import Parents, eliminate
from gray.graphs.numbered import NumberedGraph

T = TypeVar("T")

_Component = TreeCensus | TubeCensus


class Census:
    """All components draw on one budget of `memory` bytes, and keep their tables for reuse.

    Threads share those tables without a lock, so neither a fork nor Ctrl-C can leave one held.
    That is sound because an entry is stored whole, and is the same whoever works it out.
    """

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._components: dict[int, _Component] = {}

    def count(self) -> int:
        return prod(self._ask(lambda component: component.count()))

    def shallowest(self) -> Parents:
        return self._join(self._ask(lambda component: component.shallowest()))

    def random(self, random: Random) -> Parents:
        return self._join(self._ask(lambda component: component.random(random)))

    def _ask(self, question: Callable[[_Component], T]) -> Iterator[T]:
        left = self._memory
        for i, vertices in enumerate(self._graph.components):
            if (component := self._components.get(i)) is None:
                graph = self._graph.induced(vertices)
                method = TreeCensus if graph.edge_count < len(graph) else TubeCensus
                component = self._components.setdefault(i, method(graph, max(left, 0)))
            try:
                yield question(component)
            except BudgetError:
                self._components.clear()  # give the memory back
                raise BudgetError(self._memory) from None
            left -= component.used

    def _join(self, orderings: Iterator[list[int]]) -> Parents:
        pairs = zip(self._graph.components, orderings, strict=True)
        return eliminate(self._graph, [vertices[v] for vertices, order in pairs for v in order])
