"""Graph files: every format against networkx's writers and public files, and their bytes."""

import gzip
import json
import os
import pickle
import random
import subprocess
import sys
import threading
import warnings
from io import BytesIO, StringIO

import networkx as nx
import pytest

from gray import EliminationForests, Graph
from gray.files import FORMATS, GraphFileError, GraphFileWarning, read_graph, read_graphs

pytestmark = pytest.mark.filterwarnings("error::gray.files.GraphFileWarning")

PATH = Graph([(1, 2), (2, 3)])


@pytest.fixture
def lossy():
    with warnings.catch_warnings(action="ignore", category=GraphFileWarning):
        yield


def read(text, format=None):
    return read_graph(BytesIO(text.encode()), format)


def written(write, *arguments):
    file = BytesIO()
    write(*arguments, file)
    return file.getvalue()


def edge_list(graph):
    lone = "".join(f"{v}\n" for v in nx.isolates(graph))
    return written(nx.write_edgelist, graph) + lone.encode()


def numbered(graph, kind, prefix):
    edges = "".join(f"{prefix}{u} {v}\n" for u, v in graph.edges)
    return f"c a comment\np {kind} {len(graph)} {len(graph.edges)}\n{edges}".encode()


def matrix_market(graph):
    from scipy.io import mmwrite

    matrix = nx.to_scipy_sparse_array(graph)
    return written(lambda file: mmwrite(file, matrix))


def adjacency(graph):
    rows = nx.to_numpy_array(graph, dtype=int)
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def template(head, vertex, middle, edge, tail=""):
    def write(graph):
        vertices = "".join(vertex.format(v=v) for v in graph)
        edges = "".join(edge.format(u=u, v=v) for u, v in graph.edges)
        sizes = {"n": len(graph), "m": len(graph.edges)}
        return (
            head.format(**sizes) + vertices + middle.format(**sizes) + edges + tail.format()
        ).encode()

    return write


def lgl(graph):
    return "".join(
        f"# {u}\n" + "".join(f"{v}\n" for v in graph[u] if v > u) for u in graph
    ).encode()


def metis(graph):
    rows = [[len(graph), len(graph.edges), "010"], *([7, *graph[v]] for v in graph)]
    return "".join(" ".join(map(str, row)) + "\n" for row in rows).encode()


