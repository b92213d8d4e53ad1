"""Products in the reflected mixed-radix order, in which each entry starts at its first token."""

from collections.abc import Iterator, Sequence

from gray.kernel import compiled_version
from gray.orders.odometer import Odometer
from gray.orders.protocol import Order
from gray.steps import State, Step


class ProductOrder(Order):
    """One token from each of the `pools`."""

    def __init__(self, pools: Sequence[range]) -> None:
        self._pools, self._odometer = pools, Odometer([*map(len, pools)])

    @property
    def size(self) -> int:
        return self._odometer.size

    def rank(self, state: State) -> int:
        return self._odometer.rank([p[-1] - t for p, t in zip(self._pools, state, strict=True)])

    def unrank(self, rank: int) -> State:
        places, _ = self._odometer.unrank(rank)
        return tuple([pool[~place] for pool, place in zip(self._pools, places, strict=True)])

    def cursor(self, rank: int, backwards: bool) -> "ProductCursor":
        return compiled_version(ProductCursor, "selections")(
            self._pools, self.unrank(rank), backwards
        )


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
