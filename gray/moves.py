"""The changes that lead from one object of a Gray code to the next.

Each class has a number, `kind`, which stands for it in arrays of moves. The kernel has the same
numbers.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, ClassVar, Generic, Protocol, TypeVar, cast

from gray.forests.forest import Forest
from gray.graphs.numbered import Vertex
from gray.items.lookup import same_item, same_items
from gray.items.partitions import BlockNumbers, is_growth_string, partition_of

__all__ = [
    "Append",
    "Exchange",
    "Flip",
    "Insert",
    "Move",
    "Negate",
    "Pop",
    "Reassign",
    "Remove",
    "Replace",
    "Rewrite",
    "Rotation",
    "Swap",
    "Transfer",
]

T = TypeVar("T")

_MOST_READINGS = 1000  # of a partition with equal items, that `Reassign.apply` compares


class Move(Protocol[T]):
    """What every move can do.

    Moves are frozen dataclasses, so they compare, hash, pickle and work in `match`. Each class has
    a number, `kind`, which stands for it in arrays of moves and in Numba. Positions count from 0.
    """

    def apply(self, obj: T, /) -> T:
        """Return the object after this move.

        Parameters
        ----------
        obj : object
            The object before it.

        Returns
        -------
        object
            A new object.
        """


class Codec(Protocol):
    """A bijection between objects and forests."""

    def encode(self, obj: Any, /) -> Forest: ...

    def decode(self, forest: Forest, /) -> Any: ...


@dataclass(frozen=True, slots=True)
class Swap:
    """Exchange two neighbouring entries. Its `kind` is 0.

    Parameters
    ----------
    position : int
        The lower of the two positions.

    Examples
    --------
    >>> Swap(1).apply((1, 2, 3))
    (1, 3, 2)
    """

    kind: ClassVar[int] = 0
    position: int

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i = _within(self, self.position, len(obj) - 1)
        return (*obj[:i], obj[i + 1], obj[i], *obj[i + 2 :])


@dataclass(frozen=True, slots=True)
class Flip:
    """Complement a bit. Its `kind` is 1.

    Parameters
    ----------
    position : int
        The position of the bit.

    Examples
    --------
    >>> Flip(0).apply((0, 1))
    (1, 1)
    """

    kind: ClassVar[int] = 1
    position: int

    def apply(self, obj: tuple[int, ...]) -> tuple[int, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i = _within(self, self.position, len(obj))
        return (*obj[:i], 1 - obj[i], *obj[i + 1 :])


@dataclass(frozen=True, slots=True)
class Negate:
    """Change the sign of an entry. Its `kind` is 2.

    Parameters
    ----------
    position : int
        The position of the entry.

    Examples
    --------
    >>> Negate(1).apply((1, 2))
    (1, -2)
    """

    kind: ClassVar[int] = 2
    position: int

    def apply(self, obj: tuple[int, ...]) -> tuple[int, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i = _within(self, self.position, len(obj))
        return (*obj[:i], -obj[i], *obj[i + 1 :])


@dataclass(frozen=True, slots=True)
class Append(Generic[T]):
    """Add an entry at the end. Its `kind` is 3.

    Parameters
    ----------
    item : object
        The new entry.

    Examples
    --------
    >>> Append("b").apply(("a",))
    ('a', 'b')
    """

    kind: ClassVar[int] = 3
    item: T

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        return (*obj, self.item)


@dataclass(frozen=True, slots=True)
class Pop:
    """Drop the last entry. Its `kind` is 4.

    Examples
    --------
    >>> Pop().apply(("a", "b"))
    ('a',)
    """

    kind: ClassVar[int] = 4

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        if not obj:
            raise IndexError("Pop() does not fit an empty tuple")
        return obj[:-1]


@dataclass(frozen=True, slots=True)
class Rotation:
    """Lift a vertex of a forest over its parent. Its `kind` is 5.

    Parameters
    ----------
    parent : hashable
        The upper vertex before the move.
    child : hashable
        The lower vertex before the move.

    Examples
    --------
    >>> from gray import Forest
    >>> Rotation(parent=1, child=2).apply(Forest([(1, 2)], {1: None, 2: 1}))
    <Forest 2(1)>
    """

    kind: ClassVar[int] = 5
    parent: Vertex
    child: Vertex
    # Set on the moves of a user's encoder, whose objects cannot rotate themselves.
    _encoder: Codec | None = field(default=None, compare=False, repr=False, kw_only=True)

    def apply(self, obj: T) -> T:
        """Return the object after this move.

        Parameters
        ----------
        obj : Forest, BinaryTree or object
            A forest, a tree, or an object of the `Encoder` that gave this move.

        Returns
        -------
        Forest, BinaryTree or object
            A new one of the same type.
        """
        encoder = self._encoder
        forest: Any = obj if encoder is None else encoder.encode(obj)
        if forest.parent.get(self.child) != self.parent:
            raise ValueError(f"{self.parent!r} is not the parent of {self.child!r} in {forest}")
        rotated = forest.rotate(self.child)
        return cast(T, rotated if encoder is None else encoder.decode(rotated))


@dataclass(frozen=True, slots=True)
class Replace(Generic[T]):
    """Put another item in place of an entry. Its `kind` is 6.

    Parameters
    ----------
    position : int
        The position of the entry.
    old : object
        The entry before the move.
    new : object
        The entry after it.

    Examples
    --------
    >>> Replace(1, "b", "c").apply(("a", "b"))
    ('a', 'c')
    """

    kind: ClassVar[int] = 6
    position: int
    old: T
    new: T

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i = _within(self, self.position, len(obj))
        return (*obj[:i], self.new, *obj[i + 1 :])


@dataclass(frozen=True, slots=True)
class Transfer:
    """Take 1 from one entry and add it to another. Its `kind` is 7.

    Parameters
    ----------
    source : int
        The position of the entry that shrinks.
    target : int
        The position of the entry that grows.

    Examples
    --------
    >>> Transfer(source=2, target=0).apply((0, 1, 4))
    (1, 1, 3)
    """

    kind: ClassVar[int] = 7
    source: int
    target: int

    def apply(self, obj: tuple[int, ...]) -> tuple[int, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        entries = list(obj)
        entries[_within(self, self.source, len(obj))] -= 1
        entries[_within(self, self.target, len(obj))] += 1
        return tuple(entries)


@dataclass(frozen=True, slots=True)
class Reassign:
    """Take an item from one block of a partition to another. Its `kind` is 8.

    A block comes into being when it gets its first item, and goes with its last. No other block
    changes its number.

    Parameters
    ----------
    position : int
        The position of the item in the `items` of the code.
    old : int
        The number of the block that it leaves.
    new : int
        The number of the block that it joins.

    Examples
    --------
    >>> from encoders import SetPartitions
    >>> move = next(SetPartitions("abc").moves())
    >>> move, move.apply((("a", "b", "c"),))
    (Reassign(position=2, old=0, new=1), (('a', 'b'), ('c',)))
    """

    kind: ClassVar[int] = 8
    position: int
    old: int
    new: int
    # Set on the moves of a code, since a partition does not say where an item stands among all.
    _items: Sequence[Any] | None = field(default=None, compare=False, repr=False, kw_only=True)

    def apply(self, obj: tuple[tuple[T, ...], ...]) -> tuple[tuple[T, ...], ...]:
        """Return the partition after this move, which must come from a code.

        Parameters
        ----------
        obj : tuple of tuples
            A partition of the code's items.

        Returns
        -------
        tuple of tuples
            A new partition.

        Raises
        ------
        ValueError
            If the move does not fit the partition, or equal items leave the result open.
        """
        items = _items_of(self, self._items)
        position = _within(self, self.position, len(items))
        readings = [*islice(BlockNumbers(items, obj), _MOST_READINGS)]
        results = []
        for before in readings:
            after = (*before[:position], self.new, *before[position + 1 :])
            if before[position] == self.old and is_growth_string(after):
                results.append(partition_of(items, after))
        if len(readings) == _MOST_READINGS:
            raise _open_result(self, obj)
        return _only_result(self, obj, results)


@dataclass(frozen=True, slots=True)
class Exchange:
    """Exchange any two entries. Its `kind` is 9.

    Parameters
    ----------
    position : int
        The lower of the two positions.
    other : int
        The higher one.

    Examples
    --------
    >>> Exchange(0, 2).apply(("a", "b", "c"))
    ('c', 'b', 'a')
    """

    kind: ClassVar[int] = 9
    position: int
    other: int

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i, j = _within(self, self.position, len(obj)), _within(self, self.other, len(obj))
        entries = list(obj)
        entries[i], entries[j] = entries[j], entries[i]
        return tuple(entries)


@dataclass(frozen=True, slots=True)
class Insert(Generic[T]):
    """Add an item to a subset. Its `kind` is 10.

    Parameters
    ----------
    position : int
        The position of the item in the `items` of the code.
    item : object
        The item.

    Examples
    --------
    >>> from encoders import Subsets
    >>> move = list(Subsets("abc").moves())[1]
    >>> move, move.apply(("a", "c"))
    (Insert(position=1, item='b'), ('a', 'b', 'c'))
    """

    kind: ClassVar[int] = 10
    position: int
    item: T
    # Set on the moves of a code, since a subset does not say where an item stands among all.
    _items: Sequence[Any] | None = field(default=None, compare=False, repr=False, kw_only=True)

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the subset after this move, which must come from a code.

        Parameters
        ----------
        obj : tuple
            A subset of the code's items, in their order.

        Returns
        -------
        tuple
            A new subset.

        Raises
        ------
        ValueError
            If the move does not fit the subset, or equal items leave the result open.
        """
        places = _places_in_subset(self, _items_of(self, self._items), obj, is_member=False)
        return _only_result(self, obj, [(*obj[:i], self.item, *obj[i:]) for i in places])


