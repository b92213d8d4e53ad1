"""Subsets against more-itertools, sympy and the bitstrings."""

from itertools import compress

import more_itertools
import numpy as np
import pytest
from sympy.utilities.iterables import subsets

from encoders import Bitstrings, Subsets
from gray import Insert, Remove

pytestmark = pytest.mark.usefixtures("each_engine")


@pytest.mark.parametrize("n", [0, 1, 2, 9])
def test_against_other_libraries_and_the_bitstrings(n):
    items = list(range(1, n + 1))
    found = list(Subsets(n))
    assert sorted(found) == sorted(more_itertools.powerset(items)) == sorted(subsets(items))
    assert found == [tuple(compress(items, bits)) for bits in Bitstrings(n)]
    assert np.array_equal(Subsets(n).to_numpy(), Bitstrings(n).to_numpy())


def test_rows_hold_bits_and_records_hold_items():
    code = Subsets([70_000, -5])
    assert (code.to_numpy().dtype, code.to_numpy(bool)[1].tolist()) == (np.int8, [False, True])
    (records,) = code.move_batches()
    assert records[["kind", "position", "item"]].tolist() == [
        (Insert.kind, 1, -5),
        (Insert.kind, 0, 70_000),
        (Remove.kind, 1, -5),
    ]


def test_a_large_one():
    code = Subsets(3000)
    rank = code.size * 3 // 7
    assert code.index(code[rank]) == rank
    assert list(code[rank:][:9]) == [code[rank + i] for i in range(9)]


@pytest.mark.parametrize("items", ["aba", "aaab", [[1], [2], [1], [2]]])
def test_equal_items_are_told_apart_by_position(items):
    code = Subsets(items)
    listed = list(code)
    assert [code.count(subset) for subset in listed] == [*map(listed.count, listed)]
    assert [code.index(row) for row in code.to_numpy()] == list(range(len(listed)))
    for before, move, after in zip(listed, code.moves(), listed[1:], strict=False):
        # A move can tell its result exactly if all subsets that look like `before` agree on it.
        flipped = {
            repr([*compress(items, (bit != (i == move.position) for i, bit in enumerate(row)))])
            for row, subset in zip(code.to_numpy(), listed, strict=True)
            if subset == before and row[move.position] == isinstance(move, Remove)
        }
        if len(flipped) == 1:
            assert move.apply(before) == after
        else:
            with pytest.raises(ValueError, match="some items are equal"):
                move.apply(before)


def test_strangers():
    code = Subsets("abc")
    for stranger in [("b", "a"), ("a", "a"), ("z",), {"a"}, np.array([0, 2, 0]), np.array([1])]:
        assert stranger not in code
    with pytest.raises(ValueError, match="does not fit"):
        next(code.moves()).apply(("a", "c"))
    with pytest.raises(TypeError, match="order of the items"):
        Insert(0, "a").apply(())
