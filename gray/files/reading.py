"""The public readers. They import the rest on first use, to keep `import gray` quick."""

import operator
import os
import sys
import warnings
from collections.abc import Generator, Iterator
from contextlib import ExitStack, closing
from io import TextIOBase
from typing import IO, TYPE_CHECKING, TypeAlias, cast

from gray.files import limits
from gray.files.errors import GraphFileError, GraphFileWarning
from gray.files.formats import FORMATS
from gray.graphs.graph import Graph

if TYPE_CHECKING:
    from io import BufferedIOBase

File: TypeAlias = "str | os.PathLike[str] | IO[bytes] | BufferedIOBase"
Result: TypeAlias = tuple[Graph, list[str]]  # a graph, and what to warn of


def read_graph(path: File, format: str | None = None, *, max_vertices: int | None = None) -> Graph:
    r"""The one graph in a file, in a binary file object, or on standard input for "-".

    `format` is one of `FORMATS`; by default the content and the extension tell it.
    A broken file raises GraphFileError, as does a graph with more than `max_vertices` vertices,
    before it is built. One GraphFileWarning tells of dropped loops and directions, and of
    anything that had to be assumed.

    >>> from io import BytesIO
    >>> read_graph(BytesIO(b"source,target\n1,2\n2,3\n4\n"))
    Graph([(1, 2), (2, 3)], vertices=[4])
    """
    name, results = _open(path, format, max_vertices)
    with closing(results):
        first = next(results, None)
        if first is None:
            raise GraphFileError("the file holds no graph", file=name)
        if next(results, None):
            raise GraphFileError("the file holds several graphs; use read_graphs()", file=name)
    graph, notes = first
    _warn(name, notes)
    return graph


def read_graphs(
    path: File, format: str | None = None, *, max_vertices: int | None = None
) -> Iterator[Graph]:
    r"""Each graph in a file, read as by `read_graph`; graph6 and sparse6 come line by line.

    >>> from io import BytesIO
    >>> list(read_graphs(BytesIO(b"A_\nBg\n")))
    [Graph([(0, 1)]), Graph([(0, 1), (1, 2)])]
    """
    return _warning_once(*_open(path, format, max_vertices))


def parse_edges(text: str) -> Graph:
    """The graph of edges typed in place: `1-2,2-3`, `a-b-c,d` or `1,2; 2,3`.

    >>> parse_edges("1-2-3,4")
    Graph([(1, 2), (2, 3)], vertices=[4])
    """
    from gray.files import inline_edges

    graph, notes = inline_edges.read(text).build()
    _warn("typed edges", notes)
    return graph


def _open(
    path: File, format: str | None, max_vertices: int | None
) -> tuple[str, Generator[Result, None, None]]:
    """The file's name and its graphs. Bad arguments and a missing file raise at once."""
    if format is not None and format not in FORMATS:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    most = limits.MAX_VERTICES
    if max_vertices is not None:
        most = min(most, operator.index(max_vertices))
    cleanup = ExitStack()
    if path == "-":
        if sys.stdin is None:
            raise OSError("standard input is closed")
        name, stream = "standard input", cast(IO[bytes], sys.stdin.buffer)
    elif isinstance(path, str | os.PathLike):
        name, stream = os.fsdecode(path), cleanup.enter_context(open(path, "rb"))  # noqa: SIM115
    elif hasattr(path, "read") and not isinstance(path, TextIOBase):
        given = getattr(path, "name", None)
        name, stream = given if given and isinstance(given, str) else "input", cast(IO[bytes], path)
    else:
        raise TypeError(f"expected a path or a binary file object, not {type(path).__name__}")
    results = _results(name, stream, format, most, cleanup)
    next(results)  # from here on, closing or dropping the generator closes the file
    return name, results


def _results(
    name: str, stream: IO[bytes], format: str | None, max_vertices: int, cleanup: ExitStack
) -> Generator[Result, None, None]:
    """A placeholder, before anything is read, and then each graph."""
    from gray.files.detection import builders
    from gray.files.input_file import InputFile

    with cleanup:
        yield Graph(), []
        try:
            file = InputFile(name, stream, max_vertices)
            for builder in builders(file, format):
                limits.check(len(builder.numbers), max_vertices, "vertices")
                graph, notes = builder.build()
                notes += file.notes
                if file.encoding_note and not all(str(label).isascii() for label in graph):
                    notes.append(file.encoding_note)
                yield graph, notes
        except GraphFileError as error:
            raise GraphFileError(error.cause, error.line, name) from error.__cause__
        except RecursionError:
            raise GraphFileError("the file is nested too deeply", file=name) from None


def _warning_once(name: str, results: Iterator[Result]) -> Iterator[Graph]:
    warned = False
    for number, (graph, notes) in enumerate(results, 1):
        if notes and not warned:
            _warn(name if number == 1 else f"{name}, graph {number}", notes)
            warned = True
        yield graph


def _warn(place: str, notes: list[str]) -> None:
    if notes:
        warnings.warn(f"{place}: {'; '.join(notes)}", GraphFileWarning, stacklevel=3)
