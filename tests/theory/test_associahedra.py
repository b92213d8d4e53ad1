"""Tubings, flip graphs and coordinates."""

import random
from collections import Counter
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import ConvexHull

from gray import EliminationForests, Forest
from gray.graphs import named
from gray.theory import (
    coordinates,
    flip_graph,
    forest_from_tubing,
    generation_tree,
    greedy_rotations,
    neighbours,
    tubes,
    tubing_of,
)
from tests.small_cases import connected_sets, graphs, shuffled_chordal


class TestAssociahedra:
    def test_tubes_are_the_connected_sets(self):
        for graph in graphs(5):
            assert Counter(tubes(graph)) == Counter(connected_sets(graph))

    def test_forests_are_the_maximal_tubings(self):
        for graph in graphs(5)[1::2]:
            found = connected_sets(graph)
            compatible = nx.empty_graph(found)
            compatible.add_edges_from(
                (a, b) for a, b in combinations(found, 2) if a < b or b < a or a | b not in found
            )
            tubings = {tubing_of(forest): forest for forest in EliminationForests(graph)}
            assert set(tubings) == set(map(frozenset, nx.find_cliques(compatible)))
            assert all(forest_from_tubing(graph, t) == forest for t, forest in tubings.items())

    def test_the_flip_graph_is_regular_and_exchanges_one_tube_an_edge(self):
        for graph in [*graphs(4), *graphs(5)[19::4]]:
            flips = flip_graph(graph)
            assert list(flips) == list(EliminationForests(graph))
            degree = len(graph) - nx.number_connected_components(graph)
            assert {found for _, found in flips.degree} == {degree}
            tubings = {forest: tubing_of(forest) for forest in flips}
            for forest, own in tubings.items():
                near = {other for other, tubing in tubings.items() if len(tubing - own) == 1}
                assert set(flips[forest]) == set(neighbours(forest)) == near

    def test_the_size_limit_is_exact(self):
        for graph in graphs(5):
            size = EliminationForests(graph).size
            if size <= 42:
                assert len(flip_graph(graph, limit=size)) == size
            if size > 1:  # a limit of 0 is refused for another reason
                with pytest.raises(ValueError, match=f"than the limit of {size - 1}$"):
                    flip_graph(graph, limit=size - 1)

    @pytest.mark.parametrize("function", [flip_graph, generation_tree, greedy_rotations])
    def test_a_large_graph_is_refused_without_a_long_count(self, function):
        for graph in (named.complete(9), named.path(3000), shuffled_chordal(60, random.Random(4))):
            with pytest.raises(ValueError, match="limit of 100,000"):
                function(graph)

    @pytest.mark.parametrize("n", range(1, 7))
    def test_lodays_coordinates_on_paths(self, n):
        for forest in EliminationForests(named.path(n)):
            tree = forest.to_networkx()
            below = {v: nx.descendants(tree, v) | {v} for v in tree}
            loday = {v: (v - min(found) + 1) * (max(found) - v + 1) for v, found in below.items()}
            assert coordinates(forest) == loday

    def test_coordinates_are_a_corner_of_the_minkowski_sum(self):
        rng = random.Random(5)
        for seed in range(25):
            graph = nx.gnp_random_graph(8, 0.15 + seed / 40, seed)
            found = connected_sets(graph)
            for ordering in (rng.sample(range(8), 8) for _ in range(4)):
                corner = Counter(min(tube, key=ordering.index) for tube in found)
                assert coordinates(Forest.from_ordering(graph, ordering)) == corner

    def test_the_points_are_exactly_the_vertices_of_their_hull(self):
        for graph in (g for g in graphs(5) if len(g) > 2 and nx.is_connected(g)):
            points = np.array([[*coordinates(f).values()] for f in EliminationForests(graph)])
            assert len(set(points.sum(axis=1))) == 1  # so one coordinate can go
            assert sorted(ConvexHull(points[:, 1:]).vertices) == list(range(len(points)))

    def test_coordinates_do_not_list_the_tubes(self):
        clique = Forest.from_ordering(named.complete(70), range(70, 0, -1))
        assert coordinates(clique) == {v: 2 ** (v - 1) for v in range(1, 71)}
        cycle = Forest.from_ordering(named.cycle(100), range(1, 101))
        assert sum(coordinates(cycle).values()) == 100 * 99 + 1
