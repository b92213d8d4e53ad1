"""Narrow the bounds on one piece of a graph that needs a search."""

from collections.abc import Callable, Iterator, Sequence

from gray.counting.treedepth import estimates
from gray.counting.treedepth.search import SubtreeSearch
from gray.forests.parents import depths_of, eliminate
from gray.graphs.numbered import NumberedGraph, split_mask
from gray.kernel import compiled_version

_BYTES_AN_EDGE = 200  # in sets of neighbours
_FIRST_QUOTA = 4
_EXACT_SHARE = 4  # exact searches get this many times the work of the heuristic ones that failed


class Bounds:
    """What is known of the treedepth of a connected graph.

    `ordering` lists the vertices, ancestors first, in a tree of the height `upper`.
    No tree is lower than `lower`. The caller may raise that, if a lower tree is of no use to it.
    """

    def __init__(self, graph: NumberedGraph, memory: int, check: Callable[[], None]) -> None:
        self.graph, self._memory, self._check = graph, memory, check
        self.ordering: Sequence[int] = ()
        self.lower, self.upper = 1 + min(map(len, graph.neighbours)), len(graph) + 1
        self._keep_if_lower(estimates.by_degree(graph))

    def steps(self) -> Iterator[bool]:
        """Narrow the bounds, and yield True after each method. It ends when memory runs out."""
        self.lower = max(self.lower, estimates.tree_bound(self.graph))
        yield True
        if not self.graph.is_dense or self.graph.edge_count * _BYTES_AN_EDGE < self._memory:
            self.lower = max(self.lower, estimates.degree_bound(self.graph, self._check))
            yield True
        self._keep_if_lower(estimates.by_dissection(self.graph, self._check))
        yield True
        if self._memory > 0:
            self._keep_if_lower(estimates.by_elimination(self.graph, self._check))
            yield True
            yield from self._searches()

    def _searches(self) -> Iterator[bool]:
        """Lower `upper` by heuristic searches and raise `lower` by exact ones, in turns.

        If a heuristic search finds a best tree, that saves the last exact one, which costs most.
        The next turn goes to the side that has done less work. That is counted in subtrees found,
        and not by the clock, so that every run gives the same tree.
        """
        spent = {self._heuristic_searches(): 0, self._exact_searches(): 0}
        while spent:
            side = min(spent, key=spent.__getitem__)
            try:
                spent[side] += next(side)
            except MemoryError:
                del spent[side]
            yield True

    def _heuristic_searches(self) -> Iterator[int]:
        """Try ever lower heights, in strides that double after a success. Yield the work of each.

        When the quota gets no further, go on with four times as much.
        """
        quota = _FIRST_QUOTA
        while True:
            failed, stride = 0, 1
            while (limit := max(self.upper - stride, self.lower, failed + 1)) < self.upper:
                work = self._search(limit, quota)
                if self.upper <= limit:
                    stride, work = 2 * stride, 0
                else:
                    failed, stride = limit, 1
                yield _EXACT_SHARE * work
            quota *= 4

    def _exact_searches(self) -> Iterator[int]:
        """Try the lower bound itself, which either raises it or meets it. Yield the work."""
        while True:
            yield self._search(self.lower, 0)

    def _search(self, limit: int, quota: int) -> int:
        """Look for a tree no higher than `limit`, and return the work that it took."""
        search_class = compiled_version(SubtreeSearch, "treedepth")
        search = search_class(self.graph.masks, limit, quota, self._memory, self._check)
        if search.run():
            self._keep_if_lower(self._ordering_found(search))
        elif search.complete:
            self.lower = limit + 1
        return len(search)

    def _ordering_found(self, search: SubtreeSearch) -> list[int]:
        """Read the tree off a search that has succeeded, from the root down."""
        masks = self.graph.masks
        ordering, parts = [], [(1 << len(masks)) - 1]
        while parts:
            part = parts.pop()
            root = search.root_of(part)
            if root is None:  # any vertex will do
                root = part.bit_length() - 1
            ordering.append(root)
            parts += split_mask(masks, part ^ 1 << root)
        return ordering

    def _keep_if_lower(self, ordering: Sequence[int]) -> None:
        height = 1 + max(depths_of(eliminate(self.graph, ordering)))
        if height < self.upper:
            self.ordering, self.upper = ordering, height
