"""Tuples drawn from pools of items, with no graph behind them. The row is the state."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from math import prod
from typing import Any

from gray.errors import at_least
from gray.forests.parents import ROOT
from gray.graphs.lazy import lazy
from gray.graphs.recursion import backtrack
from gray.layouts.items import ItemLayout, Options, Stock, dealt, joined
from gray.layouts.layout import Row
from gray.layouts.parts import Digits, Selection
from gray.moves import Replace, Swap
from gray.steps import Change, State, Step

MOST_ENTRIES = 10**5  # in a tuple


class PoolLayout(ItemLayout):
    kinds: tuple[type[Any], ...] = (Replace,)

    def __init__(self, pools: Sequence[Sequence[Any]], repeat: int = 1) -> None:
        self.width = self.shortest = len(pools) * repeat
        if self.width > MOST_ENTRIES:
            raise ValueError(f"these tuples are too long: the limit is {MOST_ENTRIES:,} entries")
        self.items, tokens = joined(pools)
        self._given = dict(zip(tokens, pools, strict=True))
        self.pools = tokens * repeat  # by position: the tokens that it may hold

    def change(self, before: Row, step: Step, after: Row) -> Change:
        i, j = step
        return Change(i, (Replace if i == j else Swap).kind, after[i], before[i], ROOT, ROOT)

    @lazy
    def stocks(self) -> list[Stock]:
        stocks = {tokens: Stock(items, tokens) for tokens, items in self._given.items()}
        return [stocks[tokens] for tokens in self.pools]


class ProductLayout(PoolLayout):
    def states(self, options: Options) -> tuple[int, Iterator[State]]:
        return prod(map(len, options)), product(*options)


class ArrangementLayout(PoolLayout):
    kinds = (Swap, Replace)

    def states(self, options: Options) -> tuple[int, Iterator[State]]:
        number, rows = dealt(options, enumerate(tokens[0] for tokens in options))
        return number, map(tuple, rows)


class CombinationLayout(PoolLayout):
    def __init__(self, items: Sequence[Any], r: int, repeats: bool) -> None:
        super().__init__([items], r)
        self.repeats = repeats

    def states(self, options: Options) -> tuple[int, Iterator[State]]:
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

        def rising(state: list[int]) -> Sequence[int]:
            tokens = usable[~len(state)]
            return tokens[bisect_left(tokens, state[-1] + gap) :] if state else tokens

        return ways_from[0], map(tuple, backtrack(len(options), rising))


def pool_layout(part: Digits | Selection) -> PoolLayout:
    if isinstance(part, Digits):
        return ProductLayout(part.pools, at_least(0, part.repeat, "repeat"))
    r = at_least(0, part.r, "r")
    if not part.ordered:
        return CombinationLayout(part.items, r, bool(part.repeats))
    return (ProductLayout if part.repeats else ArrangementLayout)([part.items], r)
