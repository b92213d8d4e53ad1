"""The theorems about elimination forests, checked against brute force and worked examples."""

import doctest
import os
import pickle
import random
import subprocess
import sys
from collections import Counter
from functools import cache
from itertools import combinations, islice, pairwise, permutations, product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import ConvexHull
from sympy import catalan
from sympy.utilities.iterables import generate_bell

from gray import EliminationForests, Forest, Graph, NotChordalError, theory
from gray.graphs import named
from gray.theory import (
    coordinates,
    cyclic_order,
    delete_last,
    elimination_orderings,
    filled_order,
    flip_graph,
    forest_from_permutation,
    forest_from_tubing,
    forest_language,
    generation_tree,
    greedy_rotations,
    insertion_path,
    insertions,
    is_filled,
    is_unit_interval,
    is_zigzag,
    jump,
    largest_induced_star,
    neighbours,
    permutation_of,
    tubes,
    tubing_of,
    zigzag_permutations,
)

ROOT = Path(__file__).parent.parent
SQUARE = named.cycle(4)
FIGURE = Graph([(6, 2), (1, 2), (2, 3), (2, 7), (7, 3), (3, 4), (3, 5)])  # the paper's example


@cache
def atlas():
    return [nx.convert_node_labels_to_integers(graph, 1) for graph in nx.graph_atlas_g()]


def graphs(most):
    """One graph of each shape, on up to `most` vertices."""
    return [graph for graph in atlas() if len(graph) <= most]


def chordal_graphs(most):
    return [graph for graph in graphs(most) if not graph or nx.is_chordal(graph)]


def numberings(graph):
    """Each different graph that renaming the vertices 1..n gives."""
    renamed = (
        nx.relabel_nodes(graph, dict(zip(p, graph, strict=True))) for p in permutations(graph)
    )
    return list(dict.fromkeys(map(Graph, renamed)))


def is_clique(graph, vertices):
    return all(u in graph[v] for u, v in combinations(vertices, 2))


def faults(graph):
    """The vertices whose smaller neighbours are no clique."""
    return [v for v in graph if not is_clique(graph, [u for u in graph[v] if u < v])]


@cache
def perfectly_numbered(most):
    """Every graph on 1..n, for n up to `most`, for which 1..n is a perfect elimination order."""
    return [g for shape in chordal_graphs(most) for g in numberings(shape) if not faults(g)]


def random_chordal(n, rng, density=0.5):
    earlier = {0: []}
    for v in range(1, n):
        u = rng.randrange(v)
        earlier[v] = [u] + [w for w in earlier[u] if rng.random() < density]
    return shuffled(nx.Graph(earlier), rng)


def shuffled(graph, rng):
    return nx.relabel_nodes(
        graph, dict(zip(graph, rng.sample(list(graph), len(graph)), strict=True))
    )


def all_forests(graph):
    return {Forest.from_ordering(graph, ordering) for ordering in permutations(graph)}


def subsets(items):
    return [frozenset(s) for k in range(1, len(items) + 1) for s in combinations(items, k)]


def connected_sets(graph):
    return {s for s in subsets(graph) if nx.is_connected(graph.subgraph(s))}


def digits(text):
    return tuple(map(int, text))


def minimal_jumps(values, value, language):
    at, rest = values.index(value), [v for v in values if v != value]
    for places in (range(at - 1, -1, -1), range(at + 1, len(values))):
        for place in places:
            if values[place] > value:
                break
            if (moved := (*rest[:place], value, *rest[place:])) in language:
                yield moved
                break


