"""What an order hands to a layout: states, and the steps between them."""

from collections.abc import Iterator, Sequence
from typing import Protocol, TypeAlias

State: TypeAlias = tuple[int, ...]

# In an order of forests, a rotation as (parent, child), their roles before it. In any other, the
# first and the last position that changed: one entry was replaced, or two neighbours swapped.
Step: TypeAlias = tuple[int, int]


class Cursor(Protocol):
    """One pass over an order. Its compiled twin extends `Cursor` in gray/kernel/cursor.pxi."""

    @property
    def state(self) -> Sequence[int]:
        """The current state."""

    def __iter__(self) -> Iterator[Step]:
        """Make each step, and then yield it."""
