"""Filled orders, unit interval graphs and induced stars."""

import random
from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx

from gray import EliminationForests, Forest, Graph
from gray.theory import (
    filled_order,
    is_filled,
    is_unit_interval,
    largest_induced_star,
)
from tests.small_cases import graphs, is_clique, numberings, shuffled, shuffled_chordal


def filled_by_definition(graph, order):
    spans = combinations(range(len(order)), 2)
    return all(is_clique(graph, order[i : k + 1]) for i, k in spans if order[i] in graph[order[k]])


class TestGraphClasses:
    def test_filled_orders(self):
        for graph in graphs(4):
            for order in permutations(graph):
                assert is_filled(graph, order) == filled_by_definition(graph, order)

    def test_filled_exactly_when_the_forests_are_a_congruence_of_the_weak_order(self):
        everything = list(permutations(range(1, 5)))
        inversions = {p: {(a, b) for a, b in combinations(p, 2) if a > b} for p in everything}
        up = {p: {q for q in everything if inversions[p] <= inversions[q]} for p in everything}
        down = {p: {q for q in everything if p in up[q]} for p in everything}
        operations = [
            {(p, q): max(cone[p] & cone[q], key=lambda r: len(cone[r])) for p in up for q in up}
            for cone in (up, down)
        ]
        for graph in (g for shape in graphs(4) if len(shape) == 4 for g in numberings(shape)):
            name = {p: str(Forest.from_ordering(graph, p)) for p in everything}
            tables = [{(name[p], name[q], name[r]) for (p, q), r in o.items()} for o in operations]
            congruence = all(len(table) == len(set(name.values())) ** 2 for table in tables)
            assert is_filled(graph, [1, 2, 3, 4]) == congruence

    def test_unit_interval_graphs_are_the_interval_graphs_with_no_claw(self):
        rng, counts = random.Random(1), Counter()
        for graph in graphs(7)[1:]:
            triples = ((v, s) for v in graph for s in combinations(graph[v], 3))
            claw = any(not any(b in graph[a] for a, b in combinations(s, 2)) for _, s in triples)
            expected = not claw and nx.is_chordal(graph) and nx.is_at_free(graph)
            assert is_unit_interval(shuffled(graph, rng)) == expected
            counts[len(graph)] += expected
        assert list(counts.values()) == [1, 2, 4, 9, 21, 55, 151]

    def test_finds_a_filled_order_for_random_intervals(self):
        rng = random.Random(2)
        for length in range(2, 40):
            left = [rng.uniform(0, length / 2) for _ in range(40)]
            pairs = combinations(range(40), 2)
            graph = Graph([(a, b) for a, b in pairs if abs(left[a] - left[b]) < 1], range(40))
            order = filled_order(graph)
            assert sorted(order) == list(graph)
            assert filled_by_definition(dict(graph), order)

    def test_the_largest_star_is_the_most_children(self):
        for graph in graphs(5):
            pairs = product(EliminationForests(graph), graph)
            most = max((len(forest.children(v)) for forest, v in pairs), default=0)
            assert largest_induced_star(graph) == most

    def test_the_largest_star_of_random_graphs(self):
        rng = random.Random(3)
        for seed in range(15):
            for graph in (
                nx.gnp_random_graph(18, 0.2 + seed / 25, seed),
                shuffled_chordal(25, rng),
            ):
                complements = (nx.complement(graph.subgraph(graph[v])) for v in graph)
                most = max(nx.max_weight_clique(around, None)[1] for around in complements)
                assert largest_induced_star(graph) == most