class TestGreedyRotations:
    def test_gives_the_order_of_the_engine_on_chordal_graphs(self):
        for graph in [*perfectly_numbered(4), *chordal_graphs(5), FIGURE]:
            run = greedy_rotations(graph)
            assert (list(run.forests), run.reason) == (list(EliminationForests(graph)), "complete")

    def test_follows_a_given_order(self):
        path, order = ["ab", "bc", "cd"], "cbda"
        assert greedy_rotations(path, iter(order)).forests == tuple(EliminationForests(path, order))

    def test_ties_after_17_trees_of_the_4_cycle(self):
        run = greedy_rotations(SQUARE)
        assert (len(set(run.forests)), len(run.forests), run.reason) == (17, 17, "tie")
        assert all(b in neighbours(a) for a, b in pairwise(run.forests))
        assert len(set(neighbours(run.forests[-1])) - set(run.forests)) == 2

    def test_can_list_the_path_with_its_largest_vertex_in_the_middle(self):
        path = [(1, 3), (3, 2)]
        run = greedy_rotations(path, [1, 2, 3], Forest.from_ordering(path, [2, 1, 3]))
        assert " ".join(map(str, run.forests)) == "2(1(3)) 2(3(1)) 3(1,2) 1(3(2)) 1(2(3))"
        assert run.reason == "complete"
        assert greedy_rotations(path, [1, 2, 3], run.forests[2]).reason == "tie"

    def test_fails_from_every_start_and_order_on_graphs_that_are_not_chordal(self):
        shapes = [graph for graph in graphs(5)[1:] if not nx.is_chordal(graph)]
        assert len(shapes) == 8
        for graph in (graph for shape in shapes for graph in numberings(shape)):
            starts = list(EliminationForests(graph))
            for first in starts:
                run = greedy_rotations(graph, graph.vertices, first)
                assert run.forests[0] == first
                assert run.reason != "complete"
                assert len(run.forests) < len(starts)

    def test_the_limit_is_exact(self):
        for graph, count in [(SQUARE, 17), (named.path(4), 14)]:
            assert len(greedy_rotations(graph, limit=count).forests) == count
            with pytest.raises(ValueError, match=f"limit of {count - 1}"):
                greedy_rotations(graph, limit=count - 1)

    def test_a_run_pickles(self):
        run = greedy_rotations(SQUARE)
        assert pickle.loads(pickle.dumps(run)) == run


def greedy_jumps(n, language):
    """Algorithm J with its store of visited permutations."""
    visited = [tuple(range(1, n + 1))]
    while True:
        options = (set(minimal_jumps(visited[-1], v, language)) for v in range(n, 0, -1))
        new = next(filter(None, (found.difference(visited) for found in options)), ())
        if len(new) != 1:
            return visited
        visited.extend(new)


def zigzag_languages(n):
    """Every zigzag language of length n, built from the definition."""
    if n == 0:
        yield frozenset({()})
        return
    for shorter in zigzag_languages(n - 1):
        last = frozenset((*rest, n) for rest in shorter)
        yield last
        inner = [(*rest[:i], n, *rest[i:]) for rest in shorter for i in range(1, n - 1)]
        for extra in [(), *subsets(inner)]:
            yield last.union(((n, *rest) for rest in shorter), extra)


