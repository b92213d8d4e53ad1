"""Slices compare and hash by their ranks, and whole codes by their `_value_for_equality`."""

import pickle
from itertools import product

import networkx as nx
import pytest

from encoders import Permutations
from gray import EliminationForests, Encoder
from gray.graphs import complete
from gray.layouts import Line
from gray.orders.forests import ForestOrder


class Valued(Encoder):
    def __init__(self, items):
        super().__init__(complete(len(items)), layout=Line(range(1, len(items) + 1), items))
        self.items = items

    def _value_for_equality(self):
        return len(self.items), self.items


class Own(Permutations):
    def __init__(self, n):
        super().__init__(n)
        self._value = "an attribute of the user's"


def test_slices_are_equal_when_their_ranges_are():
    bounds = None, 0, 1, 5, 6, 9, -1
    keys = [slice(*key) for key in product(bounds, bounds, (1, 2, -1, 7))]
    first, second = Valued([[1], [2], [3]]), Valued([[1], [2], [3]])
    ours = {(first[key]._slice_of or "w")[-1]: (range(6)[key], first[key]) for key in keys}
    for (ranks, view), key in product(ours.values(), keys):
        other = second[key]
        assert (view == other) == (ranks == range(6)[key]) != (view != other), (view, other)
        assert view != other or hash(view) == hash(other)


def test_whole_codes_differ_by_either_part_of_their_value():
    code = Valued("abc")
    assert code == Valued("abc") == pickle.loads(pickle.dumps(code))
    for other in (Valued("abd"), Valued("ab"), list(code), tuple(code), None):
        assert code != other
    assert code[:1] != Valued("abd")[:1]
    assert code[1:][1:3] == code[::-1][2:4][::-1] == code[2:4]


def test_the_parts_of_a_split_hash_apart():
    assert len({hash(part) for part in Permutations(20).split(500)}) == 500


def test_a_subclass_equals_only_itself():
    code = Own(3)
    assert {code: 1, Own(3): 2, Permutations(3): 3}[code] == 1
    assert code == code[:6]
    assert code[2:] == code[2:6] != Own(3)[2:]
    assert hash(code[2:]) == hash(code[2:6])


def test_a_subclass_with_its_own_equality():
    class Alike(Permutations):
        def __eq__(self, other):
            return isinstance(other, Alike)

    code = Alike(3)
    assert code == Alike(4)
    assert len({code[1:], code[1:6], code[2:]}) == 2


def test_nothing_is_counted(monkeypatch):
    code = EliminationForests(nx.grid_2d_graph(12, 12))
    monkeypatch.setattr(ForestOrder, "size", property(lambda _: pytest.fail("it counted")))
    views = [code, code[:5], code[5:], code[10**200 :], code[5:9], code[:0], code[8:2:-1]]
    assert len({*map(hash, views)}) > 3
    assert code[5:][:4] == code[5:9]
    assert all(code != view for view in views[1:])
    assert code[10**200 :] == code[10**199 :][9 * 10**199 :] != code[5:9]
