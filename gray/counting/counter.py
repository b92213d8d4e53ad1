"""The count and a uniform sample of any graph, and the choice of a method for each count.

There are two methods, which always agree. One table of tubes answers for every subgraph at once,
but a sparse graph has far too many tubes. Peeling is far quicker on such a graph, but starts
afresh for each subgraph.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import chain
from math import comb, prod
from random import Random
from typing import TypeVar

from gray.counting.decomposition import Decomposition
from gray.counting.peeling import count_by_peeling
from gray.counting.sampling import RootSampler, TreeSampler
from gray.counting.tubes import LEAST_BYTES_A_TUBE, RootRules, fewest_tubes, tube_table
from gray.errors import BudgetError
from gray.forests.parents import ParentArray, eliminate
from gray.graphs.lazy import lazy
from gray.graphs.numbered import NumberedGraph, members, split_mask

T = TypeVar("T")

_FEW_TUBES = 1024  # so many are counted in about the time that it takes to choose a method
_SHAPES_KEPT, _COUNTS_KEPT = 512, 4096


class ForestCounter:
    """All components draw on one budget of `memory` bytes, and keep their tables for reuse.

    Threads share those tables without a lock, so neither a fork nor Ctrl-C can leave one held.
    That is sound because an entry is stored whole, and is the same whoever works it out.
    """

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._components: dict[int, _Component] = {}

    def count(self) -> int:
        return prod(self._ask_each(lambda component: component.count()))

    def count_on(self, tube: Sequence[int]) -> int:
        """The trees on a connected set of vertices. Nothing outside it is counted."""
        located = self._graph.component_and_number
        i, numbers = located[tube[0]][0], [located[v][1] for v in tube]
        others = sum(component.used for j, component in self._components.copy().items() if j != i)
        return self._ask(i, lambda found: found.count_on(numbers), self._memory - others)[0]

    def random(self, random: Random) -> ParentArray:
        orderings = self._ask_each(lambda component: component.random(random))
        pairs = zip(self._graph.components, orderings, strict=True)
        return eliminate(self._graph, [vertices[v] for vertices, order in pairs for v in order])

    def _ask_each(self, question: Callable[["_Component"], T]) -> Iterator[T]:
        left = self._memory
        for i in range(len(self._graph.components)):
            answer, used = self._ask(i, question, left)
            left -= used
            yield answer

    def _ask(self, i: int, question: Callable[["_Component"], T], left: int) -> tuple[T, int]:
        """The answer of a component that may use `left` bytes, and how many it does."""
        if (component := self._components.get(i)) is None:
            graph = self._graph.induced(self._graph.components[i])
            kind = _Tree if graph.edge_count < len(graph) else _WithCycles
            component = self._components.setdefault(i, kind(graph, max(left, 0)))
        core = needed = None
        try:
            answer = question(component)
        except BudgetError as error:
            core, needed = error.core, error.needed
        else:
            if component.used <= max(left, 0):  # others may have grown since it was given its share
                return answer, component.used
        self._components.clear()  # give the memory back
        del component  # which the traceback would keep alive
        raise BudgetError(self._memory, core=core, needed=needed)


def core_size(graph: NumberedGraph) -> int:
    """The most vertices that peeling leaves to the tube recursion, in any component."""
    parts = map(graph.induced, graph.components)
    # Trees and cliques leave none, and may be too large to go through.
    others = (part for part in parts if len(part) <= part.edge_count < comb(len(part), 2))
    return max((Decomposition(part).core_size for part in others), default=0)


class _Tree:
    """A component with no cycle. All its subgraphs are peeled."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory, self.used = graph, memory, 0

    def count(self) -> int:
        return count_by_peeling(Decomposition(self._graph), self._memory)

    def count_on(self, vertices: Sequence[int]) -> int:
        return _count_tree(_shape(self._graph.induced(vertices)), self._memory)

    def random(self, random: Random) -> list[int]:
        return self._sampler.random(random)

    @lazy
    def _sampler(self) -> TreeSampler:
        sampler = TreeSampler(self._graph, self._memory)
        self.used = sampler.used
        return sampler


