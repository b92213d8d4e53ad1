"""Read a subset or a set partition back from any format in which the command prints it."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from gray.cli.parse_tuples import TEXT_WORD, read_entries, unquoted
from gray.files.errors import excerpt
from gray.items.partitions import Partition, is_growth_string, partition_of


def read_subset(items: Sequence[Any], text: str) -> tuple[Any, ...]:
    """A set has no order, so its items may come in any."""
    (positions,) = _positions([read_entries(text, items)], items)
    return tuple(items[i] for i in positions)


def read_partition(items: Sequence[Any], text: str) -> Partition:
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
    if len(numbers) == count and is_growth_string(numbers):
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
    for word in TEXT_WORD.findall(text):
        if word == "|":
            blocks.append([])
        else:
            blocks[-1].append(unquoted(word))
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
