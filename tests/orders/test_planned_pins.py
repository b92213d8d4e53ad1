"""The planned order is a stored format. A change that fails here breaks the ranks that users keep.

The values were taken from the order itself; the other tests judge whether it is right.
"""

from hashlib import sha256
from itertools import combinations

import pytest

from encoders import BinaryTrees, PartialPermutations
from gray import EliminationForests, Graph
from gray.graphs import named

SQUARE = """
1(2(3(4)))  1(3(2,4))  3(1(2,4))  3(2(1(4)))  3(2(4(1)))
3(4(2(1)))  3(4(1(2)))  4(3(1(2)))  4(3(2(1)))  4(2(1,3))
4(1(2(3)))  4(1(3(2)))  1(4(3(2)))  1(4(2(3)))  1(2(4(3)))
2(1(4(3)))  2(4(1,3))  2(3(4(1)))  2(3(1(4)))  2(1(3(4)))
"""


def forests(n, edges):
    return EliminationForests(Graph({v: [] for v in range(n)} | edges), range(n), cyclic=True)


def circulant(n, *jumps):
    return forests(n, {v: [(v + jump) % n for jump in jumps] for v in range(n)})


def digest(*codes):
    rows = (str(code.to_numpy().tolist()).encode() for code in codes)
    return sha256(b"".join(rows)).hexdigest()[:16]


def with_a_square(mask):
    """Each mask adds other edges to the square 0-2-1-3 and two more vertices."""
    edges = {0: [2, 3], 1: [2, 3], 2: [], 3: []}
    for i, (u, v) in enumerate((u, v) for u, v in combinations(range(6), 2) if v > 3):
        edges.setdefault(u, []).extend([v] * (mask >> i & 1))
    return forests(6, edges)


def test_the_square(each_engine):
    assert list(map(str, EliminationForests(named.cycle(4)))) == SQUARE.split()


@pytest.mark.parametrize(
    ("make", "wanted"),
    [
        (lambda: map(with_a_square, range(0, 512, 37)), "dae254dc6f619c97"),
        (lambda: [BinaryTrees(7, cyclic=True)], "cdd751c778d91b98"),
        (lambda: [PartialPermutations(5, cyclic=True)], "a8b3fbeb2a292899"),
        (
            lambda: [forests(12, {0: [5, 7], 9: [5, 7], 1: [8, 11], 2: [10], 3: [4]})],
            "f1529793b49f5fe1",
        ),
        (lambda: [circulant(13, 1, 5)[10**8 : 10**8 + 300]], "b1aa537c770fa002"),
        (lambda: [circulant(70, 3)[:300]], "61d944d59deb70d5"),
    ],
)
def test_listings(each_engine, make, wanted):
    assert digest(*make()) == wanted


def test_long_listings(kernel):
    codes = [EliminationForests(named.petersen()), circulant(11, 1), circulant(9, 1, 2, 3)]
    assert digest(*(code[::97] for code in codes)) == "b28a1a116749e29e"


@pytest.mark.parametrize(
    ("make", "rank", "wanted"),
    [
        (lambda: EliminationForests(named.petersen()), 500_000, "8(7(10(3(2(5(4(1(9(6)))))))))"),
        (lambda: EliminationForests(named.cycle(12)), -1, "2(1(3(4(5(6(7(8(9(10(11(12)))))))))))"),
        (lambda: circulant(14, 1, 4), 10**9, "2(0(1(10(12(3(4(11(7(6(13(8(9(5)))))))))))))"),
        (lambda: BinaryTrees(15, cyclic=True), 5_000_000, "((((())((())()())))()())(())()"),
        (
            lambda: PartialPermutations(12, cyclic=True),
            10**9,
            "(11, 2, 6, 10, 12, 9, 5, 4, 3, 1, 8)",
        ),
    ],
)
def test_ranks(make, rank, wanted):
    code = make()
    assert str(code[rank]) == wanted
    assert code.index(code[rank]) == rank % code.size
