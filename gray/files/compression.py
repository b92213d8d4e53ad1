"""The bytes of a file as they arrive, unpacked if they are compressed."""

import io
import re
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from typing import IO

from gray.files import limits
from gray.files.errors import GraphFileError

SUFFIX = re.compile(r"\.(?:gz|bz2|xz)$")

_CHUNK = 2**16
_COMPRESSORS = [  # the name, the module, and how a file begins
    ("gzip", "gzip", rb"\x1f\x8b"),
    ("bzip2", "bz2", rb"BZh[1-9](?:1AY&SY|\x17rE8P)"),
    ("xz", "lzma", rb"\xfd7zXZ"),
]


def unpacked(stream: IO[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """A first chunk that is long enough to tell the kind of file, and the further chunks."""
    first, rest = _start(stream)
    for name, module, magic in _COMPRESSORS:
        if re.match(magic, first):
            return _start(_decompressed(name, module, _Rewound(first, stream)))
    return first, rest


def whole(first: bytes, rest: Iterator[bytes], what: str) -> io.BytesIO:
    """All the chunks in one buffer, unless they are too many."""
    buffer = io.BytesIO()
    for chunk in chain([first], rest):
        buffer.write(chunk)
        if buffer.tell() > limits.MAX_BYTES:
            raise GraphFileError(f"{what} more than the limit of {limits.MAX_BYTES >> 20} MiB")
    buffer.seek(0)
    return buffer


def _start(stream: IO[bytes]) -> tuple[bytes, Iterator[bytes]]:
    chunks = iter(partial(getattr(stream, "read1", stream.read), _CHUNK), b"")
    first = b""
    for chunk in chunks:
        first += chunk
        if b"\n" in first[1:] or len(first) > 300:
            return first, chunks
    return first, iter([])


def _decompressed(name: str, module: str, stream: io.BufferedIOBase) -> io.BytesIO:
    """The content, whole, so that one without end is refused unparsed."""
    import zlib

    library = import_module(module)
    faults = EOFError, OSError, zlib.error, getattr(library, "LZMAError", EOFError)
    try:
        with library.open(stream) as file:
            return whole(b"", iter(partial(file.read, _CHUNK), b""), f"the {name} unpacks to")
    except faults as error:
        raise GraphFileError(f"the {name} is truncated or damaged ({error})") from None


class _Rewound(io.BufferedIOBase):
    """A stream with its first bytes put back."""

    def __init__(self, first: bytes, rest: IO[bytes]) -> None:
        self._first, self._rest = io.BytesIO(first), rest

    def read(self, size: int | None = -1) -> bytes:
        return self._first.read(size) or self._rest.read(size or 0)
