"""The user's items. As in itertools they are told apart by position, and need not hash."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice
from typing import Any, SupportsIndex

from gray.errors import at_least
from gray.graphs.graph import in_fixed_order


def pool(items: SupportsIndex | Iterable[Any], most: int) -> Sequence[Any]:
    """The items that an argument stands for: 1..n for a number n. ValueError beyond `most`.

    >>> pool(3, most=9), pool({"b", "a"}, most=9)
    (range(1, 4), ['a', 'b'])
    """
    found: Sequence[Any]
    if isinstance(items, Iterable):
        found = list(islice(in_fixed_order(items), most + 1))
    else:
        found = range(1, min(at_least(0, items, "n"), most + 1) + 1)
    if len(found) > most:
        raise ValueError(f"n is too large: the limit is {most:,}")
    return found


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