class TestZigzag:
    def test_jumps(self):
        assert jump(digits("265134"), 5, 2) == digits("261354")
        assert jump(digits("261354"), 5, -2) == digits("265134")
        assert jump([2, 1], 1, 0) == (2, 1)

    @pytest.mark.parametrize("n", range(1, 7))
    def test_all_permutations_give_plain_changes(self, n):
        plain = [tuple(v + 1 for v in values) for values in generate_bell(n)]
        assert list(zigzag_permutations(n, lambda values: True)) == plain

    @pytest.mark.parametrize("n", range(8))
    def test_avoiding_231_gives_the_catalan_numbers(self, n):
        def avoids(values):
            return not any(c < a < b for a, b, c in combinations(values, 3))

        listed = list(zigzag_permutations(n, avoids))
        assert len(listed) == catalan(n)
        assert set(listed) == set(filter(avoids, permutations(range(1, n + 1))))
        assert is_zigzag(listed)

    def test_agrees_with_the_algorithm_that_remembers(self):
        languages = sorted(map(sorted, set(zigzag_languages(4))))
        for language in languages[::20] + [found for found in languages if len(found) < 9]:
            listed = list(zigzag_permutations(4, language.__contains__))
            assert listed == greedy_jumps(4, language)
            assert sorted(listed) == language
            assert is_zigzag(language)

    def test_recognises_exactly_the_zigzag_languages(self):
        candidates = [frozenset(), *subsets(list(permutations([1, 2, 3])))]
        assert set(filter(is_zigzag, candidates)) == set(zigzag_languages(3))
        assert not is_zigzag([(1, 2, 3, 4), (1, 3, 2, 4)])  # the fault is one level down

    def test_the_language_of_a_chordal_graph_gives_the_order_of_the_engine(self):
        for graph in [*perfectly_numbered(4), *chordal_graphs(5)]:
            code, language = EliminationForests(graph), forest_language(graph)
            listed = list(zigzag_permutations(len(graph), language))
            orderings = [[code.order[value - 1] for value in values] for values in listed]
            assert [Forest.from_ordering(graph, found) for found in orderings] == list(code)
            assert set(filter(language, permutations(range(1, len(graph) + 1)))) == set(listed)
            assert is_zigzag(listed)

    def test_every_minimal_jump_is_a_rotation(self):
        for graph in perfectly_numbered(4):
            forests = {permutation_of(forest): forest for forest in all_forests(graph)}
            for (values, forest), value in product(forests.items(), graph):
                reached = {forests[moved] for moved in minimal_jumps(values, value, forests)}
                assert reached <= set(neighbours(forest))

    @pytest.mark.parametrize("language", ["123 132", "123 312 321", "123 213 321"])
    def test_reports_a_fault_that_it_meets(self, language):
        with pytest.raises(ValueError, match="not a zigzag language"):
            list(zigzag_permutations(3, set(map(digits, language.split())).__contains__))


