"""Files that would take too much memory or time are refused."""

import gzip
import tracemalloc
from io import BytesIO, RawIOBase

import pytest

from gray.files import GraphFileError, limits, read_graph, read_graphs

MTX = "%%MatrixMarket matrix "


class Endless(RawIOBase):
    def __init__(self, block):
        self.block, self.rest = block, b""

    def read(self, size):
        self.rest = self.rest or self.block
        taken, self.rest = self.rest[:size], self.rest[size:]
        return taken


@pytest.mark.parametrize(
    ("text", "format", "cause"),
    [
        ("p tdp 1000000000 0", "pace", "line 1: 1,000,000,000 vertices .* limit of 1,048,576"),
        ("p edge 5 1000000000", "dimacs", "edges are over the limit"),
        ("p tdp 1" + "0" * 5000 + " 0", "pace", "line 1"),
        ("~~~~~~~~", "graph6", "vertices are over the limit"),
        (":~~~~~~~~", "sparse6", "vertices are over the limit"),
        (MTX + "coordinate real general\n1000000000 1000000000 0", "mtx", "line 2: .*vertices"),
        (MTX + "coordinate real general\n5 5 1000000000", "mtx", "entries are over the limit"),
        (MTX + "array real general\n100000 100000", "mtx", "cells are over the limit"),
        ("[" * 100_000, "json", "nested"),
        ("graph [ " + "a [ " * 100_000, "gml", "nested"),
        ("graph " + "{" * 100_000, "dot", "nested"),
        ('<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml/>', "graphml", "entities"),
    ],
    ids=lambda value: value[:30],
)
def test_claims_and_nesting(text, format, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graph(BytesIO(text.encode()), format)


@pytest.mark.parametrize("unit", [b"1 2\n", b"A_\n", b"\n", b"?"])
def test_gzip_without_end(unit):
    with pytest.raises(GraphFileError, match="unpacks to more than the limit of 128 MiB"):
        next(read_graphs(Endless(gzip.compress(unit * 2**20))))


@pytest.mark.parametrize(("unit", "format"), [(b"1 2\n", None), (b" ", None), (b"?", "graph6")])
def test_text_without_end(unit, format):
    with pytest.raises(GraphFileError, match="over the limit"):
        read_graph(Endless(unit * 2**14), format)


@pytest.mark.parametrize("limit", ["MAX_VERTICES", "MAX_EDGES", "MAX_LINES", "MAX_CELLS"])
def test_limits_hold_without_a_header(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    assert len(read_graph(BytesIO(b"1 2\n2 3\n3 1\n"))) == 3
    with pytest.raises(GraphFileError, match="over the limit of 3"):
        read_graph(BytesIO(b"1 2\n2 3\n3 1\n3 4\n"))


def test_graphs_larger_than_the_engine_takes():
    text = "p tdp 50000 49999\n" + "".join(f"{v} {v + 1}\n" for v in range(1, 50_000))
    graph = read_graph(BytesIO(text.encode()))
    assert (len(graph), graph[25_000]) == (50_000, {24_999, 25_001})


@pytest.mark.parametrize(
    "text",
    [
        ":~~??C???",
        "p tdp 1048576 0",
        "*Vertices 1048576",
        "1048576 1 0\n2\n1",
        MTX + "coordinate real general\n1048576 1048576 0",
    ],
)
def test_a_claim_beyond_any_code_is_refused_unbuilt(gray, tmp_path, text):
    (tmp_path / "a.graph").write_text(text + "\n")
    gray("forests", "-", stdin=b"A_\n")  # for the imports
    tracemalloc.start()
    try:
        result = gray("forests", tmp_path / "a.graph")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert result.status == 2
    assert "1,048,576 vertices are over the limit of 20,000" in result.err
    assert peak < 2**22


def test_info_takes_a_graph_beyond_any_code(gray):
    assert gray("info", "-", stdin=b"p tdp 20001 0\n").lines[0] == "vertices: 20001"


def test_max_vertices_holds_without_a_header():
    assert len(read_graph(BytesIO(b"1 2\n2 3\n"), max_vertices=3)) == 3
    with pytest.raises(GraphFileError, match="over the limit of 2"):
        read_graph(BytesIO(b"1 2\n2 3\n"), max_vertices=2)
