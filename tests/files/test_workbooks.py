"""Excel workbooks: which sheet is read, and what its cells mean."""

import sys
from io import BytesIO

import pytest

from gray import Graph
from gray.files import GraphFileError, GraphFileWarning, read_graph
from tests.files import samples

pytestmark = pytest.mark.filterwarnings("error::gray.files.GraphFileWarning")

PATH = Graph([(1, 2), (2, 3)])
EDGES = [["Source", "Target"], [1, 2], [2, 3]]


def workbook(**sheets):
    return BytesIO(samples.workbook(**sheets))


@pytest.mark.parametrize(
    ("rows", "graph"),
    [
        ([[1.0, "2"], [2, 3]], PATH),
        ([[], [None, "Roads"], [], *([None, *row] for row in EDGES)], PATH),
        ([[None, *"abc"], ["a", None, 1], ["b", 1, None, True], ["c", 0, 1]], Graph(["ab", "bc"])),
        (
            [["Doe, J", 'say "hi"'], ["#a", "Doe, J"]],
            Graph([("Doe, J", 'say "hi"'), ("#a", "Doe, J")]),
        ),
        ([["a;b c"], ["x", "y"]], Graph(["xy"], ["a;b c"])),
    ],
)
def test_cells(rows, graph):
    assert read_graph(workbook(Data=rows)) == graph


@pytest.mark.parametrize(
    "sheets",
    [
        {"Nodes": [["Id", "Label"], [1, "a"]], "Second": EDGES},
        {"Notes": [["a", "b"]], "Edges": EDGES[1:]},
    ],
)
def test_the_sheet_of_edges_is_found_and_named(sheets):
    with pytest.warns(GraphFileWarning, match=f"only the sheet '{list(sheets)[1]}'"):
        assert read_graph(workbook(**sheets)) == PATH


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        ({"May": EDGES, "June": EDGES}, "'May' and 'June' may each hold the graph"),
        ({"Data": [*EDGES, [3, "=A3+2"]]}, "line 4: a formula has no saved value"),
        ({"Data": [*EDGES, [3, "#N/A"]]}, "line 4: .*error value"),
        ({}, "empty|no table"),
    ],
)
def test_refused(sheets, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graph(workbook(**sheets))


def test_a_missing_extra_is_named(monkeypatch):
    file = workbook(Data=EDGES)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ImportError, match=r"openpyxl.*\[formats\]"):
        read_graph(file)
