"""Items in place of a number."""

import csv
import io
import itertools
import json
import shlex

import numpy as np
import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from encoders import (
    Combinations,
    CombinationsWithReplacement,
    PartialPermutations,
    Permutations,
    Product,
)
from tests.cli.checks import assert_prints_moves

COLOURS = ["red", "green", "blue"]
CODES = {
    "permutations red,green,blue": Permutations(COLOURS),
    "permutations red,green,blue 2": Permutations(COLOURS, 2),
    "partial-permutations red,green,blue": PartialPermutations(COLOURS),
    "combinations red,green,blue 2": Combinations(COLOURS, 2),
    "combinations red,green,blue 2 --with-replacement": CombinationsWithReplacement(COLOURS, 2),
    "permutations 30,10,20": Permutations(["30", "10", "20"]),
    "product red,green red,blue": Product(["red", "green"], ["red", "blue"]),
    "product 1,0 2 --repeat 2": Product(["1", "0"], 2, repeat=2),
}
FORMATS = ["text", "jsonl", "csv"]
every_command = pytest.mark.parametrize("command", CODES)


def typed(items):
    """The argument that stands for these items, written by the csv module."""
    line = io.StringIO()
    csv.writer(line, quoting=csv.QUOTE_ALL).writerow(items)
    return line.getvalue().rstrip("\r\n")


@pytest.mark.usefixtures("each_engine")
@every_command
def test_every_format_holds_the_items(gray, command):
    listed = list(CODES[command])
    texts = [[*map(str, obj)] for obj in listed]
    assert [line.split() for line in gray(*command.split()).lines] == texts
    assert [tuple(json.loads(x)) for x in gray(*command.split(), "--format=jsonl").lines] == listed
    assert list(csv.reader(gray(*command.split(), "--format=csv").lines)) == texts
    array = np.load(io.BytesIO(gray(*command.split(), "--format=npy").data))
    assert [[entry for entry in row if entry] for row in array.tolist()] == texts
    sample = gray(*command.split(), "--sample=4", "--seed=1", "--format=jsonl").lines
    assert [tuple(json.loads(line)) for line in sample] == CODES[command].sample(4, seed=1)


@every_command
def test_moves_name_the_items(gray, command):
    assert_prints_moves(gray, command, CODES[command])


@every_command
@pytest.mark.parametrize("format", FORMATS)
def test_rank_reads_what_is_printed(gray, command, format):
    for rank, line in enumerate(gray(*command.split(), "--format", format).lines[:4]):
        assert gray(*command.split(), "--rank", line).lines == [str(rank)]


@settings(max_examples=8, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.text("a1 ,\"'\\|[]-é", min_size=1, max_size=4), min_size=2, max_size=2, unique=True)
)
@example(["1", "a,"])
@example(['a"b', "a\\ b"])
def test_awkward_items_are_read_back(gray, items):
    words = ["partial-permutations", typed(items)]
    records = gray(*words, "--format=jsonl").lines
    assert [tuple(json.loads(line)) for line in records] == list(PartialPermutations(items))
    for format in FORMATS:
        lines = gray(*words, "--format", format).lines
        assert [gray(*words, "--rank", lines[rank]).lines for rank in (1, 2)] == [["1"], ["2"]]


@pytest.mark.parametrize(
    ("argument", "items"),
    [
        ("a, b ,c", ["a", "b", "c"]),
        ("red,", ["red"]),
        ('"4",', ["4"]),
        ("007,7,7.0,true,null", ["007", "7", "7.0", "true", "null"]),
        ("100,200", ["100", "200"]),
        ('"a,b"," c","say ""hi""",5"', ["a,b", " c", 'say "hi"', '5"']),
        ("-1,0,1", ["-1", "0", "1"]),
        ("-1,2,one,three", ["-1", "2", "one", "three"]),
        ("-,+", ["-", "+"]),
    ],
)
def test_ways_to_write_items(gray, argument, items, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (first,) = gray("permutations", argument, "--limit=1", "--format=jsonl").lines
    assert json.loads(first) == items


def test_items_are_quoted_where_they_could_be_misread(gray):
    words = ["permutations", "light blue,=1+1,007,12,'q,é", "--limit=1"]
    assert gray(*words).lines == ['"light blue" =1+1 007 12 "\'q" é']
    assert gray(*words, "--format=csv").lines == ["\"light blue\",'=1+1,'007,12,''q,é"]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("permutations -1", "N must be at least 0"),
        ("permutations 1e3", "N must be a whole number, not '1e3'"),
        ("permutations ''", "N must be a whole number, not ''"),
        ("permutations abc", "as in a,b,c"),
        ("permutations 1,000", "a number with a comma"),
        ("permutations 4,", "a number with a comma"),
        ("permutations a,,b", "an empty item"),
        ("permutations ,", "an empty item"),
        ("permutations a,b,a", "the item 'a' more than once"),
        ("permutations '\"a,b'", "misplaced double quote"),
        ("permutations 'a\nb,c'", "cannot be printed"),
        ("permutations a\udcff,c", "cannot be printed"),
        ('permutations "0 7,\'0 7"', "one prints in CSV as the other does in text"),
        ("product 2 a,a", "M has the item 'a'"),
        ("bitstrings a,b", "N must be a whole number"),
        ("permutations a,b --rank 'a c'", "'c'"),
        ("permutations a,b --rank '\"a b'", "not quoted"),
        ("product a,b 2 --rank 'a b'", "'b' is not a whole number"),
    ],
)
def test_bad_items_name_their_cause(gray, command, cause):
    result = gray(*shlex.split(command))
    assert (result.status, result.data, result.err.count("\n")) == (2, b"", 1)
    assert cause in result.err


def test_more_items_than_the_compiled_renderer_takes(gray):
    lines = gray("product", "a,b", 40_000, "--start", 39_998, "--limit", 3).lines
    assert lines == ["a 39998", "a 39999", "b 39999"]


def test_items_give_what_itertools_gives(gray):
    lines = gray("permutations", "w,x,y,z", 3).lines
    assert sorted(lines) == [*map(" ".join, itertools.permutations("wxyz", 3))]


def test_a_picture_shows_the_items(gray, tmp_path):
    assert gray("draw", "permutations", "red,green", "-o", tmp_path / "a.svg").status == 0
    assert ">green red<" in (tmp_path / "a.svg").read_text()
