"""Families that users build from the parts in `gray.layouts`."""

from itertools import accumulate, permutations, product

import networkx as nx
import pytest

from gray import Append, Encoder, Flip, Forest, Pop, Swap
from gray.graphs import complete, disjoint_union, matching, path, star
from gray.layouts import BinaryTree, Bits, Line, Parents, Signed
from tests.oracles import all_tubings, random_family, tubing

pytestmark = pytest.mark.usefixtures("each_engine")


@pytest.mark.parametrize("seed", range(25))
def test_any_parts_read_each_forest_in_one_way(seed):
    code = random_family(seed, most=2 + seed % 2)
    listed = list(code)
    forests = [code.encode(obj) for obj in listed]
    assert {tubing(f.parent) for f in forests} == all_tubings(code.graph.to_networkx())
    assert len(set(listed)) == len(listed) == code.size
    assert [code.decode(forest) for forest in forests] == listed
    assert list(accumulate(code.moves(), lambda x, m: m.apply(x), initial=listed[0])) == listed
    assert [code.index(row) for row in code.to_numpy()[:40]] == list(range(code.size))[:40]


def test_parts_stand_side_by_side():
    graph = disjoint_union(complete(3), matching(1), star(3))
    parts = [Line([1, 2, 3], "abc"), Bits([(4, 5)]), Line([7, 8], "xy", until=6)]
    code = Encoder(graph, layout=parts)
    tails = [(), *permutations("xy", 1), *permutations("xy")]
    wanted = {(*p, bit, *tail) for p, bit, tail in product(permutations("abc"), (0, 1), tails)}
    assert set(code) == wanted
    assert {type(move) for move in code.moves()} == {Swap, Flip, Append, Pop}
    assert ("a", "b", "c", 2) not in code
    assert ("a", "b", "x", 0) not in code


@pytest.mark.parametrize(
    ("graph", "layout", "message"),
    [
        (path(3), Line([1, 2, 3]), "needs a clique"),
        (complete(3), Line([1, 2]), "layout"),
        (complete(3), [Line([1, 2]), Line([3])], "needs a clique"),
        (complete(2), [Line([1, 2]), Line([1])], "layout"),
        (complete(2), Line([1, 9]), "9"),
        (complete(2), Line([1, 2], "abc"), "cannot show 3 items"),
        (path(4), Bits([(1, 2), (3, 4)]), "a single edge"),
        (complete(3), Line([2, 3], until=1), "a star"),
        (disjoint_union(star(2), path(1)), [Line([2], until=1), Line([3])], "the last part"),
        (path(3), [Parents([1, 2]), Parents([3])], "whole components"),
        (nx.Graph({1: [2], 3: []}), Signed(Line([3], "a"), Bits([(1, 2)])), "needs a number"),
        (nx.Graph({1: [2], 3: []}), Signed(Line([3], [0]), Bits([(1, 2)])), "must differ"),
        (star(4), Parents(into=BinaryTree), "only path"),
    ],
)
def test_parts_that_do_not_fit_the_graph_are_refused(graph, layout, message):
    with pytest.raises(ValueError, match=message):
        Encoder(graph, layout=layout)


@pytest.mark.parametrize("layout", [None, "line", [Parents(), Parents()], Parents(into=dict)])
def test_what_is_no_layout_is_refused(layout):
    with pytest.raises(TypeError):
        Encoder(path(2), layout=layout)


def test_parents_show_the_labels_of_the_graph():
    code = Encoder(path(2), layout=Parents([1.0, 2.0]))
    assert repr(list(code)) == "[(None, 1), (2, None)]"


def test_ordering_is_the_inverse_of_from_ordering():
    graph = nx.disjoint_union(nx.house_graph(), nx.path_graph(2))
    for forest in Encoder(graph, layout=Parents()):
        ordering = forest.ordering()
        assert Forest.from_ordering(graph, ordering) == forest
        tree = forest.to_networkx()
        assert list(ordering) == [v for r in forest.roots for v in nx.dfs_preorder_nodes(tree, r)]
