"""The order of Cardinal, Merino and Mütze: Algorithm H, started at any rank."""

from typing import TYPE_CHECKING

from gray.forests.parents import Parents, places_of
from gray.graphs.lazy import lazy
from gray.kernel import twin
from gray.orders.forests import ForestOrder
from gray.orders.sweeps.algorithm_h import AlgorithmH, Sweeps

if TYPE_CHECKING:
    from random import Random

    from gray.orders.sweeps.ranking import Ranker


class SweepOrder(ForestOrder):
    """The graph is numbered by a perfect elimination order."""

    @lazy
    def _ranker(self) -> "Ranker":
        from gray.orders.sweeps.ranking import ranker_for

        return ranker_for(self.graph, self.memory)

    @lazy
    def size(self) -> int:
        return self._ranker.size or self.census.count()

    def rank(self, state: Parents) -> int:
        return self._ranker.rank(places_of(state))

    def unrank(self, rank: int) -> Parents:
        return tuple(self.cursor(rank, False).state)

    def cursor(self, rank: int, backwards: bool) -> AlgorithmH:
        n = len(self.graph)
        places, upward = self._ranker.unrank(rank) if rank else ([n] * n, [True] * n)
        if backwards:
            upward = [not up for up in upward]
        return twin(AlgorithmH)(self.graph, Sweeps(places, upward))

    def random(self, random: "Random") -> Parents:
        if self._ranker.size is None:
            return self.census.random(random)
        return self.unrank(random.randrange(self.size))

    @lazy
    def is_cyclic(self) -> bool:
        from gray.orders.sweeps.parity import is_cyclic

        return is_cyclic(self.graph, self.memory)
