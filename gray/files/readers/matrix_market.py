"""Matrix Market. Each entry that is not zero joins its row and its column.

SciPy's reader allocates what the header claims, pads a short triangle with zeros and reads 0,5
as 0. The checks against that would be most of this module.
"""

import re
from collections.abc import Iterator

from gray.files import limits
from gray.files.builder import GraphBuilder
from gray.files.cells import Row, integers
from gray.files.errors import GraphFileError, excerpt
from gray.files.input_file import InputFile

_BANNER = (
    r"%+ ?matrixmarket matrix (coordinate|array) "
    r"(real|double|(?:unsigned-)?integer|complex|pattern) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_VALUES = {"pattern": 0, "complex": 2}  # how many an entry has; otherwise one
_NUMBER = re.compile(
    r"[-+]?(?:([0-9]++\.?[0-9]*+|\.[0-9]++)(?:[ed][-+]?[0-9]++)?|nan|inf(?:inity)?)"
)


def read(file: InputFile) -> Iterator[GraphBuilder]:
    rows = [(number, line.lower().split()) for number, line in file.lines(comments="%")]
    layout, field, symmetry = _banner(file, rows)
    sparse = layout == "coordinate"
    n = _checked_size(rows, sparse, symmetry, file.max_vertices)
    builder = GraphBuilder(
        range(1, n + 1), directed=None if not symmetry else symmetry == "general"
    )
    widths = {len(cells) for _, cells in rows[1:]}
    if sparse and len(rows) > 2 and widths == {3 if field == "pattern" else 2}:
        builder.notes.append(f"went by the entries, which do not fit the banner's {field!r}")
        field = "real" if field == "pattern" else "pattern"
    places = _places(n, symmetry)
    for number, cells in rows[1:]:
        values = [_NUMBER.fullmatch(cell) for cell in cells[2 * sparse :]]
        if len(cells) != 2 * sparse + _VALUES.get(field, 1) or not all(values):
            cause = f"{excerpt(' '.join(cells))} is no entry of a {field} matrix"
            raise GraphFileError(cause, number)
        place = integers(cells[:2]) if sparse else next(places)
        if not place or not 0 < min(place) <= max(place) <= n:
            cause = f"the entry {excerpt(' '.join(cells))} is out of bounds for 1..{n}"
            raise GraphFileError(cause, number)
        if not values or any(value and (value[1] or value[0]).strip("0.") for value in values):
            builder.arcs.append((place[0] - 1, place[1] - 1))
    limits.check(len(builder.arcs), 2 * limits.MAX_EDGES, "entries")
    yield builder


def _banner(file: InputFile, rows: list[Row]) -> tuple[str, ...]:
    """The layout, the field and the symmetry, which is empty where the banner is left out."""
    number, line = next(file.lines(), (1, ""))
    banner = re.fullmatch(_BANNER, " ".join(line.lower().split()))
    if banner and banner.group(1, 2) != ("array", "pattern"):
        return banner.groups()
    if "matrixmarket" in line.lower() or not rows or len(rows[0][1]) != 3:
        cause = "expected a line like '%%MatrixMarket matrix coordinate real general'"
        raise GraphFileError(f"{cause}, found {excerpt(line)}", number)
    return "coordinate", "real" if len(rows[-1][1]) > 2 else "pattern", ""


def _checked_size(rows: list[Row], sparse: bool, symmetry: str, max_vertices: int) -> int:
    """The number of vertices, if the first row's claims are within the limits and are true."""
    number, cells = rows[0] if rows else (1, [])
    sizes = integers(cells)
    if len(sizes) != 2 + sparse:
        cause = f"expected 'ROWS COLUMNS{' ENTRIES' * sparse}', found {excerpt(' '.join(cells))}"
        raise GraphFileError(cause, number)
    n = sizes[0]
    limits.check(n, max_vertices, "vertices", number)
    if n != sizes[1]:
        raise GraphFileError(f"the matrix is {n} by {sizes[1]}; a graph's is square", number)
    if sparse:
        entries = sizes[2]
        limits.check(entries, limits.MAX_EDGES, "entries", number)
    else:
        limits.check(n * n, limits.MAX_CELLS, "cells", number)
        triangle = n * (n - 1 if symmetry == "skew-symmetric" else n + 1) // 2
        entries = n * n if symmetry == "general" else triangle
    if len(rows) - 1 != entries:
        cause = f"line {number} promises {entries:,} entries, but the file has {len(rows) - 1:,}"
        raise GraphFileError(cause, rows[-1][0])
    return n


def _places(n: int, symmetry: str) -> Iterator[list[int]]:
    """The row and column of each entry of an array: by columns, and one triangle if symmetric."""
    for column in range(1, n + 1):
        first = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        for row in range(first, n + 1):
            yield [row, column]
