"""Acyclic orientations and hyperfect orders, against their definitions."""

import os
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, islice, pairwise, permutations, product

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from gray import EliminationForests, Graph, NotChordalError
from gray.graphs import named
from gray.theory import acyclic_orientations, flip_graph, is_hyperfect, tubes
from tests.conftest import ROOT
from tests.small_cases import SQUARE, chordal_graphs, faults, graphs, shuffled, subsets


def meets_the_definition(hyperedges, order):
    for first, second in product(hyperedges, repeat=2):
        last = max(first, key=order.index)
        if last == max(second, key=order.index):
            room = (first | second) - {last}
            for a, b in product(first - {last}, second - {last}):
                if a != b and not any({a, b} <= third <= room for third in hyperedges):
                    return False
    return True


def all_orientations(hyperedges):
    vertices = set().union(*hyperedges)
    return {tuple(min(h, key=p.index) for h in hyperedges) for p in permutations(vertices)}


def is_pair_flip(hyperedges, before, after):
    old, new = next((a, b) for a, b in zip(before, after, strict=True) if a != b)
    heads = zip(hyperedges, before, strict=True)
    return after == tuple(new if head == old and new in h else head for h, head in heads)


def assert_lists_all_by_pair_flips(hyperedges, listed):
    assert Counter(listed) == Counter(all_orientations(hyperedges))
    assert all(is_pair_flip(hyperedges, *step) for step in pairwise(listed))


def small_hypergraphs():
    """All on three vertices, and seeded ones on four and five, some with a repeated hyperedge."""
    yield from map(list, subsets(subsets(range(3))))
    rng = random.Random(0)
    for n in [4] * 400 + [5] * 100:
        possible = subsets(range(n))
        yield rng.choices(
            possible, [3.0 ** -abs(len(h) - 2) for h in possible], k=rng.randint(2, 9)
        )


