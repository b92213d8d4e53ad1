"""The count and a uniform sample of any graph, component by component."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from math import prod
from random import Random
from typing import TypeVar

from gray.counting.trees import TreeCensus
from gray.counting.tubes import TubeCensus
from gray.errors import BudgetError
from gray.forests.parents import ParentArray, eliminate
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

    def count_on(self, tube: Sequence[int]) -> int:
        """The trees on a connected set of vertices. Nothing outside it is counted."""
        i, numbers = self._graph.places[tube[0]][0], [self._graph.places[v][1] for v in tube]
        others = sum(component.used for j, component in self._components.copy().items() if j != i)
        return self._ask_one(i, lambda found: found.count_on(numbers), self._memory - others)[0]

    def random(self, random: Random) -> ParentArray:
        orderings = self._ask(lambda component: component.random(random))
        pairs = zip(self._graph.components, orderings, strict=True)
        return eliminate(self._graph, [vertices[v] for vertices, order in pairs for v in order])

    def _ask(self, question: Callable[[_Component], T]) -> Iterator[T]:
        left = self._memory
        for i in range(len(self._graph.components)):
            answer, used = self._ask_one(i, question, left)
            left -= used
            yield answer

    def _ask_one(self, i: int, question: Callable[[_Component], T], left: int) -> tuple[T, int]:
        """The answer of a component that may use `left` bytes, and how many it does."""
        if (component := self._components.get(i)) is None:
            graph = self._graph.induced(self._graph.components[i])
            method = TreeCensus if graph.edge_count < len(graph) else TubeCensus
            component = self._components.setdefault(i, method(graph, max(left, 0)))
        with suppress(BudgetError):
            answer = question(component)
            if component.used <= max(left, 0):  # others may have grown since it was given its share
                return answer, component.used
        self._components.clear()  # give the memory back
        raise BudgetError(self._memory)
