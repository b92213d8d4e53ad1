"""The elimination trees of a graph that is itself a tree, in polynomial time.

The graph is rooted and built up by joining finished branches to their parent vertex. The table
of a branch says, for each a, in how many of its elimination trees the branch's own root has a
ancestors. Joining a branch to u shuffles some top part of that root path among the ancestors
of u, and leaves the rest of it below u.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain, pairwise
from math import comb
from random import Random

from gray.counting.tubes import weighted_choice
from gray.errors import BudgetError
from gray.forests.parents import ROOT, children_of, top_down
from gray.graphs.lazy import lazy
from gray.graphs.numbered import NumberedGraph

Table = list[int]


class TreeCensus:
    """The count and a random tree of a connected graph with no cycle."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._graph, self._memory, self._n, self.used = graph, memory, len(graph), 0
        # (parent, child), each after those below the child
        self._edges = [(u, v) for v, u in graph.breadth_first(0, {*range(self._n)}).items()][:0:-1]

    def count(self) -> int:
        total = 1
        for *_, joined in self._joins():
            total = sum(joined)
        return total

    def count_on(self, vertices: Sequence[int]) -> int:
        """The trees on a connected part of the graph."""
        return _count_shape(tuple(chain(*self._graph.induced(vertices).edges())), self._memory)

    def random(self, random: Random) -> list[int]:
        """An elimination ordering whose tree is uniform."""
        # Undo the joins, drawing how many ancestors each side had and how many were shuffled in.
        ancestors = [0] * self._n
        if self._edges:
            ancestors[0] = weighted_choice(random, self._kept[-1][2])
        shuffled = [0] * self._n
        for (u, v), (own, branch, _) in zip(self._edges[::-1], self._kept[::-1], strict=True):
            a, lifts = ancestors[u], _lifts(branch)
            options = range(max(0, a - len(own) + 1), min(a, len(branch)) + 1)
            weights = [own[a - k] * lifts[k] * comb(a, k) for k in options]
            shuffled[v] = k = options[weighted_choice(random, weights)]
            ancestors[u] = a - k
            fewest = max(k - 1, 0)
            ancestors[v] = fewest + weighted_choice(random, branch[fewest:])

        parents = [ROOT] * self._n
        paths = [[v] for v in range(self._n)]  # from the top of each branch's tree to its root
        for u, v in self._edges:
            k, own = shuffled[v], paths[u][:-1]
            theirs = set(random.sample(range(len(own) + k), k))
            sources = iter(own), iter(paths[v])
            paths[u] = [next(sources[i in theirs]) for i in range(len(own) + k)] + [u]
            line = [ROOT, *paths[u], *paths[v][k : k + 1]]
            for upper, lower in pairwise(line):
                parents[lower] = upper
            paths[v] = []
        return top_down(children_of(parents))

    @lazy
    def _kept(self) -> list[tuple[Table, Table, Table]]:
        return list(self._joins(keep=True))

    def _joins(self, keep: bool = False) -> Iterator[tuple[Table, Table, Table]]:
        """For each edge: the tables of the parent's side, of the child's, and of both."""
        tables: dict[int, Table] = {}
        used = 0
        for u, v in self._edges:
            own, branch = tables.get(u, [1]), tables.pop(v, [1])
            joined = [0] * (len(own) + len(branch))
            for k, ways in enumerate(_lifts(branch)):  # times the shuffles of k among a
                for a, trees in enumerate(own, 1):
                    joined[a - 1 + k] += trees * ways
                    ways = ways * (a + k) // a
            tables[u] = joined
            used = (used if keep else 0) + sum(40 + trees.bit_length() // 7 for trees in joined)
            if used > self._memory:
                raise BudgetError(self._memory)
            yield own, branch, joined
        if keep:
            self.used = used


@lru_cache(maxsize=512)
def _count_shape(ends: tuple[int, ...], memory: int) -> int:
    """The trees of the tree with these ends of edges. A path or a star has few shapes of part."""
    edges = zip(ends[::2], ends[1::2], strict=True)
    return TreeCensus(NumberedGraph.from_edges(range(len(ends) // 2 + 1), edges), memory).count()


def _lifts(branch: Table) -> Table:
    """For each k, the trees of a branch whose root path has at least k vertices."""
    at_least = list(accumulate(reversed(branch)))[::-1]
    return [at_least[0], *at_least]
