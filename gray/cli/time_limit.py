"""A time limit for a count that the command can do without."""

import signal
import sys
from collections.abc import Callable
from typing import TypeVar

from gray import BudgetError

T = TypeVar("T")

_LONGEST_TIMER = 10**8  # seconds; some systems refuse more


def within(seconds: float, compute: Callable[[], T]) -> T | None:
    """The result, or None if it needs more than its memory budget or so much processor time.

    Windows has no such timer, so there only the memory budget holds.
    """
    try:  # also around the stop of the timer, which may go off just before that
        try:
            _set_timer(min(seconds, _LONGEST_TIMER))
            return compute()
        finally:
            _set_timer(0)
    except (BudgetError, TimeoutError):
        return None


def _set_timer(seconds: float) -> None:
    """Raise TimeoutError in the main thread after so much processor time; 0 stops the timer."""
    if sys.platform != "win32":
        signal.signal(signal.SIGVTALRM, _give_up)
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds)


def _give_up(*_: object) -> None:
    raise TimeoutError
