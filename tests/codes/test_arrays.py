"""Codes as NumPy arrays."""

import threading
import time

import networkx as nx
import numpy as np
import pytest

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests, Encoder, Forest


class Depths(Encoder[tuple]):
    """Each vertex's depth, times 100 so that the rows outgrow their first type."""

    def encode(self, obj):
        return Forest.from_ordering(self.graph, sorted(self.graph, key=obj.__getitem__))

    def decode(self, forest):
        depth = nx.shortest_path_length(forest.to_networkx(), forest.roots[0])
        return tuple(100 * depth[v] for v in self.graph)


def row(code, obj):
    if isinstance(obj, tuple):
        return (
            [*obj, *[0] * (len(code.graph) - 1 - len(obj))] if "Partial" in repr(code) else [*obj]
        )
    return [-1 if obj.parent[v] is None else code.order.index(obj.parent[v]) for v in code.order]


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    "code",
    [
        *(family(n) for family in (Permutations, PartialPermutations) for n in (0, 1, 5)),
        BinaryTrees(6),
        Bitstrings(9),
        SignedPermutations(4),
        SignedPermutations(4)[300:7:-3],
        Permutations(9)[::5000],
        Permutations(4)[3:3],
        Permutations(range(4)),
        Permutations("abc"),
        Permutations([2.5, -1.0, 3.0]),
        Permutations([None, (1, 2), 10**30]),
        PartialPermutations([7, -8, 300]),
        EliminationForests(["ad", "dc", "cb", "ef"]),
        EliminationForests(nx.wheel_graph(5)),
        EliminationForests(nx.cycle_graph(130))[:50],
        Depths(nx.path_graph(4)),
    ],
    ids=repr,
)
def test_rows_hold_the_objects(code):
    wanted = [row(code, obj) for obj in code]
    assert code.to_numpy().tolist() == wanted
    for rows in (1, 7, None):
        batches = list(code.batches(rows))
        assert [entries for batch in batches for entries in batch.tolist()] == wanted
        assert all(len(batch) == rows for batch in batches[:-1])


@pytest.mark.parametrize(
    ("code", "dtype"),
    [
        (Permutations(127), np.int8),
        (Permutations(128), np.int16),
        (Permutations(range(128)), np.int8),
        (Permutations([1, 2**20]), np.int32),
        (SignedPermutations(127), np.int8),
        (Bitstrings(500), np.int8),
        (BinaryTrees(128), np.int8),
        (BinaryTrees(129), np.int16),
    ],
)
def test_the_smallest_type_that_fits(code, dtype):
    array = code[:200].to_numpy()
    assert array.dtype == dtype
    assert array.tolist() == [row(code, obj) for obj in code[:200]]


def test_a_pad_never_passes_for_an_item():
    assert PartialPermutations([0, 5]).to_numpy()[:2].tolist() == [[-1, -1], [5, -1]]
    assert PartialPermutations("a").to_numpy().tolist() == [[None], ["a"]]


def test_what_cannot_fit_is_refused_at_once():
    for code in (Permutations(16), Permutations(500), EliminationForests(nx.cycle_graph(300))):
        with pytest.raises(MemoryError, match=r"batches\(\)"):
            code.to_numpy()
    with pytest.raises(MemoryError, match="rows"):
        Permutations(20).batches(10**15)
    assert [len(batch) for batch in Permutations(3).batches(10**15)] == [6]


def test_other_threads_run_while_the_kernel_fills(use_engine):
    use_engine("kernel")
    batches = Permutations(12)[::1000].batches(30_000)
    filling, ticks = threading.Thread(target=next, args=[batches]), 0
    filling.start()
    while filling.is_alive():
        time.sleep(0.001)
        ticks += 1
    assert ticks > 5
