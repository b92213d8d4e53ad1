"""Kinds of table that pass for edge lists. Random ones are refused, and read with the option."""

import random
from io import BytesIO

import networkx as nx
import pandas as pd
import pytest

from gray import Graph
from gray.files import GraphFileError, GraphFileWarning, read_graph
from tests.files.samples import FORK, PATH, file, short

pytestmark = pytest.mark.filterwarnings("error::gray.files.GraphFileWarning")


def connected_graphs():
    """Seeded graphs on 1..n."""
    for n in 4, 5, 8, 40:
        graph = nx.gnp_random_graph(n, 0.4, seed=n)
        nx.add_cycle(graph, range(n))
        yield nx.convert_node_labels_to_integers(graph, 1)


def refused_until(format, text, name="a.txt"):
    with pytest.raises(GraphFileError, match=f'format="{format}"'):
        read_graph(file(name, text))
    return read_graph(file(name, text), format)


@pytest.mark.parametrize("separator", ["", " ", ","])
@pytest.mark.parametrize("is_upper", [False, True])
@pytest.mark.parametrize("has_diagonal", [False, True])
def test_triangles(separator, is_upper, has_diagonal):
    for graph in connected_graphs():
        rows = []
        for u in graph:
            columns = [v for v in graph if (has_diagonal if u == v else (v > u) == is_upper)]
            rows.append(separator.join(str(int(graph.has_edge(u, v))) for v in columns))
        assert refused_until("adjacency", "/".join([str(len(graph)), *rows])) == Graph(graph)


@pytest.mark.parametrize("corner", [None, "member"])
@pytest.mark.parametrize("name", [int, "m{}".format])
@pytest.mark.parametrize("shape", [(4, 2), (5, 3), (3, 6), (300, 2)])
def test_two_mode_matrices(corner, name, shape):
    rng = random.Random(1)
    members, clubs = [name(i) for i in range(shape[0])], [f"club {j}" for j in range(shape[1])]
    entries = [[rng.randint(0, 1) for _ in clubs] for _ in members]
    frame = pd.DataFrame(entries, members, clubs).rename_axis(corner)
    edges = [(str(u), v) for u in members for v in clubs if frame.loc[u, v]]
    expected = Graph(edges, [*map(str, members), *clubs])
    assert refused_until("adjacency", frame.to_csv().encode(), "a.csv") == expected


@pytest.mark.parametrize(
    "text",
    [
        ",x,y/a,2,0.5/b,0,3/c,1,0",
        ",x,y/a,1,1/b,,1/c,1,",
        "x y/a 1 1/b 0 1/c 1 0",
        "Members,,/,x,y/a,TRUE,TRUE/b,FALSE,TRUE/c,TRUE,FALSE",
    ],
)
def test_spellings_of_a_two_mode_matrix(text):
    assert refused_until("adjacency", text, "a.csv") == Graph(["ax", "ay", "by", "cx"])


def test_a_square_two_mode_matrix_may_be_one_mode():
    with pytest.warns(GraphFileWarning, match="two sets of vertices"):
        assert refused_until("adjacency", ",x,y/a,0,1/b,1,0") == Graph(["ay", "bx"])


@pytest.mark.parametrize("form", ["{} {}", "{}\t{}", "{}: {}"])
@pytest.mark.parametrize("pair", ["{},{}", "{}:{}", "{},{}.5"])
def test_neighbours_with_weights(form, pair):
    for graph in connected_graphs():
        lists = {u: " ".join(pair.format(v, u * v % 5) for v in graph[u]) for u in graph}
        text = "/".join(form.format(u, neighbours) for u, neighbours in lists.items())
        for name in "a.txt", "a.csv", "a.edges":
            assert refused_until("adjlist", text, name) == Graph(graph)


@pytest.mark.parametrize(
    ("form", "columns"),
    [("{u},{word},{v}", (1, 3)), ("{word} {u} {v}", (2, 3)), ("{u};{word};0.5;{v}", (1, 4))],
)
def test_ends_in_other_columns(form, columns):
    for graph in connected_graphs():
        text = "/".join(form.format(u=u, v=v, word=f"r{u}x{v}") for u, v in graph.edges)
        with pytest.raises(GraphFileError, match=rf"columns=\({columns[0]}, {columns[1]}\)"):
            read_graph(file("a.txt", text))
        assert read_graph(file("a.txt", text), columns=columns) == Graph(graph)


@pytest.mark.parametrize(
    "text",
    [
        "source,weight/a,1.5/b,2",
        "Source,Weight/1,1.5/2,2/3,1/4,7",
        "node,cost/a,1/b,2/c,2/d,3",
        "time,target/5,a/6,b",
        "source,weight,year/a,1.5,2020/b,2,2021",
        "target,colour/a,red/b,blue",
    ],
)
def test_a_header_with_one_end(text):
    with pytest.raises(GraphFileError, match=r"line 1: .*(source and a target|only one end)"):
        read_graph(file("a.csv", text))


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("source,a/a,sink", Graph([("source", "a"), ("a", "sink")])),
        ("height,weight/weight,age", Graph([("height", "weight"), ("weight", "age")])),
        ("1,tea,5/2,tea,4/2,jam,5", Graph([("1", "tea"), ("2", "tea"), ("2", "jam")])),
        ("person,room,hours/a,1,5/b,1,2", Graph(["a1", "b1"])),
        ("Room 1,5/Room 2,5", Graph([("Room 1", "5"), ("Room 2", "5")])),
        ("3/1 2/4", Graph([(1, 2)], [3, 4])),
    ],
    ids=short,
)
def test_edge_lists_of_a_like_shape_are_read(text, graph):
    assert read_graph(file("a.csv", text)) == graph


def test_paces_bipartite_graphs():
    graph = Graph([(1, 3), (1, 4), (2, 4)])
    for name in "a.gr", "a.txt":
        assert read_graph(file(name, "p ocr 2 2 3/1 3/1 4/2 4")) == graph
        assert read_graph(file(name, "c so/p ocr 2 2 3 1/3/1/4/2/1 3/1 4/2 4")) == graph


@pytest.mark.parametrize("name", ["a.mtx", "a.gr", "a.col", "a.gml", "a.paj", "a.json"])
def test_bare_edges_under_the_extension_of_another_format(name):
    assert refused_until("counted", "3 2/2 1/3 1", name) == FORK
    assert refused_until("counted", "4/2 1/4 1", name) == Graph([(1, 2), (1, 4)], [3])
    assert refused_until("edgelist", "% so/1 2/2 3", name) == PATH


def test_a_matrix_with_labels_on_its_columns_alone_is_not_two_mode():
    data = b"a b c\n0 0.5 2\n0.5 0 0\n2 0 0\n"
    assert read_graph(BytesIO(data), "adjacency") == Graph(["ab", "ac"])
