"""The errors that callers may want to tell apart from the built-in ones."""

import operator
from collections.abc import Iterable
from importlib import import_module
from typing import Any, SupportsIndex

__all__ = ["BudgetError", "NotChordalError", "NotProvedError"]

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


class NotProvedError(BudgetError):
    """The search for a shallowest forest ran out of `memory` bytes, or else it `timed_out`.

    The treedepth is at least `lower`. The best `forest` found has the height `upper`.
    """

    def __init__(self, memory: int, timed_out: bool, lower: int, upper: int, forest: Any) -> None:
        super().__init__(memory)
        self.timed_out, self.lower, self.upper, self.forest = timed_out, lower, upper, forest
        self.args = (memory, timed_out, lower, upper, forest)

    def __str__(self) -> str:
        with_memory = "EliminationForests(graph, memory=BYTES)"
        remedy = "shallowest(seconds=S)" if self.timed_out else with_memory
        fallback = "take this error's `forest`, which is not proved best"
        return f"{self.summary}. Allow more with {remedy}, or {fallback}"

    @property
    def summary(self) -> str:
        budget = "time" if self.timed_out else f"its {self.memory / 2**20:g} MiB of memory"
        bounds = f"between {self.lower} and {self.upper}"
        return f"the search ran out of {budget}: the treedepth is {bounds}"


def from_extra(module: str, task: str, extra: str) -> Any:
    """A module that an extra installs; without it, an ImportError that says how to get it."""
    try:
        return import_module(module)
    except ImportError as error:
        advice = f'run pip install ".[{extra}]" in the grayforest checkout'
        raise ImportError(f"{task} needs {module.partition('.')[0]}: {advice}") from error


def at_least(least: int, value: SupportsIndex, what: str) -> int:
    """Check an integer argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None
    if number < least:
        raise ValueError(f"{what} must be at least {least}, not {digits(number)}")
    return number


def digits(number: int) -> str:
    """`str(number)`, without Python's limit on its length."""
    from decimal import Decimal

    return str(Decimal(number))
