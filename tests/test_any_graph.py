"""The Gray code for graphs that are not chordal, judged by tubings."""

from itertools import islice, pairwise

import networkx as nx
import pytest
from oracles import assert_gray_code, tubing

from gray import EliminationForests, read_graph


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
