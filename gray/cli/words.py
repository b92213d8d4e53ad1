"""How one item or vertex is written in each format. Users store these words."""

import re

# An item is quoted in text if it has a character that separates or encloses items, or if it
# starts with the apostrophe that marks text in CSV.
_BARE_ITEM = re.compile(r"""(?!')[^\s,"|()\[\]]+""")

# A spreadsheet leaves text alone that starts with a letter, and is no truth value and no date.
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_SAFE_TEXT = rf"(?i)(?!(?:true|false)$|(?:{_MONTH})[a-z]*[-/. ]?\d)[^\W\d_]"
# It also shows an integer as it was written, unless there are more digits than a float holds.
_SAFE_INTEGER = r"0|-?[1-9][0-9]{0,14}"


def text_word(item: object) -> str:
    """An item as it is, or as a JSON string where it could be misread.

    >>> print(*map(text_word, [7, "red", "light blue"]))
    7 red "light blue"
    """
    text = str(item)
    return text if _BARE_ITEM.fullmatch(text) and text.isprintable() else as_json(text)


def as_json(value: object) -> str:
    """JSON on one line, with escapes only if something in it cannot be printed."""
    import json  # a listing of numbers starts sooner without it

    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if text.isprintable() else json.dumps(value, default=str)


def csv_word(item: object) -> str:
    """An item as a cell of CSV.

    >>> print(*map(csv_word, ["red", "10", "007", "=1+1", "a,b"]))
    red 10 '007 '=1+1 "a,b"
    """
    text = str(item)
    return quoted_for_csv(text if re.fullmatch(_SAFE_INTEGER, text) else guarded_label(text))


def guarded_label(label: object) -> str:
    """A label, after an apostrophe if a spreadsheet would take it for a formula or a number.

    A graph may have both the vertices 1 and "1", so only the integer goes without.
    """
    text = str(label)
    is_number = isinstance(label, int) and abs(label) < 10**15
    return text if is_number or re.match(_SAFE_TEXT, text) else f"'{text}"


def quoted_for_csv(cell: str) -> str:
    """In double quotes if a reader of CSV, in any locale, might split it."""
    return '"{}"'.format(cell.replace('"', '""')) if re.search(r'[",;\s]', cell) else cell
