"""Tuples drawn from pools of items, with no graph behind them. The row is the state."""

from abc import abstractmethod
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from math import perm, prod
from typing import Any

from gray.errors import at_least
from gray.forests.parents import ROOT
from gray.graphs.lazy import lazy
from gray.layouts.items import check_length, dealt, joined, stock_of
from gray.layouts.layout import Change, Found, Layout, Row, absent
from gray.layouts.moves import Replace, Swap
from gray.layouts.parts import Digits, Selection
from gray.layouts.steps import State, Step

Options = Sequence[Sequence[int]]  # by position: the tokens that show an entry, in rising order


class PoolLayout(Layout):
    kinds: tuple[type[Any], ...] = (Replace,)

    def __init__(self, pools: Sequence[Sequence[Any]], repeat: int = 1) -> None:
        self.width = check_length(len(pools) * repeat)
        self.items, tokens = joined(pools)
        self.pools = tokens * repeat  # by position: the tokens that it may hold

    def change(self, before: Row, step: Step, after: Row) -> Change:
        i, j = step
        return Change(i, (Replace if i == j else Swap).kind, after[i], before[i], ROOT, ROOT)

    def find(self, obj: object) -> Found:
        if not isinstance(obj, tuple):
            raise ValueError(f"the objects of this code are tuples, not {obj!r}")
        if len(obj) != self.width:
            raise absent(obj, f"its tuples have {self.width} entries")
        options = [self._stocks[pool][entry] for pool, entry in zip(self.pools, obj, strict=True)]
        if [] in options:
            i = options.index([])
            raise absent(obj, f"it never has {obj[i]!r} at position {i}")
        number, states = self._states(options)
        if not number:
            raise absent(obj, "it has an item too often, or out of order")
        repeated = (self.items[tokens[0]] for tokens in options if len(tokens) > 1)
        return Found(number, states, next(repeated, None))

    @lazy
    def _stocks(self) -> dict[range, Any]:
        return {pool: stock_of(self.items, pool) for pool in set(self.pools)}

    @abstractmethod
    def _states(self, options: Options) -> tuple[int, Iterator[State]]:
        """How many states take one of its options at each position, and which."""


class ProductLayout(PoolLayout):
    def _states(self, options: Options) -> tuple[int, Iterator[State]]:
        return prod(map(len, options)), product(*options)


class ArrangementLayout(PoolLayout):
    kinds = (Swap, Replace)

    def _states(self, options: Options) -> tuple[int, Iterator[State]]:
        sharing = defaultdict(list)
        for i, tokens in enumerate(options):
            sharing[tokens[0]].append(i)
        groups = [(columns, options[columns[0]]) for columns in sharing.values()]
        number = prod(perm(len(tokens), len(columns)) for columns, tokens in groups)
        return number, map(tuple, dealt([0] * self.width, groups))


class CombinationLayout(PoolLayout):
    def __init__(self, items: Sequence[Any], r: int, repeats: bool) -> None:
        super().__init__([items], r)
        self.repeats = repeats

    def _states(self, options: Options) -> tuple[int, Iterator[State]]:
        gap = int(not self.repeats)
        # From the last position back: the options that can be continued, and in how many ways.
        usable: list[Sequence[int]] = []
        after: Sequence[int] = [len(self.items)]
        ways_from = [1, 0]
        for tokens in reversed(options):
            ways = [ways_from[bisect_left(after, token + gap)] for token in tokens]
            ways_from = [*accumulate(reversed(ways), initial=0)][::-1]
            usable.append(tokens[: len(ways) - ways.count(0)])
            after = tokens
        return ways_from[0], _rising(usable[::-1], gap)


def _rising(options: Options, gap: int) -> Iterator[State]:
    """Each way to take options that rise by at least `gap`. Every option can be continued."""
    state: list[int] = []
    least = 0
    while True:
        if len(state) == len(options):
            yield tuple(state)
        elif (tokens := options[len(state)])[-1] >= least:
            state.append(tokens[bisect_left(tokens, least)])
            least = state[-1] + gap
            continue
        if not state:
            return
        least = state.pop() + 1


def pool_layout(part: Digits | Selection) -> PoolLayout:
    if isinstance(part, Digits):
        return ProductLayout(part.pools, at_least(0, part.repeat, "repeat"))
    r = at_least(0, part.r, "r")
    if not part.ordered:
        return CombinationLayout(part.items, r, bool(part.repeats))
    return (ProductLayout if part.repeats else ArrangementLayout)([part.items], r)