class TestForestsAndPermutations:
    def test_the_deletions_of_5372146(self):
        forest = Forest(FIGURE, {5: None, 3: 5, 4: 3, 7: 3, 2: 7, 1: 2, 6: 2})
        for text in ["5372146", "532146", "53214", "3214", "321", "21", "1"]:
            assert permutation_of(forest) == digits(text)
            assert forest_from_permutation(forest.graph, digits(text)) == forest
            forest = delete_last(forest)
        assert forest == Forest([], {})

    def test_the_four_insertions_into_532146(self):
        smaller = [edge for edge in FIGURE.edges if 7 not in edge]
        forest = Forest(smaller, {5: None, 3: 5, 4: 3, 2: 3, 1: 2, 6: 2})
        assert insertion_path(FIGURE, forest) == (5, 3, 2)
        expected = ["7532146", "5732146", "5372146", "5321467"]
        assert [*map(permutation_of, insertions(FIGURE, forest))] == [*map(digits, expected)]

    def test_the_broom_367124589(self):
        broom = Forest.from_ordering(named.star(9), digits("367198542"))
        assert str(broom) == "3(6(7(1(2,4,5,8,9))))"
        assert permutation_of(broom) == digits("367124589")

    def test_the_rotation_from_1423_to_3142_is_no_jump(self):
        forest = Forest([(4, 2), (2, 1), (1, 3)], {1: None, 4: 1, 3: 1, 2: 4})
        before, after = permutation_of(forest), permutation_of(forest.rotate(3))
        assert (before, after) == (digits("1423"), digits("3142"))
        assert not any(list(minimal_jumps(before, value, {after})) for value in before)

    def test_sigma_has_an_inverse_and_commutes_with_deletion(self):
        for shape in chordal_graphs(4)[1:]:
            graph = Graph(nx.relabel_nodes(shape, str))
            order = EliminationForests(graph, None).order
            for forest in all_forests(graph):
                values = permutation_of(forest, order)
                assert Forest.from_ordering(graph, values) == forest
                assert forest_from_permutation(graph, values, order) == forest
                smaller = delete_last(forest, order)
                rest = tuple(v for v in values if v != order[-1])
                assert permutation_of(smaller, order[:-1]) == rest
                assert forest in insertions(graph, smaller, order)

    def test_the_order_decides_which_vertex_is_last(self):
        path = ["ab", "bc"]
        forest = Forest.from_ordering(path, "bac")
        assert permutation_of(forest, "cba") == tuple("bca")
        assert str(delete_last(forest, "cba")) == "b(c)"
        assert insertion_path(path, Forest.from_ordering(["bc"], "cb"), "cba") == ("c", "b")
        assert forest_language(path, "bac")((2, 3, 1))

    def test_the_orderings_of_a_forest_are_those_that_give_it(self):
        for graph in map(Graph, [*graphs(4), named.cycle(5), named.star(5)]):
            classes = {}
            for ordering in permutations(graph):
                classes.setdefault(Forest.from_ordering(graph, ordering), []).append(ordering)
            for forest, orderings in classes.items():
                assert list(elimination_orderings(forest)) == orderings

    def test_the_levels_of_the_generation_tree_are_the_codes_of_the_prefixes(self):
        for graph in chordal_graphs(5)[::2]:
            tree, order = generation_tree(graph), EliminationForests(graph).order
            assert nx.is_arborescence(tree)
            levels = list(nx.bfs_layers(tree, [Forest([], {})]))
            assert len(levels) == len(graph) + 1
            for k, level in enumerate(levels):
                assert level == list(EliminationForests(graph.subgraph(order[:k]), order[:k]))
            for above, below in tree.edges:
                assert delete_last(below, order[: len(below.parent)]) == above

    def test_at_most_one_smaller_child_exactly_in_a_perfect_elimination_order(self):
        for graph in (graph for shape in graphs(4) for graph in numberings(shape)):
            pairs = product(all_forests(graph), graph)
            most = max((sum(u < v for u in f.children(v)) for f, v in pairs), default=0)
            assert (most <= 1) == (not faults(graph))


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
            for graph in (nx.gnp_random_graph(18, 0.2 + seed / 25, seed), random_chordal(25, rng)):
                complements = (nx.complement(graph.subgraph(graph[v])) for v in graph)
                most = max(nx.max_weight_clique(around, None)[1] for around in complements)
                assert largest_induced_star(graph) == most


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
            with pytest.raises(ValueError, match="limit"):
                flip_graph(graph, limit=size - 1)

    @pytest.mark.parametrize("function", [flip_graph, generation_tree, greedy_rotations])
    def test_a_large_graph_is_refused_without_a_long_count(self, function):
        for graph in (named.complete(9), named.path(3000), random_chordal(60, random.Random(4))):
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


def closes(graph, order=None):
    """Whether the listing ends one rotation from its start."""
    first, *rest = EliminationForests(graph, order)
    return bool(rest) and rest[-1] in neighbours(first)


def has_good_start(graph):
    """Whether a component is an edge or 2-connected, or the graph has an appendix."""
    if any(nx.is_biconnected(graph.subgraph(part)) for part in nx.connected_components(graph)):
        return True
    for x in nx.articulation_points(graph):
        for part in nx.connected_components(nx.restricted_view(graph, [x], [])):
            if all(nx.is_biconnected(graph.subgraph(h)) for h in (part, part | {x})):
                return True
    return False


def is_covered(graph):
    simplicial = (y for y in graph if is_clique(graph, graph[y]))
    smaller = (graph.subgraph(set(graph) - {y}).copy() for y in simplicial)
    return has_good_start(graph) or any(map(has_good_start, smaller))


