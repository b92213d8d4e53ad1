"""What passes for an edge list and may be none: counts above the edges, lists of neighbours.

Strong evidence picks the other format, with a note. Weaker evidence raises a question. Where
a true edge list would often look the same, it is read as one, with a note.
"""

from collections import Counter
from itertools import chain, islice

from gray.files.cells import Row, integers, is_number
from gray.files.errors import GraphFileError, option, question
from gray.files.input_file import InputFile

_FEW = 10  # in fewer rows than this, a count may be right by chance
_COUNTS = "the file may begin with counts of vertices or edges"
_WEIGHTS = "the third cells for weights", "they are neighbours", "adjlist"


def too_wide(line: int, cells: list[str]) -> GraphFileError:
    return GraphFileError(
        f"the row has {len(cells)} cells, where an edge has two ends and a weight; give "
        f"{option('adjlist')} for an adjacency list, {option('adjacency')} for a matrix, or "
        f"{option('edgelist')} to ignore all but two columns",
        line,
    )


def counts(file: InputFile) -> str | None:
    """The format of a table that begins with its numbers of vertices and edges."""
    rows = file.edge_table.rows
    line, top = rows[0]
    two_lines = len(rows) > 2 and len(top) == len(rows[1][1]) == 1
    claim = integers(top + rows[1][1] if two_lines else top)
    below = rows[1 + two_lines :]
    if not claim or len(claim) > 3 or not below or any(len(cells) < 2 for _, cells in below):
        return None
    n, m = claim[0], claim[min(1, len(claim) - 1)]
    if len(claim) > 1 and len(below) not in (*claim, 2 * m) and m <= n + 1:
        return None
    ends = {cell for _, cells in below for cell in cells[:2]}
    numbers = integers(ends)
    fit = max(numbers) < n + (min(numbers) > 0) if numbers else len(ends) == n
    if len(claim) == 3 and fit and n == m and claim[2] == len(below):
        return "mtx"
    if len(claim) == 1:
        if len(below) < 2 or (top[0] in ends and (len(ends) == n or not fit)):
            return None  # as a vertex it would add nothing
        if fit and len(ends - {"0", top[0]}) == len(ends) == n - 1:
            return None  # as a vertex it completes 1..n
        sure, likely = fit and len(ends) == n and len(below) >= _FEW, fit or n == len(below)
    elif fit and len(below) in (m, 2 * m):
        if two_lines:
            return "counted"
        odd_one = len(below) > 1 and all(len(cells) != len(top) for _, cells in below)
        repeated = len(below) >= _FEW and any(set(c[:2]) == set(top) for _, c in below)
        sure = len(below) == m and (odd_one or repeated or not numbers or m >= n > 2)
        likely = len(below) >= _FEW
        if not sure and not likely and len(below) == m > 1:
            file.took(f"line {line} for an edge", "it counts the vertices and edges", "counted")
    else:  # the counts of a truncated file, or in the other order
        sure = False
        swapped = (len(below), len(ends)) == (n, m) and top[0] not in ends
        likely = len(below) >= _FEW and (swapped or (fit and len(ends) == n < m - 1))
    if sure:
        file.took(f"line {line} for the size of the graph", "it is not", "edgelist")
        return "counted"
    if likely:
        raise question(_COUNTS, "counted", line)
    return None


def check_stray_counts(rows: list[Row]) -> None:
    """Question a number at the top that is unlike any label below, and counts what is there."""
    for at, (line, top) in enumerate(rows[:2], 1):
        edges = sum(len(cells) > 1 for _, cells in islice(rows, at, None))
        claims = integers(filter(str.isdecimal, top))
        if not claims or (rows[-1][1][0].isdecimal() and {edges, edges - 1}.isdisjoint(claims)):
            continue
        ends = {cell for _, cells in islice(rows, at, None) for cell in cells[:2]}
        if numbers := integers(filter(str.isdecimal, ends)):
            counting = set(claims) & {edges, edges - 1}
            stray = edges >= _FEW and max(counting, default=0) > max(numbers) + 1
        else:
            stray = at == 1 < edges and top[0] == str(len(ends))
        if stray:
            raise question(_COUNTS, "counted", line)


def neighbours(file: InputFile) -> str | None:
    """The format of a table in which a row lists a vertex and all its neighbours."""
    edges = file.edge_table
    wide = next((row for row in edges.rows if len(row[1]) > 2), None)
    if not wide or edges.header.columns != (0, 1):
        return None
    widths = {len(cells) for _, cells in edges.rows}
    if _lists_vertices(edges.rows):
        lists = {cells[0]: cells[1:] for _, cells in edges.rows}
        named = set(chain.from_iterable(lists.values()))
        closed = named <= lists.keys() and not edges.header.start
        if closed and (any(not lists[v] for v in named) or lists_both_ways(edges.rows)):
            file.took("the rows for an adjacency list", "they are weighted edges", "edgelist")
            return "adjlist"
        if len(widths - {1}) > 1 and len(edges.rows) > 2 and max(widths) == 3:
            raise question("the rows may be an adjacency list", "adjlist", wide[0])
        lists_ascend = all(integers(c[1:]) == sorted(integers(c[1:])) for _, c in edges.rows)
        doubtful = len(widths) > 1 or lists_ascend or len(edges.rows) >= _FEW
    else:
        thirds = {cells[2] for _, cells in edges.rows if cells[2:]}
        doubtful = widths - {1} == {2, 3} and thirds <= edges.labels
    if doubtful:
        file.took(*_WEIGHTS)
    if len(widths - {1}) > 1 and max(widths) > 3:
        raise too_wide(*next(row for row in edges.rows if len(row[1]) > 3))
    return None


