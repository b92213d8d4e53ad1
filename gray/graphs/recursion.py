"""Recursions that may be thousands of levels deep, and so keep a stack of their own."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import filterfalse
from typing import TypeVar

T = TypeVar("T")


def worked_out(key: T, known: Mapping[T, int], work_out: Callable[[T], Iterator[T]]) -> int:
    """`work_out` yields the keys that it needs, and then enters its own in `known`."""
    stack = [iter([key])]
    while stack:
        if (needed := next(filterfalse(known.__contains__, stack[-1]), None)) is None:
            stack.pop()
        else:
            stack.append(work_out(needed))
    return known[key]


def backtrack(length: int, options: Callable[[list[T]], Iterable[T]]) -> Iterator[list[T]]:
    """Each list in which every entry is one of the `options` of those before it. It is reused."""
    chosen: list[T] = []
    stack: list[Iterator[T]] = []
    while True:
        if len(chosen) == length:
            yield chosen
        else:
            stack.append(iter(options(chosen)))
        while stack and (option := next(stack[-1], None)) is None:
            stack.pop()
        if not stack or option is None:
            return
        chosen[len(stack) - 1 :] = [option]
