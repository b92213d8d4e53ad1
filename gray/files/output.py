"""Write a file whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A binary file that takes the place of `path` only if the block ends without an error.

    A device, a pipe or an open descriptor such as /dev/stdout cannot be replaced, so it is written
    directly. An OSError names `path`.
    """
    try:
        with _replacing(os.fspath(path)) as file:
            yield file
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


@contextmanager
def _replacing(path: str) -> Iterator[BinaryIO]:
    descriptor = _descriptor_of(path)
    mode = os.stat(path).st_mode if os.path.exists(path) else None
    if descriptor is not None or (mode is not None and not stat.S_ISREG(mode)):
        with open(path if descriptor is None else os.dup(descriptor), "wb") as file:
            yield file
        return
    if mode is not None:
        # Renaming would replace even a read-only file, so the right to write it is tested first.
        os.close(os.open(path, os.O_WRONLY))
    target = os.path.realpath(path)  # a link keeps pointing at the new file
    partial = os.path.join(os.path.dirname(target), f".gray-{os.urandom(6).hex()}.partial")
    try:
        with open(partial, "xb") as file:
            if mode is not None:
                os.chmod(partial, stat.S_IMODE(mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(partial)


def _descriptor_of(path: str) -> int | None:
    """The N of a path that is /dev/fd/N or /proc/self/fd/N, or that leads there by links.

    To open such a path anew would empty its file, and lose the place that the shell writes at.
    """
    folders = [*map(os.path.realpath, ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"))]
    while os.path.exists(path):  # false in a circle of links
        folder, name = os.path.split(path)
        if name.isdecimal() and os.path.realpath(folder) in folders:
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None
