"""The errors that callers may want to tell apart from the built-in ones."""

import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, SupportsIndex

__all__ = ["BudgetError", "NotChordalError"]

_CYCLE_SHOWN = 12


class NotChordalError(ValueError):
    """Something needs a chordal graph; `cycle` is a chordless cycle, in the graph's labels."""

    def __init__(self, cycle: Iterable[Any], advice: str = "") -> None:
        self.cycle = tuple(cycle)
        self._advice = advice
        super().__init__(self.cycle, advice)

    def __str__(self) -> str:
        shown = ", ".join(map(repr, self.cycle[:_CYCLE_SHOWN]))
        if len(self.cycle) > _CYCLE_SHOWN:
            shown += f", ... ({len(self.cycle)} vertices)"
        return f"the graph is not chordal: the cycle {shown} has no chord. {self._advice}".strip()


class BudgetError(MemoryError):
    """Counting would take more memory than the budget of `memory` bytes."""

    def __init__(self, memory: int) -> None:
        self.memory = memory
        super().__init__(memory)

    def __str__(self) -> str:
        return (
            f"counting these forests needs more than the budget of {self.memory / 2**20:g} MiB; "
            "raise it with EliminationForests(graph, memory=BYTES). Listing needs no count"
        )


def missing_extra(task: str, package: str, extra: str) -> ImportError:
    return ImportError(
        f'{task} needs {package}: run pip install ".[{extra}]" in the grayforest checkout'
    )


def at_least(least: int, value: SupportsIndex, what: str) -> int:
    """Check an integer argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None
    if number < least:
        raise ValueError(f"{what} must be at least {least}, not {Decimal(number)}")
    return number
