"""Files that can pass for edge lists: each is read rightly, questioned, or refused by name.

In the texts here, / is a line break.
"""

import csv
import warnings
from io import BytesIO
from itertools import combinations

import pytest

from gray import Graph
from gray.files import GraphFileError, GraphFileWarning, read_graph, read_graphs
from tests.files.samples import ABC, FORK, PATH, file, short

pytestmark = pytest.mark.filterwarnings("error::gray.files.GraphFileWarning")

TREE = Graph([(0, 1), (0, 2), (1, 3), (1, 4)])
TENS = Graph([(10, 20), (20, 30)])
MATRIX = Graph([(1, 2), (1, 3), (2, 4)])
LINKS = '"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]'


@pytest.mark.parametrize(
    ("name", "text", "graph"),
    [
        ("a.net", '*Vertices 3/1 "a"/2 "b"/3 "c"/*Edges/1 2/2 3', ABC),
        ("a.txt", '% so/*Network x/*vertices 3/1 "a"/2 "a"/3 "c"/*edgeslist/2 1 3', PATH),
        ("a.net", "*Vertices 4/*Arcs/*Edges/1 2 0.5 c Blue/2 3", Graph(PATH, [4])),
        ("a.net", "*Vertices 3/*Matrix/0 1 0/1 0 -1/0 -1 0", PATH),
        ("a.net", "*Vertices 3 1/*Matrix/1 1", FORK),
        ("a.net", '*Vertices 3/0 "a"/1 "b"/2 "c"/*Links/0 1/1 2', ABC),
        ("a.net", '*Vertices 3/1 "a"/2 "b"/3 "c"/*Edges/"a" b/2 c', ABC),
        ("a.paj", "*Vertices 3/*Edges/1 2/2 3/*Partition p/*Vertices 3/1/1/2", PATH),
        ("a.net", "1 2/2 3", PATH),
        ("a.graph", "3 2 0/2 3/1/1", FORK),
        ("a.txt", "% so/4 2/2 3/1/% so/1/", Graph(FORK, [4])),
        ("a.graph", "4 1/3//1", Graph([(1, 3)], [2, 4])),
        ("a.graph", "3 2 1/2 9/1 9 3 8/2 8", PATH),
        ("a.graph", "3 2 111 2/1 5 5 2 9/1 6 6 1 9 3 8/1 7 7 2 8", PATH),
        ("a.graph", "1 2/2 3", PATH),
        ("a.graph", "10 20 1/20 30 1/40", Graph(TENS, [40])),
        ("a.txt", "4/1 2/2 3/1 3", Graph(PATH.edges + FORK.edges, [4])),
        ("a.adjlist", "0 1 2/1 3 4/2/3/4", TREE),
        ("a.txt", "1: 2 3/2: 1/3: 1", FORK),
        ("a.txt", "1: 2,3/2: 1/3: 1", FORK),
        ("a.adjlist", "1 2:5 3:7/2 1:5/3 1:7", FORK),
        ("a.txt", "a: [b]/b: [a, c]/c: [b]", ABC),
        ("a.tgf", "1 a/2 b/3 c/#/1 2/2 3", ABC),
        ("a.txt", "1 the same/2 the same/3/#/1 2 first/2 3", PATH),
        ("a.sif", "1 pp 2/2 pp 3/3 pp 1", Graph(PATH.edges + FORK.edges)),
        ("a.txt", "b pd a c/d", Graph(ABC, "d")),
        ("a.sif", "#by hand/source type target/a interacts with b/b interacts with c", ABC),
        ("a.tgf", '# nodes/"a b"/c/# edges/"a b" c', Graph([("a b", "c")])),
        ("a.adjlist", "1 -> 2 -> 3/2 -> 1/3 -> 1", FORK),
        ("a.sif", "a b\tbinds to\tc", Graph([("a b", "c")])),
        ("a.sif", "source\tinteraction\ttarget\tpaper/a\tx\tb\tp1/b\tx\tc\tp2", ABC),
        ("a.gw", "LEDA.GRAPH/void/void/3/|{}|/|{}|/|{}|/2/1 2 0 |{}|/2 3 0 |{}|", PATH),
        (
            "out.a",
            "% bip unweighted/1 2/1 3/2 3",
            Graph([("L1", "R2"), ("L1", "R3"), ("L2", "R3")]),
        ),
        ("out.a", "% sym positive/% 2 3 3/1 2 5 1700/2 3 6 1800", PATH),
        ("a.lgl", "# b/a/c 0.5", ABC),
        ("a.txt", "4/3/0 1/1 2/2 3", Graph([(0, 1), (1, 2), (2, 3)])),
        ("a.txt", "4/0 1 1 0/1 0 0 1/1 0 0 0/0 1 0 0", MATRIX),
        ("a.txt", "0110/1001/1000/0100", MATRIX),
        ("a.csv", ",A,B,C/a,0,1,0/b,1,0,1/c,0,1,0", ABC),
        (
            "a.edgelist",
            "(0, 0) (1, 0) {}/(0, 0) (0, 1) {}",
            Graph([("(0, 0)", "(1, 0)"), ("(0, 0)", "(0, 1)")]),
        ),
        (
            "a.csv",
            "Source,Target/#cats,#dogs/#dogs,#fish",
            Graph([("#cats", "#dogs"), ("#dogs", "#fish")]),
        ),
        ("a.txt", '"from" "to"/"1" 10 20/"2" 20 30', TENS),
        ("a.txt", "  source target/0 10 20/1 20 30", TENS),
        ("a.csv", "time,i,j/20,1,2/40,2,3", PATH),
        ("a.csv", "subject,predicate,object/a,knows,b/b,knows,c", ABC),
        ("a.txt", "1 - 2 - 3", PATH),
        (
            "a.gml",
            'graph [/node [id 1] node [id 2]/# 5" disk/edge [source 1 target 2]/# 3"/]',
            Graph([(1, 2)]),
        ),
        ("a.gml", "graph [ node [ id 1 x NaN y -Inf ] ]", Graph([], [1])),
        ("a.dot", "graph { a [name=x]; a -- b [src=1, dst=2] }", Graph(["ab"])),
        ("a.dot", "graph { a -- b [x=1; y=2] }", Graph(["ab"])),
        ("a.dot", "graph { b -- {a, c} }", ABC),
        ("a.mtx", "3 3 2/1 2/2 3", PATH),
        (
            "a.mtx",
            "%%MatrixMarket matrix coordinate unsigned-integer symmetric/3 3 2/2 1 1/3 2 1",
            PATH,
        ),
        (
            "a.json",
            f'{{"nodes": [{{"name": "a"}}, {{"name": "b"}}, {{"name": "c"}}], {LINKS}}}',
            ABC,
        ),
        ("a.json", f'{{"nodes": [{{"key": "a"}}, {{"key": "b"}}, {{"key": "c"}}], {LINKS}}}', ABC),
        ("a.json", '{"source": [1, 2], "target": [2, 3]}', PATH),
        ("a.json", '{"vertices": [1, 2, 3, 4], "edges": [[1, 2, 0.5], [2, 3]]}', Graph(PATH, [4])),
        ("a.csv", "p edge 3 2/e 1 2/e 2 3", PATH),
        ("a.gml", "graph { 1 -- 2 -- 3 }", PATH),
    ],
    ids=short,
)
def test_read_without_a_doubt(name, text, graph):
    assert read_graph(file(name, text)) == graph