def test_every_order_of_small_hypergraphs():
    outcomes = Counter()
    for hyperedges in small_hypergraphs():
        orders = list(permutations(set().union(*hyperedges)))
        good = [order for order in orders if meets_the_definition(hyperedges, order)]
        for order in orders[:: 1 + len(orders) // 7]:
            assert is_hyperfect(hyperedges, order) == (order in good)
        if not good:
            with pytest.raises(ValueError, match="no order is hyperfect"):
                acyclic_orientations(hyperedges)
            outcomes["none"] += 1
            continue
        assert_lists_all_by_pair_flips(hyperedges, list(acyclic_orientations(hyperedges)))
        assert_lists_all_by_pair_flips(hyperedges, list(acyclic_orientations(hyperedges, good[-1])))
        outcomes["sorted" if orders[0] in good else "found"] += 1
        if orders[0] in good:
            by_default = list(acyclic_orientations(hyperedges))
            assert by_default == list(acyclic_orientations(hyperedges, orders[0]))
    assert min(outcomes[kind] for kind in ("none", "sorted", "found")) > 50


def test_edges_give_as_many_orientations_as_the_chromatic_polynomial_says():
    """Stanley: there are as many as the polynomial's value at -1, up to its sign."""
    for graph in chordal_graphs(5)[1:]:
        listed = list(acyclic_orientations(graph.edges))
        wanted = abs(nx.chromatic_polynomial(graph).subs("x", -1))
        assert len(listed) == len(set(listed)) == wanted
        assert all(sum(a != b for a, b in zip(*s, strict=True)) == 1 for s in pairwise(listed))


def test_for_edges_and_tubes_hyperfect_means_a_perfect_elimination_order():
    for graph in graphs(5):
        is_perfect, order = not faults(graph), sorted(graph)
        assert is_hyperfect(graph.edges, order) == is_hyperfect(tubes(graph), order) == is_perfect


def test_tubes_give_the_forests_in_their_order():
    rng = random.Random(1)
    for shape in chordal_graphs(5) + chordal_graphs(6)[-90::15]:
        graph = shuffled(shape, rng)
        hyperedges = list(tubes(graph))
        orders = [None]
        if shape.number_of_edges():
            orders.append(EliminationForests(graph, cyclic=True).order)
        for order in orders:
            orderings = (forest.ordering() for forest in EliminationForests(graph, order))
            tops = [tuple(min(h, key=o.index) for h in hyperedges) for o in orderings]
            assert list(acyclic_orientations(hyperedges, order)) == tops


def test_a_building_set_is_hyperfect_when_it_is_chordal():
    singles, outcomes = subsets(range(4))[:4], Counter()
    for larger in subsets(subsets(range(4))[4:]):
        members = {*singles, *larger}
        if all(a | b in members for a, b in combinations(larger, 2) if a & b):
            is_chordal = all(h - {max(h)} in members for h in larger)
            assert is_hyperfect(members, range(4)) == is_chordal
            outcomes[is_chordal] += 1
    assert min(outcomes[True], outcomes[False]) > 50


def test_the_nestohedron_of_the_manual_is_no_graph_associahedron():
    building_set = [set(h) for h in ("a", "b", "c", "d", "ab", "bc", "abc", "bcd", "abcd")]
    assert all(a | b in building_set for a, b in combinations(building_set, 2) if a & b)
    corners = list(acyclic_orientations(building_set))
    assert_lists_all_by_pair_flips(building_set, corners)
    polytope = nx.Graph(s for s in combinations(corners, 2) if is_pair_flip(building_set, *s))
    assert {degree for _, degree in polytope.degree} == {3}
    assert Counter(map(len, nx.chordless_cycles(polytope, 5))) == {4: 4, 5: 4}
    # A graph associahedron has a dimension for each edge of a spanning forest.
    of_dimension_3 = [g for g in graphs(6) if len(g) - nx.number_connected_components(g) == 3]
    assert not any(nx.is_isomorphic(polytope, flip_graph(graph)) for graph in of_dimension_3)


def test_any_hashable_vertices():
    labels = {1: None, 2: ("x", 1), 3: frozenset("y"), 4: "z"}
    plain = [[1, 2], [2, 3], [1, 2, 3], [2, 3, 4], [1, 2, 3, 4]]
    hyperedges = [[labels[v] for v in hyperedge] for hyperedge in plain]
    wanted = [tuple(map(labels.get, heads)) for heads in acyclic_orientations(plain)]
    assert list(acyclic_orientations(map(iter, hyperedges))) == wanted
    assert list(acyclic_orientations(hyperedges, iter(labels.values()))) == wanted


def test_empty_cases_loops_and_vertices_in_no_hyperedge():
    assert list(acyclic_orientations([])) == list(acyclic_orientations([], "ab")) == [()]
    assert list(acyclic_orientations([(1, 1), (1, 2)], [3, 1, 4, 2])) == [(1, 1), (1, 2)]


def test_keys_and_weights_of_networkx_are_no_vertices():
    graph = nx.MultiGraph([(1, 2, {"weight": 7}), (1, 2, {"weight": 8})])
    for edges in (graph.edges, graph.edges(), graph.edges(data="weight"), graph.edges(data=True)):
        assert list(acyclic_orientations(edges)) == [(1, 1), (2, 2)]


def test_a_set_of_hyperedges_gives_the_same_orientations_under_every_hash_seed():
    script = """if True:
        from gray.theory import acyclic_orientations
        hyperedges = set(map(frozenset, [("a", 1), (1, "c"), ("a", 1, "c"), ("c", (2,))]))
        for heads in acyclic_orientations(hyperedges):
            print(sorted((sorted(map(str, h)), str(head)) for h, head in zip(hyperedges, heads)))
    """
    environments = ({**os.environ, "PYTHONHASHSEED": seed} for seed in "123")
    command = [sys.executable, "-c", script]
    assert len({subprocess.check_output(command, cwd=ROOT, env=e) for e in environments}) == 1


def test_it_is_lazy_and_deeper_than_pythons_stack():
    first, second = islice(acyclic_orientations(named.path(1500).edges), 2)
    assert (first, second) == (tuple(range(1, 1500)), (*range(1, 1499), 1500))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ([[(1, 3), (2, 3)], [1, 2, 3]], ValueError, r"3 is the last vertex of \{1, 3\} and of \{2"),
        ([["abc"], "abc"], ValueError, r"no hyperedge within \{'a', 'b'\} holds both 'a' and 'b'"),
        ([["abc", "cd"]], ValueError, r"none of the vertices \{'a', 'b', 'c'\} can come"),
        ([[range(200)]], ValueError, r"11, \.\.\. \(200 vertices\)"),
        ([SQUARE.edges], NotChordalError, "no chord.*no order is hyperfect"),
        ([[(1, 2), ()]], ValueError, "hyperedge 1 is empty"),
        ([[(1, 2)], [1]], ValueError, "lacks the vertex 2"),
        ([[(1, 2)], [1, 2, 1]], ValueError, "repeats the vertex 1"),
        ([[(1, 2)], {1, 2}], TypeError, "a set has no order"),
        ([[1, 2]], TypeError, "a collection of vertices, not 1"),
        ([[{"source": 1, "target": 2}]], TypeError, "a collection of vertices"),
        ([[(1, [2])]], TypeError, "must be hashable"),
        ([[(1, float("nan"))]], ValueError, "missing value"),
        ([3], TypeError, "cannot read hyperedges"),
        (["abc"], TypeError, "cannot read hyperedges"),
        ([{"e1": [1, 2]}], TypeError, "from a dict"),
        ([Graph(["ab"])], TypeError, "from a Graph"),
        ([nx.grid_2d_graph(1, 2)], TypeError, "from a Graph"),
        ([nx.path_graph(2).degree], TypeError, "from a DegreeView"),
        ([np.eye(2)], TypeError, "from a ndarray"),
        ([pd.DataFrame({"ab": [1], "bc": [2]})], TypeError, "from a DataFrame"),
    ],
)
def test_bad_arguments_fail_at_the_call(arguments, error, message):
    with pytest.raises(error, match=message):
        acyclic_orientations(*arguments)


def test_is_hyperfect_needs_an_order():
    with pytest.raises(TypeError, match="needs an order"):
        is_hyperfect([(1, 2)], None)