LEDA = "LEDA.GRAPH\nint\nvoid\n-2\n{n}\n"
WRITERS = {
    "edgelist": (".edgelist", edge_list),
    "adjacency": (".csv", adjacency),
    "csv": (".csv", lambda graph: b"source,target\n" + edge_list(graph).replace(b" ", b",")),
    "graph6": (".g6", lambda graph: nx.to_graph6_bytes(graph, header=False)),
    "sparse6": (".s6", nx.to_sparse6_bytes),
    "dimacs": (".col", lambda graph: numbered(graph, "edge", "e ")),
    "pace": (".gr", lambda graph: numbered(graph, "tdp", "")),
    "gml": (".gml", lambda graph: written(nx.write_gml, graph)),
    "graphml": (".graphml", lambda graph: written(nx.write_graphml, graph)),
    "dot": (".dot", template("graph {{\n", "{v};\n", "", "{u} -- {v};\n", "}}\n")),
    "mtx": (".mtx", matrix_market),
    "json": (".json", lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")).encode()),
    "adjlist": (".adjlist", lambda graph: written(nx.write_adjlist, graph)),
    "counted": (".txt", template("{n}\n{m}\n", "", "", "{u} {v}\n")),
    "gexf": (".gexf", lambda graph: written(nx.write_gexf, graph)),
    "konect": ("", lambda graph: b"% sym unweighted\n" + edge_list(graph)),
    "leda": (".gw", template(LEDA, "|{{{v}}}|\n", "{m}\n", "{u} {v} 0 |{{}}|\n")),
    "lgl": (".lgl", lgl),
    "metis": (".graph", metis),
    "pajek": (".net", lambda graph: written(nx.write_pajek, graph)),
    "sif": (".sif", template("", "{v}\n", "", "{u} pp {v}\n")),
    "tgf": (".tgf", template("", "{v}\n", "#\n", "{u} {v} an edge\n")),
}


BY_NAME_ONLY = {"lgl": "lgl"}  # its vertices look like comments


def sample(format, n):
    """A random graph with an isolated vertex, and its file."""
    graph = nx.gnm_random_graph(n - 1, n - 1, seed=n)
    graph.add_node(n - 1)
    first = 0 if format in ("graph6", "sparse6", "counted") else 1
    graph = nx.convert_node_labels_to_integers(graph, first)
    return Graph(graph), WRITERS[format][1](graph)


@pytest.mark.parametrize("format", FORMATS)
def test_by_option_by_extension_and_by_content(tmp_path, format):
    for n in 4, 5, 9:
        graph, data = sample(format, n)
        path = tmp_path / f"GRAPH{WRITERS[format][0].upper()}.gz"
        path.write_bytes(gzip.compress(data))
        assert read_graph(path) == graph
        assert read_graph(BytesIO(data), BY_NAME_ONLY.get(format)) == graph
        assert list(read_graphs(BytesIO(data), format)) == [graph]


class Trickle(BytesIO):
    def read1(self, size=-1):
        return self.read(1)


@pytest.mark.parametrize("format", FORMATS)
def test_as_people_save_it(format):
    graph, data = sample(format, 5)
    text = data.decode()
    saved = [text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")]
    saved += [data.replace(b"\n", end) for end in (b"\r\n", b"\r", b" \t\n", b"\n\n")]
    saved += [b"\n \n" + data, data.rstrip(), data + b"\x1a"]
    saved += [gzip.compress(data[:9]) + gzip.compress(data[9:])]
    for variant in saved:
        for file in BytesIO(variant), Trickle(variant):
            assert read_graph(file, BY_NAME_ONLY.get(format)) == graph, variant


@pytest.mark.usefixtures("lossy")
@pytest.mark.parametrize("format", FORMATS)
def test_a_damaged_file_is_read_or_refused_in_one_line(format, capfd):
    rng = random.Random(format)
    _, data = sample(format, 5)
    pieces = [bytes([byte]) for byte in b'0159 \n\t,;:"<>[]{}-#%~e\x00\xff'] + [b"", b"9" * 30]
    for _ in range(60):
        at = rng.randrange(len(data))
        rest = b"" if rng.random() < 0.2 else data[at + rng.randrange(4) :]
        try:
            outcome = repr(read_graph(BytesIO(data[:at] + rng.choice(pieces) + rest)))
        except GraphFileError as error:
            outcome = str(error)
        assert outcome.startswith(("Graph(", "<Graph", "input"))
        assert outcome.isprintable()
        assert len(outcome) < 400
    assert capfd.readouterr() == ("", "")


@pytest.mark.usefixtures("lossy")
def test_public_files(shared, expected):
    for name, row in expected.items():
        path = shared / "graphs" / name
        graphs = list(read_graphs(path))
        assert list(read_graphs(BytesIO(path.read_bytes()))) == graphs, name
        found = {
            "graphs": len(graphs),
            "vertices": sum(map(len, graphs)),
            "edges": sum(len(graph.edges) for graph in graphs),
            "chordal": sum(nx.is_chordal(graph.to_networkx()) for graph in graphs),
            "forests": None,
            "treedepth": None,
        }
        if row["forests"] is not None:
            codes = [EliminationForests(graph) for graph in graphs]
            found["forests"] = sum(code.size for code in codes)
            found["treedepth"] = sum(code.shallowest().height for code in codes)
        assert found == row, name


def graphml(body, default="undirected"):
    return f'<graphml>\n<graph edgedefault="{default}">\n{body}</graph></graphml>'


NODES = '<node id="1"/><node id="2"/><node id="3"/>\n'
EDGES = '<edge source="1" target="2"/><edge source="2" target="3"/>\n'
GML = "node [id 1] node [id 2] node [id 3]\nedge [source 1 target 2]\nedge [source 2 target 3]\n"
MTX = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
        ("p col 3 2\nn 1 5\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
        ("p tw 3 2\n1 2\nc \x85 \u2028 9 9\n2 3\n", PATH),
        ("p tdp 0 0\n", Graph()),
        ("?\n", Graph()),
        (f"graph [ {GML} edge [source 2 target 1] ]", PATH),
        ('graph [ node [id 1 label "a"] node [id 2 label "a"] ]', Graph([], [1, 2])),
        ('graph [ node [id 1 label "Zoë"] node [id 2 label "&#233;"] ]', Graph([], ["Zoë", "é"])),
        (graphml(EDGES + NODES), PATH),
        (graphml(f'<node id="4"><graph>{NODES}</graph></node>{EDGES}'), Graph(PATH, [4])),
        (
            graphml('<node id="01"/><node id="1"><data><node/></data></node>'),
            Graph([], ["01", "1"]),
        ),
        ('/* { */ strict graph { node [shape=box]; 1:n -- "2":e:s -- 3 }', PATH),
        ("graph { 2 -- {1 3} }", PATH),
        ("graph { subgraph cluster { 1 -- 2 } { rank=same; 3 } 2 -- 3 }", PATH),
        ("digraph { 1 -> 2 -> 3 -> 2 -> 1 }", PATH),
        ("graph { -1 -- 2--3 ---4 [len=-1.5] }", Graph([(-1, 2), (2, 3), (3, -4)])),
        ('graph { "a:b" -- "a\\"" "node"; "c:d" }', Graph([("a:b", 'a"')], ["node", "c:d"])),
        (MTX + "coordinate real general\n3 3 5\n1 2 1\n2 1 +1\n2 3 .5\n3 2 1e3\n1 3 0\n", PATH),
        (MTX + "coordinate pattern symmetric\n3 3 2\n2 1\n% so\n3 2", PATH),
        (MTX + "coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 2 1 0\n", PATH),
        (MTX + "array integer skew-symmetric\n3 3\n4\n0\n-4\n", PATH),
        (MTX + "array real general\n0 0\n", Graph()),
        (
            '{"nodes": [{"id": "1"}, {"id": "2"}, {"id": "3"}], "links": [["1","2"],["2","3"]]}',
            PATH,
        ),
        ('{"nodes": ["a", "b"], "links": [{"source": 0, "target": 1}]}', Graph(["ab"])),
        ('{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}', Graph([], [1, "1"])),
        ('{"nodes": [{"id": [0, 1]}], "edges": []}', Graph([], [(0, 1)])),
    ],
)
def test_dialects(text, graph):
    assert read(text) == graph


@pytest.mark.parametrize(
    "text",
    [
        "p sp 3 3\na 1 2 7\na 2 3 7\na 3 3 7\n",
        f"graph [ directed 1 {GML} edge [source 1 target 1] ]",
        graphml(NODES + EDGES + '<edge source="1" target="1"/>', "directed"),
        "digraph { 1 -> 1 -> 2 -> 3 }",
        MTX + "coordinate pattern general\n3 3 3\n1 1\n1 2\n2 3\n",
        '{"directed": true, "nodes": [1, 2, 3], "links": [[1, 1], [1, 2], [2, 3]]}',
    ],
)
def test_loops_and_directions_share_one_warning(text):
    with pytest.warns(GraphFileWarning) as caught:
        assert read(text) == PATH
    assert [str(w.message) for w in caught] == [
        "input: dropped 1 loop and the direction of 2 edges"
    ]
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("name", "text", "line", "cause"),
    [
        ("a.gr", "c\np tdp 3 2\n1 2\n", 3, "truncated"),
        ("a.gr", "p tdp 3 2\n1 2\n2", 3, "not an edge"),
        ("a.gr", "p tdp 3 1\n1 2\n2 3\n", 3, "promises 1 edge"),
        ("a.gr", "p tdp 3 2\n1 2\n2 4\n", 3, "vertex 4 is out of the range 1..3"),
        ("a.gr", "p tdp 3 1\n0 2\n", 2, "vertex 0"),
        ("a.gr", "e 1 2\n", 1, "p tdp"),
        ("a.gr", "p ocr 1 1 1 1\n1\n1 2\n", 3, "an order of the 2 vertices"),
        ("a.gr", "p ocr 1 1 1\n1 3\n", 2, "vertex 3 is out of the range 1..2"),
        ("a.col", "p edge 2 0\np edge 2 0\n", 2, "second header"),
        ("a.g6", "A_\nD?\n", 2, "needs 2 characters"),
        ("a", "A_\nD?\n", 2, "needs 2 characters"),
        ("a", "G?r@\n", 1, "needs 5 characters"),
        ("a.g6", "1 2\n", 1, "edgelist"),
        ("a.g6", "~?\n", 1, "number of vertices"),
        ("a.g6", "&AO\n", 1, "digraph6"),
        ("a.gml", "graph [\nnode [id 1]\nnode [", 3, "expected"),
        ("a.gml", f"graph [\n{GML}edge [source 1 target 9]]", 5, "undefined target 9"),
        ("a.graphml", graphml(NODES)[:-3], 4, "bad XML"),
        ("a.graphml", graphml(NODES + '<edge source="1" target="9"/>'), 4, "'9', which is no node"),
        ("a.graphml", graphml(NODES + '<edge source="1"/>'), 4, "no 'target'"),
        ("a.graphml", graphml(NODES + NODES), 4, "repeats"),
        ("a.graphml", graphml("<hyperedge/>"), 3, "hyperedge"),
        ("a.xml", '<?xml version="1.0"?>\n<gexf/>', 2, "no <graph>"),
        ("a.xml", '<?xml version="1.0" encoding="zlib"?><graphml/>', 1, "encoding"),
        ("a.dot", "graph {\na -- b\nb -- ;\n}", 3, "bad DOT"),
        ("a.dot", "graph { a -- b }\nb -- c", 2, "bad DOT"),
        ("a.dot", "graph {\na -- b", 2, "truncated"),
        ("a.mtx", MTX + "coordinate real general\n% so\n2 2 1\n\n1 3 1\n", 5, "out of bounds"),
        ("a.mtx", MTX + "coordinate real general\n2 2 1\n1 2 0,5\n", 3, "no entry"),
        ("a.mtx", MTX + "coordinate real general\n2 3 0\n", 2, "square"),
        ("a.mtx", MTX + "array real symmetric\n2 2\n1\n1\n", 4, "promises 3 entries"),
        ("a.json", '{"nodes": [],\n"links": [}', 2, "bad JSON"),
        ("a.json", '{"nodes": []}', 1, '"links" or "edges"'),
        ("a.json", '{"nodes": [1], "links": [[1, 2]]}', 1, r"links\[0\] ends at 2"),
        ("a.json", '{"nodes": [1, true], "links": []}', 1, r"nodes\[1\]"),
        ("a.txt", "1 2\n\0\0", 2, "not a text file"),
    ],
)
def test_an_error_names_the_file_the_line_and_the_cause(tmp_path, name, text, line, cause):
    (tmp_path / name).write_text(text)
    with pytest.raises(GraphFileError, match=cause) as caught:
        list(read_graphs(tmp_path / name))
    error = pickle.loads(pickle.dumps(caught.value))
    assert str(error).startswith(f"{tmp_path / name}, line {line}: ")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (gzip.compress(b"1 2\n")[:-5], "truncated"),
        (b"\x1f\x8bnonsense", "damaged"),
        (b"PK\x03\x04\x14\x00", "CSV"),
        ("1 2\n2 3\n".encode("utf-16")[:-1], "line 2: .*UTF-16"),
        (rb'{"nodes": ["\ud800"], "links": []}', "surrogate"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bytes_that_are_no_graph(data, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graph(BytesIO(data))


def test_a_code_page_is_announced_where_labels_depend_on_it():
    with pytest.warns(GraphFileWarning, match="line 2 is not UTF-8.*Windows-1252"):
        graph = read_graph(BytesIO("a,b\nZoë,Œuf\n".encode("cp1252")))
    assert graph == Graph(["ab", ("Zoë", "Œuf")])
    assert read_graph(BytesIO("# Zoë\n1 2\n2 3\n".encode("cp1252"))) == PATH
    declared = '<?xml version="1.0" encoding="koi8-r"?>' + graphml('<node id="Юг"/>')
    assert read_graph(BytesIO(declared.encode("koi8-r"))) == Graph([], ["Юг"])


@pytest.mark.parametrize(
    "text",
    [
        "A_\n:An\n",
        "graph { a } graph { b }",
        "<graphml><graph/><graph/></graphml>",
        '{"nodes": [], "links": []}\n{"nodes": [], "links": []}\n',
    ],
)
def test_several_graphs(text):
    assert len(list(read_graphs(BytesIO(text.encode())))) == 2
    with pytest.raises(GraphFileError, match="read_graphs"):
        read(text)


def test_a_file_of_many_graphs_warns_once():
    loop = nx.to_sparse6_bytes(nx.Graph([(0, 1), (1, 1)]))
    with pytest.warns(GraphFileWarning, match="graph 2: dropped 1 loop") as caught:
        assert list(read_graphs(BytesIO(b"A_\n" + loop * 3))) == [Graph([(0, 1)])] * 4
    assert len(caught) == 1


def test_standard_input_streams(monkeypatch):
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "wb", buffering=0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        watchdog = threading.Timer(20, pipe.close)
        watchdog.start()
        graphs = read_graphs("-")
        pipe.write(b"@\n")
        assert next(graphs) == Graph([], [0])
        pipe.write(b"A_\n")
        assert next(graphs) == Graph([(0, 1)])
        watchdog.cancel()
        assert not pipe.closed
        pipe.close()
        assert list(graphs) == []
        assert not stdin.closed


def test_bad_arguments_fail_at_the_call(tmp_path):
    with pytest.raises(FileNotFoundError):
        read_graphs(tmp_path / "absent.gr")
    with pytest.raises(ValueError, match="choose from edgelist"):
        read_graphs(BytesIO(), "png")
    for path in StringIO("1 2"), 0, b"1 2":
        with pytest.raises(TypeError, match="binary file"):
            read_graphs(path)


def test_plain_formats_load_no_large_library():
    script = """if True:
        import io, sys, gray.files
        assert "gray.files.input_file" not in sys.modules
        for data in b"1 2", b"p tdp 2 1\\n1 2", b"p edge 2 1\\ne 1 2":
            gray.files.read_graph(io.BytesIO(data))
        print(*{"networkx", "numpy", "scipy", "openpyxl", "gzip"} & set(sys.modules))
    """
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []
