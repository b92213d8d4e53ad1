"""Edges typed in place."""

import pytest

from gray import Graph
from gray.files import GraphFileWarning, parse_edges


@pytest.mark.parametrize(
    "text",
    [
        "1-2,2-3",
        " 1 - 2, 2 - 3, ",
        "1-2 2-3",
        "1--2;2--3",
        "1\N{EN DASH}2,3\N{EN DASH}2",
        "1-2-3",
        "1,2; 2,3",
        "1, 2;2, 3;",
        "1 2; 2 3",
        "1,2 2,3",
        "1 2, 2 3",
    ],
)
def test_spellings_of_a_path(text):
    assert parse_edges(text) == Graph([(1, 2), (2, 3)])


def test_labels_and_lone_vertices():
    assert parse_edges("1-2,3") == parse_edges("1,2; 3") == Graph([(1, 2)], [3])
    assert parse_edges("a-b,b-é") == Graph(["ab", "bé"])
    assert parse_edges("01-1") == Graph([("01", "1")])


def test_loops_and_directions_warn():
    with pytest.warns(GraphFileWarning, match="1 loop and the direction of 1 edge"):
        assert parse_edges("1->1->2") == Graph([(1, 2)])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ; ", "no edges"),
        ("1-", "vertex is missing"),
        ("1-2,,3", "vertex is missing"),
        ("-1,2", "vertex is missing"),
        ("1,2,3", "not a pair"),
        ("1-2; 2,3", "pair among edges with dashes"),
        ("New York-Boston", "comma or a dash"),
        ("(1,2),(2,3)", "brackets"),
        ("a-\udcff", "not printable"),
    ],
    ids=ascii,
)
def test_errors_name_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_edges(text)
