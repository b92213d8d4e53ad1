"""How much memory the states of a user's recursion take, so that a runaway one can be stopped."""

import gc
from collections.abc import Hashable
from itertools import repeat
from sys import getsizeof
from types import BuiltinFunctionType, FunctionType, ModuleType

# These belong to the program and not to a state, and they lead to everything else.
_PROGRAM = type, ModuleType, FunctionType, BuiltinFunctionType

_BYTES_TO_REMEMBER = 100  # that `StateMeter` takes for each object that it has seen

# Beyond these, one state is refused. A state that doubles at each step would otherwise take hours
# to compute or to hash, long before it has filled the memory.
_MOST_BITS = 2**23  # of an integer
_MOST_NESTED = 20_000  # tuples within a tuple, counted as often as hashing visits them


class OversizedStateError(Exception):
    """Its argument says what is too large."""


class StateMeter:
    """Measures each object once, however many states hold it. The states must stay alive."""

    def __init__(self) -> None:
        self._nested: dict[int, int] = {}  # by the id of each object seen: the tuples in it

    def new_bytes(self, state: Hashable) -> int:
        """What a state takes, with all that it holds and that no earlier state has held."""
        if type(state) is int and state.bit_length() <= _MOST_BITS:
            return getsizeof(state)
        nested, total = self._nested, 0
        nested.setdefault(id(state), 0)
        new_objects: list[object] = [state]
        for each in new_objects:  # which grows on the way
            total += getsizeof(each) + _BYTES_TO_REMEMBER
            if isinstance(each, int) and each.bit_length() > _MOST_BITS:
                raise OversizedStateError(f"an integer of over {_MOST_BITS:,} bits")
            for held in gc.get_referents(each):
                if id(held) not in nested:
                    nested[id(held)] = 0
                    if not isinstance(held, _PROGRAM):
                        new_objects.append(held)

        for each in reversed(new_objects):  # the inner ones first
            if isinstance(each, tuple):
                nested[id(each)] = 1 + sum(map(nested.get, map(id, each), repeat(0)))
        if nested[id(state)] > _MOST_NESTED:
            raise OversizedStateError(f"over {_MOST_NESTED:,} nested tuples")
        return total