@lru_cache(maxsize=_SHAPES_KEPT)
def _count_tree(ends: tuple[int, ...], memory: int) -> int:
    """The count of the tree with these ends of edges. The parts of a path have few shapes."""
    edges = zip(ends[::2], ends[1::2], strict=True)
    return _Tree(NumberedGraph.from_edges(range(len(ends) // 2 + 1), edges), memory).count()


def _shape(graph: NumberedGraph) -> tuple[int, ...]:
    return tuple(chain(*graph.edges()))


class _WithCycles:
    """Any other component. Each of its tubes is looked up in one table, or else is peeled."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory = graph, memory
        self._rules = RootRules.of(graph)
        self._table = tube_table(self._rules)
        self._peeled: dict[int, int] = {}  # the counts of recent tubes that are not in the table
        self._missed = 0  # the vertices of all the tubes that the table has lacked
        self._peeling_cost = 0  # of all the tubes that have been peeled
        self._table_may_fit = True

    @property
    def used(self) -> int:
        return self._table.used

    def count(self) -> int:
        return self._count((1 << len(self._graph)) - 1)

    def count_on(self, vertices: Sequence[int]) -> int:
        return self._count(self._rules.with_first_twins(vertices))

    def random(self, random: Random) -> list[int]:
        return self._sampler.random(random, self._count)

    @lazy
    def _sampler(self) -> RootSampler:
        return RootSampler(self._rules)

    def _count(self, tube: int) -> int:
        if trees := self._peeled.get(tube):
            return trees
        small = min(_FEW_TUBES * LEAST_BYTES_A_TUBE, self._memory // 8)
        return self._from_table(tube, small) or self._count_missing(tube)

    def _count_missing(self, tube: int) -> int:
        """Try the method that looks cheaper, and the other one if that runs out of memory."""
        fewest = fewest_tubes(self._rules, tube)
        may_fit = fewest * LEAST_BYTES_A_TUBE <= self._memory
        graph = self._graph.induced(list(members(tube)))
        # A dense graph with many twins has so few tubes that even choosing would cost more.
        if may_fit and fewest <= graph.edge_count:
            if trees := self._from_table(tube, self._memory):
                return trees
            may_fit = False

        decomposition = Decomposition(graph)
        saves_little = fewest <= 2 * decomposition.tube_cost
        if may_fit and saves_little:
            if trees := self._from_table(tube, self._memory):
                return trees
            may_fit = False
        elif trees := self._from_grown_table(tube, decomposition):
            return trees

        is_all_core = decomposition.core_size == len(graph)  # then peeling is the plain recursion
        if not is_all_core and (trees := self._peel(decomposition)):
            if len(self._peeled) >= _COUNTS_KEPT:
                self._peeled.clear()
            self._peeled[tube] = trees
            return trees
        if may_fit and (trees := self._from_table(tube, self._memory)):
            return trees
        needed = min(decomposition.least_memory, fewest * LEAST_BYTES_A_TUBE)
        raise BudgetError(
            self._memory,
            core=decomposition.core_size or None,
            needed=needed if needed > self._memory else None,
        )

    def _peel(self, decomposition: Decomposition) -> int | None:
        """The count, or None if it does not fit. The table gives way if it takes much memory."""
        if decomposition.least_memory > self._memory:
            return None
        used = self.used
        with suppress(BudgetError):
            return count_by_peeling(decomposition, self._memory - used)
        if used > self._memory // 64:
            self._table = tube_table(self._rules)
            with suppress(BudgetError):
                return count_by_peeling(decomposition, self._memory)
        return None

    def _from_grown_table(self, tube: int, decomposition: Decomposition) -> int | None:
        """Try to fill the table for all that it has lacked, with work in proportion to peeling's.

        Samples and ranks ask for many subgraphs. If the table can hold them all, it soon pays
        for itself, and the peeling until then was a small part of the work. If it cannot, the
        lower bound mostly shows that, and at worst one budget is filled in vain.
        """
        if not self._table_may_fit:
            return None
        self._missed = missed = self._missed | tube
        tubes = decomposition.starting_cost + 4 * decomposition.cost + 16 * self._peeling_cost
        allowed = tubes * LEAST_BYTES_A_TUBE
        self._peeling_cost += decomposition.cost
        around = next(part for part in split_mask(self._rules.masks, missed) if part & tube)
        if fewest_tubes(self._rules, around) * LEAST_BYTES_A_TUBE > min(allowed, self._memory):
            return None
        # An unfinished table stays only while it leaves most of the budget to peeling.
        limit = allowed if allowed <= self._memory // 8 else self._memory
        if self._from_table(around, limit):
            return self._from_table(tube, limit)
        self._table_may_fit = limit < self._memory
        return None

    def _from_table(self, tube: int, limit: int) -> int | None:
        """The count, or None if the table would pass `limit` bytes."""
        try:
            trees: int = self._table.count(tube, limit)
        except BudgetError:
            if limit == self._memory and self.used:  # it is full, so make room
                self._table = tube_table(self._rules)
            return None
        return trees


_Component = _Tree | _WithCycles
