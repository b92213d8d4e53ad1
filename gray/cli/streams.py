"""Send output to a file or to standard output, with a progress bar where one can be seen."""

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from typing import BinaryIO, NamedTuple

from gray.cli.time_limit import within
from gray.codes.progress import with_bar
from gray.files.output import replacing

_DELAY = 1.0  # seconds before the bar appears
_COUNTING_TIME = 0.5  # the most seconds that a listing pauses to count its lines for the bar


class Chunk(NamedTuple):
    """A piece of output, and the number of objects or moves in it."""

    data: bytes | memoryview
    lines: int


def write(
    chunks: Iterable[Chunk],
    path: str | None,
    total: Callable[[], int] | None = None,
    *,
    binary: bool = False,
) -> None:
    """Write each chunk as it comes. `total` counts the lines, and is called only for a bar."""
    with suppress(BrokenPipeError), ExitStack() as stack:
        file = stack.enter_context(_standard_output() if path in (None, "-") else replacing(path))
        if binary and file.isatty():
            raise ValueError("--format npy is binary: give --output FILE, or redirect it")
        if total and sys.stderr and sys.stderr.isatty() and not file.isatty():
            shown = with_bar(chunks, lambda: within(_COUNTING_TIME, total), _DELAY)
            chunks = stack.enter_context(closing(shown))
        for chunk in chunks:
            file.write(chunk.data)
            file.flush()


@contextmanager
def _standard_output() -> Iterator[BinaryIO]:
    """Its errors name it, and a closed pipe is a BrokenPipeError on every system."""
    if sys.stdout is None:
        raise ValueError("standard output is closed")
    try:
        yield sys.stdout.buffer
    except OSError as error:
        if error.filename is not None:  # the error is that of an input file, which is read lazily
            raise
        is_pipe = stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
        closed_on_windows = sys.platform == "win32" and is_pipe and error.errno == errno.EINVAL
        # What is still buffered would fail again when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        number = errno.EPIPE if closed_on_windows else error.errno
        raise OSError(number, error.strerror, "standard output") from None
