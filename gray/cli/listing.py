"""What a listing command prints, for any code."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from gray import Encoder, GrayCode
from gray.cli.forms import move_lines, style_of
from gray.cli.options import Format, Options
from gray.cli.streams import Chunk, write
from gray.codes.rows import RowReader, row_format, row_of
from gray.engine.choice import engine

_CHUNK_BYTES = 2**17  # of text; it stays in the cache until it is written
_MOVES_A_CHUNK = 2**13


def answer(code: Encoder[Any], options: Options) -> None:
    if options.count:
        write([count_line(code, options)], options.output)
    elif options.rank is not None:
        from gray.cli.parsing import read_object

        code._listing.require_ranks()
        rank = code.index(read_object(code, options.rank, options.format))
        write([Chunk(b"%d\n" % rank, 1)], options.output)
    elif options.sample is not None:
        from random import Random

        random = Random(options.seed)
        write_objects(code, (code._random(random) for _ in range(options.sample)), options)
    elif options.moves:
        view = options.select(code)
        write(_moves(view, options.format), options.output, lambda: view.size - 1)
    else:
        view = options.select(code)
        chunks = _encoded(view, _listed_rows(view, options.format), options.format, None)
        write(chunks, options.output, lambda: view.size, binary=options.format is Format.npy)


def count_line(code: Encoder[Any], options: Options) -> Chunk:
    return Chunk(b"%d\n" % options.select(code).size, 1)


def write_objects(code: Encoder[Any], objects: Iterable[Any], options: Options) -> None:
    """Print the objects of --sample, or else a single one."""
    count = 1 if options.sample is None else options.sample
    typecode = "b" if row_format(code)[1] == 1 else "h"
    rows = (Chunk(array(typecode, row_of(code, obj)).tobytes(), 1) for obj in objects)
    chunks = _encoded(code, rows, options.format, count)
    write(chunks, options.output, lambda: count, binary=options.format is Format.npy)


def _listed_rows(code: GrayCode[Any], format: Format) -> Iterator[Chunk]:
    reader = RowReader(code)
    longest = max(map(len, style_of(code._whole, format).words), default=1)
    rows = _CHUNK_BYTES // (reader.width * (longest + 1) + 1) + 1
    row_bytes = reader.width * reader.itemsize
    buffer = memoryview(bytearray(rows * row_bytes))
    while count := reader.read_into(buffer, rows):
        yield Chunk(buffer[: count * row_bytes], count)


def _encoded(
    code: GrayCode[Any], rows: Iterable[Chunk], format: Format, count: int | None
) -> Iterator[Chunk]:
    """Rows in an output format; there are `count` of them, or else as many as the code has."""
    if format is Format.npy:
        from gray.codes.arrays import npy_header

        yield Chunk(npy_header(code, count), 0)
        yield from rows
    else:
        renderer = engine().renderer(style_of(code._whole, format))
        for data, lines in rows:
            yield Chunk(renderer.render(data, lines), lines)


def _moves(code: GrayCode[Any], format: Format) -> Iterator[Chunk]:
    lines = move_lines(code, format)
    while some := list(islice(lines, _MOVES_A_CHUNK)):
        yield Chunk("".join(some).encode(), len(some))
