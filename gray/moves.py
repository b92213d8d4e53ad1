"""The changes that lead from one object of a Gray code to the next.

Each class has a number, `kind`, which stands for it in arrays of moves.
"""

from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, Protocol, TypeVar, cast

from gray.forests.forest import Forest
from gray.graphs.numbered import Vertex

__all__ = ["Append", "Flip", "Move", "Negate", "Pop", "Replace", "Rotation", "Swap"]

T = TypeVar("T")


class Move(Protocol[T]):
    """What every move can do."""

    def apply(self, obj: T, /) -> T:
        """The object after this move."""


class Codec(Protocol):
    """A bijection between objects and forests."""

    def encode(self, obj: Any, /) -> Forest: ...

    def decode(self, forest: Forest, /) -> Any: ...


@dataclass(frozen=True, slots=True)
class Swap:
    """Exchange the entries at `position` and `position + 1`.

    >>> Swap(1).apply((1, 2, 3))
    (1, 3, 2)
    """

    kind: ClassVar[int] = 0
    position: int

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        i = _checked(self, len(obj) - 1)
        return (*obj[:i], obj[i + 1], obj[i], *obj[i + 2 :])


@dataclass(frozen=True, slots=True)
class Flip:
    """Complement the bit at `position`."""

    kind: ClassVar[int] = 1
    position: int

    def apply(self, obj: tuple[int, ...]) -> tuple[int, ...]:
        i = _checked(self, len(obj))
        return (*obj[:i], 1 - obj[i], *obj[i + 1 :])


@dataclass(frozen=True, slots=True)
class Negate:
    """Change the sign of the entry at `position`."""

    kind: ClassVar[int] = 2
    position: int

    def apply(self, obj: tuple[int, ...]) -> tuple[int, ...]:
        i = _checked(self, len(obj))
        return (*obj[:i], -obj[i], *obj[i + 1 :])


@dataclass(frozen=True, slots=True)
class Append(Generic[T]):
    """Add `item` at the end."""

    kind: ClassVar[int] = 3
    item: T

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        return (*obj, self.item)


@dataclass(frozen=True, slots=True)
class Pop:
    """Drop the last entry."""

    kind: ClassVar[int] = 4

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        if not obj:
            raise IndexError("Pop() does not fit an empty tuple")
        return obj[:-1]


@dataclass(frozen=True, slots=True)
class Rotation:
    """Lift `child` over `parent`; the names are their roles before the move."""

    kind: ClassVar[int] = 5
    parent: Vertex
    child: Vertex
    # Set on the moves of a user's encoder, whose objects cannot rotate themselves.
    _encoder: Codec | None = field(default=None, compare=False, repr=False, kw_only=True)

    def apply(self, obj: T) -> T:
        encoder = self._encoder
        forest: Any = obj if encoder is None else encoder.encode(obj)
        if forest.parent.get(self.child) != self.parent:
            raise ValueError(f"{self.parent!r} is not the parent of {self.child!r} in {forest}")
        rotated = forest.rotate(self.child)
        return cast(T, rotated if encoder is None else encoder.decode(rotated))


@dataclass(frozen=True, slots=True)
class Replace(Generic[T]):
    """Put `new` at `position`, in place of `old`.

    >>> Replace(1, "b", "c").apply(("a", "b"))
    ('a', 'c')
    """

    kind: ClassVar[int] = 6
    position: int
    old: T
    new: T

    def apply(self, obj: tuple[T, ...]) -> tuple[T, ...]:
        i = _checked(self, len(obj))
        return (*obj[:i], self.new, *obj[i + 1 :])


def _checked(move: Swap | Flip | Negate | Replace[Any], stop: int) -> int:
    if not 0 <= move.position < stop:
        raise IndexError(f"{move} does not fit the tuple")
    return move.position
