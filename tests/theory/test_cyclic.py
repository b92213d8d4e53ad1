"""Cyclic orders, checked by listing."""

import random

import networkx as nx
import pytest

from gray import EliminationForests, Graph
from gray.graphs import named
from gray.theory import (
    cyclic_order,
    forest_language,
    neighbours,
    zigzag_permutations,
)
from tests.small_cases import (
    chordal_graphs,
    is_clique,
    minimal_jumps,
    perfectly_numbered,
    shuffled,
    shuffled_chordal,
)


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
        larger = [shuffled_chordal(rng.randint(7, 11), rng, rng.random()) for _ in range(150)]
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
