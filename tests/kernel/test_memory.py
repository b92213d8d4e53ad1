"""The kernel reuses objects and manages memory by hand; neither may show."""

import gc
import sys
import weakref
from collections import deque
from itertools import islice

import networkx as nx
import psutil
import pytest

from encoders import (
    BinaryTrees,
    Bitstrings,
    Compositions,
    DistinctPermutations,
    PartialPermutations,
    Permutations,
    SetPartitions,
    SignedPermutations,
    Subsets,
)
from gray import EliminationForests, RecursiveCode
from tests.recursions import no_equal_neighbours

CODES = [
    Permutations(6),
    BinaryTrees(7),
    PartialPermutations(5),
    Bitstrings(9),
    SignedPermutations(4),
    EliminationForests(nx.lollipop_graph(3, 3)),
    EliminationForests(nx.wheel_graph(6)),
    Compositions(6, 5),
    SetPartitions(7),
    DistinctPermutations("aabbccd"),
    Subsets(9),
    RecursiveCode(no_equal_neighbours, (8, None), items="xyz"),
]


class Item:
    pass


@pytest.fixture(autouse=True)
def on_the_kernel(use_engine):
    use_engine("kernel")


@pytest.mark.parametrize("code", CODES, ids=repr)
@pytest.mark.parametrize("every", [2, 3, 7])
def test_an_object_that_is_kept_never_changes(code, every):
    for iterate in (code.__iter__, code.moves):
        wanted, kept = list(iterate()), []
        for i, obj in enumerate(iterate()):
            assert (obj, hash(obj)) == (wanted[i], hash(wanted[i]))
            if i % every == 0:
                kept.append(obj)
        assert kept == wanted[::every]


@pytest.mark.parametrize("code", [CODES[1], *CODES[5:7]], ids=repr)
def test_a_mapping_outlives_its_forest(code):
    assert [obj.parent for obj in code] == [obj.parent for obj in list(code)]


@pytest.mark.parametrize("code", CODES, ids=repr)
def test_iteration_leaks_no_objects(code):
    def use():
        for iterator in (iter(code), code.moves(), islice(code, 5), code.batches(50)):
            deque(iterator, maxlen=1)
        gc.collect()
        return sys.getallocatedblocks()

    before = [use() for _ in range(3)][-1]
    assert [use() for _ in range(4)][-1] <= before + 20


def test_iteration_leaks_no_references():
    items = [Item() for _ in range(5)]
    before = [sys.getrefcount(item) for item in items]
    for code in (Permutations(items), PartialPermutations(items)):
        deque(code, maxlen=1), deque(code.moves(), maxlen=2), list(code[::3])
    code = EliminationForests(nx.complete_graph(items).edges)
    assert code.size == 120
    deque(code, maxlen=1), deque(code.moves(), maxlen=1)
    del code
    gc.collect()
    assert [sys.getrefcount(item) for item in items] == before


def test_a_cycle_through_a_reused_tuple_is_collected():
    item = Item()
    iterator = iter(PartialPermutations([1, item, 2, 3]))
    for obj in iterator:
        gc.collect(0)  # stops tracking the tuples that hold only numbers
        assert item not in obj or gc.is_tracked(obj)
    item.iterator, alive = iterator, weakref.ref(item)
    del item, iterator, obj
    gc.collect()
    assert alive() is None


@pytest.mark.native_memory
def test_memory_does_not_grow_with_the_listing():
    def after(objects):
        for code in (Permutations(13), EliminationForests(nx.cycle_graph(16))):
            deque(code[: objects // 10], maxlen=1)
            deque(code[:objects].batches(), maxlen=1)
            for _ in range(objects // 10**4):
                next(code.batches(500))
        return psutil.Process().memory_info().rss

    before = after(10**6)
    assert after(10**7) < before + 4 * 2**20
