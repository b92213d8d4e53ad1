"""Edge lists and adjacency matrices, as people type them and spreadsheets save them."""

import csv
import random
from io import BytesIO

import networkx as nx
import numpy as np
import pytest

from gray import Graph
from gray.files import GraphFileError, GraphFileWarning, read_graph

pytestmark = pytest.mark.filterwarnings("error::gray.files.GraphFileWarning")

PATH = Graph([(1, 2), (2, 3)])
ABC = Graph([("a", "b"), ("b", "c")])


def read(text, format=None):
    return read_graph(BytesIO(text.encode()), format)


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3",
        "1\t2\n2\t3\n",
        "1,2\n2,3\n",
        "1;2\n2;3\n",
        "1, 2 \n 2 ,\t3\n",
        "  1   2  \n\n\t2\t\t3\t\n",
        "1\t2\n2 3\n",
        "1\t\t2\n2\t3\n",
        "1 2\t0.5\n2 3\t7\n",
        "1 2 0,5\n2 3 1,5\n",
        "1;2;0,5\n2;3;1,5\n",
        "1,2,0.5\n2,3,\n",
        "1,2,,\n,,,\n2,3,,\n",
        ",1,2\n,2,3\n",
        "1,2,red\n2,3,blue\n",
        "1 2 1 1700000000\n2 3 1 1700000060\n",
        '"1","2"\n"2" , "3"\n',
        '"1" "2"\n"2"\t"3"\n',
        "1 2 {}\n2 3 {'weight': 2, 'colour': 'red'}\n",
        "# a path, short\n% so it is\n1 2 # first, of two\n2 3\n",
        "1,2 # first\n2,3\n",
        "```\n1 2\n2 3\n```\n",
        "1 -- 2\n2 -- 3\n",
        "1 2\n2 1\n2 3\n3 2\n",
        "1 2\n1 2\n2 3\n",
        "sep=|\n1|2\n2|3\n",
        "source,target\n1,2\n2,3\n",
        "SOURCE TARGET\n1 2\n2 3\n",
        '"Source";"Target";"Weight"\n1;2;0,5\n2;3;1\n',
        "FromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "u v\n1 2\n2 3\n",
        "node_1,node_2\n1,2\n2,3\n",
        "from_city,to_city\n1,2\n2,3\n",
        "StationFrom;StationTo;km\n1;2;5\n2;3;7\n",
        "weight,target,source\n7,2,1\n8,3,2\n",
        ",source,target\n0,1,2\n1,2,3\n",
        ",0,1\n0,1,2\n1,2,3\n2,1,2\n3,1,2\n",
        "My graph\n\nsource,target\n1,2\n2,3\n",
        "Roads of the town, 2024 edition\nsource target\n1 2\n2 3\n",
        "Roads,,\nsource,target,weight\n1,2,1\n2,3,1\n",
        "source,target\n1,2\nsource,target\n2,3\n",
        'source,target,note\n1,2,"two\nlines"\n2,3,\n',
    ],
)
def test_spellings_of_one_edge_list(text):
    assert read(text) == PATH


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("a b\nb c\n", ABC),
        ("\ta b\n\tb c\n", ABC),
        ("Friends\nSource,Target,Type\na,b,Undirected\nb,c,Undirected\n", ABC),
        ("person,friend,years\na,b,1\nb,c,2\n", ABC),
        ("node1,node2\na,b\nb,c\n", ABC),
        ("u v\nv w\n", Graph(["uv", "vw"])),
        ("u v\nx y\n", Graph(["uv", "xy"])),
        ("v1,v2\nv3,v4\n", Graph([("v1", "v2"), ("v3", "v4")])),
        ("hub 1\n1 2\n", Graph([("hub", "1"), ("1", "2")])),
        ("a,b\n1,a\n", Graph(["ab", "1a"])),
        ("a,b\nb,end\nstart,end\n", Graph(["ab", ("b", "end"), ("start", "end")])),
        ("a 1\nb 2\n", Graph(["a1", "b2"])),
        ("0 1\n1 0\n", Graph([(0, 1)])),
        ("1,2,1\n2,3,1\n3,1,1\n", Graph([(1, 2), (2, 3), (1, 3)])),
        ("4\n1 2\n", Graph([(1, 2)], [4])),
        ("a\nb\n", Graph([], "ab")),
        ("Bo\nAl Cy\n", Graph([("Al", "Cy")], ["Bo"])),
        ("source,target\n", Graph()),
        ("source,target\n1,2\n3,\n", Graph([(1, 2)], [3])),
        ("-1 0\n", Graph([(-1, 0)])),
        ("01 1\n1 +1\n-0 0\n", Graph([("01", "1"), ("1", "+1"), ("-0", "0")])),
        ('"a"," a"\n', Graph([("a", " a")])),
        ('"a,b","say ""hi"""\n', Graph([("a,b", 'say "hi"')])),
        ('"New York" Boston\n', Graph([("New York", "Boston")])),
        ("a\tb\nb\tNew York\nSan Jose\n", Graph(["ab", ("b", "New York")], ["San Jose"])),
        ("a,b\nSan Jose\n", Graph(["ab"], ["San Jose"])),
        ("start,end\nend,a\n", Graph([("start", "end"), ("end", "a")])),
        ("Family\nparent,child\na,b\nb,c\n", ABC),
        ("Doe, J;Roe, R\n", Graph([("Doe, J", "Roe, R")])),
        ("Hall,Room # 5\nRoom # 6,Hall\n", Graph([("Hall", "Room # 5"), ("Hall", "Room # 6")])),
        ("9" * 5000 + " 1\n", Graph([("9" * 5000, "1")])),
    ],
    ids=lambda value: ascii(value)[:40],
)
def test_labels_and_first_rows(text, graph):
    assert read(text) == graph


