"""Graphs, their vertex orders, forests and binary trees."""

import pickle
import random
import tracemalloc
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from encoders import BinaryTree, BinaryTrees
from gray import EliminationForests, Forest, Graph, NotChordalError, theory
from gray.forests.notation import read_nested
from gray.graphs import complete, disjoint_union
from gray.graphs.graph import numbered
from gray.graphs.numbered import NumberedGraph, members
from gray.theory import is_unit_interval
from tests.oracles import atlas, relabelled, tubing


def test_chordality_has_a_witness_either_way():
    larger = [nx.gnp_random_graph(14, 0.1 + seed / 250, seed) for seed in range(200)]
    for seed, graph in enumerate([*atlas(7, least=1), *larger]):
        graph = relabelled(graph, seed)
        code = EliminationForests(graph)
        if nx.is_chordal(graph):
            for i, v in enumerate(code.order):
                earlier = [u for u in code.order[:i] if u in graph[v]]
                assert all(graph.has_edge(a, b) for a, b in combinations(earlier, 2))
        else:
            with pytest.raises(NotChordalError) as caught:
                theory.cyclic_order(graph)
            cycle = pickle.loads(pickle.dumps(caught.value)).cycle
            assert graph.subgraph(cycle).size() == len(set(cycle)) == len(cycle) > 3
            assert nx.is_path(graph, [*cycle, cycle[0]])


@pytest.mark.parametrize("dense", [False, True])
def test_runs_of_neighbours_against_networkx(dense, monkeypatch):
    monkeypatch.setattr(NumberedGraph, "is_dense", dense)
    for seed in range(150):
        chance = random.Random(seed)
        cuts = [sorted(chance.choices(range(v + 1), k=2)) for v in range(seed % 14)]
        runs = [range(*cut) if chance.random() < 0.6 else range(0) for cut in cuts]
        ours = NumberedGraph(range(len(runs)), runs)
        theirs = nx.from_dict_of_lists(dict(enumerate(runs)))
        for _ in range(3):
            near = [sorted(map(ours.numbers.get, theirs[label])) for label in ours.labels]
            assert list(ours.neighbours) == near == [list(members(mask)) for mask in ours.masks]
            parts = nx.connected_components(theirs)
            assert ours.components == sorted(sorted(map(ours.numbers.get, part)) for part in parts)
            ours = ours.induced(chance.sample(range(len(ours)), len(ours) * 5 // 6))
            theirs = theirs.subgraph(ours.labels)


def test_large_cliques_stay_compact():
    graph = disjoint_union(complete(4000), complete(3000))
    tracemalloc.start()
    try:
        assert Graph(graph, vertices=[0])[7000] == set(range(4001, 7000))
        assert EliminationForests(graph, order=range(7000, 0, -1)).is_cyclic
        assert list(map(len, numbered(graph).components)) == [4000, 3000]
        assert is_unit_interval(graph)
        assert tracemalloc.get_traced_memory()[1] < 64 * 2**20
    finally:
        tracemalloc.stop()


def test_the_cycle_is_in_the_users_labels():
    wheel = nx.relabel_nodes(nx.wheel_graph(10), "v{}".format)
    with pytest.raises(NotChordalError) as caught:
        theory.cyclic_order(wheel)
    assert sorted(caught.value.cycle) == [f"v{i}" for i in range(1, 10)]


def test_every_form_of_a_graph():
    forms = [
        [(1, 2), (3, 2)],
        iter([[2, 1], {2, 3}, (1, 2), (3, 3)]),
        {2: [1, 3]},
        nx.MultiDiGraph([(1, 2), (1, 2), (2, 3)]),
        nx.path_graph([1, 2, 3]).edges(data=True),
    ]
    assert {Graph(form) for form in forms} == {Graph({1: [2], 2: [3], 3: []})}
    assert EliminationForests([*combinations(range(5), 2), (0, 0)]).size == 120


def test_vertex_orders():
    assert EliminationForests([(3, 2), (2, 1)]).order == (1, 2, 3)
    assert EliminationForests([((2, 3), 1)]).order == ((2, 3), 1)
    assert EliminationForests([(1, 2), (2, 3)], order=[2, 3, 1]).order == (2, 3, 1)
    assert EliminationForests(nx.cycle_graph(4), order=[3, 1, 0, 2]).order == (3, 1, 0, 2)
    for order, fault in [
        ([1, 3, 2], "vertex 2 has"),
        ([1, 2], "lacks the vertex 3"),
        ([1, 2, 2, 3], "repeats the vertex 2"),
        ([1, 2, 9], "9 is not a vertex"),
    ]:
        with pytest.raises(ValueError, match=fault):
            EliminationForests([(1, 2), (2, 3)], order=order)


def test_a_forest():
    graph = {1: [2], 2: [3], 4: []}
    forest = Forest.from_ordering(graph, [2, 3, 4, 1])
    assert (str(forest), forest.roots, forest.children(2)) == ("2(1,3) 4", (2, 4), (1, 3))
    assert (forest.parent, forest.height) == ({1: 2, 2: None, 3: 2, 4: None}, 2)
    assert sorted(forest.to_networkx().edges) == [(2, 1), (2, 3)]
    assert forest == Forest(graph, forest.parent) == forest.rotate(3).rotate(2)
    with pytest.raises(TypeError):
        forest.parent[1] = 3
    with pytest.raises(ValueError, match="root"):
        forest.rotate(2)
    with pytest.raises(ValueError, match="not an elimination forest"):
        Forest(graph, {1: None, 2: 1, 3: 1, 4: None})


def test_a_rotation_changes_one_tube():
    for graph in atlas(5):
        forests = set(EliminationForests(graph))
        for forest in forests:
            for child in set(graph) - set(forest.roots):
                rotated = forest.rotate(child)
                assert rotated in forests
                assert rotated.parent[forest.parent[child]] == child
                assert len(tubing(forest.parent) - tubing(rotated.parent)) == 1


@given(st.lists(st.text(' (),"\\\n1aé', max_size=3) | st.integers(0, 2), unique=True, max_size=6))
def test_any_labels_can_be_read_back(labels):
    graph = Graph(nx.path_graph(labels))
    (forest,) = EliminationForests(graph).sample(1, seed=0)
    assert "\n" not in str(forest)
    parents = read_nested(numbered(graph), str(forest))
    named = [*graph.vertices, None]
    assert dict(zip(graph.vertices, map(named.__getitem__, parents), strict=True)) == forest.parent


def test_binary_trees_and_their_catalan_twins():
    def product(tree, low):
        if not tree:
            return "abcdef"[low]
        assert tree.root == low + len(tree.left) + 1
        return f"({product(tree.left, low)}{product(tree.right, tree.root)})"

    trees = list(BinaryTrees(5))
    for tree in trees:
        assert str(tree) == f"({tree.left}){tree.right}"
        assert tree == BinaryTree(str(tree)) == eval(repr(tree))
        assert tree.bracketing("abcdef") == product(tree, 0)
        assert "".join(")("[bit] for bit in tree.dyck_word()) == str(tree)
        chords = {pair for corners in tree.triangulation() for pair in combinations(corners, 2)}
        assert len(chords) == 7 + 4  # the sides and diagonals of a heptagon
        assert not any(a < c < b < d for a, b in chords for c, d in chords)
    assert len({tree.triangulation() for tree in trees}) == 42
