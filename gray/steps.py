"""What passes from an order to its readers: states, and the steps between them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol, TypeAlias

State: TypeAlias = tuple[int, ...]

# In an order of forests, a rotation as (parent, child), their roles before it. In any other, the
# first and the last position that changed: one entry was replaced, or two neighbours swapped.
Step: TypeAlias = tuple[int, int]


class Cursor(Protocol):
    """One pass over an order. Its compiled version extends `Cursor` in gray/kernel/cursor.pxd."""

    @property
    def state(self) -> Sequence[int]:
        """The current state."""

    def __iter__(self) -> Iterator[Step]:
        """Make each step, and then yield it."""


class Change(NamedTuple):
    """All that is known of a move. The kernel has the same fields, in the same order."""

    position: int
    kind: int
    new: int  # the tokens at `position` after and before it; a rotation has 0, -1 and -1
    old: int
    parent: int  # in a code of forests, the rotation
    child: int


# The field of a `Change` that each field of a move class shows.
CHANGE_FIELD = {name: i for i, name in enumerate(Change._fields)} | {
    "item": Change._fields.index("new")
}
