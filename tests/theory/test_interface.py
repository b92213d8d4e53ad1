"""Bad arguments, large inputs and imports of `gray.theory`."""

import os
import random
import subprocess
import sys
from itertools import islice

import networkx as nx
import pytest

from gray import Forest, NotChordalError
from gray.graphs import named
from gray.theory import (
    coordinates,
    cyclic_order,
    delete_last,
    elimination_orderings,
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
    permutation_of,
    tubes,
    zigzag_permutations,
)
from tests.conftest import ROOT
from tests.small_cases import SQUARE, shuffled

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
            (tubes, [3], TypeError, "cannot read a graph"),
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