@dataclass(frozen=True, slots=True)
class Remove(Generic[T]):
    """Drop an item from a subset. Its `kind` is 11.

    Parameters
    ----------
    position : int
        The position of the item in the `items` of the code.
    item : object
        The item.

    Examples
    --------
    >>> from encoders import Subsets
    >>> move = list(Subsets("abc").moves())[2]
    >>> move, move.apply(("b", "c"))
    (Remove(position=2, item='c'), ('b',))
    """

    kind: ClassVar[int] = 11
    position: int
    item: T
    _items: Sequence[Any] | None = field(default=None, compare=False, repr=False, kw_only=True)

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the subset after this move, which must come from a code.

        Parameters
        ----------
        obj : tuple
            A subset of the code's items, in their order.

        Returns
        -------
        tuple
            A new subset.

        Raises
        ------
        ValueError
            If the move does not fit the subset, or equal items leave the result open.
        """
        places = _places_in_subset(self, _items_of(self, self._items), obj, is_member=True)
        return _only_result(self, obj, [(*obj[:i], *obj[i + 1 :]) for i in places])


@dataclass(frozen=True, slots=True)
class Rewrite(Generic[T]):
    """Put other entries in place, from one position on. Its `kind` is 12.

    It is the move of a `RecursiveCode` that promises no smaller one. In an array of moves, and in
    Numba, it has `position` alone.

    Parameters
    ----------
    position : int
        The first position that changes. If a tuple comes twice in a row, it is the length.
    entries : tuple
        The entries from there on. In the moves of a code they reach the end of the tuple.

    Examples
    --------
    >>> Rewrite(1, (7, 8)).apply((1, 2, 3))
    (1, 7, 8)
    """

    kind: ClassVar[int] = 12
    position: int
    entries: tuple[T, ...]

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        """Return the tuple after this move.

        Parameters
        ----------
        obj : tuple
            The tuple before it.

        Returns
        -------
        tuple
            A new tuple.
        """
        i = _within(self, self.position, len(obj) - len(self.entries) + 1)
        return (*obj[:i], *self.entries, *obj[i + len(self.entries) :])


def _within(move: object, position: int, stop: int) -> int:
    if not 0 <= position < stop:
        raise IndexError(f"{move} does not fit the tuple")
    return position


def _items_of(move: object, items: Sequence[Any] | None) -> Sequence[Any]:
    if items is None:
        raise TypeError(f"{move} does not know the order of the items: take it from `code.moves()`")
    return items


def _places_in_subset(
    move: Insert[Any] | Remove[Any], items: Sequence[Any], subset: Sequence[Any], is_member: bool
) -> list[int]:
    """How many entries of the subset may precede the item: one number, unless items are equal."""
    position = _within(move, move.position, len(items))
    most_before = _entries_found(subset, items[:position])
    most_after = _entries_found(subset[::-1], items[position + 1 :][::-1])
    others = len(subset) - is_member
    places = range(max(others - most_after, 0), min(most_before, others) + 1)
    return [i for i in places if not is_member or same_item(subset[i], move.item)]


def _entries_found(entries: Sequence[Any], items: Sequence[Any]) -> int:
    """How many of the first entries stand among the items in the same order."""
    found = 0
    for item in items:
        if found < len(entries) and same_item(entries[found], item):
            found += 1
    return found


def _only_result(move: object, obj: object, results: list[tuple[T, ...]]) -> tuple[T, ...]:
    if not results:
        raise ValueError(f"{move} does not fit {obj!r}")
    if not all(same_items(result, results[0]) for result in results):
        raise _open_result(move, obj)
    return results[0]


def _open_result(move: object, obj: object) -> ValueError:
    return ValueError(
        f"some items are equal, so {obj!r} does not show what {move} makes of it: "
        "follow the rows of `batches()`, or make the code of `range(len(items))`"
    )
