"""Products in the reflected mixed-radix order.

The last entry sweeps up and down its pool, and between two sweeps the entries before it take one
step of the same order. So an entry rises while the rank of those before it is even.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import prod

from gray.graphs.lazy import lazy
from gray.kernel import twin
from gray.layouts.steps import State, Step
from gray.orders.protocol import Order


class ProductOrder(Order):
    """One token from each of the `pools`."""

    def __init__(self, pools: Sequence[range]) -> None:
        self._pools = pools

    @lazy
    def size(self) -> int:
        return prod(radix**times for radix, times in Counter(map(len, self._pools)).items())

    def rank(self, state: State) -> int:
        rank = 0
        for pool, token in zip(self._pools, state, strict=True):
            rank = rank * len(pool) + (pool[-1] - token if rank & 1 else token - pool[0])
        return rank

    def unrank(self, rank: int) -> State:
        state = []
        for pool in reversed(self._pools):
            rank, steps = divmod(rank, len(pool))
            state.append(pool[~steps if rank & 1 else steps])
        return tuple(reversed(state))

    def cursor(self, rank: int, backwards: bool) -> "ProductCursor":
        return twin(ProductCursor)(self._pools, self.unrank(rank), backwards)

    def one_step_apart(self, first: State, second: State) -> bool:
        return len(differences(first, second)) == 1


def differences(first: State, second: State) -> list[int]:
    return [i for i, (a, b) in enumerate(zip(first, second, strict=True)) if a != b]


class ProductCursor:
    """A second pass over it goes back the way that the first came."""

    def __init__(self, pools: Sequence[range], state: State, backwards: bool) -> None:
        self.state, self._pools = list(state), pools
        self._direction: dict[int, int] = {}  # by position, of the entries that have a choice
        for position, pool in enumerate(pools):
            if len(pool) > 1:
                self._direction[position] = -1 if backwards else 1
            backwards ^= pool.index(state[position]) % 2 == 1

    def __iter__(self) -> Iterator[Step]:
        state, direction = self.state, self._direction
        while True:
            for position in reversed(direction):
                if state[position] + direction[position] in self._pools[position]:
                    break
                direction[position] *= -1
            else:
                return
            state[position] += direction[position]
            yield position, position
