"""NumPy arrays, SciPy's sparse matrices, and pandas' tables."""

from collections.abc import Sequence
from typing import Any

from gray.graphs.convert.common import (
    NotAGraphError,
    RawGraph,
    check_finite,
    is_a,
    is_number,
    named_ends,
    present,
)
from gray.graphs.convert.pairs import from_rows
from gray.graphs.numbered import Vertex

_NUMERIC = "biuf"  # kinds of dtype
_WEIGHTS = "weight", "weights"
_EITHER = "pass {} for edges, or array != 0 for an adjacency matrix"


def from_array(array: Any) -> RawGraph:
    """A square matrix, or the rows as edges."""
    if is_a(array, "numpy.ma", "MaskedArray") and array.recordmask.any():
        raise NotAGraphError("this array has masked entries: pass array.filled(0) for a matrix")
    array = array.__array__()  # the rows of a numpy.matrix are matrices
    if array.ndim == 1 and (names := array.dtype.names):
        return _from_columns(*(_listed(array[names[i]]) for i in _end_columns(names)))
    if array.ndim == 0 or array.ndim > 2:
        raise _bad_shape(array.shape)
    if array.ndim == 1 or not len(array):
        return from_rows(_listed(array))
    if array.shape[0] == array.shape[1]:
        array = _numeric(array)
    if _is_matrix(array):
        return _from_square(array, range(len(array)))
    if array.shape[1] == 2 and array.dtype.kind not in "bV":
        return _from_columns(*map(_listed, array.T))
    if array.dtype.kind == "O":
        return from_rows(array.tolist())
    raise _bad_shape(array.shape)