@pytest.mark.parametrize(
    ("text", "graph", "note"),
    [
        ("0 1 2/1 3 4/2/3/4", TREE, "adjacency list.*--input-format edgelist"),
        ("1 2 3 4/2 1 3 4/3 1 2 4/4 1 2 3", Graph(combinations(range(1, 5), 2)), "adjacency list"),
        ("1 -> 2 -> 3/2 -> 1/3 -> 1", FORK, "adjacency list"),
        ("x,y/10a,20a/20a,30a", Graph(["xy", ("10a", "20a"), ("20a", "30a")]), "title or header"),
        ("7 1 2/7 2 3/8 1 3/8 3 4", Graph([(7, 1), (7, 2), (8, 1), (8, 3)]), "times"),
        ("*Vertices 2/1 a", Graph([], [1, 2]), "no section of edges"),
        ("1 2 3/2 3 4", PATH, "weights.*--input-format adjlist"),
        ("4 2/1 2 0.5/2 3 0.5", Graph(PATH, [4]), "size.*--input-format edgelist"),
        ("3 2/a b/b c", ABC, "size.*--input-format edgelist"),
        ("4 2/1 2/2 3", Graph([(4, 2), *PATH.edges]), "counts.*--input-format counted"),
        ("0,1/10,20/20,30", Graph([(0, 1), *TENS.edges]), "pandas"),
        ("0 1/10 20/20 30", Graph([(0, 1), *TENS.edges]), "pandas"),
        ("weight,a,b/0.5,1,2/0.7,2,3", PATH, "'a' and 'b' for the ends"),
        ("0 2.5 0/0 0 1.5/0 0 0", PATH, "direction"),
        ("N=3/1: 2 0/2: 1 3 0/3: 2 0", PATH, "the end of its list"),
        ("% sym unweighted/% 5 4 4/1 2/2 3", PATH, "only 2 of the 5 edges"),
        ("% sym unweighted/% 2 4 4/1 2/2 3", PATH, "3 of 4 vertices"),
        ('*Vertices 3/*Edges :1 "x"/1 2/*Edges :2 "y"/2 3', PATH, "merged 2 relations"),
        ("%%MatrixMarket matrix coordinate real symmetric/3 3 2/2 1/3 2", PATH, "banner"),
    ],
    ids=short,
)
def test_read_with_a_warning(text, graph, note):
    with pytest.warns(GraphFileWarning, match=note):
        assert read_graph(file("a.txt", text)) == graph


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.txt", "edge(1,2)./edge(2,3).", "unlikely label"),
        ("a.txt", "a -- b;/b -- c;", "unlikely label"),
        ("a.txt", "1 [2, 3]/2 [1]/3 [1]", "unlikely label"),
        ("a.csv", "id,x,y/1,0.5,0.7/2,0.1,0.3/3,0.2,0.9", "unlikely label"),
        ("a.txt", "1\t2,3/2\t1/3\t1", "several neighbours"),
        ("a.adjlist", "1 2,3/2 1,3/3 1,2", "several neighbours"),
        ("a.txt", "2 3 4/1 3 4/1 2 4/1 2 3/6/5", "row k may list"),
        ("a.txt", "e 1 2/e 3 4", "tag"),
        ("a.txt", "vertices/a/b/edges/a b", "heading"),
        ("a.txt", "1 1 0/0 1 1/1 0 1/1 1 0", "not square"),
        ("a.txt", "4/ 010/  01/   1", "triangle of a matrix"),
        ("a.csv", "Id,Label/1,a/2,b", "table of vertices"),
        ("a.txt", "from to/1 10 20/2 20 30", "row number"),
        ("a.graph", "3 2/2/1 3", "promises 2 edges"),
        ("a.graph", "3 2 1/2 9/1 9 3/2 8", "weight is missing"),
        ("a.metis", "2 1/2/1/1", "there are more"),
        ("a.net", "*Vertices 3/*Edges/1 4", "'4' is none of the 3 vertices"),
        ("a.net", "*Vertices 2/*Matrix/0 1/1", "not 2 by 2"),
        ("a.clu", "*Vertices 3/1/2/1", "partition"),
        ("a.tgf", "1 a/2 b/#/1 2/2 3", "no edge between two ids"),
        ("a.sif", "a b/b c", "edgelist"),
        ("a.sif", "a,pp,b/b,pp,c", "commas"),
        ("a.txt", "5 10/1 2/1 3/1 4/1 5/2 3/2 4/2 5/3 4/3 5/4 5/0 0", "counts"),
        ("a.sif", "a pp b 0.5/b pp c 0.7", "weight"),
        ("a.gw", "LEDA.GRAPH/void/void/-2/2/|{}|/|{}|/2/1 2 0 |{}|", "truncated"),
        ("a.json", '{"n": 4, "edges": [[1, 2]]}', "what 'n' holds"),
    ],
    ids=short,
)
def test_refused(name, text, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graph(file(name, text))


@pytest.mark.parametrize(
    ("name", "text", "format"),
    [
        ("a.gdf", "nodedef>name VARCHAR/a/b/edgedef>node1,node2/a,b", "GDF"),
        ("a.dl", "DL n=2/format = edgelist1/data:/1 2", "UCINET"),
        ("a.vna", "*Node data/ID/a/b/*Tie data/from to/a b", "VNA"),
        ("a.d6", "&AO", "digraph6"),
        ("a.tlp", '(tlp "2.0"/(nodes 0 1)/(edge 0 0 1))', "Tulip"),
        ("a.lgf", "@nodes/label/0/1/@arcs/label/0 1 0", "LEMON"),
        ("a.td", "s td 1 2 2/b 1 1 2", "tree decomposition"),
        ("a.hcp", "NAME : x/TYPE : HCP/DIMENSION : 2/EDGE_DATA_SECTION/1 2", "TSPLIB"),
        ("a.mmd", "graph TD/a --> b", "Mermaid"),
        ("a.grf", "0/2 2/0 000/1 1/1 0", "Scotch"),
    ],
    ids=short,
)
def test_unread_formats_are_named_by_extension_and_by_signature(name, text, format):
    for each in name, "a.txt", "a.csv":
        with pytest.raises(GraphFileError, match=f"this is .*{format}.*not read"):
            read_graph(file(each, text))


def test_a_pajek_project_holds_several_networks():
    text = "*Network a/*Vertices 3/*Edges/1 2/2 3/*Network b/*Vertices 3/*Edges/1 2/1 3"
    assert list(read_graphs(file("a.paj", text))) == [PATH, FORK]


@pytest.mark.parametrize("folder", ["more-graphs", "treedepth"])
def test_public_files(shared, folder):
    with open(shared / folder / "expected.tsv", newline="") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        path = shared / folder / row["file"]
        with warnings.catch_warnings(action="ignore"):
            graph = read_graph(path)
            assert read_graph(BytesIO(path.read_bytes())) == graph, path
        assert len(graph) == int(row["vertices"]), path
        if "edges" in row:
            assert len(graph.edges) == int(row["edges"]), path
