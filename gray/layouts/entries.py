"""What an array holds for each index, and in how many bytes."""

import operator
from collections.abc import Sequence
from numbers import Integral
from typing import Any

from gray.graphs.lazy import lazy

INTEGER_CODES = {1: "b", 2: "h", 4: "i"}  # for `struct`, `array` and NumPy, by size in bytes


class Entries:
    """A table of `values` by index. The kernel writes them itself if they are small integers.

    Otherwise it writes their indices, and NumPy looks those up in the table.
    """

    def __init__(self, values: Sequence[Any]) -> None:
        # NumPy would take a string for a single value, and not for a sequence of letters.
        self.values: Sequence[Any] = list(values) if isinstance(values, str | bytes) else values

    @classmethod
    def of_integers(cls, values: Sequence[int]) -> "Entries":
        """For values that are known to be small integers, which spares checking each."""
        entries = cls(values)
        entries.is_numeric, entries.numbers = True, values
        return entries

    @lazy
    def is_numeric(self) -> bool:
        """Whether the values are integers that the kernel can write."""
        values = self.values
        is_integral = isinstance(values, range) or all(map(is_integer, values))
        return is_integral and size_for(values) in INTEGER_CODES

    @lazy
    def numbers(self) -> Sequence[int]:
        """What the kernel writes for each index."""
        values = self.values
        if not self.is_numeric:
            return range(len(values))
        return values if isinstance(values, range) else [*map(operator.index, values)]

    @lazy
    def itemsize(self) -> int:
        """The bytes that one of the `numbers` takes."""
        return size_for(self.numbers)


def is_integer(value: object) -> bool:
    if type(value) is int:
        return True
    # NumPy calls its spans of time integral too, but gives them no `__index__`.
    return (
        isinstance(value, Integral) and not isinstance(value, bool) and hasattr(value, "__index__")
    )


def size_for(numbers: Sequence[int]) -> int:
    """The bytes, a power of two, of the smallest signed integer type that holds the numbers."""
    if isinstance(numbers, range):
        numbers = [*numbers[:1], *numbers[-1:]]
    largest = max(int(max(numbers, default=0)), ~int(min(numbers, default=0)))
    return 1 << (largest.bit_length() // 8).bit_length()
