"""The Gray code for graphs that are not chordal, judged by tubings."""

from itertools import combinations, islice, pairwise

import networkx as nx
import pytest
from oracles import all_tubings, assert_gray_code, atlas, random_sparse, relabelled, tubing

from gray import EliminationForests, read_graph
from gray.engine.choice import engine
from gray.engine.run import Walks
from gray.engine.small_walks import ANYWHERE, small_walk
from gray.forests.parents import ROOT, eliminate, rotate
from gray.graphs.graph import numbered


def mapping(parents):
    return {v: None if above == ROOT else above for v, above in enumerate(parents)}


def assert_walk(graph):
    """List by the walks, even if the graph is chordal."""
    on = numbered(graph)
    cursor = engine().cursor(on, Walks(eliminate(on, range(len(on))), ()), None, 1, None)
    assert_gray_code(graph, map(mapping, cursor.tuples([*range(len(on)), ROOT])))


@pytest.mark.parametrize("seed", range(3))
def test_every_graph_up_to_6_vertices(seed):
    for number, graph in enumerate(atlas(6)):
        assert_walk(relabelled(graph, 1000 * seed + number))


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_every_start_and_target_of_a_small_walk(n):
    """A start is numbered from the top down, so all labelled graphs cover all starts."""
    pairs = [(i, j) for j in range(n) for i in range(j)]
    for edges in (chosen for k in range(n - 1, 11) for chosen in combinations(pairs, k)):
        graph = nx.empty_graph(n)
        graph.add_edges_from(edges)
        if not nx.is_connected(graph):
            continue
        on, wanted = numbered(graph), all_tubings(graph)
        start = eliminate(on, range(n))
        targets = [v for v in range(1, n) if n > 3 or start[v] == 0]
        for target in (ANYWHERE, *targets):
            forests = [start]
            for _, child in small_walk(n, edges, target):
                forests.append(rotate(on, forests[-1], child))
            tubings = [tubing(mapping(forest)) for forest in forests]
            assert (len(tubings), set(tubings)) == (len(wanted), wanted)
            assert all(len(a - b) == 1 for a, b in pairwise(tubings))
            assert target == ANYWHERE or forests[-1][target] == ROOT


@pytest.mark.parametrize("n", [2, 3])
def test_every_small_walk_that_borrows_a_move(n):
    pairs = [(i, j) for j in range(n) for i in range(j)]
    for edges in (chosen for k in (n - 1, n) for chosen in combinations(pairs, k)):
        graph = nx.Graph([*edges, (n, n + 1)])
        on = numbered(graph)
        for target in range(n):
            forests = [eliminate(on, range(n + 2))]
            for _, child in small_walk(n + 2, (*edges, (n, n + 1)), target):
                forests.append(rotate(on, forests[-1], child))
            assert_gray_code(graph, map(mapping, forests))
            assert forests[-1][target] == ROOT


@pytest.mark.parametrize("seed", range(60))
def test_sparse_graphs_with_cut_vertices(seed):
    assert_walk(random_sparse(7 + (seed % 3 == 0), seed, chords=seed % 4))


@pytest.mark.parametrize("seed", range(8))
def test_denser_graphs(seed):
    assert_walk(nx.gnp_random_graph(7 + (seed % 4 == 0), 0.5, seed))


@pytest.mark.parametrize(
    ("graph", "size"),
    [
        *zip(map(nx.cycle_graph, range(4, 8)), [20, 70, 252, 924], strict=True),
        *zip(map(nx.wheel_graph, range(5, 9)), [108, 540, 3036, 19488], strict=True),
        (nx.grid_2d_graph(3, 3), 71_432),
        (nx.hypercube_graph(3), 16_752),
    ],
)
def test_well_known_graphs(graph, size):
    code = EliminationForests(graph)
    parents = [forest.parent for forest in code]
    assert len(parents) == code.size == size
    assert_gray_code(graph, parents)
    for move, (before, after) in zip(code.moves(), pairwise(parents), strict=True):
        assert (before[move.child], after[move.parent]) == (move.parent, move.child)


def assert_starts_well(graph):
    code = EliminationForests(graph, memory=0)  # so a count would fail
    forests = list(code[:300])
    assert forests == list(islice(code, 300))
    tubings = [tubing(forest.parent) for forest in forests]
    assert len(set(tubings)) == 300
    assert all(len(a - b) == 1 for a, b in pairwise(tubings))
    assert all(nx.is_connected(graph.subgraph(tube)) for tube in set().union(*tubings))


def test_a_long_cycle_starts_without_a_count():
    assert_starts_well(nx.cycle_graph(200))


def test_a_pace_instance_starts_without_a_count(shared):
    assert_starts_well(read_graph(shared / "graphs" / "exact_067.gr").to_networkx())
