"""Give up on a count that is only nice to have."""

import signal
import sys
from collections.abc import Callable
from typing import TypeVar

from gray import BudgetError

T = TypeVar("T")


def within(seconds: float, compute: Callable[[], T]) -> T | None:
    """The result, or None if it needs more than its memory budget or so much processor time.

    Windows has no such timer, so there only the memory budget holds.
    """
    try:
        try:
            _set_timer(min(seconds, 10**8))
            return compute()
        finally:
            _set_timer(0)
    except (BudgetError, TimeoutError):
        return None


def _set_timer(seconds: float) -> None:
    if sys.platform != "win32":
        signal.signal(signal.SIGVTALRM, _give_up)
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds)


def _give_up(*_: object) -> None:
    raise TimeoutError