def from_sparse(matrix: Any) -> RawGraph:
    """As the dense matrix would read: a stored zero is no edge."""
    if matrix.shape != (matrix.shape[0],) * 2:
        raise NotAGraphError(f"an adjacency matrix is square, not of shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    check_finite(entries.data.tolist())
    return RawGraph(range(matrix.shape[0]), zip(*map(_listed, entries.nonzero()), strict=True))


def from_frame(frame: Any) -> RawGraph:
    """A DataFrame: an adjacency matrix if its labels or entries show that, and else edges."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    n = len(columns)
    has_default_rows = rows == list(range(n))
    if has_default_rows and list(map(str, columns)) == list(map(str, range(n))):
        return from_array(frame.to_numpy())  # these are pandas' default labels, and say nothing
    # Labels are compared as text, since a CSV file gives the row 1 and the column "1".
    position = {str(label): i for i, label in enumerate(columns)}
    if len(rows) == n and (rows == columns or sorted(map(str, rows)) == sorted(position)):
        # A matrix, whose columns may be in another order than its rows.
        if len(set(rows)) < n:
            raise NotAGraphError("the labels of an adjacency matrix must be distinct")
        order = range(n) if rows == columns else [position[str(label)] for label in rows]
        return _from_square(frame.iloc[:, order].to_numpy(), rows)
    if len(rows) == n - 1 > 1 and list(map(str, frame.iloc[:, 0])) == list(position)[1:]:
        # A matrix with the labels of its rows in the first column.
        return _from_square(frame.iloc[:, 1:].to_numpy(), frame.iloc[:, 0].tolist())
    if has_default_rows and len(position) == n > 2 and _is_adjacency(frame.to_numpy()):
        # A matrix with labels on its columns only.
        return _from_square(frame.to_numpy(), columns)
    has_row_labels = frame.columns.name is not None or (rows and frame.index.dtype.kind not in "iu")
    if has_row_labels and not named_ends(tuple(columns)):
        raise NotAGraphError(
            "this DataFrame has labelled rows, and other labels on its columns: give a matrix "
            "the same on both, or name the ends of the edges source and target"
        )
    return _from_columns(*(frame.iloc[:, i].tolist() for i in _end_columns(columns)))


def from_series(series: Any) -> RawGraph:
    """Its values are edges, unless its index may hold vertices."""
    is_plain = is_a(series.index, "pandas", "RangeIndex")
    if series.index.name is None and (is_plain or all(isinstance(x, tuple) for x in series)):
        return from_rows(series)
    raise NotAGraphError(
        "a Series with its own index is ambiguous: pass .tolist() if its values are edges, "
        ".to_dict() if they are lists of neighbours, or .reset_index() if each is one neighbour"
    )


def _is_adjacency(square: Any) -> bool:
    """Whether the entries alone show a matrix: a table of edges is square only by chance."""
    square = _numeric(square)
    if square.dtype.kind not in _NUMERIC or square.diagonal().any():
        return False
    is_symmetric, is_binary = (square == square.T).all(), (square == square.astype(bool)).all()
    return bool(is_symmetric or is_binary)


def _is_matrix(array: Any) -> bool:
    """Whether an array is an adjacency matrix, and not an edge in each row.

    A square array of numbers is a matrix, except that two edges are square too, and so are three
    edges with weights. Those sizes are decided by their entries, or refused.
    """
    n = len(array)
    if array.shape[1] != n or array.dtype.kind not in _NUMERIC:
        return False
    if n == 2:
        return _is_matrix_of_two(array)
    if n == 3:
        is_binary = set(array.ravel().tolist()) <= {0, 1}
        if array.diagonal().any() and not is_binary and (array != array.T).any():
            raise NotAGraphError("a 3 by 3 array is ambiguous: " + _EITHER.format("array[:, :2]"))
    return True


def _is_matrix_of_two(array: Any) -> bool:
    """Whether a 2 by 2 array of numbers is a matrix, and not two edges."""
    (a, b), (c, d) = array.tolist()
    entries, kind = {a, b, c, d}, array.dtype.kind
    if kind == "b" or any(x % 1 > 0 for x in entries):  # truth values and fractions are no vertices
        return True
    is_binary = entries <= {0, 1}
    # A matrix of weights has 0 on its diagonal, and if they are integers the same weight twice.
    if not is_binary and (a or d or (len(entries) > 2 and kind != "f")):
        return False
    is_edge_either_way = is_binary and (b or c) and (a != b or c != d)  # the one from 0 to 1
    if entries == {0} or is_edge_either_way or (kind == "f" and len(entries) <= 2):
        return True
    raise NotAGraphError("this 2 by 2 array is ambiguous: " + _EITHER.format("array.tolist()"))


def _from_square(array: Any, labels: Sequence[Vertex]) -> RawGraph:
    """An adjacency matrix, in which an entry on either side of the diagonal makes an edge."""
    for row in array:
        check_finite(row.tolist())
    names, joined = list(labels), (array != 0) | (array.T != 0)
    earlier = (row[:u].nonzero()[0].tolist() for u, row in enumerate(joined))
    return RawGraph(names, ((names[u], names[v]) for u, found in enumerate(earlier) for v in found))


def _end_columns(names: Sequence[Any]) -> Sequence[int]:
    """The two columns that are named as ends, or the only two that are not weights."""
    others = [i for i, name in enumerate(names) if str(name).casefold() not in _WEIGHTS]
    if ends := named_ends(tuple(names)) or (others if len(others) == 2 else None):
        return ends
    raise NotAGraphError(
        f"cannot tell the ends of the edges among the columns {list(names[:8])}: select those two, "
        "or name them source and target. A matrix needs the same labels on rows and columns"
    )


def _from_columns(sources: list[Any], targets: list[Any]) -> RawGraph:
    if any(isinstance(cell, float) and cell % 1 > 0 for cell in sources + targets):
        raise NotAGraphError("fractions are no likely vertices: if they are, pass a list of pairs")
    return RawGraph((), zip(map(present, sources), map(present, targets), strict=True))


def _numeric(cells: Any) -> Any:
    """An array of numbers in place of objects, which pandas gives for nullable or mixed columns."""
    if cells.dtype.kind == "O" and all(map(is_number, cells.flat)):
        import numpy

        return numpy.array(cells.tolist()).reshape(cells.shape)
    return cells


def _listed(array: Any) -> list[Any]:
    """The entries as Python's own values, except times, which would become integers."""
    return list(array if array.dtype.kind in "mM" else array.tolist())


def _bad_shape(shape: tuple[int, ...]) -> NotAGraphError:
    return NotAGraphError(
        f"an array is a square matrix of numbers or has an edge in each row, but this one has "
        f"shape {shape}: pass array.T if its columns are edges, or array[:, :2] if weights follow"
    )
