"""A table seen as an edge list: its header, and the rows of edges below."""

import re
from collections.abc import Iterator
from functools import cached_property

from gray.files.cells import Row, Table, is_number
from gray.files.headers import Header, named_header, unnamed_header

ARROWS = {"->", "-->", "=>", "<-", "\N{RIGHTWARDS ARROW}"}
_LINKS = ARROWS | {"-", "--", "---", "<->", "<=>", "|", "\N{EN DASH}", "\N{EM DASH}"}


class EdgeTable:
    """Nothing is refused here, since the table may yet turn out to be something else."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.directed: bool | None = None
        self.names: list[str] = []  # of the columns, if the header is known by them
        self.header = self._named_header() or unnamed_header(table.rows)
        self.rows = self.table.rows[self.header.start :]
        if self.names:
            self.rows = [row for row in self.rows if row[1] != self.names]  # as in joined files
            if self.has_row_numbers and not all(is_number(row[-1]) for _, row in self.rows):
                self.rows = [(number, cells[1:]) for number, cells in self.rows]
        elif self.header.columns == (0, 1):
            if table.separator == "\t":  # several tabs in a row only align the columns
                self.rows = [(n, c if all(c) else list(filter(None, c))) for n, c in self.rows]
            self._drop_links()

    @property
    def has_row_numbers(self) -> bool:
        """Whether the rows start with 1, 2, 3, ... or 0, 1, 2, ..., in a column without a name."""
        start = int(bool(self.rows) and self.rows[0][1][0] == "1")
        return len(self.rows) > 1 and all(
            len(cells) == len(self.names) + 1 and cells[0] == str(i)
            for i, (_, cells) in enumerate(self.rows, start)
        )

    @cached_property
    def labels(self) -> set[str]:
        """All that stands in the two columns of ends."""
        columns = self.header.columns
        return {cells[i] for _, cells in self.rows for i in columns if i < len(cells)} - {""}

    @cached_property
    def marked(self) -> list[Row]:
        """The comments that may be edges, as they start with a label such as `#cats`."""
        comments = self.table.comments
        return [(n, self.table.split(line)) for n, line in comments if re.match(r"[#%]\w", line)]

    def _named_header(self) -> Header | None:
        rows = self.table.rows
        if header := named_header(rows):
            line, self.names = rows[header.start - 1]
            below = [cells for number, cells in self.marked if number > line and len(cells) > 1]
            ends = [cell for cells in below for cell in cells[1:]]
            ends += [cell for _, cells in rows[header.start :] for cell in cells] if below else []
            marks = {cells[0][0] for cells in below}
            if len(rows) > header.start:
                marks &= {cell[0] for cell in ends if re.match(r"[#%]\w", cell)}
            if marks:
                self.table = self.table.with_labels(marks, line)
                del self.marked
            return header
        return self._header_in_comment()

    def _header_in_comment(self) -> Header | None:
        """The header in `# source, target, weight`, if it names each column of the first row."""
        rows = self.table.rows
        above = [comment for comment in self.table.comments if rows and comment[0] < rows[0][0]]
        if not above or len(rows[0][1]) < 3:
            return None
        line, names = above[-1][0], self.table.split(above[-1][1].lstrip("#%/ \t"))
        header = named_header([(line, names), *rows]) if len(names) == len(rows[0][1]) else None
        if not header or header.start != 1 or max(header.columns) - min(header.columns) != 1:
            return None  # `# from a to b` is a sentence
        self.names = names
        return Header(0, header.columns)

    def _drop_links(self) -> None:
        """Leave out the middle of `a -- b` and `a -> b`, and cut chains of them into edges."""
        links = set()
        for _, cells in self.rows:
            if len(cells) > 1:
                if len(cells) == 2 or cells[1] not in _LINKS:
                    return
                links.add(cells[1])
        if links:
            self.directed = not links.isdisjoint(ARROWS)
            if links <= ARROWS and len({cells[0] for _, cells in self.rows}) == len(self.rows) > 2:
                # With a row for each vertex, `0 -> 1 -> 2` may be a list of neighbours.
                self.rows = [(n, [x for x in c if x not in ARROWS]) for n, c in self.rows]
            else:
                self.rows = [(n, edge) for n, cells in self.rows for edge in _edges(cells)]


def _edges(cells: list[str]) -> Iterator[list[str]]:
    at = 0
    while len(cells) > at + 4 and cells[at + 3] in _LINKS:
        yield [cells[at], cells[at + 2]]
        at += 2
    yield [cells[at], *cells[at + 2 :]]
