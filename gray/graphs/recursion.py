"""Recursions that may be thousands of levels deep, and so keep a stack of their own."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import filterfalse
from typing import TypeVar

T = TypeVar("T")


def worked_out(key: T, known: Mapping[T, int], work_out: Callable[[T], Iterator[T]]) -> int:
    """The value of `key` under a recursion with the memo `known`.

    `work_out(key)` is a generator. It yields each key whose value it needs, is resumed once that
    is in `known`, and finally enters its own value there.

    >>> known = {0: 0, 1: 1}
    >>> def fibonacci(n):
    ...     yield from (n - 1, n - 2)
    ...     known[n] = known[n - 1] + known[n - 2]
    >>> worked_out(10, known, fibonacci)
    55
    """
    stack = [iter([key])]
    while stack:
        if (needed := next(filterfalse(known.__contains__, stack[-1]), None)) is None:
            stack.pop()
        else:
            stack.append(work_out(needed))
    return known[key]


def backtrack(length: int, options: Callable[[list[T]], Iterable[T]]) -> Iterator[list[T]]:
    """Each list of this length in which every entry is one of `options(entries before it)`.

    The same list is yielded each time, so copy what you keep. No option may be None.

    >>> [tuple(rising) for rising in backtrack(2, lambda so_far: range(sum(so_far) + 1, 4))]
    [(1, 2), (1, 3), (2, 3)]
    """
    chosen: list[T] = []
    stack: list[Iterator[T]] = []  # for each position, the options that are not yet tried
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
