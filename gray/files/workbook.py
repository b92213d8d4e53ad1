"""An Excel workbook as the CSV text of its sheet of edges, so that a row is a line."""

import re
import warnings
import zipfile
from typing import IO, Any, TypeAlias

from gray.errors import from_extra
from gray.files import advice, limits
from gray.files.cells import Table
from gray.files.errors import GraphFileError, excerpt
from gray.files.headers import named_header

Sheet: TypeAlias = list[list[Any]]

_FORMULA = object()  # stands for a cell that holds a formula
_NAME_OF_EDGES = r"(?i).*(?<![a-z])(?:edges?|edgelist|links?|ties|arcs|adjacency|matrix)(?![a-z]).*"


def as_csv(file: IO[bytes]) -> tuple[str, list[str]]:
    """The text, and a note on which sheet it is if there are several."""
    try:
        _check_archive(file)
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            # openpyxl gives either the formulas or their saved values, so both take two passes.
            sheets = _sheets(file, values=False)
            has_formulas = any(map(_formulas, sheets.values()))
            values = _sheets(file, values=True) if has_formulas else sheets
    except (GraphFileError, ImportError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        cause = "the workbook or zip archive is truncated or damaged"
        raise GraphFileError(f"{cause} ({error!s:.80}); {advice.SAVE_SHEET_AS_CSV}") from None
    texts = {name: _text(sheet) for name, sheet in values.items()}
    texts = {name: text for name, text in texts.items() if text.strip(",\n")} or texts
    name = _sheet_of_edges(texts)
    for i, j in _formulas(sheets[name]):
        if values[name][i][j] is None:
            cause = f"a formula has no saved value; {advice.RECALCULATE}"
            raise GraphFileError(cause, i + 1)
    return texts[name], [f"read only the sheet {excerpt(name)}"] if len(texts) > 1 else []


def _check_archive(file: IO[bytes]) -> None:
    with zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        size = sum(member.file_size for member in archive.infolist())
    if "xl/workbook.xml" not in names:
        raise GraphFileError(f"this is {_other_archive(names)}")
    limits.check(size, limits.MAX_BYTES, "bytes of unpacked workbook")


def _other_archive(names: list[str]) -> str:
    """What a zip archive with these members is, if no workbook, and what to do about it."""
    if "content.xml" in names:
        return f"an OpenDocument file; {advice.SAVE_SHEET}"
    if "xl/workbook.bin" in names:
        return f"a binary workbook (.xlsb); {advice.SAVE_SHEET}"
    if "indptr.npy" in names:
        return f"a SciPy matrix (.npz); {advice.SAVE_WITH_SCIPY}"
    if "Project_xml" in names:
        return f"a Gephi project; {advice.EXPORT_GEXF}"
    return f"a zip archive; {advice.UNPACK}"


def _sheets(file: IO[bytes], values: bool) -> dict[str, Sheet]:
    """The cells of the visible sheets, with the formulas or with their saved values."""
    openpyxl = from_extra("openpyxl", "reading an Excel workbook", "formats")
    book = openpyxl.load_workbook(file, read_only=True, data_only=values)
    sheets: dict[str, Sheet] = {}
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some writers state them wrongly
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows():
                rows.append([_value(cell) for cell in row])
                cells += len(row) + 1
                limits.check(cells, limits.MAX_CELLS, "cells")
    return sheets


def _value(cell: Any) -> Any:
    """A cell's value. A formula whose saved value is an empty text gives "", and not None."""
    if cell.data_type == "f":
        return _FORMULA
    return "" if cell.value is None and cell.data_type == "str" else cell.value


def _formulas(sheet: Sheet) -> list[tuple[int, int]]:
    """The row and column of each formula."""
    return [(i, j) for i, row in enumerate(sheet) for j, cell in enumerate(row) if cell is _FORMULA]


def _text(sheet: Sheet) -> str:
    width = max(map(len, sheet), default=0)
    limits.check(width * len(sheet), limits.MAX_CELLS, "cells")
    return "".join(",".join(map(_cell, row + [None] * (width - len(row)))) + "\n" for row in sheet)


def _cell(value: object) -> str:
    """A value as a cell of CSV. Text is put in quotes, unless it starts a comment."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value).strip().replace("\n", " ")
    if not text or isinstance(value, int | float) or text.startswith(("# ", "% ")):
        return text
    return '"{}"'.format(text.replace('"', '""'))


def _sheet_of_edges(texts: dict[str, str]) -> str:
    """The one sheet that has several columns, a name like Edges, or an edge list's header."""
    if len(texts) == 1:
        return next(iter(texts))
    rows = {name: Table(text, ".csv").rows for name, text in texts.items()}
    tables = [name for name in texts if any(len(cells) > 1 for _, cells in rows[name])]
    called_edges = [name for name in tables if name.strip().casefold() == "edges"]
    named_like_edges = [name for name in tables if re.fullmatch(_NAME_OF_EDGES, name)]
    with_header = [name for name in tables if named_header(rows[name])]
    for found in tables, called_edges, named_like_edges, with_header:
        if len(found) == 1:
            return found[0]
    if not tables:
        raise GraphFileError("the workbook holds no table")
    raise GraphFileError(
        f"the sheets {excerpt(tables[0])} and {excerpt(tables[1])} may each hold the graph; "
        f"{advice.NAME_SHEET}, or {advice.SAVE_SHEET_AS_CSV}"
    )