@pytest.mark.parametrize(
    ("text", "graph", "note"),
    [
        ("left,right\n1,2\n2,3\n", PATH, "line 1 .* title or header"),
        ("My small graph\n1 2\n2 3\n", PATH, "line 1 .* title or header"),
        ("Exported,today\nsource,target\na,b\nb,c\n", ABC, "line 2 for the header"),
        ("source,target\nsource,a\n", Graph([("source", "a")]), "line 1 for the header"),
        ("who,whom\na,b\nb,c\n", Graph([("who", "whom"), *ABC.edges]), "start it with #"),
        ("My graph\na,b\nb,c\n", Graph(ABC.edges, ["My graph"]), "start it with #"),
        ("3 2\n1 2\n1 3\n", Graph([(3, 2), (1, 2), (1, 3)]), "counts the vertices"),
        ("person,room\na,1\nb,1\nc,2\n", Graph(["a1", "b1", "c2"]), "line 1 for the header"),
        ("Cy Bo\nBo CY\n", Graph([("Cy", "Bo"), ("Bo", "CY")]), "only in spelling"),
        ("Cy Bo\nBo Cy.\n", Graph([("Cy", "Bo"), ("Bo", "Cy.")]), "only in spelling"),
        ("1 2 3\n2 3\n", PATH, "for weights"),
        ("source,target,weight\n,a,1\n,b,2\n", Graph([], "ab"), "only one end in each row"),
        ("source,target,n\na,b,1\nb,c,2\nTotal,,3\n", ABC, "totals on line 4"),
        ("1 2\n2 3\n3 3\n", PATH, "dropped 1 loop$"),
        ("1 2\n2 1\n2 3\n", PATH, "dropped the direction of 1 edge$"),
        ("1 -> 2\n2 -> 3\n", PATH, "direction of 2 edges"),
        ("1,1,0\n0,0,1\n0,0,0\n", PATH, "dropped 1 loop and the direction of 2 edges"),
        ("1,2.0\n2,1\n", Graph([("1", "2.0"), "21"]), "only in spelling"),
        ("\xe9 e\u0301\n", Graph([("\xe9", "e\u0301")]), "only in spelling"),
        ("1,2\n2,NaN\n", Graph(["12", ("2", "NaN")]), "missing value"),
    ],
)
def test_losses_and_assumptions_get_one_warning(text, graph, note):
    with pytest.warns(GraphFileWarning, match=note) as caught:
        assert read(text) == graph
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a b\nNew York Boston\n", 2, "no weight"),
        ("1 2 3 4\n2 3\n", 1, "4 cells"),
        ("source target\nNew York Boston\n", 2, "in quotes"),
        ("1,2\n2,3\n3 4\n4,5\n", 3, "separator"),
        ('a,b\n"b,c\nc,d\n', 2, "quote"),
        ("1-2\n2-3\n", 1, "one edge a line"),
        ("1-2,2-3\n", 1, "one edge a line"),
        ("(1, 2)\n(2, 3)\n", 1, "one edge a line"),
        ("#red,#blue\ngreen,#red\n", 1, "comment or an edge"),
        ("1,2\n#N/A,3\n", 2, "error value"),
        ("1,2,5,9\n2,3,5,9\n3,4,5,9\n4,1,5,9\n", 1, "--input-format adjacency"),
        ("0,1,0,0\n1,0,1,0\n0,1,0,1\n", 3, "4 columns but 3 rows"),
        ("0,1,0,0\n1,0,1\n0,1,0,1\n0,0,1,0\n", 2, "3 values"),
        ("0,1,0\n1,0\n0,1,0\n", 2, "2 values"),
        ("0,1,0,0\n1,0,?!,0\n0,1,0,1\n0,0,1,0\n", 2, "not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", 3, "3 columns but 2 rows"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", 4, "'d' is not among"),
        (",a,b,c\na,0,x,0\nb,1,0,1\nc,0,1,0\n", 2, "not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n", 5, "4 rows"),
        ("a,b,a\n0,1,0\n1,0,1\n0,1,0\n", 1, "'a' repeats"),
    ],
)
def test_broken_and_ambiguous_tables(text, line, cause):
    with pytest.raises(GraphFileError, match=f"^input, line {line}: .*{cause}"):
        read(text)


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", PATH),
        ("0;0,5;0,0\n0,5;0;2\n0;2;0\n", PATH),
        (",1,\n1,,1\n,1,\n", PATH),
        ("FALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE\n", PATH),
        ("name,a,b,c\nc,0,1,0\na,0,1,0\nb,1,0,1\n", ABC),
        (",a,b,c\na,,1,\nb,1,,1\nc,,1,\n", ABC),
        ("  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", ABC),
        ("Who knows whom\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", ABC),
        ("Who knows whom,,\n0,1,0\n1,0,1\n0,1,0\n", PATH),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', PATH),
        ("a,b\n0,1\n1,0\n", Graph(["ab"])),
        (",a,b\na,0,1\nb,1,0\n", Graph(["ab"])),
        (",from,to,x\nfrom,0,1,0\nto,1,0,0\nx,0,0,0\n", Graph([("from", "to")], "x")),
    ],
)
def test_spellings_of_a_matrix(text, graph):
    assert read(text) == read(text, "adjacency") == graph


