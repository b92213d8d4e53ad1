"""Counts, treedepths, uniform samples, and ranks in graphs with no formula."""

import math
import random
import zlib
from collections import Counter
from itertools import islice

import networkx as nx
import pytest
from scipy.stats import chisquare

from encoders import BinaryTrees, Bitstrings, PartialPermutations, Permutations, SignedPermutations
from gray import BudgetError, EliminationForests
from gray.counting.tubes import RootRules, tube_table
from gray.graphs import path, star
from gray.graphs.graph import numbered
from gray.orders.sweeps.generation import CountingRanker
from gray.orders.sweeps.ranking import ranker_for
from tests.oracles import all_tubings, atlas, random_chordal, relabelled, tubing


def height(tubes):
    return max(Counter(v for tube in tubes for v in tube).values(), default=0)


@pytest.mark.usefixtures("each_engine")
def test_every_graph_up_to_6_vertices():
    for seed, graph in enumerate(atlas(6)):
        graph = relabelled(graph, seed)
        code, tubings = EliminationForests(graph), all_tubings(graph)
        assert code.size == len(tubings)
        assert tubing(code.shallowest().parent) in tubings
        assert code.shallowest().height == min(map(height, tubings))


def test_pace_instances(shared, expected):
    names = [name for name, row in expected.items() if name.endswith(".gr") and row["forests"]]
    assert len(names) == 12
    for name in names:
        lines = (shared / "graphs" / name).read_bytes().splitlines()
        code = EliminationForests(map(int, line.split()) for line in lines if line[:1].isdigit())
        row = expected[name]
        assert (code.size, code.shallowest().height) == (row["forests"], row["treedepth"])


def test_trees_by_the_polynomial_method():
    sizes = [EliminationForests(nx.balanced_tree(2, depth)).size for depth in (2, 3, 4)]
    assert sizes == [721, 670143793, 6930121886090260815760801]
    for seed in range(30):
        tree = nx.random_labeled_tree(14, seed=seed)
        code, recursion = EliminationForests(tree), tube_table(RootRules.of(numbered(tree)))
        assert code.size == recursion.count(2**14 - 1, 2**24)
        with_a_hub = EliminationForests(nx.compose(tree, nx.star_graph([99, *tree])))
        assert code.shallowest().height == with_a_hub.shallowest().height - 1


@pytest.mark.usefixtures("each_engine")
def test_twins_keep_dense_graphs_cheap():
    assert EliminationForests(nx.complete_graph(100), memory=2**17).shallowest().height == 100
    bipartite = EliminationForests(nx.complete_bipartite_graph(20, 30), memory=2**18)
    assert bipartite.shallowest().height == 21
    assert math.factorial(49) < bipartite.size < math.factorial(50)


@pytest.mark.usefixtures("each_engine")
def test_the_budget():
    with pytest.raises(BudgetError, match="memory="):
        _ = EliminationForests(nx.petersen_graph(), memory=10_000).size
    assert EliminationForests(nx.petersen_graph(), memory=10**6).size == 826_080


@pytest.mark.parametrize(
    "code",
    [
        Permutations(4),
        BinaryTrees(4),
        PartialPermutations(3),
        Bitstrings(4),
        SignedPermutations(2),
        Permutations(4)[3:20:2],
        EliminationForests(nx.house_graph()),
        EliminationForests(nx.complete_bipartite_graph(2, 3)),
        EliminationForests(nx.Graph([(0, 1), (1, 2), (2, 3), (1, 4)])),
        EliminationForests(nx.disjoint_union(nx.cycle_graph(4), nx.path_graph(3))),
    ],
    ids=repr,
)
def test_samples_are_uniform(code):
    seen = Counter(code.sample(60 * code.size, seed=2))
    assert set(seen) == set(code)
    assert chisquare(list(seen.values())).pvalue > 0.001


@pytest.mark.parametrize("seed", range(40))
def test_ranks_in_random_chordal_graphs(seed):
    chance = random.Random(seed)
    graph = random_chordal(chance.randint(6, 9), seed, chance.random(), seed % 3 / 7)
    code = EliminationForests(relabelled(graph, seed))
    for rank in chance.choices(range(code.size), k=6):
        wanted = list(islice(code, rank, rank + 30))
        assert list(code[rank : rank + 30]) == wanted
        assert code.index(wanted[0]) == rank


@pytest.mark.parametrize("shape", [path, star])
def test_formulas_rank_as_the_tube_recursion_does(shape):
    chance = random.Random(1)
    for n in (4, 5, 9, 17):
        graph = numbered(shape(n))
        formulas, recursion = ranker_for(graph, 0), CountingRanker(graph, 2**24)
        for bits in range(0, formulas.size.bit_length() + 2, 2):
            rank = chance.getrandbits(bits) % formulas.size
            assert formulas.unrank(rank) == recursion.unrank(rank)
            assert formulas.rank(recursion.unrank(rank)[0]) == rank


@pytest.mark.parametrize(
    ("family", "checksum"), [(BinaryTrees, 373947043), (PartialPermutations, 1459588833)]
)
def test_large_ranks_and_samples_keep_their_values(family, checksum):
    assert zlib.crc32(str(family(300).sample(2, seed=1)).encode()) == checksum  # as in 0.1.0
    code = family(2000)
    rank = random.Random(1).randrange(code.size)
    assert [code.index(obj) for obj in code[rank : rank + 2]] == [rank, rank + 1]
    assert code.index(code[-1]) == code.size - 1


def test_is_cyclic_on_every_chordal_graph_up_to_6_vertices():
    for seed, graph in enumerate(filter(nx.is_chordal, atlas(6, least=1) * 3)):
        code = EliminationForests(relabelled(graph, seed))
        listed = list(code)
        assert code.is_cyclic == (len(tubing(listed[0].parent) - tubing(listed[-1].parent)) == 1)


@pytest.mark.parametrize("seed", range(60))
def test_is_cyclic_agrees_with_the_ends_of_larger_listings(seed):
    code = EliminationForests(random_chordal(8 + seed % 5, seed, 0.9, breaks=seed % 3 / 9))
    assert code.is_cyclic == (len(tubing(code[0].parent) - tubing(code[-1].parent)) == 1)


@pytest.mark.parametrize("leaves", [0, 1, 5])
def test_a_cyclic_listing_of_a_large_chordal_graph_needs_no_count(leaves):
    tailed = nx.random_labeled_tree(300, seed=1)
    tailed.add_edges_from([(0, 300), (0, 301), (300, 301)])
    strip = nx.power(nx.path_graph(120), 2)
    strip.add_edges_from((20 * i + 9, 200 + i) for i in range(leaves))
    for graph in (tailed, strip):
        code = EliminationForests(graph, cyclic=True, memory=0)
        assert code.is_cyclic
        assert len(set(code[:50])) == 50
