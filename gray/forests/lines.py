"""Rows of integers as lines of text. The kernel has a compiled version of the renderer."""

from array import array
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gray.forests.notation import write_brackets, write_nested

_MOST_WORDS = 2**15 - 1  # the kernel numbers words, and the columns of blocks, in 16 bits


class LineStyle(NamedTuple):
    """How a row of `width` entries, each of `itemsize` bytes, becomes a line.

    A line is `opening`, then what its `kind` makes of the row, then `closing`.

    - "cells": `keys[column] + words[entry]` for each entry but `pad`, with `separator` between.
      The columns come in `order`, if there is one.
    - "numbers": the same, with each entry in decimal.
    - "subset": `keys[column]` for each entry that is not 0, with `separator` between.
    - "blocks": the `keys` of the columns that hold 0, then of those that hold 1, and so on, with
      `separator` within a block and `block_separator` between two.
    - "nested": a parent array as `2(1,3) 4`, with vertices called `words` and siblings in `order`.
    - "brackets": the parent array of a binary tree as `(())()`.
    """

    kind: Literal["cells", "numbers", "subset", "blocks", "nested", "brackets"]
    width: int
    itemsize: int
    words: Sequence[str] = ()
    opening: str = ""
    separator: str = ""
    closing: str = ""
    keys: Sequence[str] = ()
    pad: int | None = None  # the entry that fills a row after the end of a short tuple
    order: Sequence[int] = ()
    lowest: int = 0  # the smallest entry; a negative one counts from the end of `words`
    block_separator: str = ""

    @property
    def fits_kernel(self) -> bool:
        """Whether the compiled renderer takes this style."""
        return (self.width if self.kind == "blocks" else len(self.words)) <= _MOST_WORDS


def integer_style(width: int, itemsize: int, numbers: Sequence[int], pad: int | None) -> LineStyle:
    """For rows of these numbers. If they are few and small, their words are made beforehand."""
    if itemsize <= 2 and len(numbers) <= _MOST_WORDS:
        lowest, largest = min([0, *numbers]), max([0, *numbers])
        if largest - lowest < min(_MOST_WORDS, 2 * len(numbers) + 256):
            words = [*map(str, [*range(largest + 1), *range(lowest, 0)])]
            return LineStyle("cells", width, itemsize, words, pad=pad, lowest=lowest)
    return LineStyle("numbers", width, itemsize, pad=pad)


class Renderer:
    """Writes rows in one style."""

    def __init__(self, style: LineStyle) -> None:
        self._style = style

    def render(self, buffer: bytes | memoryview, rows: int) -> bytes | memoryview:
        """The first `rows` rows as UTF-8 lines, valid until the next call."""
        width, itemsize = self._style.width, self._style.itemsize
        cells = array("bhi"[itemsize // 2], bytes(buffer)[: rows * width * itemsize])
        lines = (self.line(cells[i * width : (i + 1) * width]) + "\n" for i in range(rows))
        return "".join(lines).encode()

    def line(self, row: Sequence[int]) -> str:
        """One row, without the end of its line."""
        return self._style.opening + self._body(row) + self._style.closing

    def _body(self, row: Sequence[int]) -> str:
        style = self._style
        if style.kind == "nested":
            return write_nested(row, style.words, style.order)
        if style.kind == "brackets":
            return write_brackets(row)
        if style.kind == "subset":
            taken = [key for key, entry in zip(style.keys, row, strict=True) if entry]
            return style.separator.join(taken)
        if style.kind == "blocks":
            blocks: list[list[str]] = [[] for _ in range(max(row, default=-1) + 1)]
            for key, block in zip(style.keys, row, strict=True):
                blocks[block].append(key)
            return style.block_separator.join(map(style.separator.join, blocks))
        columns = [i for i in style.order or range(style.width) if row[i] != style.pad]
        word = str if style.kind == "numbers" else style.words.__getitem__
        cells = [(style.keys[i] if style.keys else "") + word(row[i]) for i in columns]
        return style.separator.join(cells)
