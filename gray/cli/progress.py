"""The progress bar of a long listing."""

from collections.abc import Callable, Generator, Iterable

from gray.cli.effort import within
from gray.codes.progress import Chunk, with_bar

_DELAY = 1.0  # seconds before the bar appears
_COUNTING = 0.5  # the longest that a listing pauses to learn its own length


def with_progress(
    chunks: Iterable[Chunk], total: Callable[[], int]
) -> Generator[Chunk, None, None]:
    """The same chunks; the bar is on standard error, and is gone at the end."""
    return with_bar(chunks, lambda: within(_COUNTING, total), _DELAY)
