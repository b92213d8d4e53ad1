"""The progress bar of a long run."""

from collections.abc import Callable, Generator, Iterable
from datetime import timedelta
from time import monotonic
from typing import TypeVar

from gray.cli.effort import within

Chunk = TypeVar("Chunk", bound=tuple[object, int])  # data, and its number of lines

_DELAY = 1.0  # seconds before the bar appears
_REFRESH = 0.2
_COUNTING = 0.5  # the longest that a listing pauses to learn its own length
_YEAR = 365 * 86_400


def with_progress(
    chunks: Iterable[Chunk], total: Callable[[], int]
) -> Generator[Chunk, None, None]:
    """The same chunks; the bar is on standard error, and is gone at the end."""
    began, done, rest = monotonic(), 0, iter(chunks)
    for chunk in rest:
        yield chunk
        done += chunk[1]
        if monotonic() - began > _DELAY:
            break
    else:
        return

    from rich.console import Console
    from rich.progress import BarColumn, Progress

    paused = monotonic()
    lines = within(_COUNTING, total)
    columns = BarColumn(bar_width=24), "{task.description}"
    bar = Progress(
        *columns,
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    task, due = bar.add_task("", total=1 if lines else None), 0.0
    began += monotonic() - paused
    with bar:
        for chunk in rest:
            yield chunk
            done += chunk[1]
            if (now := monotonic()) > due:
                text = _describe(done, lines, done / (now - began))
                share = done / lines if lines else 0
                bar.update(task, completed=share, description=text, refresh=True)
                due = now + _REFRESH


def _describe(done: int, lines: int | None, rate: float) -> str:
    text = f"{done:,} done, {rate:,.0f}/s"
    if not lines:
        return text
    if lines - done > rate * _YEAR:
        return f"{text}, over a year left"
    return f"{done / lines:.0%}, {text}, {timedelta(seconds=round((lines - done) / rate))} left"
