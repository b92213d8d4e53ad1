"""Narrow the bounds on one piece of a graph that peeling could not settle."""

from collections.abc import Callable, Iterator, Sequence

from gray.counting.treedepth import estimates
from gray.counting.treedepth.search import SubtreeSearch
from gray.forests.parents import depths_of, eliminate
from gray.graphs.numbered import NumberedGraph, split_mask
from gray.kernel import compiled_version

_BYTES_AN_EDGE = 200  # in sets of neighbours
_FIRST_QUOTA = 4
_PROOF_SHARE = 4  # proofs get this many times the work of the guesses that failed


class Core:
    """A connected graph, with an `ordering` whose tree has the height `upper`.

    No tree is lower than `lower`. The caller may raise that, if a lower tree is of no use to it.
    """

    def __init__(self, graph: NumberedGraph, memory: int, check: Callable[[], None]) -> None:
        self.graph, self._memory, self._check = graph, memory, check
        self.ordering: Sequence[int] = ()
        self.lower, self.upper = 1 + min(map(len, graph.neighbours)), len(graph) + 1
        self._offer(estimates.by_degree(graph))

    def steps(self) -> Iterator[bool]:
        """Work on the bounds, with a pause after each method. It ends when memory runs out."""
        self.lower = max(self.lower, estimates.tree_bound(self.graph))
        yield True
        if not self.graph.is_dense or self.graph.edge_count * _BYTES_AN_EDGE < self._memory:
            self.lower = max(self.lower, estimates.degree_bound(self.graph, self._check))
            yield True
        self._offer(estimates.by_dissection(self.graph, self._check))
        yield True
        if self._memory > 0:
            self._offer(estimates.by_elimination(self.graph, self._check))
            yield True
            yield from self._searches()

    def _searches(self) -> Iterator[bool]:
        """Guesses come down from above while proofs rise from below, in turns.

        A good guess saves the last proof, which is the dearest. The turns go by the subtrees
        found and not by the clock, so that every run gives the same tree.
        """
        spent = {self._guesses(): 0, self._proofs(): 0}
        while spent:
            side = min(spent, key=spent.__getitem__)
            try:
                spent[side] += next(side)
            except MemoryError:
                del spent[side]
            yield True

    def _guesses(self) -> Iterator[int]:
        """Step down in growing strides, and quadruple the quota when it gets no further."""
        quota = _FIRST_QUOTA
        while True:
            failed, stride = 0, 1
            while (limit := max(self.upper - stride, self.lower, failed + 1)) < self.upper:
                work = self._search(limit, quota)
                if self.upper <= limit:
                    stride, work = 2 * stride, 0
                else:
                    failed, stride = limit, 1
                yield _PROOF_SHARE * work
            quota *= 4

    def _proofs(self) -> Iterator[int]:
        while True:
            yield self._search(self.lower, 0)

    def _search(self, limit: int, quota: int) -> int:
        """Look for a tree no higher than `limit`, and return the work that it took."""
        masks = self.graph.masks
        search = compiled_version(SubtreeSearch, "treedepth")(
            masks, limit, quota, self._memory, self._check
        )
        if search.run():
            ordering, parts = [], [(1 << len(masks)) - 1]
            while parts:
                part = parts.pop()
                root = search.root_of(part)
                ordering.append(part.bit_length() - 1 if root is None else root)
                parts += split_mask(masks, part ^ 1 << ordering[-1])
            self._offer(ordering)
        elif search.complete:
            self.lower = limit + 1
        return len(search)

    def _offer(self, ordering: Sequence[int]) -> None:
        height = 1 + max(depths_of(eliminate(self.graph, ordering)))
        if height < self.upper:
            self.ordering, self.upper = ordering, height