def lists_both_ways(rows: list[Row]) -> bool:
    """Whether each row names a vertex of its own and other vertices, whose rows name it in turn."""
    if len({cells[0] for _, cells in rows}) < len(rows) or not any(c[1:] for _, c in rows):
        return False
    lists = {cells[0]: set(cells) for _, cells in rows}
    return all(
        len(lists[cells[0]]) == len(cells) and all(cells[0] in lists.get(v, ()) for v in cells)
        for _, cells in rows
    )


def check_unnamed_cells(file: InputFile) -> None:
    """Question numbers beyond the header's columns that may be vertices, and not weights."""
    edges = file.edge_table
    wide = [row for row in edges.rows if len(row[1]) > len(edges.names)]
    whole = bool(integers(cells[-1] for _, cells in wide))
    if not wide or not (whole or len(edges.names) > 2):
        return
    line = wide[0][0]
    if edges.has_row_numbers:
        path = all(cells[1] == str(int(cells[0]) + 1) for _, cells in wide)
        if not path and len({cells[-1] for _, cells in wide}) > 1:
            raise GraphFileError(
                "the rows have one cell more than the header, so the first may be a row number; "
                f"give each column a name, or {option('edgelist')} if it is not",
                line,
            )
    ragged = len({len(cells) for _, cells in edges.rows} - {1}) > 1
    listed = len(edges.names) == 2 and _lists_vertices(edges.rows)
    if whole and ragged and (listed or any(len(c) > len(edges.names) + 1 for _, c in wide)):
        doubt = "the row has more cells than the header, so this may be an adjacency list"
        raise question(doubt, "adjlist", line)
    if whole and listed:
        file.took(*_WEIGHTS)


def note_first_row(file: InputFile) -> None:
    """Say what else the first row could be, when it is kept but stands out from the others."""
    edges = file.edge_table
    rows = edges.rows
    line, top = rows[0]
    if edges.header.start or len(rows) < 2:
        return
    doubt = ""
    if top in (["0", "1"], ["0", "1", "2"]):
        uses = _uses(rows)
        path = all(c[:2] == [str(i), str(i + 1)] for i, (_, c) in enumerate(rows) if c[1:])
        toy = uses.keys() <= set("01234")  # where that edge is too common to mean anything
        foreign = uses["1"] == 1 and "2" not in uses
        if uses["0"] == 1 and not toy and (foreign or (edges.table.separator in ",;" and not path)):
            doubt = "an edge; if it is the header that pandas gives to columns without names"
    elif len(rows) > 2 and not any(map(is_number, top[:2])):
        uses = _uses(rows)
        apart = [row for row in rows if row[1][1:] and uses[row[1][0]] == uses[row[1][1]] == 1]
        letters = {label for label in uses if len(label) == 1}
        by_chance = 0 if any(map(str.isdecimal, "".join(top[:2]))) else len(rows) // 5
        in_series = not letters.isdisjoint(top[:2]) and letters != set(top[:2])
        if len(top) == 1 and " " in top[0] and uses and top[0] not in uses:
            doubt = "a vertex; if it is a title"
        elif apart[:1] == rows[:1] and len(apart) <= 1 + by_chance and not in_series:
            doubt = "an edge that touches no other; if it is a title or header"
    if doubt:
        file.notes.append(f"took line {line} for {doubt}, start it with #")


def _uses(rows: list[Row]) -> Counter[str]:
    return Counter(cell for _, cells in rows if len(cells) > 1 for cell in cells[:2])


def _lists_vertices(rows: list[Row]) -> bool:
    """Whether each row starts with a vertex of its own, and its other cells may be vertices."""
    if len(rows) < 2 or len({cells[0] for _, cells in rows}) < len(rows):
        return False
    loops = sum(len(set(cells)) < len(cells) for _, cells in rows)
    ends = {cell for _, cells in rows for cell in cells[:2]}
    further = {cell for _, cells in rows for cell in cells[2:]}
    lone = {cells[0] for _, cells in rows if len(cells) == 1}
    if not lone.isdisjoint(further) and further <= ends:
        return True
    if loops > len(rows) // 8 or (len(further) == 1 and len(rows) > 3 and not lone):
        return False
    numbers = integers(ends | further)
    return further <= ends or bool(numbers and max(numbers) - min(numbers) < len(numbers))
