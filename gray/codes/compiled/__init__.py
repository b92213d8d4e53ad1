"""Codes as arguments of Numba functions.

A compiled loop reads a piece of a batch inline, and asks a `Feed` for the next piece. It owns
nothing, since Numba releases nothing when it raises: the feed has it all, and ends with the call.
So that nothing points into a feed after that, codes, loops and rows cannot be stored.
"""

from typing import Any

from gray.codes.source import Source


def register() -> None:
    """Numba's entry point."""
    from gray.codes.compiled import kept, lowering  # noqa: F401


def numba_type(source: Source) -> Any:
    register()  # Numba lets other threads go on while the first is loading the entry points
    from gray.codes.compiled.types import type_of

    return type_of(source)
