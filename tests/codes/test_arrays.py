"""Codes as NumPy arrays."""

import threading
import time
from datetime import date
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from encoders import (
    BinaryTrees,
    Bitstrings,
    Combinations,
    PartialPermutations,
    Permutations,
    Product,
    SignedPermutations,
)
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


def each_way(code, dtype):
    yield code.to_numpy(dtype=dtype)
    yield np.concatenate(list(code.batches(5, dtype=dtype)))
    yield code.to_dask(len(code) // 2 + 1, dtype=dtype).compute(scheduler="sync")


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize(
    ("code", "dtype"),
    [
        *((Permutations(4)[::-1], it) for it in (int, "i1", "u1", ">i4", "f2", complex, object)),
        (Bitstrings(4), bool),
        (Product([0.0, 1.0], [True, False]), bool),
        (Product([0, 255], repeat=2), np.uint8),
        (Product([0, 2**64 - 1], repeat=2), np.uint64),
        (Product([1, 2], [0.5, Fraction(3, 4)]), np.float32),
        (Product([2**70, float("inf")], repeat=2), float),
        (Product(range(2**24, 2**25, 2**22), repeat=2), np.float32),
        (Permutations(["red", "green", "blue"]), "U7"),
        (Permutations(["red", (1, 2), None]), object),
        (Permutations([date(2020, 1, 2), date(2021, 3, 4)]), "M8[D]"),
        (PartialPermutations(3), float),
        (BinaryTrees(4), int),
        (Depths(nx.path_graph(4)), np.float32),
    ],
    ids=repr,
)
def test_the_type_that_is_asked_for(code, dtype):
    wanted = [row(code, obj) for obj in code]
    for array in each_way(code, dtype):
        assert array.dtype.newbyteorder("=") == np.dtype(dtype).newbyteorder("=")
        assert array.tolist() == wanted
    assert code.to_numpy(dtype).dtype == next(code.batches(dtype=dtype)).dtype == dtype
    assert code[:0].to_numpy(dtype).shape == (0, len(wanted[0]))


@pytest.mark.parametrize(
    ("code", "dtype", "entry"),
    [
        (Permutations(3), bool, "2"),
        (Permutations(3), str, "1"),
        (Permutations(3), "i1,i1,i1", "1"),
        (Permutations(128)[:1], np.int8, "128"),
        (Product(10**9, repeat=2), np.int16, "999999998"),
        (Product(2**24 + 3, repeat=2), np.float32, "16777217"),
        (Product([0, 2**24 + 1, 2**25]), np.float32, "16777217"),
        (Product([np.int64(2**53 + 1)]), float, "9007199254740993"),
        (Product([1, 2**70]), int, "1180591620717411303424"),
        (Product([1, 1.5]), int, "1.5"),
        (Product([0.5, 0.1]), np.float32, "0.1"),
        (Product([1e300]), np.float32, "1e+300"),
        (Product([1, float("nan")]), int, "nan"),
        (Product([1, 1j]), float, "1j"),
        (Product([1, None]), float, "None"),
        (Permutations("12"), int, "'1'"),
        (Permutations(["red", "green"]), "U3", "'green'"),
        (PartialPermutations("ab"), str, "None"),
        (SignedPermutations(2), np.uint8, "-"),
        (BinaryTrees(3), np.uint8, "-1"),
        (Depths(nx.path_graph(4)), np.int8, "200"),
    ],
    ids=repr,
)
def test_a_type_that_would_change_an_entry_is_refused_at_the_call(code, dtype, entry):
    for method in (code.to_numpy, code.batches, code.to_dask):
        with pytest.raises(ValueError, match="cannot hold") as refusal:
            method(dtype=dtype)
        assert entry in str(refusal.value).partition("cannot hold")[2]


def test_decoded_objects_are_checked_as_they_come():
    code = Depths(nx.star_graph(3))
    assert code[:1].to_numpy(np.int8).tolist() == [[0, 100, 100, 100]]
    with pytest.raises(ValueError, match="int8 cannot hold 200"):
        code.to_numpy(np.int8)


def test_wide_rows_do_not_wrap_and_masks_select():
    assert (Product(20, repeat=2).to_numpy(dtype=int) ** 2).sum(1).max() == 722
    values = np.array([3, 5, 9])
    sums = [values[mask].sum() for mask in Bitstrings(3).to_numpy(dtype=bool)]
    assert sorted(sums) == [0, 3, 5, 8, 9, 12, 14, 17]
    assert np.isnan(Product([1.0, float("nan")]).to_numpy(np.float32)).tolist() == [[False], [True]]
    assert Permutations(["a", "bcd"]).to_numpy(str).dtype == "U3"


@pytest.mark.usefixtures("kernel")
def test_one_array_is_right_across_the_ends_of_batches():
    for code in (Permutations(9)[5:], Combinations([k / 2 for k in range(22)], 6)):
        batches = list(code.batches(dtype=float))
        assert len(batches) > 2
        assert all(batch.nbytes <= 2**18 for batch in batches)
        assert np.array_equal(code.to_numpy(), np.concatenate(list(code.batches())))
        assert np.array_equal(code.to_numpy(float), np.concatenate(batches))
        assert code.to_numpy(float)[::997].tolist() == [list(obj) for obj in code[::997]]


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
