"""The progress bar of a long run."""

from collections.abc import Callable, Generator, Iterable
from datetime import timedelta
from time import monotonic
from typing import TypeVar

Chunk = TypeVar("Chunk", bound=tuple[object, int])  # anything, and how many objects it stands for

REFRESH = 0.2  # seconds
_YEAR = 365 * 86_400


def with_bar(
    chunks: Iterable[Chunk], total: Callable[[], int | None], delay: float = 0
) -> Generator[Chunk, None, None]:
    """The same chunks, with a bar on standard error.

    A bar with a `delay` is one that nobody asked for: it appears so late, and is gone at the end.
    """
    began, done, rest = monotonic(), 0, iter(chunks)
    while monotonic() - began < delay:
        if (chunk := next(rest, None)) is None:
            return
        yield chunk
        done += chunk[1]

    from rich.console import Console
    from rich.progress import BarColumn, Progress

    paused = monotonic()
    size = total()
    columns, console = (BarColumn(bar_width=24), "{task.description}"), Console(stderr=True)
    bar = Progress(
        *columns, console=console, auto_refresh=False, transient=delay > 0, redirect_stdout=False
    )
    task, due = bar.add_task("", total=1 if size else None), 0.0
    began += monotonic() - paused
    with bar:
        for chunk in rest:
            yield chunk
            done += chunk[1]
            if (now := monotonic()) > due or done == size:
                text = _describe(done, size, done / max(now - began, 1e-9))
                share = done / size if size else 0
                bar.update(task, completed=share, description=text, refresh=True)
                due = now + REFRESH


def _describe(done: int, size: int | None, rate: float) -> str:
    text = f"{done:,} done, {rate:,.0f}/s"
    if not size or not done:
        return text
    if size - done > rate * _YEAR:
        return f"{text}, over a year left"
    return f"{done / size:.0%}, {text}, {timedelta(seconds=round((size - done) / rate))} left"
