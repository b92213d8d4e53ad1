"""Tuples that arrange the user's own items, which rows number from 1."""

from collections import Counter
from collections.abc import Hashable, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex

from encoders._tuples import Item, TupleEncoder, checked_size
from gray.graphs.graph import in_fixed_order

if TYPE_CHECKING:
    from numpy.typing import NDArray


def numbered_items(items: SupportsIndex | Iterable[Any], most: int) -> list[Any]:
    """A list with item i at index i, from a number n (the items 1..n) or from an iterable."""
    if not isinstance(items, Iterable):
        return list(range(checked_size(items, most) + 1))
    values = [None, *islice(in_fixed_order(items), most + 1)]
    checked_size(len(values) - 1, most)
    return values


class ItemEncoder(TupleEncoder[Item]):
    """As in itertools, items are told apart by position, so they may be equal or unhashable."""

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, tuple):
            return False
        if not self._layout.padded and len(value) != self._layout.width:
            return False
        return Counter(map(self._first_number, value)) <= self._stock

    def _numbers(self, obj: tuple[Item, ...]) -> list[int]:
        """The row of a tuple."""
        if obj not in self:
            raise ValueError(f"{obj!r} is not an arrangement of the items of this code")
        numbers = [self._first_number(item) for item in obj]
        for item, number in zip(obj, numbers, strict=True):
            if self._stock[number] > 1:
                raise ValueError(f"the item {item!r} is repeated, so {obj!r} has no single rank")
        return numbers

    def _first_number(self, item: object) -> int:
        """The number of the first item equal to this one, or 0."""
        if self._by_hash is not None:
            with suppress(TypeError):
                return self._by_hash.get(item, 0)
        found = (i for i, own in enumerate(self._values) if i and _same(own, item))
        return next(found, 0)

    @cached_property
    def _by_hash(self) -> dict[Hashable, int] | None:
        try:
            return {self._values[i]: i for i in range(len(self._values) - 1, 0, -1)}
        except TypeError:
            return None

    @cached_property
    def _stock(self) -> Counter[int]:
        return Counter(map(self._first_number, self._values[1:]))

    def _entries(self, rows: "NDArray[Any]") -> "NDArray[Any]":
        return rows if self._values[0] == 0 else self._translate(rows)

    @cached_property
    def _translate(self) -> Any:
        from gray.codes.arrays import translator

        return translator(self._values[1:], self._layout.padded)

    def __getstate__(self) -> dict[str, Any]:
        cached = ("_by_hash", "_stock", "_translate")
        return {name: value for name, value in vars(self).items() if name not in cached}

    def __repr__(self) -> str:
        if self._values[0] == 0:
            return super().__repr__()
        return f"{type(self).__name__}({self._values[1:]!r})"


def _same(a: object, b: object) -> bool:
    try:
        return a is b or bool(a == b)
    except ValueError:  # arrays compare entry by entry
        return False
