"""What networkx, igraph, SciPy and pandas write comes back as the same graph."""

import json
import random
import warnings
from functools import partial
from io import BytesIO

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from gray import Graph
from gray.files import GraphFileError, read_graph

LABELS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "far apart": lambda v: 100 + 17 * v,
    "letters": lambda v: "abcdefghijklmnop"[v],
    "series": "v{}".format,
    "accents": "Zoë{}".format,
    "spaces": "St. Mary's {}, East".format,
    "pairs": lambda v: str(divmod(v, 3)),
}
WORDS = [kind for kind in LABELS if kind != "spaces"]
SINGLE_WORDS = [kind for kind in WORDS if kind != "pairs"]


def graphs(seed, kinds, isolated=True, rounds=2):
    """Seeded graphs, sparse and dense, with and without weights, under each kind of label."""
    rng = random.Random(seed)
    for kind in list(kinds) * rounds:
        n = rng.randint(3, 12)
        graph = nx.gnm_random_graph(n, rng.randint(2, rng.choice([n, n * (n - 1) // 2])), seed=rng)
        if not isolated:
            graph.remove_nodes_from(list(nx.isolates(graph)))
        if rng.random() < 0.5:
            for edge in graph.edges.values():
                edge["weight"] = rng.choice([0.5, 1.0, 2.0, 1e-05])
        yield nx.relabel_nodes(graph, LABELS[kind])


def by_position(graph, first):
    return nx.convert_node_labels_to_integers(graph, first)


def check(path, expected, unnamed=True):
    """The file gives the graph, and so does its content alone."""
    for file in [path, BytesIO(path.read_bytes())][: 1 + unnamed]:
        with warnings.catch_warnings(action="ignore"):
            assert read_graph(file) == Graph(expected), path.read_bytes()


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


@pytest.mark.parametrize(
    ("name", "write", "kinds"),
    [
        ("a.edgelist", nx.write_edgelist, WORDS),
        ("a.edgelist", partial(nx.write_edgelist, data=False), WORDS),
        ("a.txt", nx.write_weighted_edgelist, WORDS),
        ("a.csv", partial(nx.write_edgelist, delimiter=","), WORDS),
        ("a.tsv", partial(nx.write_edgelist, delimiter="\t", data=["weight"]), LABELS),
        ("a.edgelist.bz2", nx.write_edgelist, WORDS),
        ("a.adjlist", nx.write_adjlist, WORDS),
        ("a.adjlist.gz", partial(nx.write_adjlist, delimiter=","), SINGLE_WORDS),
        ("a.adjlist", nx.write_multiline_adjlist, WORDS),
        ("a.gml", nx.write_gml, LABELS),
        ("a.graphml", nx.write_graphml, LABELS),
        ("a.gexf", nx.write_gexf, LABELS),
        ("a.net", nx.write_pajek, LABELS),
        ("a.json", as_json(partial(nx.node_link_data, edges="links")), LABELS),
        ("a.json", as_json(partial(nx.node_link_data, edges="edges", name="name")), LABELS),
        ("a.json", as_json(nx.adjacency_data), LABELS),
        ("a.cyjs", as_json(nx.cytoscape_data), LABELS),
        ("a.json", as_json(nx.to_dict_of_lists), LABELS),
        ("a.json", as_json(nx.to_dict_of_dicts), LABELS),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_networkx(request, tmp_path, name, write, kinds):
    keeps_isolated = not any(word in name for word in ("edgelist", "txt", "sv"))
    for graph in graphs(request.node.name, kinds, keeps_isolated):
        write(graph, tmp_path / name)
        check(tmp_path / name, graph)


@pytest.mark.parametrize(("name", "write"), [("a.g6", nx.write_graph6), ("a.s6", nx.write_sparse6)])
def test_networkx_codes(tmp_path, name, write):
    for graph in graphs(name, ["from 0"], rounds=10):
        write(graph, tmp_path / name)
        check(tmp_path / name, graph)


@pytest.mark.parametrize(
    "format", ["edgelist", "ncol", "lgl", "gml", "graphml", "graphmlz", "dot", "pajek", "leda"]
)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_igraph(tmp_path, format):
    path = tmp_path / f"a.{format}"
    kinds = [kind for kind in SINGLE_WORDS if kind != "accents"]
    for graph in graphs(format, kinds, isolated=format not in ("edgelist", "ncol")):
        theirs = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        theirs.vs["name"] = list(map(str, graph))
        theirs.write(str(path), format)
        if format in ("edgelist", "gml", "dot"):
            graph = by_position(graph, 0)
        elif format.startswith("graphml"):
            graph = nx.relabel_nodes(by_position(graph, 0), "n{}".format)
        check(path, graph, unnamed=format != "lgl")


def test_igraph_matrices_and_flows(tmp_path):
    path = tmp_path / "a.txt"
    for graph in graphs("igraph", ["from 1"], rounds=10):
        theirs = igraph.Graph.from_networkx(graph)
        theirs.write_adjacency(str(path))
        check(path, graph)
        theirs.write_dimacs(str(path), 0, 1, [1] * theirs.ecount())
        check(path, graph)


@pytest.mark.parametrize("dtype", [float, int, bool, np.uint8, np.uint64, complex])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_scipy(tmp_path, dtype, symmetry):
    path = tmp_path / "a.mtx"
    for graph in graphs(str(dtype), ["from 1"], rounds=3):
        matrix = nx.to_numpy_array(graph, weight=None).astype(dtype)
        sparse = scipy.sparse.coo_array(matrix)
        for given, field in (matrix, None), (sparse, None), (sparse, "pattern"):
            scipy.io.mmwrite(path, given, "a comment", field, symmetry=symmetry)
            check(path, graph)


@pytest.mark.parametrize("index", [False, True])
@pytest.mark.parametrize("separator", ",;\t ")
def test_pandas_text(tmp_path, index, separator):
    path = tmp_path / "a.csv"
    for graph in graphs(f"{index}{separator}", LABELS, isolated=False, rounds=1):
        nx.to_pandas_edgelist(graph).to_csv(path, sep=separator, index=index)
        check(path, graph)
        nx.to_pandas_adjacency(graph).to_csv(path, sep=separator, index=index)
        check(path, graph)


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table"])
def test_pandas_json(tmp_path, orient):
    path = tmp_path / "a.json"
    for graph in graphs(orient, LABELS, isolated=False, rounds=1):
        nx.to_pandas_edgelist(graph).to_json(path, orient=orient)
        check(path, graph)


@pytest.mark.parametrize("index", [False, True])
def test_pandas_workbooks(tmp_path, index):
    path = tmp_path / "a.xlsx"
    for graph in graphs(index, ["from 0", "letters", "spaces"], isolated=False, rounds=1):
        for table in nx.to_pandas_edgelist(graph), nx.to_pandas_adjacency(graph):
            table.to_excel(path, index=index)
            check(path, graph, unnamed=False)


@pytest.mark.parametrize(
    ("write", "name"),
    [
        (lambda g, path: igraph.Graph.from_networkx(g).write_pickle(str(path)), "pickle"),
        (lambda g, path: nx.write_network_text(g, str(path)), "network text"),
        (lambda g, path: np.save(path, nx.to_numpy_array(g)), "NumPy"),
        (lambda g, path: scipy.sparse.save_npz(path, nx.adjacency_matrix(g)), "SciPy"),
        (lambda g, path: scipy.io.hb_write(path, nx.adjacency_matrix(g).tocsc()), "Harwell"),
        (lambda g, path: scipy.io.savemat(path, {"A": nx.to_numpy_array(g)}), "MATLAB"),
        (lambda g, path: pd.to_pickle(nx.to_pandas_edgelist(g), path), "pickle"),
        (lambda g, path: nx.to_pandas_edgelist(g).to_html(path), "web page"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_their_other_formats_are_refused_by_name(tmp_path, write, name):
    write(nx.petersen_graph(), tmp_path / "a")
    (path,) = tmp_path.iterdir()
    with pytest.raises(GraphFileError, match=f"this is .*{name}"):
        read_graph(BytesIO(path.read_bytes()))
