"""Counting by peeling, against the definition, the plain tube recursion and release 0.2.0."""

import pickle
import random
import subprocess
import sys
import tracemalloc
import zlib
from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import permutations
from math import comb, factorial, prod

import networkx as nx
import pytest

from benchmarks.peeling import block_graph, cactus, k_tree
from gray import BudgetError, EliminationForests, read_graph
from gray.counting import counter, decomposition, extensions, polynomials
from gray.counting.counter import ForestCounter, core_size
from gray.counting.decomposition import Decomposition
from gray.counting.extensions import ExtensionCounter
from gray.counting.peeling import count_by_peeling
from gray.counting.tubes import LEAST_BYTES_A_TUBE, RootRules, fewest_tubes, tube_table
from gray.forests.parents import eliminate
from gray.graphs.graph import numbered
from tests.oracles import atlas, random_chordal, random_sparse, relabelled, tubing

AMPLE = 2**28


def by_definition(graph):
    near = {v: set(graph[v]) for v in graph}

    def components(vertices):
        left = set(vertices)
        while left:
            reached = [left.pop()]
            for v in reached:
                reached += near[v] & left
                left -= near[v]
            yield frozenset(reached)

    @cache
    def forests(vertices):
        return prod(sum(forests(part - {v}) for v in part) for part in components(vertices))

    return forests(frozenset(graph))


def by_tubes(graph):
    return tube_table(RootRules.of(graph)).count(2 ** len(graph) - 1, AMPLE)


def by_peeling(graph, memory=AMPLE, keeps_first=False):
    return count_by_peeling(Decomposition(graph, keeps_first), memory)


def with_leaves(graph, on):
    return nx.Graph([*graph.edges, *((v, ("leaf", i)) for i, v in enumerate(on))])


@pytest.fixture(params=["chordal", "tubes"])
def each_block_method(request, monkeypatch):
    """Every chordal block with small cliques gets the one method."""
    monkeypatch.setattr(decomposition.Block, "prefers_chordal", request.param == "chordal")


@pytest.fixture
def always_peel(monkeypatch):
    """Graphs that are small enough to check would otherwise get the plain recursion."""

    def peel(self, tube):
        return by_peeling(self._graph.induced([v for v in range(99) if tube >> v & 1]))

    monkeypatch.setattr(counter._WithCycles, "_count", peel)
    monkeypatch.setattr(extensions, "_FEW_LATER", 0)
    find = ExtensionCounter._find_methods
    monkeypatch.setattr(
        ExtensionCounter,
        "_find_methods",
        lambda self, level: sorted(find(self, level), key=lambda method: not method.peeled),
    )


def test_every_graph_up_to_7_vertices():
    for seed, graph in enumerate(filter(nx.is_connected, atlas(7, least=1))):
        graph = relabelled(graph, seed)
        assert by_peeling(numbered(graph), keeps_first=seed % 2) == by_definition(graph)


@pytest.mark.usefixtures("each_engine", "each_block_method")
def test_random_sparse_graphs():
    graphs = [random_sparse(12, seed, seed % 7) for seed in range(21)]
    graphs += [random_chordal(11, seed, 0.2 + seed / 25) for seed in range(12)]
    for seed, graph in enumerate(graphs):
        graph = numbered(relabelled(graph, seed))
        assert by_peeling(graph) == by_peeling(graph, keeps_first=True) == by_tubes(graph)


@pytest.mark.usefixtures("kernel")
def test_larger_sparse_graphs():
    for seed in range(20):
        graph = numbered(random_sparse(19, seed, 1 + seed % 6))
        assert by_peeling(graph) == by_tubes(graph)


@pytest.mark.usefixtures("each_engine")
@pytest.mark.parametrize("on", [[2, 3, 4], [2, 2, 3], [0], [0, 0, 1, 1]])
def test_twins_stay_twins_only_with_equal_factors(on):
    graph = with_leaves(nx.complete_bipartite_graph(2, 4), on)
    graph.add_edges_from([(5, "a"), ("a", "b"), ("b", 5), (4, "c"), ("c", "d")])
    for first in 0, 2:
        ordered = numbered(graph).induced([first, *(v for v in range(len(graph)) if v != first)])
        wanted = by_tubes(ordered)
        assert by_peeling(ordered) == by_peeling(ordered, keeps_first=True) == wanted


