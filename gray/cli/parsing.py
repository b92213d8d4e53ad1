"""Read the object of --rank back from any format in which the command prints it."""

import json
import re
from typing import Any

from gray import GrayCode
from gray.cli.formatting import is_bitstring
from gray.cli.options import OutputFormat
from gray.cli.parse_forests import read_forest
from gray.cli.words import csv_word
from gray.codes.code import source_of
from gray.files.errors import excerpt
from gray.layouts.forests import ForestLayout

_INTEGER = re.compile(r"[-+]?\d+")
_CSV_CELL = re.compile(r'(?:^|,)("(?:[^"]|"")*"|[^,]*)')
_TEXT_WORD = re.compile(r'"(?:[^"\\]|\\.)*"|[^\s,]+')  # a JSON string, or a bare word


def read_object(code: GrayCode[Any], text: str, format: OutputFormat) -> Any:
    """The object that a printed line stands for. Whether the code has it is not checked."""
    layout = source_of(code).layout
    try:
        if isinstance(layout, ForestLayout):
            return read_forest(layout, text, format)
        if layout.row_entries.is_numeric:
            return _read_integers(text, is_bitstring(layout))
        return _read_items(code, text.strip())
    except ValueError as error:
        raise ValueError(f"--rank: {error}") from None


def _read_integers(text: str, are_bits: bool) -> tuple[int, ...]:
    """`1 3 2`, `[1, 3, 2]` or `1,3,2`. Bits need nothing between them."""
    words = re.findall(r"[^\s,]" if are_bits else r"[^\s,]+", text.strip().strip("[]()"))
    return tuple(map(_integer, words))


def _read_items(code: GrayCode[Any], text: str) -> tuple[Any, ...]:
    """A tuple that has text in it."""
    items = [item for item in source_of(code).layout.items if isinstance(item, str)]
    entries: list[Any] = _entries(text, items)
    # A product may have integers at some positions, and any one of its tuples shows at which.
    example = next(iter(code), ())
    for position, known in enumerate(example[: len(entries)]):
        if isinstance(known, int):
            entries[position] = _integer(entries[position])
    return tuple(entries)


def _entries(text: str, items: list[str]) -> list[str]:
    """The entries of a line, without their quotes.

    The line is CSV if each cell is spelled exactly as CSV spells an item, or is an integer.
    Otherwise it is text or JSON, which quote alike and differ only in their punctuation.
    """
    by_cell = {csv_word(item): item for item in items}
    cells = _CSV_CELL.findall(text)
    are_known = all(cell in by_cell or _INTEGER.fullmatch(cell) for cell in cells)
    if are_known and ",".join(cells) == text:
        return [by_cell.get(cell, cell) for cell in cells]
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1]
    return [_unquoted(word) for word in _TEXT_WORD.findall(text)]


def _unquoted(word: str) -> str:
    try:
        return str(json.loads(word)) if word.startswith('"') else word
    except ValueError:
        raise ValueError(f"{excerpt(word)} is not quoted as a JSON string is") from None


def _integer(word: str) -> int:
    if not _INTEGER.fullmatch(word):
        raise ValueError(f"{excerpt(word)} is not a whole number")
    return int(word)
