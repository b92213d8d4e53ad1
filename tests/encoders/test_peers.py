"""The five families against other libraries, the paper's tables and the OEIS."""

import hashlib
import math
import random
import re
from itertools import islice

import more_itertools
import networkx as nx
import pytest
from sympy.combinatorics import Permutation
from sympy.combinatorics.graycode import GrayCode
from sympy.utilities.iterables import generate_bell, signed_permutations

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import EliminationForests

pytestmark = pytest.mark.usefixtures("each_engine")


def last_column(paper, first_row):
    """The entries of a table of coloured digits, from the line that holds `first_row` on."""
    table = paper[paper.index(first_row) :].split(r"\end{table}")[0].split(r"\end{wraptable}")[0]
    cells = [line.rsplit("&", 1)[1] for line in table.splitlines() if "&" in line]
    return [tuple(map(int, re.findall(r"\d", cell))) for cell in cells if "n=" not in cell]


@pytest.mark.parametrize("n", range(1, 8))
def test_permutations_are_plain_changes(n):
    assert list(Permutations(range(n))) == list(generate_bell(n))


@pytest.mark.parametrize("n", range(1, 11))
def test_bitstrings_are_the_reflected_code(n):
    listed = list(Bitstrings(n))
    assert ["".join(map(str, bits)) for bits in listed] == list(GrayCode(n).generate_gray())
    assert [bits[::-1] for bits in listed] == list(more_itertools.gray_product(*[(0, 1)] * n))


@pytest.mark.parametrize("n", range(1, 6))
def test_the_set_of_signed_permutations(n):
    assert sorted(SignedPermutations(n)) == sorted(signed_permutations((*range(1, n + 1),)))


def test_the_tables_of_the_paper(shared):
    paper = (shared / "paper.tex").read_text()
    assert list(Permutations(4)) == last_column(paper, "$n=1$ & $n=2$ & $n=3$ & $n=4$ \\\\")
    assert list(PartialPermutations(4)) == last_column(
        paper, "$n=1$ & $n=2$ & $n=3$ & $n=4$ & $n=5$"
    )


def test_counts():
    a000522 = [1, 2, 5, 16, 65, 326, 1957, 13700]
    for n, arrangements in enumerate(a000522):
        assert sum(1 for _ in PartialPermutations(n)) == arrangements
        assert sum(1 for _ in BinaryTrees(n)) == math.comb(2 * n, n) // (n + 1)
    assert BinaryTrees(300).size == math.comb(600, 300) // 301
    assert PartialPermutations(300).size == sum(math.perm(300, r) for r in range(301))
    assert SignedPermutations(300).size == math.factorial(300) << 300


@pytest.mark.parametrize("n", [5, 12, 100])
def test_unranking(n):
    chance, permutations, bitstrings = random.Random(n), Permutations(range(n)), Bitstrings(n)
    for _ in range(20):
        rank = chance.randrange(permutations.size)
        wanted = tuple(Permutation.unrank_trotterjohnson(n, rank).array_form)
        assert (permutations[rank], permutations.index(wanted)) == (wanted, rank)
        rank = chance.randrange(bitstrings.size)
        wanted = tuple(map(int, GrayCode.unrank(n, rank)))
        assert (bitstrings[rank], bitstrings.index(wanted)) == (wanted, rank)


@pytest.mark.parametrize(
    ("code", "digest"),
    [
        (BinaryTrees(7), "6d0f5b3487b0c954"),
        (PartialPermutations(5), "53b6a78bb2f44eb7"),
        (SignedPermutations(4), "70fd305ce01023dc"),
        (EliminationForests(nx.path_graph([3, 6, 1, 5, 2, 4, 0])), "f87d179873daa899"),
        (EliminationForests({5: [1, 2, 3], 6: [1, 2, 4], 1: [2], 7: [0]}), "a5b87a31b5e650c4"),
    ],
)
def test_stored_ranks_keep_their_meaning(code, digest):
    """Users store ranks. The last two also pin the order that is computed for a graph."""
    listing = "\n".join(map(str, islice(code, 1000)))
    assert hashlib.sha256(listing.encode()).hexdigest()[:16] == digest
