"""The planned order as users meet it: on graphs that are not chordal, and with `cyclic=True`."""

from itertools import islice, pairwise
from operator import add

import networkx as nx
import numpy as np
import pytest

from encoders import BinaryTrees, PartialPermutations
from gray import EliminationForests, map_reduce, read_graph
from tests.oracles import assert_gray_code, tubing


@pytest.mark.parametrize(
    ("graph", "size"),
    [
        *zip(map(nx.cycle_graph, range(4, 8)), [20, 70, 252, 924], strict=True),
        *zip(map(nx.wheel_graph, range(5, 8)), [108, 540, 3036], strict=True),
    ],
)
def test_well_known_graphs(graph, size):
    code = EliminationForests(graph)
    parents = [forest.parent for forest in code]
    assert len(parents) == code.size == size
    assert_gray_code(graph, parents)
    assert code.is_cyclic
    assert len(tubing(parents[0]) - tubing(parents[-1])) == 1
    for move, (before, after) in zip(code.moves(), pairwise(parents), strict=True):
        assert (before[move.child], after[move.parent]) == (move.parent, move.child)


def test_views_of_a_grid(kernel):
    code = EliminationForests(nx.grid_2d_graph(3, 3))
    rows = code.to_numpy()
    assert len(set(map(bytes, rows))) == len(rows) == 71_432
    for view in slice(None, None, -1), slice(40_000, 45_000), slice(-7, 5000, -13):
        assert np.array_equal(code[view].to_numpy(), rows[view])
    assert np.array_equal(np.concatenate([part.to_numpy() for part in code.split(7)]), rows)
    assert [code.index(forest) for forest in islice(reversed(code), 3)] == [71_431, 71_430, 71_429]
    assert map_reduce(code, count_roots, add) == np.sum(rows[:, 4] == -1) == 3432


def count_roots(part):
    """The forests whose root is the middle of the grid: those of the cycle on the other eight."""
    return sum(int(np.sum(batch[:, 4] == -1)) for batch in part.batches())


@pytest.mark.parametrize("code", [BinaryTrees(9, cyclic=True), PartialPermutations(6, cyclic=True)])
@pytest.mark.parametrize("step", [1, -1])
def test_cyclic_families_keep_their_moves(kernel, code, step):
    """They are long enough to be replayed; a stride of 2 is not."""
    view = code[::step]
    objects = list(view)
    assert objects[::2] == list(view[::2])
    assert set(objects) == set(type(code)(len(code.order) - isinstance(code, PartialPermutations)))
    for move, (before, after) in zip(view.moves(), pairwise(objects), strict=True):
        assert move.apply(before) == after
    assert len(tubing(code.encode(code[0]).parent) - tubing(code.encode(code[-1]).parent)) == 1


def assert_starts_well(graph):
    code = EliminationForests(graph, memory=0)  # so a count would fail
    forests = list(code[:300])
    assert forests == list(islice(code, 300))
    tubings = [tubing(forest.parent) for forest in forests]
    assert len(set(tubings)) == 300
    assert all(len(a - b) == 1 for a, b in pairwise(tubings))
    assert all(nx.is_connected(graph.subgraph(tube)) for tube in set().union(*tubings))
    assert code.is_cyclic


def test_a_long_cycle_starts_without_a_count():
    assert_starts_well(nx.cycle_graph(80))


def test_a_pace_instance_starts_without_a_count(shared):
    assert_starts_well(read_graph(shared / "graphs" / "exact_067.gr").to_networkx())


def test_a_listing_resumes_where_the_whole_cannot_be_counted():
    code = EliminationForests(nx.grid_2d_graph(5, 6), memory=2**22)
    assert code.index(next(iter(code[10**11 :]))) == 10**11
    with pytest.raises(MemoryError, match="budget"):
        len(code)
