"""The argument GRAPH, the extras of `gray forests`, `gray info` and `gray draw`."""

import csv
import io
import json
import shlex
from itertools import pairwise

import networkx as nx
import pytest

from gray import Forest, read_graph
from tests.oracles import tubing


def info(gray, *arguments, **options):
    return [*map(json.loads, gray("info", *arguments, "--format", "jsonl", **options).lines)]


@pytest.mark.parametrize(
    ("graph", "count"),
    {
        "1-2,2-3": 5,
        "1,2; 2,3": 5,
        "path:5": 42,
        "path:0": 1,
        "cycle:6": 252,
        "star:4": 16,
        "complete:4": 24,
        "wheel:5": 108,
        "Petersen": 826_080,
    }.items(),
)
def test_typed_and_named_graphs(gray, graph, count):
    assert gray("forests", graph, "--count").lines == [str(count)]
    assert gray("forests", graph).data.count(b"\n") == count


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("forests my-graph.txt", "my-graph.txt: no such file"),
        ("forests petersn", "no such file or graph"),
        ("forests path", "as in path:5"),
        ("forests path:-1", "as in path:5"),
        ("forests cycle:2", "at least 3"),
        ("forests complete:1000000000", "limit is 20,000"),
        ("forests 1-2,2-", "a vertex is missing"),
        ("forests .", "directory"),
        ("forests - --input-format png", "must be one of edgelist"),
        ("forests path:1 --cyclic", "no move"),
        ("forests petersen --count --memory 0", "--memory MIB"),
        ("forests path:3 --shallowest --limit 1", "--shallowest and --limit"),
        ("forests path:3 --graph 2", "holds 1 graph"),
        ("info path:3 --format csv", "text, jsonl"),
        ("draw permutations 9 -o big.svg", "--start and --limit"),
        ("draw permutations 3 -o three.gif", ".svg, .png"),
        ("draw permutations three -o three.svg", "whole number"),
        ("draw permutations 3 -o three.svg --graph 1", "No such option"),
        ("draw trees 3 -o three.svg", "binary-trees"),
        ("draw permutations 3", "Missing option"),
    ],
)
def test_bad_input_names_its_cause(gray, command, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = gray(*shlex.split(command))
    assert (result.status, result.data, list(tmp_path.iterdir())) == (2, b"", [])
    assert cause in result.err


def test_a_broken_file_is_named_with_its_line(gray, tmp_path):
    (tmp_path / "cut.gr").write_text("p tdp 3 2\n1 2\n2 4\n")
    result = gray("forests", tmp_path / "cut.gr")
    assert result.status == 2
    assert "cut.gr, line 3: the vertex 4" in result.err


def test_dropped_loops_get_one_line(gray):
    result = gray("forests", "-", stdin=b"1 2\n2 2\n1 1\n")
    assert result.lines == ["1(2)", "2(1)"]
    assert result.err.count("\n") == 1
    assert "loop" in result.err


def test_a_file_of_many_graphs(gray):
    many = b"A_\nBg\nBw\n"
    assert gray("forests", "-", "--count", stdin=many).lines == ["2", "5", "6"]
    assert len(gray("forests", "-", "--graph", 2, stdin=many).lines) == 5
    assert [record["edges"] for record in info(gray, "-", stdin=many)] == [1, 2, 3]
    refused = gray("forests", "-", stdin=many)
    assert (refused.status, refused.data) == (2, b"")
    assert "--graph K" in refused.err


def test_labels_stay_text(gray, tmp_path):
    labels = ["=1+1", "+7", "-x", "@a", "007", "1e5", "TRUE", "MARCH1", "'q", 'a "b", c', "x\ny"]
    (tmp_path / "odd.json").write_text(json.dumps(nx.node_link_data(nx.path_graph(labels))))
    words = ["forests", tmp_path / "odd.json", "--sample", 60, "--seed", 1]
    rows = list(csv.reader(io.StringIO(gray(*words, "--format", "csv").data.decode())))
    cells = {cell for row in rows for cell in row}
    assert cells == {"", *(f"'{label}" for label in labels[:-2]), *labels[-2:]}
    records = gray(*words, "--format", "jsonl").lines
    assert all(set(json.loads(line)) == set(labels) for line in records)
    ranks = [gray(*words[:2], "--rank", line).lines for line in (gray(*words).lines[0], records[0])]
    assert ranks[0] == ranks[1]


def test_cyclic_listing(gray):
    lines = gray("forests", "1-2-3-4-5-3", "--cyclic", "--format", "jsonl").lines
    tubings = [tubing({int(v): p for v, p in json.loads(line).items()}) for line in lines]
    assert all(len(a - b) == 1 for a, b in pairwise([*tubings, tubings[0]]))
    assert [str(len(set(tubings)))] == gray("forests", "1-2-3-4-5-3", "--count").lines


def test_a_pace_answer(gray, shared, expected):
    path = shared / "graphs" / "exact_004.gr"
    height, *parents = map(int, gray("forests", path, "--shallowest", "--format", "pace").lines)
    forest = Forest(read_graph(path), {v: p or None for v, p in enumerate(parents, 1)})
    assert height == forest.height == expected["exact_004.gr"]["treedepth"]
    assert gray("forests", path, "--shallowest").lines == [str(forest)]


def test_a_pace_answer_says_when_it_renumbers(gray):
    result = gray("forests", "a-b-c", "--shallowest", "--format", "pace")
    assert result.lines == ["2", "2", "0", "2"]
    assert "numbers the vertices from 1" in result.err


def test_info_as_text(gray):
    assert gray("info", "a-c-b").lines == [
        "vertices: 3",
        "edges: 2",
        "components: 1",
        "class: tree",
        "perfect elimination order: a c b",
        "forests: 5",
        "treedepth: 2",
        "cyclic: yes",
        "core: 0 vertices",
    ]


def test_info_shows_the_core(gray):
    """Leaves and a hanging triangle are peeled off, and the larger of two cycles is left."""
    (record,) = info(gray, "1-2-3-4-5-1,1-6-7-8-1,2-9-10-2,3-11-12")
    assert record["core"] == 5
    assert info(gray, "complete:600")[0]["core"] == 0


@pytest.mark.parametrize(
    ("graph", "kind"),
    {
        "star:5": "tree",
        "complete:4": "unit interval",
        "1-2,3-4": "unit interval",
        "1-2-3-1,1-4,1-5": "chordal",
        "cycle:4": "none",
        "wheel:6": "none",
    }.items(),
)
def test_info_agrees_with_the_listing(gray, graph, kind):
    (record,) = info(gray, graph)
    lines = gray("forests", graph, "--format", "jsonl").lines
    tubings = [tubing({int(v): p for v, p in json.loads(line).items()}) for line in lines]
    assert (record["class"], record["forests"]) == (kind, len(lines))
    assert record["cyclic"] == (len(tubings[0] - tubings[-1]) == 1)
    assert (record["order"] is None) == (record["cycle"] is not None) == (kind == "none")


def test_info_on_every_shared_file(gray, shared, expected):
    for name, row in expected.items():
        known = row["forests"] is not None
        records = info(gray, shared / "graphs" / name, "--memory", 32 if known else 1)
        assert len(records) == row["graphs"], name
        for key in ("vertices", "edges", "chordal", *("forests", "treedepth") * known):
            assert sum(record[key] for record in records) == row[key], (name, key)


def test_info_shows_the_rest_when_a_count_is_too_costly(gray):
    (record,) = info(gray, "cycle:3000", "--seconds", 1)
    assert (record["forests"], record["treedepth"], len(record["cycle"])) == (None, 13, 3000)
    edges = "".join(f"{v} {v + 1}\n" for v in range(30_000)).encode()
    lines = gray("info", "-", stdin=edges).lines
    assert {"class: tree", "forests: not computed: too costly", "treedepth: 15"} <= set(lines)


@pytest.mark.parametrize(
    ("command", "mark"),
    [
        ("bitstrings 3 --kind chart -o out.png", b"\x89PNG"),
        ("permutations 9 --start 1000 --limit 4 -o out.svg", b"<svg"),
        ("forests complete:3 --cyclic --kind flip-graph -o out.pdf", b"%PDF"),
        ("forests petersen --limit 50 -o out.html", b"<html"),
    ],
)
def test_draw(gray, command, mark, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert gray("draw", *command.split()).lines == []
    assert mark in (tmp_path / command.split()[-1]).read_bytes()[:1000]


def test_a_file_may_be_named_like_a_negative_number(gray, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-1.graph6").write_text("Bw\n")
    assert gray("forests", "-1.graph6", "--count").lines == ["6"]
    (tmp_path / "-a,b.graph6").write_text("Bw\n")
    assert gray("forests", "--count", "--", "-a,b.graph6").lines == ["6"]


@pytest.mark.parametrize("graph", ["cycle:5", "path:5", "1-2-3-4,5-6-7-8"])
def test_every_option_works_for_every_graph(gray, graph):
    def run(*options):
        return gray("forests", graph, "--cyclic", *options).lines

    lines = run()
    assert sorted(lines) == sorted(gray("forests", graph).lines)
    assert run("--reverse") == lines[::-1]
    assert run("--start", 17, "--limit", 3) == lines[17:20]
    assert run("--shard", "1/2") + run("--shard", "2/2") == lines
    assert run("--rank", lines[33]) == ["33"]
    assert len(run("--moves")) + 1 == int(*run("--count")) == len(lines)
    first, last = (
        tubing(json.loads(line.replace("null", "0"), parse_int=str) | {"0": None})
        for line in run("--format", "jsonl")[:: len(lines) - 1]
    )
    assert len(first - last) == 1
