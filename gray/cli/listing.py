"""What a listing command prints, for any code."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from gray import GrayCode
from gray.cli.formatting import move_writer, style_of
from gray.cli.options import ListingOptions, OutputFormat
from gray.cli.streams import Chunk, write
from gray.codes.code import source_of
from gray.codes.source import Source
from gray.forests.lines import Renderer
from gray.kernel import compiled_version
from gray.layouts.stream import Reader
from gray.steps import State

_CHUNK_BYTES = 2**18  # of text; it stays in the cache until it is written
_MOVES_A_CHUNK = 2**13


def answer(code: GrayCode[Any], options: ListingOptions) -> None:
    source = source_of(code)
    if options.count:
        write([count_line(code, options)], options.output)
    elif options.rank is not None:
        from gray.cli.parsing import read_object

        rank = code.index(read_object(source.layout, options.rank, options.format))
        write([Chunk(b"%d\n" % rank, 1)], options.output)
    elif options.sample is not None:
        if options.sample and not code:
            raise ValueError("--sample has nothing to draw from: this code is empty")
        random = Random(options.seed)
        write_states(source, (source.random(random) for _ in range(options.sample)), options)
    else:
        source = source_of(options.select(code))
        layout = source.layout
        if options.moves:
            data = _chunks(source.records(), _MOVES_A_CHUNK, layout.record.size)
        else:
            words = style_of(layout, options.format).words
            longest = max(map(len, words), default=2 * layout.itemsize - 1)
            rows = _CHUNK_BYTES // (layout.width * (longest + 1) + 1) + 1
            data = _chunks(source.rows(), rows, layout.width * layout.itemsize)
        chunks, binary = _encoded(source, data, options, None), options.format is OutputFormat.npy
        write(chunks, options.output, lambda: source.size - options.moves, binary=binary)


def count_line(code: GrayCode[Any], options: ListingOptions) -> Chunk:
    return Chunk(b"%d\n" % options.select(code).size, 1)


def write_states(source: Source, states: Iterable[State], options: ListingOptions) -> None:
    """Print the objects of --sample, or else a single one."""
    layout, count = source.layout, 1 if options.sample is None else options.sample
    rows = (Chunk(layout.as_bytes(layout.row(state)), 1) for state in states)
    chunks = _encoded(source, rows, options, count)
    write(chunks, options.output, lambda: count, binary=options.format is OutputFormat.npy)


def _chunks(reader: Reader, count: int, size: int) -> Iterator[Chunk]:
    buffer = memoryview(bytearray(count * size))
    while found := reader.read_into(buffer, count):
        yield Chunk(buffer[: found * size], found)


def _encoded(
    source: Source, chunks: Iterable[Chunk], options: ListingOptions, count: int | None
) -> Iterator[Chunk]:
    """Rows or records in an output format; there are `count`, or else as many as the code has."""
    if options.format is OutputFormat.npy:
        from gray.codes.arrays import npy_header

        yield Chunk(npy_header(source, options.moves, count), 0)
        yield from chunks
    elif options.moves:
        lines_of = move_writer(source.layout, options.format)
        for data, lines in chunks:
            yield Chunk(lines_of(memoryview(data)), lines)
    else:
        renderer = compiled_version(Renderer, "text")(style_of(source.layout, options.format))
        for data, lines in chunks:
            yield Chunk(renderer.render(data, lines), lines)
