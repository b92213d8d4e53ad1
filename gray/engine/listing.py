"""The listing of one graph's forests, as parent arrays: its order, its size and its ranks."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from gray.engine.choice import engine
from gray.engine.run import Cursor, Layout, Run, Sweeps, Walks
from gray.errors import NotChordalError
from gray.forests.parents import Parents, eliminate, places_of
from gray.graphs.chordal import first_fault, non_adjacent_pair, perfect_order
from gray.graphs.lazy import lazy
from gray.graphs.named import check_vertex_count
from gray.graphs.numbered import NumberedGraph, Vertex

if TYPE_CHECKING:
    from random import Random

    from gray.counting.census import Census
    from gray.orders.sweeps.ranking import Ranker

DEFAULT_MEMORY = 256 * 2**20

_NO_RANKS = (
    "Only the forests of a chordal graph have ranks. "
    "Iteration, moves(), code[:k], batches(), size, sample(), `in` and map_reduce() do work."
)


class Listing:
    """`graph` is numbered in the order in use. `cycle` is a chordless cycle, or empty."""

    def __init__(self, graph: NumberedGraph, order: Iterable[Vertex] | None, memory: int) -> None:
        check_vertex_count(len(graph))
        self.memory = memory
        self.cycle: tuple[Vertex, ...] = ()
        self.graph = given = graph if order is None else graph.induced(graph.numbers_of(order))
        try:
            self.graph = perfect_order(given)
        except NotChordalError as error:
            self.cycle = error.cycle
        if order is not None and self.graph is not given:
            raise ValueError(_describe_fault(given))

    def __reduce__(self) -> tuple[Any, ...]:
        return Listing, (self.graph, None, self.memory)

    def cursor(self, run: Run, layout: Layout | None = None) -> Cursor:
        n = len(self.graph)
        start: Sweeps | Walks
        if self.cycle:
            ordering = list(dict.fromkeys([*run.top, *range(n)]))
            start = Walks(eliminate(self.graph, ordering), run.top)
        elif run.start == 0:
            start = Sweeps([n] * n, [True] * n)
        else:
            start = self._ranker.unrank(run.start)
        if run.step < 0 and isinstance(start, Sweeps):
            start = Sweeps(start.places, [not up for up in start.upward])
        return engine().cursor(self.graph, start, run.length, abs(run.step), layout)

    def require_ranks(self) -> None:
        if self.cycle:
            raise NotChordalError(self.cycle, _NO_RANKS)

    def rank(self, parents: Parents) -> int:
        return self._ranker.rank(places_of(parents))

    def unrank(self, rank: int) -> Parents:
        self.require_ranks()
        numbers = [*range(len(self.graph)), -1]
        return next(self.cursor(Run(rank, 1)).tuples(numbers))

    def holds(self, count: int) -> bool:
        """Whether there are at least `count` forests; a count is the last resort."""
        return count <= self._fewest or count <= self.size

    def random(self, random: "Random") -> Parents:
        if self._formula_size is None:
            return self.census.random(random)
        return self.unrank(random.randrange(self.size))

    @lazy
    def size(self) -> int:
        return self._formula_size or self.census.count()

    @lazy
    def is_cyclic(self) -> bool:
        from gray.orders.sweeps.parity import is_cyclic

        self.require_ranks()
        return is_cyclic(self.graph, self.memory)

    @lazy
    def census(self) -> "Census":
        from gray.counting.census import Census

        return Census(self.graph, self.memory)

    @lazy
    def _ranker(self) -> "Ranker":
        from gray.orders.sweeps.ranking import ranker_for

        self.require_ranks()
        return ranker_for(self.graph, self.memory)

    @lazy
    def _formula_size(self) -> int | None:
        return None if self.cycle else self._ranker.size

    @lazy
    def _fewest(self) -> int:
        """Each vertex at least doubles the count, unless it starts a new component."""
        return 1 << sum(map(bool, self.graph.earlier))


def _describe_fault(graph: NumberedGraph) -> str:
    fault = first_fault(graph) or 0
    a, b = (graph.labels[v] for v in non_adjacent_pair(graph, graph.earlier[fault]) or ())
    return (
        f"the order is not a perfect elimination order: vertex {graph.labels[fault]!r} has the "
        f"earlier neighbours {a!r} and {b!r}, which are not adjacent"
    )
