"""The tube recursion, which counts the elimination trees of any connected graph.

A tube is a connected set of vertices, here a bit mask. Its trees are, summed over the choice of
a root, the product of the trees on the components that the root leaves. The recursion is
memoised, so the cost is the number of tubes.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from math import prod
from random import Random
from typing import NamedTuple

from gray.errors import BudgetError
from gray.forests.parents import children_of
from gray.graphs.numbered import NumberedGraph, members, split_mask
from gray.graphs.recursion import worked_out
from gray.kernel import compiled_version


class Rules(NamedTuple):
    """Which vertices of a tube to try as its root.

    Twins, vertices with the same other neighbours, are interchangeable. So a tube always holds
    the first few of a class; only the last of those is tried, and it stands for all of them.

    The first `len(fixed)` vertices already form a forest, which `fixed` lists from the top down.
    Of those, only the topmost in a tube may be its root.
    """

    masks: Sequence[int]
    next_twin: Sequence[int]  # -1 for the last of a class
    twins_so_far: Sequence[int]  # 1 for the first of a class
    first_twin: Sequence[int]
    fixed: Sequence[int]

    @classmethod
    def of(cls, graph: NumberedGraph, fixed: Sequence[int] = ()) -> "Rules":
        next_twin, twins_so_far, first = [-1] * len(graph), [1] * len(graph), [*range(len(graph))]
        latest: dict[int, int] = {}  # by neighbourhood, with or without the vertex itself
        for v in range(len(fixed), len(graph)):
            for neighbourhood in (graph.masks[v], graph.masks[v] | 1 << v):
                if (twin := latest.get(neighbourhood)) is not None:
                    next_twin[twin], twins_so_far[v] = v, twins_so_far[twin] + 1
                    first[v] = first[twin]
                latest[neighbourhood] = v
        return cls(graph.masks, next_twin, twins_so_far, first, fixed)

    def choices(self, tube: int) -> Iterator[tuple[int, list[int]]]:
        """Each root to try, with the components that it leaves."""
        topmost = next((v for v in self.fixed if tube >> v & 1), None)
        for root in members(tube):
            twin = self.next_twin[root]
            if root == topmost or (root >= len(self.fixed) and (twin < 0 or not tube >> twin & 1)):
                yield root, list(split_mask(self.masks, tube ^ 1 << root))


class TubeTable:
    """The tubes met so far, which take `used` bytes. Thread-safe, as is the kernel's twin."""

    _BYTES_A_TUBE = 200

    def __init__(self, rules: Rules, memory: int) -> None:
        self._rules, self._memory = rules, memory
        self._known = {1 << v: 1 for v in range(len(rules.masks))}
        self.used = 0

    def count(self, tube: int) -> int:
        """The number of trees on a tube. BudgetError if memory is short."""
        return worked_out(tube, self._known, self._work_out)

    def _work_out(self, tube: int) -> Iterator[int]:
        count = 0
        for root, parts in self._rules.choices(tube):
            yield from parts
            count += self._rules.twins_so_far[root] * prod(map(self._known.__getitem__, parts))
        size = self._BYTES_A_TUBE + (tube.bit_length() + count.bit_length()) // 7
        if tube not in self._known:  # another thread may have been faster
            if self.used + size > self._memory:
                raise BudgetError(self._memory)
            self._known[tube] = count
            self.used += size


class TubeCensus:
    """The count and a random tree of a connected graph, by the recursion."""

    def __init__(self, graph: NumberedGraph, memory: int) -> None:
        self._rules = Rules.of(graph)
        self._table = compiled_version(TubeTable, "tubes")(self._rules, memory)
        self._all = (1 << len(graph)) - 1
        self._options = lru_cache(maxsize=4096)(self._find_options)

    @property
    def used(self) -> int:
        return self._table.used

    def count(self) -> int:
        return self._table.count(self._all)

    def count_on(self, vertices: Sequence[int]) -> int:
        """The trees on a tube, which the table knows by the first few twins of each class."""
        tube, unused = 0, list(range(len(self._rules.masks)))
        for first in map(self._rules.first_twin.__getitem__, vertices):
            tube |= 1 << unused[first]
            unused[first] = self._rules.next_twin[unused[first]]
        return self._table.count(tube)

    def random(self, random: Random) -> list[int]:
        """An elimination ordering whose tree is uniform."""
        ordering, tubes = [], [self._all]
        for tube in tubes:
            choices, weights = self._options(tube)
            root, parts = choices[weighted_choice(random, weights)]
            ordering.append(root)
            tubes.extend(parts)
        # The recursion always took the last of some twins, so deal each class out at random.
        stand_in = list(range(len(ordering)))
        for twins in children_of(self._rules.first_twin):
            for v, other in zip(twins, random.sample(twins, len(twins)), strict=True):
                stand_in[v] = other
        return [stand_in[v] for v in ordering]

    def _find_options(self, tube: int) -> tuple[list[tuple[int, list[int]]], list[int]]:
        """The choices of a root, and the trees of each."""
        choices, twins = [*self._rules.choices(tube)], self._rules.twins_so_far
        if tube.bit_count() == 1:  # which stands for itself alone, even if it has twins
            return choices, [1]
        return choices, [twins[v] * prod(map(self._table.count, parts)) for v, parts in choices]


def weighted_choice(random: Random, weights: Sequence[int]) -> int:
    """An index drawn in exact proportion to integer weights; `random.choices` rounds them."""
    ends = [*accumulate(weights)]
    return bisect(ends, random.randrange(ends[-1]))
