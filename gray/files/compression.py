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
_SIGNATURE_BYTES = 300  # tar's signature is the furthest in, at byte 257
_COMPRESSORS = [  # the name, the module, and how a file begins
    ("gzip", "gzip", rb"\x1f\x8b"),
    ("bzip2", "bz2", rb"BZh[1-9](?:1AY&SY|\x17rE8P)"),
    ("xz", "lzma", rb"\xfd7zXZ"),
]


def unpacked(stream: IO[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """A first chunk that is long enough to tell the kind of file, and the further chunks."""
    first, rest = _first_and_rest(stream)
    for name, module, magic in _COMPRESSORS:
        if re.match(magic, first):
            return _first_and_rest(_decompressed(name, module, _Rewound(first, stream)))
    return first, rest


def whole(first: bytes, rest: Iterator[bytes], what: str) -> io.BytesIO:
    """All the chunks in one buffer. `what` begins the message if they are over the limit."""
    buffer = io.BytesIO()
    for chunk in chain([first], rest):
        buffer.write(chunk)
        if buffer.tell() > limits.MAX_BYTES:
            raise GraphFileError(f"{what} more than the limit of {limits.MAX_BYTES >> 20} MiB")
    buffer.seek(0)
    return buffer


def _first_and_rest(stream: IO[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first line, or enough bytes for any signature, and the further chunks."""
    # read1 returns what has arrived, where read would wait for a pipe to fill the chunk.
    chunks = iter(partial(getattr(stream, "read1", stream.read), _CHUNK), b"")
    first = b""
    for chunk in chunks:
        first += chunk
        if b"\n" in first[1:] or len(first) > _SIGNATURE_BYTES:
            return first, chunks
    return first, iter([])


def _decompressed(name: str, module: str, stream: io.BufferedIOBase) -> io.BytesIO:
    """All of the content, so that a file that unpacks to too much is refused before parsing."""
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
