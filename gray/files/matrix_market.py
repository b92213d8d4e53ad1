"""Matrix Market, through SciPy. Each entry that is not zero joins its row and its column."""

import re
from collections.abc import Iterator
from io import BytesIO

from gray.errors import missing_extra
from gray.files import limits
from gray.files.draft import Draft
from gray.files.errors import GraphFileError, excerpt
from gray.files.source import Source

_BANNER = (
    r"%+matrixmarket matrix (coordinate|array) (real|double|integer|complex|pattern) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_VALUES = {"pattern": 0, "complex": 2}  # how many an entry has; otherwise one
_NUMBER = r"-?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:e[-+]?[0-9]++)?|nan|inf(?:inity)?)"


def read(source: Source, format: str) -> Iterator[Draft]:
    try:
        from scipy.io import mmread
    except ImportError as error:
        raise missing_extra("reading Matrix Market", "SciPy", "formats") from error
    vertices, lines = _checked(source)
    try:
        text = "".join(f"{line}\n" for _, line in lines)
        matrix = mmread(BytesIO(text.encode()), spmatrix=False)
    except (ValueError, OverflowError) as error:
        place, cause = re.findall(r"(?:Line (\d+): )?(.*)", str(error))[0]
        line = lines[min(int(place), len(lines)) - 1][0] if place else None
        raise GraphFileError(f"bad Matrix Market: {cause}", line) from None
    rows, columns = matrix.nonzero()
    limits.check(len(rows), 2 * limits.MAX_EDGES, "entries")
    draft = Draft(range(1, vertices + 1), directed=True)
    draft.arcs += zip(rows.tolist(), columns.tolist(), strict=True)
    yield draft


def _checked(source: Source) -> tuple[int, list[tuple[int, str]]]:
    """The number of rows, and the lines without comments.

    SciPy allocates what the header claims, pads a short triangle with zeros and reads 0,5 as 0,
    so the sizes and the form of each entry are checked first.
    """
    lines = [(number, " ".join(line.lower().split())) for number, line in source.lines()]
    first, found = lines[0] if lines else (1, "")
    banner = re.fullmatch(_BANNER, found)
    if not banner or banner.group(1, 2) == ("array", "pattern"):
        cause = "expected a line like '%%MatrixMarket matrix coordinate real general'"
        raise GraphFileError(f"{cause}, found {excerpt(found)}", first)
    layout, field, symmetry = banner.groups()
    sparse = layout == "coordinate"
    lines = [(number, line) for number, line in lines if line[0] != "%"]
    number, found = lines[0] if lines else (first, "")
    if not re.fullmatch(" ".join(["[0-9]{1,99}"] * (2 + sparse)), found):
        cause = f"expected 'ROWS COLUMNS{' ENTRIES' * sparse}', found {excerpt(found)}"
        raise GraphFileError(cause, number)
    n, columns, *claimed = map(int, found.split())
    limits.check(n, limits.MAX_VERTICES, "vertices", number)
    if n != columns:
        raise GraphFileError(f"the matrix is {n} by {columns}; a graph's is square", number)
    if sparse:
        entries = claimed[0]
        limits.check(entries, limits.MAX_EDGES, "entries", number)
    else:
        limits.check(n * n, limits.MAX_CELLS, "cells", number)
        triangle = n * (n - 1 if symmetry == "skew-symmetric" else n + 1) // 2
        entries = n * n if symmetry == "general" else triangle
    if len(lines) - 1 != entries:
        cause = f"line {number} promises {entries:,} entries, but the file has {len(lines) - 1:,}"
        raise GraphFileError(cause, lines[-1][0])

    entry = re.compile(" ".join(["[0-9]++"] * 2 * sparse + [_NUMBER] * _VALUES.get(field, 1)))
    for i, (number, line) in enumerate(lines[1:], 1):
        line = line.replace(" +", " ").removeprefix("+")
        if not entry.fullmatch(line):
            raise GraphFileError(f"{excerpt(line)} is no entry of a {field} matrix", number)
        lines[i] = number, line
    if not entries:
        layout, lines = "coordinate", [(number, f"{n} {n} 0")]
    field = field if field in _VALUES else "real"
    return n, [(first, f"%%MatrixMarket matrix {layout} {field} {symmetry}"), *lines]
