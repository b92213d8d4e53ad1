"""From lines of text to rows of cells: separators, quotes and comments."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from gray.files import limits
from gray.files.errors import GraphFileError

Row: TypeAlias = tuple[int, list[str]]  # a line number, and the cells up to the last filled one

_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?(?:\d[\d.,]*+|[.,]\d++)(?:[eE][-+]?\d++)?")
_QUOTED = r'"(?:[^"]|"")*+"'
_DATA = re.compile(r"[\s,;]\{(?:'.*)?\}\s*$")  # networkx writes 1 2 {'weight': 3}
_REMARK = re.compile(rf'(?:{_QUOTED}|[^"])*?(?=\s#(?:\s|$))')  # matches up to the remark
_SHEET_ERROR = re.compile(r"#(?:N/A\b|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE)!)")
_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\)"
_TUPLE_EDGE = re.compile(  # as networkx writes (0, 0) (0, 1), and unlike the edges (0, 1), (1, 2)
    rf"(?=\([^)]*,){_TUPLE} ++[\w(]|(?=\([^)]*, ){_TUPLE}[,;][\w(]|\w++ (?=\([\d']+, ){_TUPLE}$"
)
_SAMPLE = 500


class Table:
    """The rows of a text that are neither blank nor comments."""

    def __init__(self, text: str, extension: str, kept: frozenset[int] = frozenset()) -> None:
        """`kept` numbers the lines that are rows although they start like comments."""
        self._text, self._extension = text, extension
        lines: list[tuple[int, str]] = []
        self.comments: list[tuple[int, str]] = []
        for number, line in enumerate(text.split("\n"), 1):
            bare = line.strip()
            marked = bare.startswith(("#", "%", "//", "```"))
            if marked and not is_sheet_error(line) and number not in kept:
                self.comments.append((number, bare))
            elif bare:
                lines.append((number, _DATA.sub("", line) if bare[-1] == "}" else line))
        quoted = '"' in text
        if "(" in text and not any("\t" in line.strip() for _, line in lines):
            tuples = any(_TUPLE_EDGE.match(line.strip()) for _, line in lines)
            if tuples and not any('"' in line for _, line in lines):
                lines = [(n, re.sub(rf"(?<![^\s,;]){_TUPLE}", r'"\g<0>"', x)) for n, x in lines]
                quoted = True
        if lines and (declared := re.fullmatch(r'"?sep=(.)"?[ ,;]*', lines[0][1], re.IGNORECASE)):
            self.separator, lines = declared[1], lines[1:]  # Excel's first line
        else:
            sample = [line for _, line in lines[:_SAMPLE] + lines[_SAMPLE:][-_SAMPLE:]]
            self.separator = _separator(sample, extension)
        if "#" in text:
            lines = [(number, _without_remark(line, self.separator)) for number, line in lines]
        separators = " \t" if self.separator == " " else self.separator
        limits.check(sum(map(text.count, separators)), limits.MAX_CELLS, "cells")

        self.padded = False  # whether rows end in empty cells
        self.rows: list[Row] = []
        split = _quoted_rows if quoted else _plain_rows
        for number, cells in split(lines, self.separator):
            while cells and not cells[-1]:
                cells.pop()
                self.padded = self.padded or any(cells[-1:])
            if cells:
                self.rows.append((number, cells))
        if self.rows and not any(cells[0] for _, cells in self.rows):
            margin = min(next(i for i, c in enumerate(cells) if c) for _, cells in self.rows)
            self.rows = [(number, cells[margin:]) for number, cells in self.rows]
        if _has_row_names(self.rows, lines):
            self.rows[0][1].insert(0, "")

    def split(self, line: str) -> list[str]:
        """The cells of a comment."""
        return next(_plain_rows([(0, line)], self.separator))[1]

    def with_labels(self, marks: set[str], line: int) -> "Table":
        """The table in which, below a line, a word that starts with one of the marks is a label."""
        marked = [(n, text) for n, text in self.comments if n > line and text[0] in marks]
        kept = frozenset(n for n, text in marked if re.match(r".\w", text))
        return Table(self._text, self._extension, kept)


def integers(cells: Iterable[str]) -> list[int]:
    """The cells as counts or vertex numbers; nothing unless all of them are such."""
    cells = list(cells)
    return list(map(int, cells)) if all(c.isdecimal() and len(c) < 99 for c in cells) else []


def is_number(cell: str) -> bool:
    """Whether a cell is a number, with a decimal point or a decimal comma."""
    return cell.isdecimal() or bool(_NUMBER.fullmatch(cell))


def is_sheet_error(cell: str) -> bool:
    """Whether a cell begins with a spreadsheet's error value, such as #N/A."""
    return bool(_SHEET_ERROR.match(cell))


