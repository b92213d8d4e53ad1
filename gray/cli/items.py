"""The argument that is a number of items, or the items themselves: `3` or `red,green,blue`."""

import re
import unicodedata
from collections import Counter
from typing import TypeAlias

from gray.cli.parameters import parse_integer
from gray.cli.words import csv_word, text_word
from gray.files.errors import excerpt

NumberOrItems: TypeAlias = int | list[str]

# One item, quoted as in CSV or else bare, and the comma after it.
_ITEM = re.compile(r'\s*+(?:"(?P<quoted>(?:[^"]|"")*)"\s*|(?P<bare>(?!")[^,]*))(?:,|\Z)')
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+")
_NUMBER = re.compile(r"[-+]?[\d.][\d._e+-]*")
_UNPRINTABLE = ("Cc", "Cs", "Zl", "Zp")  # control codes, undecodable bytes and line breaks
_LONGEST_WORD_SPELLED = 20  # in the advice to put commas between the letters of a word


def parse_items(text: str) -> NumberOrItems:
    """A number, or items that all differ. Equal items would give lines that have no one rank."""
    items = parse_items_with_repeats(text)
    if isinstance(items, list):
        item, uses = Counter(items).most_common(1)[0]
        if uses > 1:
            raise ValueError(
                f"has the item {excerpt(item)} more than once; "
                "only `gray distinct-permutations` takes equal items"
            )
    return items


def parse_items_with_repeats(text: str) -> NumberOrItems:
    """A number, or items. Only a comma makes items, so a mistyped number is an error.

    >>> [parse_items_with_repeats(text) for text in ("3", "a, b,a", '"x,y",007', "red,")]
    [3, ['a', 'b', 'a'], ['x,y', '007'], ['red']]
    """
    if "," not in text:
        return _parse_number(text)
    items = _split(text)
    # 100,200 may well be two items, but 1,000 and 4, are more likely slips.
    has_thousands = _THOUSANDS.fullmatch(text.strip()) and ",0" in text
    if has_thousands or _NUMBER.fullmatch(text.strip().removesuffix(",")):
        raise ValueError(
            f"looks like a number with a comma: {excerpt(text)}. Leave out the comma, "
            "or if these are items, put the first in double quotes"
        )
    _check_printable(items)
    return items


def _parse_number(text: str) -> int:
    try:
        int(text)
    except ValueError:
        is_short_word = text.isalpha() and 1 < len(text) <= _LONGEST_WORD_SPELLED
        example = ",".join(text) if is_short_word else "red,green,blue"
        raise ValueError(
            f"must be a whole number, not {excerpt(text)}; "
            f"items need commas between them, as in {example}"
        ) from None
    return parse_integer(text, least=0)


def _split(text: str) -> list[str]:
    """The items between the commas. A comma may follow the last, and must follow a lone one."""
    items, position, text = [], 0, text.rstrip()
    while position < len(text):
        match = _ITEM.match(text, position)
        if match is None:
            raise ValueError(f"has a misplaced double quote in {excerpt(text[position:])}")
        quoted, bare = match["quoted"], match["bare"]
        item = bare.strip() if quoted is None else quoted.replace('""', '"')
        if not item:
            raise ValueError(f"has an empty item in {excerpt(text)}")
        items.append(item)
        position = match.end()
    return items


def _check_printable(items: list[str]) -> None:
    """Each item must fit on a line, and `--rank` must know it by its word in any format."""
    by_text_word = {text_word(item): item for item in items}
    for item in items:
        if any(unicodedata.category(character) in _UNPRINTABLE for character in item):
            raise ValueError(f"has an item that cannot be printed: {excerpt(item)}")
        other = by_text_word.get(csv_word(item), item)
        if other != item:
            raise ValueError(
                f"has the items {excerpt(item)} and {excerpt(other)}, "
                "of which one prints in CSV as the other does in text"
            )