def test_the_format_settles_a_square_table():
    assert read("0,1\n1,0\n", "adjacency") == Graph([(1, 2)])
    assert read("0,1,1\n1,0,1\n0,1,0\n", "edgelist") == Graph([(0, 1)])
    assert read("1-2\n", "edgelist") == Graph([], ["1-2"])


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("names", [str, "v{}".format, "Zoë no. {}".format], ids=["1", "v", "Zoë"])
@pytest.mark.parametrize("top", [False, True])
@pytest.mark.parametrize("side", [False, True])
def test_random_matrices(tmp_path, separator, names, top, side):
    for n in range(3, 9):
        graph = nx.gnp_random_graph(n, 0.5, seed=n)
        labels = [names(v + 1) for v in graph]
        rows = nx.to_numpy_array(graph, dtype=int).tolist()
        if side:
            rows = [[label, *row] for label, row in zip(labels, rows, strict=True)]
        if top:
            rows.insert(0, [""] * side + labels)
        with open(tmp_path / "m.csv", "w", newline="", encoding="utf-8") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
        if names is str or not (top or side):
            labels = range(1, n + 1)
        expected = Graph(nx.relabel_nodes(graph, dict(enumerate(labels))))
        assert read_graph(tmp_path / "m.csv") == expected


def test_a_matrix_from_numpy(tmp_path):
    graph = nx.petersen_graph()
    np.savetxt(tmp_path / "m.txt", nx.to_numpy_array(graph))
    assert read_graph(tmp_path / "m.txt") == Graph((u + 1, v + 1) for u, v in graph.edges)


@pytest.mark.filterwarnings("ignore::gray.files.GraphFileWarning")
@pytest.mark.parametrize("separator", ",;\t ")
def test_no_edge_of_a_small_list_is_lost(separator):
    rng = random.Random(1)
    for _ in range(400):
        labels = rng.choice([range(5), range(1, 5), "uvijab", ["n1", "n2", "n3", "n4"]])
        pairs = [(u, v) for u in labels for v in labels if u < v]
        edges = rng.sample(pairs, rng.randint(1, 6))
        weights = rng.choice([[[]], [[1]], [[0], [1], [2]], [[0.5], [2]]])
        rows = [[*edge, *rng.choice(weights)] for edge in edges]
        text = "\n".join(separator.join(map(str, row)) for row in rows)
        assert read(text) == Graph(edges), text
