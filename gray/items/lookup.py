"""When two items are the same, and where an item stands in a table."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from typing import Any

_UNHASHABLE = TypeError, ValueError  # the second comes from a writable memoryview, for one


def same_item(a: Any, b: Any) -> bool:
    """`a is b or a == b`, as in a list, but with arrays equal if all their entries are."""
    if a is b:
        return True
    if getattr(a, "ndim", 0) or getattr(b, "ndim", 0):
        import numpy

        return numpy.array_equal(a, b)
    try:
        is_equal = a == b
        # A number of NumPy compares with each entry of a list, and gives an array.
        return not getattr(is_equal, "ndim", 0) and bool(is_equal)
    except ValueError as error:  # there is an array somewhere inside
        if isinstance(a, list | tuple) and isinstance(b, list | tuple):
            return same_items(a, b)
        if isinstance(a, dict) and isinstance(b, dict):
            return a.keys() == b.keys() and all(same_item(a[key], b[key]) for key in a)
        raise TypeError(f"cannot tell whether {a!r} equals {b!r}: {error}") from error


def same_items(first: Sequence[Any], second: Sequence[Any]) -> bool:
    if isinstance(first, range) and isinstance(second, range):
        return first == second
    return len(first) == len(second) and all(map(same_item, first, second))


class Compared:
    """Some sequences of items, wrapped so that `==` compares them by `same_items`."""

    def __init__(self, sequences: Sequence[Sequence[Any]]) -> None:
        self.sequences = sequences

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Compared) or len(self.sequences) != len(other.sequences):
            return False
        try:
            return all(map(same_items, self.sequences, other.sequences))
        except TypeError:  # items that cannot be compared, so equality cannot be known
            return False


def hashes_of_first(items: Sequence[Any]) -> tuple[int | None, ...]:
    """Enough of a pool for the hash of a code: its length, and what its first items hash to."""

    def hash_or_none(item: object) -> int | None:
        try:
            return hash(item)
        except _UNHASHABLE:
            return None

    return len(items), *map(hash_or_none, items[:8])


def first_equal_items(items: Sequence[Any]) -> list[int]:
    """For each item, the position of the first that equals it."""
    finder = ItemFinder(items, range(len(items)))
    return [finder[item][0] for item in items]


class ItemFinder:
    """`finder[item]` is the indices of all items that equal it, in rising order.

    `items[i]` has the index `indices[i]`.
    """

    def __init__(self, items: Sequence[Any], indices: Sequence[int]) -> None:
        self._items, self._indices = items, indices
        self._by_hash: Mapping[Hashable, Sequence[int]] = {}
        if isinstance(items, range):
            return
        with suppress(*_UNHASHABLE):  # then each search goes through all items
            self._by_hash = dict(zip(items, zip(indices), strict=True))
        has_equal_items = 0 < len(self._by_hash) < len(items)
        if has_equal_items:  # the usual case above is several times as fast as this loop
            self._by_hash = groups = defaultdict[Any, Any](list)
            for item, index in zip(items, indices, strict=True):
                groups[item].append(index)

    def __getitem__(self, item: Any) -> Sequence[int]:
        if self._by_hash:
            try:
                return self._by_hash.get(item, [])
            except _UNHASHABLE:
                pass  # it has no hash, but may still equal an item, as a set equals a frozenset
        if isinstance(self._items, range):
            return self._in_range(self._items, item)
        pairs = zip(self._items, self._indices, strict=True)
        return [index for own, index in pairs if same_item(own, item)]

    def _in_range(self, items: range, item: Any) -> Sequence[int]:
        """`range.index` alone would go through the whole range for anything but an int."""
        with suppress(AttributeError, TypeError, ValueError, OverflowError):
            if (number := int(item.real)) == item:
                return [self._indices[items.index(number)]]
        return []