def _has_row_names(rows: list[Row], lines: list[tuple[int, str]]) -> bool:
    """Whether the header leaves out a column of row numbers, as R's and pandas' may.

    R quotes the names and the row numbers; pandas indents the header.
    """
    if len(rows) < 2 or len(rows[0][1]) < 2 or len(rows) != len(lines):
        return False
    (_, names), *below = rows
    top = lines[0][1]
    numbered = r'\s*"\d+"(?!(?:\W"[\d.]+")+\s*$)' if top[0] == '"' else r"\d+ "
    return (
        top[0] in '" '
        and not is_number(names[0])
        and all(len(cells) == len(names) + 1 for _, cells in below)
        and all(re.match(numbered, line) for _, line in lines[1:])
        and (top[0] == '"' or all(cells[0] == str(i) for i, (_, cells) in enumerate(below)))
        and len({cells[0] for _, cells in below}) == len(below)
    )


def _without_remark(line: str, separator: str) -> str:
    """A line without a closing ` # remark`, unless that may be part of a label like `Room # 5`."""
    if "#" in line and (before := _REMARK.match(line)):
        last = before[0].rpartition(separator)[2].strip()
        if separator == " " or not last or is_number(last) or line[before.end()] == separator:
            return before[0]
    return line


def _separator(lines: list[str], extension: str) -> str:
    """The tab, semicolon or comma that divides the most lines, or else a space for any blanks."""
    lines = [re.sub(_QUOTED, "x", line[:1000]).strip() for line in lines]
    lines = [re.sub(r"^(\S+\s+\S.*?)\s#\s.*", r"\1", line) for line in lines]
    lines = [line for line in lines if line.strip(",;\t ")]
    below = lines[1:] or lines  # a title or a header proves little
    decimal_commas = r"[^\s,;]+\s+[^\s,;]+(?:\s+-?\d+(?:,\d+)?)*\s*"
    commas = [line for line in below if "," in line]
    marks = "\t;,"
    if extension != ".csv" and commas and all(re.fullmatch(decimal_commas, c) for c in commas):
        marks = "\t;"
    # A tab beside a comma or a semicolon is only padding.
    tidy = [re.sub(r"\t*([,;])\t*", r"\1", line) for line in lines]
    counts = {mark: sum(mark in line for line in tidy) for mark in marks}
    best = max(counts, key=lambda mark: (counts[mark], -marks.index(mark)))
    spaced = [line for line in tidy if best not in line and " " in line]
    if not counts[best]:
        return " "
    if extension in (".csv", ".tsv") and any(best in line for line in below):
        return best
    if best == "\t":
        tabbed = [line for line in tidy if best in line]
        inner = [line for line in tabbed if re.search(r"\S +\S", line)]
        if all(all(map(is_number, line.split())) for line in inner) and (inner or spaced):
            return " "
    titled = " " in lines[0] or all(map(is_number, below[-1].split()))
    if spaced and titled and not any(best in line for line in below):
        return " "
    return " " if len(spaced) > 2 * counts[best] else best


def _plain_rows(lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    if separator == " ":
        return ((number, line.split()) for number, line in lines)
    return ((number, [cell.strip() for cell in line.split(separator)]) for number, line in lines)


def _quoted_rows(lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    """The rows by the rules of CSV. Blanks are trimmed outside quotes and kept inside."""
    import csv

    blank = r"[^\S\t]" if separator == "\t" else r"\s"
    gap = (
        r"\s++"
        if separator == " "
        else rf"(?:(?<!{blank}){blank}++)?{re.escape(separator)}{blank}*+"
    )
    pieces = re.compile(rf"((?<!\w){_QUOTED})|{gap}")
    trimmed = (line.strip(" " if separator == "\t" else None) for _, line in lines)
    tidy = (pieces.sub(lambda found: found[1] or separator, line) + "\n" for line in trimmed)
    start = 0
    try:
        reader = csv.reader(tidy, delimiter=separator, strict=True)
        for cells in reader:
            yield lines[start][0], cells
            start = reader.line_num
    except (csv.Error, ValueError) as error:
        cause = f"a quote is not closed, or not at the end of its cell ({error})"
        raise GraphFileError(cause, lines[start][0] if lines else 1) from None
