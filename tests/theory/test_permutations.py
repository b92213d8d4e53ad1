"""Forests and permutations, on the paper's worked figures."""

from itertools import permutations, product

import networkx as nx

from gray import EliminationForests, Forest, Graph
from gray.graphs import named
from gray.theory import (
    delete_last,
    elimination_orderings,
    forest_from_permutation,
    forest_language,
    generation_tree,
    insertion_path,
    insertions,
    permutation_of,
)
from tests.small_cases import (
    FIGURE,
    all_forests,
    chordal_graphs,
    digits,
    faults,
    graphs,
    minimal_jumps,
    numberings,
)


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
