"""The user's items. As in itertools they are told apart by position, and need not hash."""

from abc import abstractmethod
from bisect import bisect
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import accumulate, chain, islice, permutations
from math import perm, prod
from operator import getitem
from typing import Any, SupportsIndex

from gray.errors import at_least
from gray.graphs.convert.common import in_fixed_order
from gray.graphs.recursion import backtrack
from gray.layouts.layout import Found, Layout, absent
from gray.steps import State

Options = Sequence[Sequence[int]]  # by position: the tokens that show an entry, in rising order

MOST_ITEMS = 10**7  # in the pools of a code, if they need a table
MOST_INTEGERS = 2**31 - 1  # in one range of 32-bit integers, which needs none


def pool(
    items: SupportsIndex | Iterable[Any], most: int | None = None, *, first: int = 1
) -> Sequence[Any]:
    """The items that an argument stands for; a number n is n integers from `first`.

    ValueError beyond `most`. By default that is all that a code without a graph can have, and a
    range is not written out.

    >>> pool(3), pool({"b", "a"}, most=9)
    (range(1, 4), ['a', 'b'])
    """
    found: Sequence[Any]
    if not isinstance(items, Iterable):
        found = range(first, first + at_least(0, items, "n"))
    elif isinstance(items, range) and most is None:
        found = items
    else:
        found = list(islice(in_fixed_order(items), (MOST_ITEMS if most is None else most) + 1))
    if most is None:
        most = MOST_INTEGERS if isinstance(found, range) else MOST_ITEMS
    if found[most:]:
        raise ValueError(f"n is too large: the limit is {most:,}")
    return found


def joined(pools: Sequence[Sequence[Any]]) -> tuple[Sequence[Any], list[range]]:
    """The items of all pools by token, and the tokens of each. Ranges are never written out."""
    for each in pools:
        if not isinstance(each, Sequence):
            raise TypeError(f"items must be a sequence, such as `pool` gives, not {each!r}")
    keys = [each if isinstance(each, range) else id(each) for each in pools]
    distinct = [*dict(zip(keys, pools, strict=True)).values()]
    starts = [*accumulate(map(len, distinct), initial=0)]
    items: Sequence[Any] = distinct[0] if len(distinct) == 1 else _Chain(distinct, starts)
    runs = [each for each in distinct if isinstance(each, range) and each.step == 1]
    if len(runs) == len(distinct) > 1:
        hull = range(min(run.start for run in runs), max(run.stop for run in runs))
        if not hull[starts[-1] :]:  # they overlap or touch, so they can share tokens
            items, starts = hull, [run.start - hull.start for run in runs]
    is_free = isinstance(items, range) and items and max(map(abs, (items[0], items[-1]))) < 2**31
    if len(items) > (most := MOST_INTEGERS if is_free else MOST_ITEMS):
        raise ValueError(f"these pools are too large: the limit is {most:,} items in all")
    start = dict(zip(dict.fromkeys(keys), starts, strict=False))
    return items, [range(start[k], start[k] + len(p)) for k, p in zip(keys, pools, strict=True)]


class _Chain(Sequence[Any]):
    def __init__(self, pools: Sequence[Sequence[Any]], starts: Sequence[int]) -> None:
        self._pools, self._starts = pools, starts

    def __len__(self) -> int:
        return self._starts[-1]

    def __getitem__(self, token: Any) -> Any:
        token = range(len(self))[token]
        i = bisect(self._starts, token) - 1
        return self._pools[i][token - self._starts[i]]

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(self._pools)


class Stock:
    """Finds the tokens that stand for an item. Each of the `items` has one of the `tokens`."""

    def __init__(self, items: Sequence[Any], tokens: Sequence[int]) -> None:
        self._items, self._tokens = items, tokens
        self._by_hash: Mapping[Hashable, Sequence[int]] = {}
        with suppress(TypeError):
            if not isinstance(items, range):
                self._by_hash = dict(zip(items, zip(tokens), strict=True))
        if 0 < len(self._by_hash) < len(items):  # some are equal
            self._by_hash = equal = defaultdict[Any, Any](list)
            for item, token in zip(items, tokens, strict=True):
                equal[item].append(token)

    def __getitem__(self, item: Any) -> Sequence[int]:
        if self._by_hash:
            try:
                return self._by_hash.get(item, [])
            except TypeError:
                pass  # it may still equal one, as a set equals a frozenset
        if isinstance(self._items, range):  # which itself would search for anything but an int
            with suppress(AttributeError, TypeError, ValueError, OverflowError):
                if (number := int(item.real)) == item:
                    return [self._tokens[self._items.index(number)]]
            return []
        return [t for own, t in zip(self._items, self._tokens, strict=True) if _same(own, item)]


def _same(a: object, b: object) -> bool:
    try:
        return a is b or bool(a == b)
    except ValueError:  # arrays compare entry by entry
        return False


class ItemLayout(Layout):
    """The objects are tuples of items."""

    shortest: int  # the length of a tuple, at the least

    def find(self, obj: object) -> Found:
        if not isinstance(obj, tuple):
            raise ValueError(f"the objects of this code are tuples, not {obj!r}")
        if not self.shortest <= len(obj) <= self.width:
            lengths = f"{self.shortest} to " * (self.pad is not None) + str(self.width)
            raise absent(obj, f"its tuples have {lengths} entries")
        options = [*map(getitem, self.stocks, obj)]
        if not all(options):
            i = options.index([])
            raise absent(obj, f"it never has {obj[i]!r} at position {i}")
        number, states = self.states(options)
        if not number:
            raise absent(obj, "it has an item too often, or out of place")
        repeated = (self.items[tokens[0]] for tokens in options if len(tokens) > 1)
        return Found(number, states, next(repeated) if number > 1 else None)

    @property
    @abstractmethod
    def stocks(self) -> Sequence[Stock]:
        """One for each position."""

    @abstractmethod
    def states(self, options: Options) -> tuple[int, Iterator[State]]:
        """How many states take one of its options at each position, and which."""


def dealt(options: Options, claims: Iterable[tuple[int, int]]) -> tuple[int, Iterator[list[int]]]:
    """The number of rows, and the rows, in which positions with one claim share out its tokens."""
    sharing = defaultdict(list)
    for i, claim in claims:
        sharing[claim].append(i)
    groups = [(c, options[c[0]]) for c in sharing.values() if len(c) + len(options[c[0]]) > 2]
    number = prod(perm(len(tokens), len(columns)) for columns, tokens in groups)
    return number, _deals([tokens[0] for tokens in options], groups)


def _deals(row: list[int], groups: list[tuple[list[int], Sequence[int]]]) -> Iterator[list[int]]:
    hands = [(tokens, len(columns)) for columns, tokens in groups]
    places = [i for columns, _ in groups for i in columns]
    # Not `product`, which would list all hands of each group first.
    for deal in backtrack(len(groups), lambda deal: permutations(*hands[len(deal)])):
        for i, token in zip(places, chain(*deal), strict=True):
            row[i] = token
        yield row