class TestCyclicOrders:
    def test_by_listing_on_all_small_chordal_graphs(self):
        for graph in chordal_graphs(6):
            order = cyclic_order(graph)
            assert (order is not None) == is_covered(graph)
            assert order is None or closes(graph, order)

    def test_on_larger_graphs(self):
        rng = random.Random(6)
        larger = [random_chordal(rng.randint(7, 11), rng, rng.random()) for _ in range(150)]
        for graph in larger + [shuffled(graph, rng) for graph in chordal_graphs(7)[139:]]:
            order = cyclic_order(graph)
            assert (order is not None) == is_covered(graph)
            assert order is None or EliminationForests(graph, order).is_cyclic

    def test_isolated_vertices_change_nothing(self):
        for edges in (named.path(2).edges, named.path(3).edges, named.complete(3).edges):
            graph = Graph(edges, vertices=[-1, 0, 9])
            assert closes(graph, cyclic_order(graph))

    def test_every_order_of_a_2_connected_graph_is_cyclic_and_none_of_a_tree(self):
        for graph in perfectly_numbered(5):
            if nx.is_biconnected(graph.to_networkx()):
                assert closes(graph)
            elif len(graph) >= 4 and nx.is_tree(graph.to_networkx()):
                assert not closes(graph)
        for tree in (tree for n in range(4, 8) for tree in nx.nonisomorphic_trees(n)):
            assert cyclic_order(tree) is None
            assert not closes(tree)

    def test_the_parity_rule_holds_for_connected_graphs(self):
        for graph in perfectly_numbered(5):
            whole = graph.to_networkx()
            if len(graph) > 1 and nx.is_connected(whole):
                prefixes = (whole.subgraph(range(1, k + 1)) for k in range(2, len(graph)))
                even = all(EliminationForests(prefix).size % 2 == 0 for prefix in prefixes)
                assert closes(graph) == even

    @pytest.mark.parametrize(
        ("graph", "sizes", "cyclic"),
        [
            (Graph([(1, 3), (2, 4)]), [1, 2], True),
            (Graph([(1, 2), (2, 3)], vertices=[4]), [2, 5], True),
            (Graph(vertices=[1, 2]), [], False),
        ],
    )
    def test_the_parity_lemma_fails_for_these_disconnected_graphs(self, graph, sizes, cyclic):
        n = len(graph)
        listed = list(zigzag_permutations(n, forest_language(graph)))
        shorter = [{tuple(v for v in values if v <= k) for values in listed} for k in range(2, n)]
        assert list(map(len, shorter)) == sizes
        one_jump = any(listed[0] in minimal_jumps(listed[-1], v, listed) for v in graph)
        assert one_jump == closes(graph) == cyclic != all(size % 2 == 0 for size in sizes)

    def test_none_does_not_prove_that_no_order_is_cyclic(self):
        net = [(1, 2), (1, 3), (2, 3), (1, 4), (2, 5), (3, 6)]
        assert cyclic_order(net) is None
        assert closes(net)


EDGE = Forest.from_ordering([(1, 2)], [1, 2])
PATH = named.path(3)
CHAIN = Forest.from_ordering(PATH, [1, 2, 3])