@pytest.mark.usefixtures("kernel")
def test_a_core_of_more_than_one_word():
    graph = numbered(with_leaves(nx.cycle_graph(67), [0, 66]))
    assert by_peeling(graph) == by_tubes(graph)


def test_long_products_agree_with_the_binomial_sum():
    chance = random.Random(1)
    for short, long in (3, 9), (130, 260):  # the second goes to FLINT
        f, g = ([chance.getrandbits(90) + 1 for _ in range(size)] for size in (short, long))
        product = polynomials.times(f, g)
        assert len(product) == short + long - 1
        for d in 0, 2, short, long, len(product) - 1:
            pairs = [(i, d - i) for i in range(short) if 0 <= d - i < long]
            assert product[d] == sum(f[i] * g[j] * comb(d, i) for i, j in pairs)


def test_large_graphs_with_formulas():
    assert by_peeling(numbered(nx.path_graph(500))) == comb(1000, 500) // 501
    assert by_peeling(numbered(nx.complete_graph(40))) == factorial(40)
    star = sum(factorial(200) // factorial(k) for k in range(201))
    assert by_peeling(numbered(nx.star_graph(200))) == star


@pytest.mark.parametrize("graph", [cactus(80), block_graph(80), k_tree(2, 40), k_tree(3, 22)])
def test_large_polynomial_graphs_count_the_same_from_any_vertex(graph):
    size, on = EliminationForests(graph, memory=2**22).size, numbered(graph)
    assert by_peeling(on.induced(range(len(on))[::-1]), keeps_first=True) == size


@pytest.mark.usefixtures("kernel")
def test_reference_values(shared):
    """A separate, plain implementation of peeling gave these, and the next."""
    square = nx.power(nx.path_graph(60), 2)
    assert EliminationForests(square).size == (
        5862111273257317041099108928233517612748960230116154441728
    )
    for number, size in {
        29: 21518245235153310063527465042688,
        37: 34041167643048832487050318969112610024,
        41: 1018873284925128123899152022297906242053644608,
    }.items():
        graph = read_graph(shared / "treedepth" / f"exact_0{number}.gr")
        assert EliminationForests(graph).size == size


@pytest.mark.usefixtures("kernel")
def test_the_karate_club():
    assert core_size(numbered(nx.karate_club_graph())) == 18
    assert EliminationForests(nx.karate_club_graph()).size == 1002752036732913958664707775515557536


@pytest.mark.usefixtures("each_engine", "always_peel")
@pytest.mark.parametrize("seed", range(6))
def test_extensions_against_all_forests(seed):
    graph = numbered(random_chordal(6, seed, seed / 6, breaks=seed % 2 / 5))
    levels = [
        {eliminate(graph.prefix(m), order): order for order in permutations(range(m))}
        for m in range(7)
    ]
    counts = ExtensionCounter(graph, AMPLE)
    for level in range(2, 6):
        prefix = graph.prefix(level)
        below = {
            m: Counter(eliminate(prefix, [v for v in o if v < level]) for o in levels[m].values())
            for m in range(level, 7)
        }
        for forest in levels[level]:
            odd = sum(found[forest] % 2 << m for m, found in below.items())
            assert counts.count(forest) == (below[6][forest], odd)


@pytest.mark.parametrize("seed", range(12))
def test_peeled_extensions_agree_with_the_plain_recursion(request, seed):
    """These graphs have blocks that are no cliques, both inside branches and across the level."""
    graph = random_chordal(8, seed, 0.6, breaks=seed % 2 / 9)
    graph.update(nx.relabel_nodes(random_chordal(7, seed, 0.8), lambda v: v + 7))
    graph, chance = numbered(graph), random.Random(seed)
    forests = [eliminate(graph.prefix(m), chance.sample(range(m), m)) for m in range(6, 13)]
    wanted = list(map(ExtensionCounter(graph, AMPLE).count, forests))
    request.getfixturevalue("always_peel")
    assert list(map(ExtensionCounter(graph, AMPLE).count, forests)) == wanted


def test_a_full_table_gives_way_to_peeling():
    """The table takes most of the budget for a dense part, which the whole has as its core."""
    graph = numbered(with_leaves(nx.petersen_graph(), [0]))
    graph = numbered(nx.Graph([*graph.edges(), *((v // 2 + 5, v) for v in range(11, 40))]))
    steps, wanted = Decomposition(graph), by_peeling(graph)

    def fits(memory):
        with suppress(BudgetError):
            return count_by_peeling(steps, memory)

    counts = ForestCounter(graph, next(filter(fits, (int(1.1**i) for i in range(120, 200)))))
    counts.count_on(range(13))
    assert counts.count() == wanted


def pinned_results(graph):
    results = []
    for cyclic in False, True:
        code = EliminationForests(graph, cyclic=cyclic)
        rank = random.Random(1).randrange(code.size)
        forest = code[rank]
        assert code.index(forest) == rank
        results += [code.size, forest, *code.sample(2, seed=1)]
    return zlib.crc32(" ".join(map(str, results)).encode())


PINNED = {  # each with the checksum that release 0.2.0 gives
    "tree": (lambda: random_sparse(16, 1, 0), 4065512098),
    "one cycle": (lambda: random_sparse(16, 2, 1), 2721549718),
    "sparse": (lambda: random_sparse(15, 3, 4), 2884711815),
    "chordal": (lambda: relabelled(random_chordal(15, 4, 0.5), 1), 197560909),
    "components": (lambda: random_chordal(16, 5, 0.4, 0.2), 2622820925),
    "twins": (lambda: with_leaves(nx.complete_bipartite_graph(3, 4), [0, 0, 3, 3, 4]), 2289909558),
}


@pytest.mark.parametrize("peeling", [False, True])
@pytest.mark.parametrize("name", PINNED)
def test_released_ranks_and_samples_keep_their_values(request, name, peeling):
    if peeling:
        request.getfixturevalue("always_peel")
    make, checksum = PINNED[name]
    assert pinned_results(make()) == checksum


def test_released_samples_of_a_large_tree_keep_their_values():
    sample = EliminationForests(random_sparse(150, 1, 0)).sample(3, seed=7)
    assert zlib.crc32(" ".join(map(str, sample)).encode()) == 1264067848


def chain_of_diamonds(length):
    """Chordal, but no block graph: a factor inside a diamond depends on two times."""
    edges = (0, 1), (0, 2), (1, 2), (1, 3), (2, 3)
    return nx.Graph((3 * i + u, 3 * i + v) for i in range(length) for u, v in edges)


@pytest.mark.parametrize(
    "graph",
    [
        random_sparse(40, 1, 0),
        random_sparse(32, 1, 1),
        block_graph(36),
        cactus(30),
        with_leaves(chain_of_diamonds(6), range(0, 18, 2)),
    ],
    ids=["tree", "one cycle", "block graph", "cactus", "diamonds"],
)
def test_slices_in_mid_listing_beyond_the_plain_recursion(graph):
    """The budget holds a few thousand tubes. Stepping shows that the directions are right too."""
    code = EliminationForests(graph, memory=2**18)
    rank = code.size // 2 + random.Random(1).randrange(code.size // 10)
    forests = list(code[rank : rank + 400])
    assert code.index(forests[-1]) == rank + 399
    assert len(tubing(forests[0].parent) - tubing(forests[1].parent)) == 1
    assert code.sample(1, seed=1)[0] in code


def test_many_samples_fill_the_table_and_keep_their_values(monkeypatch):
    peeled = []
    monkeypatch.setattr(
        counter, "count_by_peeling", lambda *args: peeled.append(1) or count_by_peeling(*args)
    )
    graph = random_sparse(21, 2, 0)
    graph.add_edges_from([(0, 21), (0, 22), (21, 22)])
    roomy = EliminationForests(graph).sample(30, seed=1)
    with_table, peeled[:] = len(peeled), []
    assert EliminationForests(graph, memory=2**13).sample(30, seed=1) == roomy
    assert 0 < with_table < len(peeled) / 10


@pytest.mark.usefixtures("each_engine")
def test_the_lower_bound_never_passes_what_a_table_takes():
    graphs = [nx.complete_graph(9), nx.complete_multipartite_graph(1, 3, 4), nx.star_graph(8)]
    graphs += filter(nx.is_connected, atlas(6, least=1))
    graphs += [random_sparse(10, seed, seed) for seed in range(8)]
    for graph in map(numbered, graphs):
        for fixed in [], [0]:
            rules, whole = RootRules.of(graph, fixed), 2 ** len(graph) - 1
            table = tube_table(rules)
            table.count(whole, AMPLE)
            assert fewest_tubes(rules, whole) * LEAST_BYTES_A_TUBE <= table.used


def test_the_lower_bound_is_exact_on_a_tree_without_twins():
    assert fewest_tubes(RootRules.of(numbered(nx.path_graph(30))), 2**30 - 1) == comb(30, 2)


@pytest.mark.usefixtures("kernel")
def test_a_budget_that_holds_the_plain_table_is_always_enough():
    graphs = [random_sparse(13, seed, seed % 8 + 1) for seed in range(24)]
    for graph in map(numbered, [*graphs, with_leaves(nx.petersen_graph(), range(5))]):
        table = tube_table(RootRules.of(graph))
        wanted = table.count(2 ** len(graph) - 1, AMPLE)
        assert ForestCounter(graph, table.used).count() == wanted


def test_a_refusal_is_never_for_a_budget_that_peeling_fits(monkeypatch):
    for seed in range(12):
        graph = numbered(random_sparse(14, seed, 5 + seed % 4))
        steps = Decomposition(graph, keeps_first=seed % 2)
        least = steps.least_memory
        with monkeypatch.context() as without_bound:
            without_bound.setattr("gray.counting.peeling.LEAST_BYTES_A_TUBE", 0)
            without_bound.setattr(decomposition, "LEAST_BYTES_A_TUBE", 0)
            with pytest.raises(BudgetError):
                count_by_peeling(steps, least - 1)


def test_a_hopeless_count_is_refused_before_any_work():
    code = EliminationForests(with_leaves(nx.grid_2d_graph(12, 12), [(0, 0), (5, 5)]))
    tracemalloc.start()
    try:
        with pytest.raises(
            BudgetError, match=r"core of 144 vertices.*10\^\d+ MiB.*Listing"
        ) as info:
            _ = code.size
        assert tracemalloc.get_traced_memory()[1] < 2**22
    finally:
        tracemalloc.stop()
    error = pickle.loads(pickle.dumps(info.value))
    assert (error.memory, error.core, str(error)) == (2**28, 144, str(info.value))
    assert len(set(code[:20])) == 20


def test_the_command_gives_the_core_of_a_refused_count(gray):
    result = gray("forests", "petersen", "--count", "--memory", 0)
    assert result.status == 2
    assert "a core of 10 vertices; allow more with --memory MIB" in result.err


def test_an_error_pickled_by_an_earlier_release_opens():
    error = pickle.loads(b"cgray.errors\nBudgetError\n(I1048576\ntR(dVmemory\nI1048576\nsb.")
    assert (error.memory, error.core, error.needed) == (2**20, None, None)
    assert "budget of 1 MiB; raise it" in str(error)


@pytest.mark.parametrize(
    "graph",
    [
        random_sparse(200, 1, 0),
        k_tree(3, 60),
        with_leaves(nx.petersen_graph(), [*range(10)] * 3),
        nx.disjoint_union(nx.cycle_graph(3), nx.ladder_graph(12)),
    ],
    ids=["tree", "3-tree", "core", "ladder"],
)
def test_each_method_keeps_to_the_budget(graph):
    with pytest.raises(BudgetError, match=r"budget of 0\.00390625 MiB"):
        _ = EliminationForests(graph, memory=2**12).size


def test_flint_is_loaded_only_when_it_is_needed():
    program = """
import sys, gray
tree = [(v, (v - 1) // 2) for v in range(1, 100)]
for graph in tree, tree[:30], [(v, (v + 1) % 9) for v in range(9)] + [(0, 9), (9, 10)]:
    code = gray.EliminationForests(graph)
    code.sample(2)
    if len(graph) < 99:
        code[code.size // 3]
print("flint" in sys.modules)
gray.EliminationForests([*tree, (63, 99)]).size
print("flint" in sys.modules)
"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    assert result.stdout.split() == [b"False", b"True"]
