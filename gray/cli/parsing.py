"""Read the object of --rank back from any format in which the command prints it."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from gray import GrayCode
from gray.cli.formatting import is_bitstring
from gray.cli.options import OutputFormat
from gray.cli.parse_forests import read_forest
from gray.cli.words import csv_word
from gray.codes.code import source_of
from gray.files.errors import excerpt
from gray.items.partitions import Partition, partition_of
from gray.layouts.forests import ForestLayout
from gray.layouts.partitions import PartitionLayout
from gray.layouts.subsets import SubsetLayout

_INTEGER = re.compile(r"[-+]?\d+")
_CSV_CELL = re.compile(r'(?:^|,)("(?:[^"]|"")*"|[^,]*)')
_TEXT_WORD = re.compile(r'"(?:[^"\\]|\\.)*"|\||[^\s,|]+')  # a JSON string, a bar, or a bare word


def read_object(code: GrayCode[Any], text: str, format: OutputFormat) -> Any:
    """The object that a printed line stands for. Whether the code has it is not checked."""
    layout = source_of(code).layout
    try:
        if isinstance(layout, ForestLayout):
            return read_forest(layout, text, format)
        if isinstance(layout, SubsetLayout):
            return _read_subset(layout.members, text.strip())
        if isinstance(layout, PartitionLayout):
            return _read_partition(layout.members, text.strip())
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


def _read_subset(items: Sequence[Any], text: str) -> tuple[Any, ...]:
    """A set has no order, so its items may come in any."""
    (positions,) = _positions([_entries(text, items)], items)
    return tuple(items[i] for i in positions)


def _read_partition(items: Sequence[Any], text: str) -> Partition:
    """`1 3 | 2`, `[[1, 3], [2]]` or `0,1,0`. In the first two, any order will do."""
    numbers = _block_numbers(text, len(items))
    if numbers is not None:
        return partition_of(items, numbers)
    blocks = _positions(_json_blocks(text) if text.startswith("[") else _text_blocks(text), items)
    if not all(blocks):
        raise ValueError(f"{excerpt(text)} has an empty block")
    if missing := set(range(len(items))).difference(*blocks):
        raise ValueError(f"the item {excerpt(items[min(missing)])} is in no block")
    return tuple(tuple(items[i] for i in block) for block in sorted(blocks))


def _block_numbers(text: str, count: int) -> list[int] | None:
    """The block of each item, if the line is a partition in CSV."""
    if not re.fullmatch(r"\d+(\s*,\s*\d+)*", text):
        return None
    numbers = [*map(int, text.split(","))]
    first_seen = [*dict.fromkeys(numbers)]
    if len(numbers) == count and first_seen == [*range(len(first_seen))]:
        return numbers
    if len(numbers) == 1:  # a lone item, in text
        return None
    raise ValueError(
        f"in CSV a partition is the block of each of the {count} items, numbered from 0 as they "
        "first appear; in text, put spaces between the items and | between the blocks"
    )


def _json_blocks(text: str) -> list[list[str]]:
    try:
        blocks = json.loads(text, parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        raise ValueError(f"{excerpt(text)} is not valid JSON") from None
    for block in blocks:
        if not isinstance(block, list) or not all(isinstance(item, str) for item in block):
            raise ValueError("in JSON a partition is a list of lists of items")
    return list(blocks)


def _text_blocks(text: str) -> list[list[str]]:
    blocks: list[list[str]] = [[]] if text else []
    for word in _TEXT_WORD.findall(text):
        if word == "|":
            blocks.append([])
        else:
            blocks[-1].append(_unquoted(word))
    return blocks


def _positions(groups: list[list[str]], items: Sequence[Any]) -> list[list[int]]:
    """For each group of entries, their sorted positions among the items. None may come twice."""
    position = {str(item): i for i, item in enumerate(items)}
    for entry, uses in Counter(entry for group in groups for entry in group).items():
        if entry not in position:
            raise ValueError(f"{excerpt(entry)} is not one of the items")
        if uses > 1:
            raise ValueError(f"the item {excerpt(entry)} stands more than once")
    return [sorted(position[entry] for entry in group) for group in groups]


def _entries(text: str, items: Iterable[Any]) -> list[str]:
    """The entries of a line, without their quotes.

    The line is CSV if each cell is spelled exactly as CSV spells an item, or is an integer.
    Otherwise it is text or JSON, which quote alike and differ only in their punctuation.
    """
    by_cell = {csv_word(item): str(item) for item in items}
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
