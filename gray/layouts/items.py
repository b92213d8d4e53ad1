"""The user's items. As in itertools they are told apart by position, and need not hash."""

from bisect import bisect
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import accumulate, chain, islice, permutations
from typing import Any, SupportsIndex

from gray.errors import at_least
from gray.graphs.graph import in_fixed_order

MOST_ITEMS = 10**7  # in the pools of a code, if they need a table
MOST_INTEGERS = 2**31 - 1  # in one range of 32-bit integers, which needs none
MOST_ENTRIES = 10**5  # in a tuple drawn from pools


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


def check_length(length: int) -> int:
    if length > MOST_ENTRIES:
        raise ValueError(f"these tuples are too long: the limit is {MOST_ENTRIES:,} entries")
    return length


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
    return items, [
        range(start[key], start[key] + len(each)) for key, each in zip(keys, pools, strict=True)
    ]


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

    def cut(self, tokens: range) -> Sequence[Any]:
        """The pool that has these tokens."""
        return self._pools[bisect(self._starts, tokens.start) - 1] if tokens else ()


def stock_of(items: Sequence[Any], tokens: range) -> "Stock | _Integers":
    """For one of the pools that were `joined`."""
    own = items.cut(tokens) if isinstance(items, _Chain) else items[tokens.start : tokens.stop]
    return _Integers(own, tokens) if isinstance(own, range) else Stock(items, tokens)


class _Integers:
    """A `Stock` with no table. A range itself would search for anything but an `int`."""

    def __init__(self, items: range, tokens: range) -> None:
        self._items, self._tokens = items, tokens

    def __getitem__(self, item: Any) -> list[int]:
        try:
            number = int(item.real)
            return [self._tokens[self._items.index(number)]] if number == item else []
        except (AttributeError, TypeError, ValueError, OverflowError):
            return []


class Stock:
    """Finds the tokens that stand for an item."""

    def __init__(self, items: Sequence[Any], tokens: Iterable[int]) -> None:
        self._items, self._tokens = items, tuple(tokens)
        self._by_hash: dict[Hashable, list[int]] | None = {}
        try:
            for token in self._tokens:
                self._by_hash.setdefault(items[token], []).append(token)
        except TypeError:
            self._by_hash = None

    def __getitem__(self, item: object) -> list[int]:
        if self._by_hash is not None:
            try:
                return self._by_hash.get(item, [])
            except TypeError:
                pass  # it may still equal one, as a set equals a frozenset
        return [token for token in self._tokens if _same(self._items[token], item)]


def _same(a: object, b: object) -> bool:
    try:
        return a is b or bool(a == b)
    except ValueError:  # arrays compare entry by entry
        return False


def dealt(
    row: list[int], equal: Sequence[tuple[Sequence[int], Sequence[int]]]
) -> Iterator[list[int]]:
    """The row, with each group of tokens dealt out to its columns in every way."""
    if not equal:
        yield row
        return
    dealers = [permutations(equal[0][1], len(equal[0][0]))]
    while dealers:  # not `product`, which would list each dealer first
        if (hand := next(dealers[-1], None)) is None:
            dealers.pop()
            continue
        for i, token in zip(equal[len(dealers) - 1][0], hand, strict=True):
            row[i] = token
        if len(dealers) == len(equal):
            yield row
        else:
            columns, tokens = equal[len(dealers)]
            dealers.append(permutations(tokens, len(columns)))
