"""Where the edges of an edge list begin: below any titles and the header."""

import re
from itertools import islice
from typing import NamedTuple

from gray.files.cells import Row, is_number
from gray.files.errors import excerpt

_MOST_TITLES = 20
_FILLER = "(?:node|vertex|id|name|label|index)*"
_SURE_NAMES = [
    ("source|src|origen|origem", "target|tgt|trg|destination|dest|dst|cible|destino"),
    ("from", "to"),
    ("quelle|von", "ziel|nach"),
]
_LIKELY_NAMES = [  # these may as well be vertices
    ("source|origin", "sink|destination|dest"),
    ("tail", "head"),
    ("start", "end"),
    ("parent", "child"),
    ("sender", "receiver|recipient"),
    ("subject", "object"),
]
_PAIRED_NAMES = [  # and so may these, which must be the first two columns
    "u v|i j",
    r"([^\W\d]+)1 (?:\1)2",
    r"(\w{3,})a \1b",
    r"(?:from|source|src|start)(\w{2,}) (?:to|target|dst|dest|destination|end)\1",
    r"(\w{2,})(?:from|source|src|start) \1(?:to|target|dst|dest|destination|end)",
]
_NO_ENDS = {"edge", "edgeid", "unnamed0", "weight", "time", "timestamp"}
_INDEX_NAMES = {"", "id", "index", "t", *_NO_ENDS}  # of a column before the two
_BLANK_WEIGHTS = {"", "-", "?", "na", "n/a", "nan", "none", "null", "inf", "-inf", "{}"}


class Header(NamedTuple):
    """The index of the first row of edges, the columns of the two ends, and what was assumed."""

    start: int
    columns: tuple[int, int] = (0, 1)
    note: str = ""


def named_header(rows: list[Row]) -> Header | None:
    """A header known by its names, such as `source,target` or `node1,node2`."""
    for i, (number, cells) in enumerate(rows[:_MOST_TITLES]):
        words = list(map(_word, cells[:99]))
        sure = _known_names(words, _SURE_NAMES)
        columns = sure or _known_names(words, _LIKELY_NAMES) or _paired_names(words)
        if not columns:
            continue
        names = {cells[column] for column in columns}
        below = [row for _, row in islice(rows, i + 1, None) if row != cells]
        labels = {row[column] for row in below for column in columns if column < len(row)}
        titles = [row for _, row in rows[:i] if len(row) > 1]
        if i and (not labels or any(_is_edge(row, labels | names) for row in titles)):
            return None
        if len(below) == len(cells) - 1 > 1 and {row[0] for row in below} == set(cells[1:]):
            return None  # the labels of a matrix
        doubt = not names.isdisjoint(labels) or any(len(row) == len(cells) for row in titles)
        if not sure:
            alike = not {_shape(name) for name in names}.isdisjoint(map(_shape, labels))
            square = len(below) == len(cells) and labels <= {"0", "1"}
            if doubt or alike or square or not labels:
                return None
        note = f"took line {number} for the header, and the edges from below it" if doubt else ""
        return Header(i + 1, columns, note)
    return None


