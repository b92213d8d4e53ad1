"""Show the bounds on the treedepth during a long search."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

_DELAY = 2.0  # seconds before the first bounds appear
_REFRESH = 0.5  # seconds between two looks at the bounds


@contextmanager
def showing_bounds() -> Iterator[Callable[[int, int], None]]:
    """A `report` for the search. While a long one goes on, new bounds go to standard error.

    A thread prints them, since the search may report nothing more once the delay has passed.
    """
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