class TestInterface:
    @pytest.mark.parametrize(
        ("function", "arguments", "error", "message"),
        [
            (cyclic_order, [SQUARE], NotChordalError, "no chord"),
            (forest_language, [SQUARE], NotChordalError, "no chord"),
            (generation_tree, [SQUARE], NotChordalError, "no chord"),
            (permutation_of, [Forest.from_ordering(SQUARE, SQUARE)], NotChordalError, "no chord"),
            (permutation_of, [CHAIN, [1, 3, 2]], ValueError, "vertex 2 has the earlier"),
            (forest_from_permutation, [PATH, [2, 3, 1]], ValueError, "stands for no forest"),
            (forest_from_permutation, [PATH, [2, 3]], ValueError, "lacks the vertex 1"),
            (greedy_rotations, [PATH, [1, 2, 2]], ValueError, "repeats the vertex 2"),
            (greedy_rotations, [PATH, None, EDGE], ValueError, "lacks the vertex 3"),
            (is_filled, [PATH, [1, 2, 4]], ValueError, "4 is not a vertex"),
            (delete_last, [Forest([], {})], ValueError, "no last vertex"),
            (insertions, [PATH, CHAIN], ValueError, "already holds 3"),
            (insertion_path, [named.path(4), EDGE], ValueError, "lacks the vertex 3"),
            (forest_from_tubing, [PATH, [{1}, {1, 2, 3}]], ValueError, "maximal tubing"),
            (forest_from_tubing, [PATH, [{1}, {2}, {1, 2, 3}]], ValueError, "maximal tubing"),
            (forest_from_tubing, [PATH, [{1}, {1, 3}, {1, 2, 3}]], ValueError, "maximal tubing"),
            (tubes, [3], TypeError, "a graph is"),
            (elimination_orderings, [PATH], TypeError, "expected a Forest"),
            (coordinates, ["1(2)"], TypeError, "expected a Forest"),
            (jump, [(1, 2, 3), 2, 1], ValueError, "only smaller values"),
            (jump, [(1, 2, 3), 3, -3], ValueError, "only smaller values"),
            (jump, [(1, 2, 3), 4, 1], ValueError, "not in the permutation"),
            (is_zigzag, [[(0, 1)]], ValueError, "not a permutation of 1..2"),
            (is_zigzag, [[(1,), (1, 2)]], ValueError, "one length"),
            (zigzag_permutations, [-1, bool], ValueError, "at least 0"),
            (zigzag_permutations, [1, {(1,)}], TypeError, "predicate"),
            (zigzag_permutations, [2, (2, 1).__eq__], ValueError, "lacks the identity"),
        ],
    )
    def test_bad_arguments_fail_at_the_call(self, function, arguments, error, message):
        with pytest.raises(error, match=message):
            function(*arguments)

    def test_thousands_of_vertices(self):
        n = 3000
        path = shuffled(nx.path_graph(n), random.Random(7))
        assert is_unit_interval(path)
        assert largest_induced_star(path) == 2
        assert cyclic_order(path) is None
        assert max(map(len, islice(tubes(named.path(n)), 1500))) == 1500
        chain = Forest.from_ordering(named.path(n), range(1, n + 1))
        assert list(elimination_orderings(chain)) == [tuple(range(1, n + 1))]
        assert len(list(islice(zigzag_permutations(n, bool), 3))) == 3

        comb = nx.path_graph(n)
        comb.add_edges_from([*((v, v + n) for v in range(n)), (n - 2, 2 * n - 1), (-1, 2 * n - 1)])
        order = cyclic_order(comb)  # the one triangle is an appendix but for its leaf
        assert (set(order[:3]), order[-1]) == ({n - 2, n - 1, 2 * n - 1}, -1)

    def test_no_heavy_imports_and_no_dependence_on_the_hash_seed(self):
        script = """if True:
            import sys
            from gray.theory import *
            assert not {"networkx", "numpy"} & set(sys.modules)
            graph = {frozenset(edge) for edge in [("a", 1), (1, "c"), ("c", "a"), ("c", (2,))]}
            forest = greedy_rotations(graph).forests[5]
            print(cyclic_order(graph), filled_order(graph), permutation_of(forest))
            print(coordinates(forest), neighbours(forest), list(elimination_orderings(forest)))
            print([sorted(map(str, tube)) for tube in tubes(graph)])
        """
        command = [sys.executable, "-c", script]
        environments = ({**os.environ, "PYTHONHASHSEED": seed} for seed in "123")
        assert len({subprocess.check_output(command, cwd=ROOT, env=e) for e in environments}) == 1

    def test_the_manual_page_names_everything_and_its_examples_hold(self):
        page = (ROOT / "docs" / "theory.md").read_text(encoding="utf-8")
        assert [name for name in theory.__all__ if f"`{name}" not in page] == []
        examples = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, "page", None, 0)
        results = doctest.DocTestRunner().run(examples)
        assert results.attempted
        assert not results.failed