def unnamed_header(rows: list[Row]) -> Header:
    """Titles and a header known by their contrast: words above columns of numbers."""
    for i, (_, cells) in enumerate(rows[: min(_MOST_TITLES, len(rows) - 1)]):
        if len(cells) > 2 and not cells[0] and not any(len(row) > 1 for _, row in rows[:i]):
            index = [row[0] for _, row in islice(rows, i + 1, None)]
            if all(map(str.isdecimal, index)):  # pandas and R leave the name of the index empty
                return Header(i + 1, (1, 2))
    start = 0
    while start < min(_MOST_TITLES, len(rows)) and _is_prose(rows[start][1]):
        start += 1
    ends = (cell for _, cells in islice(rows, start, None) for cell in cells[:2] if cell)
    if 0 < start < len(rows) and all(map(is_number, ends)):
        above = [cell for _, cells in rows[:start] for cell in cells[:2]]
        if len(set(above)) == len(above) and sum(len(row) == 2 for _, row in rows[:start]) < 3:
            number, cells = rows[start - 1]
            what = f"line {number}" if start == 1 else f"the lines up to {number}"
            note = f"took {what} ({excerpt(' '.join(cells))}) for a title or header"
            note += ", as all labels below are numbers"
            if len(cells) < 3 or len(cells) != len(rows[start][1]):
                return Header(start, note=note)
            first = int(_word(cells[0]) in _NO_ENDS)
            note += f", and columns {first + 1} and {first + 2} for the ends"
            return Header(start, (first, first + 1), note)
    start = next((i for i, (_, cells) in enumerate(rows[:_MOST_TITLES]) if len(cells) > 1), 0)
    if len(rows) > start + 1 and len(rows[start][1]) == 3 and _is_prose(rows[start][1][2:]):
        weights = [cells[2] for _, cells in islice(rows, start + 1, None) if len(cells) > 2]
        if weights and all(map(is_number, weights)) and not is_blank_weight(rows[start][1][2]):
            return Header(start + 1)
    if len(rows) > start + 3 and _heads_numbers(rows[start][1], rows[start + 1 :]):
        note = f"took line {rows[start][0]} for the header, as it has a word above numbers"
        return Header(start + 1, note=note)
    return Header(0)


def is_blank_weight(cell: str) -> bool:
    """Whether a cell is one of the usual words for a weight that is missing or infinite."""
    return cell.casefold() in _BLANK_WEIGHTS


def _word(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell[:99].casefold())


def _known_names(words: list[str], pairs: list[tuple[str, str]]) -> tuple[int, int] | None:
    for pair in pairs:
        patterns = [re.compile(f"{_FILLER}(?:{names}){_FILLER}") for names in pair]
        tails, heads = ([i for i, w in enumerate(words) if p.fullmatch(w)] for p in patterns)
        if tails and heads and not any(map(is_number, words)):
            return tails[0], heads[0]
    return None


def _paired_names(words: list[str]) -> tuple[int, int] | None:
    """The columns of names that may as well be vertices: `u,v`, `node1,node2`, `gene_a,gene_b`."""
    first = int(words[0] in _INDEX_NAMES)
    pair = " ".join(words[first : first + 2])
    paired = any(re.fullmatch(pattern, pair) for pattern in _PAIRED_NAMES)
    rest = words[first + 2 :]
    is_apart = (len(rest) < 2 or len(pair) > 5) and not any(w[-1:].isdecimal() for w in rest)
    return (first, first + 1) if paired and is_apart else None


def _heads_numbers(cells: list[str], below: list[Row]) -> bool:
    """Whether a row names two ends of which one is a number on every other row: `person,room`."""
    names = cells[:2]
    if not _is_prose(names) or min(map(len, names)) < 2 or any(len(row) < 2 for _, row in below):
        return False
    has_numbers = any(all(is_number(row[column]) for _, row in below) for column in (0, 1))
    return has_numbers and not any(cell in names for _, row in below for cell in row[:2])


def _shape(label: str) -> str:
    """What labels of one series have in common: `v` of v1 and v12, nothing of x and y."""
    return "0" if is_number(label) else label.casefold()[:-1].rstrip("0123456789")


def _is_edge(cells: list[str], labels: set[str]) -> bool:
    """Whether a row above a supposed header looks like an edge rather than like a title."""
    is_known = any(cell in labels and not is_number(cell) for cell in cells[:2])
    return all(map(is_number, cells[:2])) or (is_known and all(map(is_number, cells[2:])))


def _is_prose(cells: list[str]) -> bool:
    """Whether a row has words where an edge would have its ends, or its weight."""
    words = [any(map(str.isalpha, cell)) and not is_number(cell) for cell in cells]
    return all(words[:2]) or (words[0] and any(words[2:]))
