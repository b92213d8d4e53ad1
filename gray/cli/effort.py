"""Long work: report on a search, and give up on a count that is only nice to have."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import TypeVar

from gray import BudgetError

T = TypeVar("T")

_DELAY = 2.0  # seconds before the first bounds appear
_REFRESH = 0.5


@contextmanager
def showing_bounds() -> Iterator[Callable[[int, int], None]]:
    """A `report` for the search. While a long one goes on, new bounds go to standard error."""
    reported, done = [(0, 0)], Event()

    def show() -> None:
        shown, pause = None, _DELAY
        while not done.wait(pause):
            lower, upper = latest = reported[-1]
            if lower < upper and latest != shown:
                text = f"gray: searching; the treedepth is between {lower} and {upper}"
                print(text, file=sys.stderr)
            shown, pause = latest, _REFRESH

    thread = Thread(target=show, daemon=True)
    thread.start()
    try:
        yield lambda lower, upper: reported.append((lower, upper))
    finally:
        done.set()
        thread.join()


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
