"""Codes as arguments of Numba functions. Numba itself loads this, through an entry point.

A compiled loop reads a piece of a batch inline, and asks a `Feed` for the next piece. It owns
nothing, since Numba releases nothing when it raises: the feed has it all, and ends with the call.
So that nothing can point into a feed after that, codes, loops and rows cannot be stored.
"""


def register() -> None:
    from gray.codes.compiled import kept, lowering  # noqa: F401
