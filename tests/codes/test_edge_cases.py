"""Inputs that are empty, huge, odd or wrong."""

import enum
import math
import pickle
from itertools import islice, permutations

import networkx as nx
import numpy as np
import pytest

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import Append, EliminationForests, Encoder, Flip, Forest, Pop, Rotation, Swap
from tests.oracles import random_chordal

FAMILIES = [Permutations, BinaryTrees, PartialPermutations, Bitstrings, SignedPermutations]

pytestmark = pytest.mark.usefixtures("each_engine")


@pytest.mark.parametrize("code", [*(family(0) for family in FAMILIES), EliminationForests([])])
def test_size_zero_has_one_empty_object(code):
    (only,) = code
    assert only == () or str(only) == ""
    assert (code.size, list(code.moves()), code.is_cyclic) == (1, [], False)


@pytest.mark.parametrize("family", FAMILIES)
def test_bad_sizes_are_refused_at_the_call(family):
    with pytest.raises(ValueError, match="at least 0"):
        family(-1)
    with pytest.raises(TypeError, match="integer"):
        family(2.5)
    with pytest.raises(ValueError, match="limit"):
        family(10**12)


def test_the_vertex_limit():
    with pytest.raises(ValueError, match="limit"):
        Permutations(range(10**12))
    with pytest.raises(ValueError, match="20,000"):
        EliminationForests(nx.empty_graph(20_001))
    code = EliminationForests(nx.path_graph(5000))
    assert [forest.height for forest in code[:3]] == [5000, 5000, 5000]


def test_ranks_near_the_ends():
    assert Permutations(3)[-1] == (2, 1, 3)
    assert Permutations(range(4)).index((3, 0, 1, 2)) == 3
    assert Permutations(100)[1] == (*range(1, 99), 100, 99)
    assert Bitstrings(2000)[5] == (0,) * 1997 + (1, 1, 1)


def test_a_code_too_long_for_len():
    code = Permutations(21)
    assert code
    assert code.size == math.factorial(21)
    assert len(code[5:9]) == 4
    assert list(code[5:9]) == list(islice(code, 5, 9))
    with pytest.raises(OverflowError, match="size"):
        len(code)


@pytest.mark.parametrize(
    "code",
    [Permutations(1100), Bitstrings(2000), BinaryTrees(150), PartialPermutations(150)],
)
def test_large_ranks_agree_with_stepping(code):
    rank = code.size // 7 * 3
    stepped = list(code[rank : rank + 300])
    assert [code.index(stepped[i]) for i in (0, 1, 299)] == [rank, rank + 1, rank + 299]
    assert list(code[rank + 299 : rank - 1 : -1]) == stepped[::-1]


def test_listing_never_waits_for_a_count():
    code = EliminationForests(random_chordal(300, seed=1), memory=0)
    first = list(islice(code, 9))
    assert code
    assert first[8] in code
    assert list(code[:9]) == first
    assert next(iter(code[0::-1])) == code[0] == first[0]
    roomy = EliminationForests(code.graph, memory=2**22)
    assert list(islice(roomy[5:], 4)) == list(roomy[5:][:4]) == first[5:]


def test_items_are_told_apart_by_position():
    code = Permutations(["+", "+", 0, 1])
    assert sorted(code, key=str) == sorted(permutations(["+", "+", 0, 1]), key=str)
    assert ("+", 1, "+", 0) in code
    assert ("+", 1, 1, 0) not in code
    with pytest.raises(ValueError, match=r"'\+' is repeated"):
        code.index(("+", "+", 0, 1))


def test_items_need_not_hash_and_an_iterator_is_read_once():
    code = PartialPermutations(iter([[1], {2: 3}]))
    assert list(code) == list(code) == [(), ({2: 3},), ({2: 3}, [1]), ([1], {2: 3}), ([1],)]
    assert code.index(([1],)) == 4
    assert pickle.loads(pickle.dumps(code))[2] == ({2: 3}, [1])


@pytest.mark.parametrize(
    ("move", "obj"), [(Swap(2), (1, 2, 3)), (Swap(-1), (1, 2)), (Flip(0), ()), (Pop(), ())]
)
def test_a_move_that_does_not_fit(move, obj):
    with pytest.raises(IndexError):
        move.apply(obj)


def test_moves_are_frozen_and_match_by_position():
    move = next(BinaryTrees(3).moves())
    with pytest.raises(AttributeError):
        move.parent = 1
    with pytest.raises(ValueError, match="not the parent"):
        Rotation(3, 2).apply(BinaryTrees(3)[0])
    assert (Rotation.__match_args__, Append.__match_args__) == (("parent", "child"), ("item",))


def test_bad_arguments_of_the_protocol():
    code = Permutations(3)
    for call in (lambda: code.split(0), lambda: code.sample(-1), lambda: code.batches(0)):
        with pytest.raises(ValueError, match="at least"):
            call()
    with pytest.raises(ValueError, match="zero"):
        code[::0]
    with pytest.raises(ValueError, match="empty"):
        code[:0].sample(1)
    with pytest.raises(ValueError, match="outside"):
        code[2:].index((1, 2, 3))


def test_an_encoder_may_name_its_graph_as_an_attribute():
    class Roots(Encoder[str]):
        graph = nx.Graph(["ab"])

        def __init__(self):
            pass

        def encode(self, obj):
            return Forest.from_ordering(self.graph, {"a": "ab", "b": "ba"}[obj])

        def decode(self, forest):
            return forest.roots[0]

    assert (list(Roots()), Roots().index("b"), "c" in Roots()) == (["a", "b"], 1, False)


def test_a_numpy_seed_is_its_integer():
    assert Permutations(9).sample(3, seed=np.int64(3)) == Permutations(9).sample(3, seed=3)


def test_equal_items_are_counted_as_in_a_list():
    for code in (Permutations("aab"), PartialPermutations("abab"), Permutations([[1], [1], 1])):
        for view in (code, code[1:], code[::-2], code[:2]):
            listed = list(view)
            assert [view.count(obj) for obj in code] == [listed.count(obj) for obj in code]
            assert [obj in view for obj in code] == [obj in listed for obj in code]
    assert Permutations("a" * 30).count(("a",) * 30) == math.factorial(30)


@pytest.mark.parametrize("base", [(str, enum.Enum), (enum.StrEnum,), (enum.IntEnum,), (enum.Enum,)])
def test_members_of_an_enum_are_the_entries_of_an_array(base):
    values = [1, 2, 3] if base == (enum.IntEnum,) else ["r", "g", "b"]
    mixin = base[0] if len(base) == 2 else None
    colour = base[-1](
        "Colour", dict(zip(["RED", "GREEN", "BLUE"], values, strict=True)), type=mixin
    )
    code = Permutations(list(colour))
    assert code.to_numpy().tolist() == [list(obj) for obj in code]
