"""From lines of text to rows of cells: separators, quotes and comments."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from gray.files import limits
from gray.files.errors import GraphFileError
from gray.files.source import Source

Row: TypeAlias = tuple[int, list[str]]  # a line number, and the cells up to the last filled one

_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?(?:\d[\d.,]*+|[.,]\d++)(?:[eE][-+]?\d++)?")
_QUOTED = r'"(?:[^"]|"")*+"'
_REMARK = re.compile(rf"""({_QUOTED})|\s(?:#(?:\s.*|$)|\{{(?:'.*)?\}}\s*$)""")
_SAMPLE = 500


class Table:
    """The rows of a text that are neither blank nor comments."""

    def __init__(self, source: Source) -> None:
        lines, self.comments = [], []
        for number, line in source.lines():
            if line.lstrip().startswith(("#", "%", "//")):
                self.comments.append((number, line.strip()))
            elif "#" in line or "{" in line:  # a comment, or networkx's {'weight': 1}
                lines.append((number, _REMARK.sub(lambda found: found[1] or "", line)))
            else:
                lines.append((number, line))
        if lines and (declared := re.fullmatch(r'"?sep=(.)"?[ ,;]*', lines[0][1], re.IGNORECASE)):
            self.separator, lines = declared[1], lines[1:]  # Excel's first line
        else:
            sample = lines[:_SAMPLE] + lines[_SAMPLE:][-_SAMPLE:]
            self.separator = _separator([line for _, line in sample], source.extension)
        separators = " \t" if self.separator == " " else self.separator
        limits.check(sum(map(source.text.count, separators)), limits.MAX_CELLS, "cells")

        self.padded = False  # whether rows end in empty cells
        self.rows: list[Row] = []
        split = _quoted_rows if '"' in source.text else _plain_rows
        for number, cells in split(lines, self.separator):
            while cells and not cells[-1]:
                cells.pop()
                self.padded = self.padded or any(cells[-1:])
            if cells:
                self.rows.append((number, cells))
        if self.rows and not any(cells[0] for _, cells in self.rows):
            margin = min(next(i for i, c in enumerate(cells) if c) for _, cells in self.rows)
            self.rows = [(number, cells[margin:]) for number, cells in self.rows]


def is_number(cell: str) -> bool:
    """Whether a cell is a number, with a decimal point or a decimal comma."""
    return cell.isdecimal() or bool(_NUMBER.fullmatch(cell))


def _separator(lines: list[str], extension: str) -> str:
    """The tab, semicolon or comma that divides the most lines, or else a space for any blanks."""
    lines = [re.sub(_QUOTED, "x", line[:10_000]).strip(" ") for line in lines]
    lines = [line for line in lines if line.strip(",;\t ")]
    below = lines[1:] or lines  # a title or a header proves little
    decimal_commas = r"[^\s,;]+\s+[^\s,;]+(?:\s+-?\d+(?:,\d+)?)*\s*"
    marks = "\t;,"
    if extension != ".csv" and all(re.fullmatch(decimal_commas, line) for line in below):
        marks = "\t"
    # A tab beside a comma or a semicolon, or at the end of a line, is only padding.
    tidy = [re.sub(r"\t*([,;])\t*", r"\1", line.rstrip()) for line in lines]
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
    if len(spaced) >= counts[best] and not any(best in line for line in below):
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
