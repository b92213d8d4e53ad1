"""Algorithms R and J, and zigzag languages."""

import pickle
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest
from sympy import catalan
from sympy.utilities.iterables import generate_bell

from gray import EliminationForests, Forest
from gray.graphs import named
from gray.theory import (
    forest_language,
    greedy_rotations,
    is_zigzag,
    jump,
    neighbours,
    permutation_of,
    zigzag_permutations,
)
from tests.small_cases import (
    FIGURE,
    SQUARE,
    all_forests,
    chordal_graphs,
    digits,
    graphs,
    minimal_jumps,
    numberings,
    perfectly_numbered,
    subsets,
)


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
