"""Rows of integers as lines of text. The kernel has a twin of the renderer."""

from array import array
from collections.abc import Sequence
from typing import Literal, NamedTuple

from gray.forests.notation import write_brackets, write_nested

_MOST_WORDS = 2**15 - 1


class Style(NamedTuple):
    """How a row of `width` entries, each of `itemsize` bytes, becomes a line.

    "cells": `opening`, then `keys[column] + words[entry]` for each entry with `separator`
    between, then `closing`. The columns come in `order`, if there is one. If the row is `padded`,
    it ends at its first 0.
    "numbers": the same, with each entry in decimal. Only these rows may have entries of 4 bytes.
    "nested": a parent array as `2(1,3) 4`, with vertices called `words` and siblings in `order`.
    "brackets": the parent array of a binary tree as `(())()`.
    """

    kind: Literal["cells", "numbers", "nested", "brackets"]
    width: int
    itemsize: int
    words: Sequence[str] = ()
    opening: str = ""
    separator: str = ""
    closing: str = ""
    keys: Sequence[str] = ()
    padded: bool = False
    order: Sequence[int] = ()
    lowest: int = 0  # the smallest entry; a negative one counts from the end of `words`


def integer_style(width: int, itemsize: int, numbers: Sequence[int], padded: bool) -> Style:
    """For rows of these numbers. If they are few and small, their words are made beforehand."""
    if itemsize <= 2 and len(numbers) <= _MOST_WORDS:
        lowest, largest = min([0, *numbers]), max([0, *numbers])
        if largest - lowest < min(_MOST_WORDS, 2 * len(numbers) + 256):
            words = [*map(str, [*range(largest + 1), *range(lowest, 0)])]
            return Style("cells", width, itemsize, words, padded=padded, lowest=lowest)
    return Style("numbers", width, itemsize, padded=padded)


class Renderer:
    def __init__(self, style: Style) -> None:
        self._style = style

    def render(self, buffer: bytes | memoryview, rows: int) -> bytes | memoryview:
        """The first `rows` rows as UTF-8 lines, valid until the next call."""
        width, itemsize = self._style.width, self._style.itemsize
        cells = array("bhi"[itemsize // 2], bytes(buffer)[: rows * width * itemsize])
        lines = (self.line(cells[i * width : (i + 1) * width]) + "\n" for i in range(rows))
        return "".join(lines).encode()

    def line(self, row: Sequence[int]) -> str:
        style = self._style
        if style.kind == "nested":
            return write_nested(row, style.words, style.order)
        if style.kind == "brackets":
            return write_brackets(row)
        columns = [i for i in style.order or range(style.width) if row[i] or not style.padded]
        word = str if style.kind == "numbers" else style.words.__getitem__
        words = [(style.keys[i] if style.keys else "") + word(row[i]) for i in columns]
        return style.opening + style.separator.join(words) + style.closing
