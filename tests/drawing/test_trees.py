"""One forest or binary tree, in a notebook and in the terminal."""

from xml.etree import ElementTree

import pytest

from encoders import BinaryTree, BinaryTrees
from gray import EliminationForests, Forest
from gray.graphs.named import path

ODD = [("<b>", "a&b"), ("a&b", (1, 2)), ("a&b", "</svg>"), ("é", '"')]


def read_svg(tree):
    """The centre of each label, and the parent of each label that has one."""
    root = ElementTree.fromstring(tree._repr_svg_())
    assert {element.tag.split("}")[1] for element in root} <= {"line", "rect", "text"}
    centres = {
        text.text: (float(text.get("x")), float(box.get("y")) + float(box.get("height")) / 2)
        for box, text in zip(root.findall("{*}rect"), root.findall("{*}text"), strict=True)
    }
    label_at = {centre: label for label, centre in centres.items()}
    parent = {}
    for line in root.findall("{*}line"):
        ends = [(float(line.get(f"x{i}")), float(line.get(f"y{i}"))) for i in (1, 2)]
        upper, lower = sorted(ends, key=lambda end: end[1])
        parent[label_at[lower]] = label_at[upper]
    return centres, parent


@pytest.mark.parametrize("code", [EliminationForests(ODD), BinaryTrees(4)], ids=["odd", "binary"])
def test_the_svg_is_the_tree_with_its_labels_as_text(code):
    for tree in code:
        centres, parent = read_svg(tree)
        assert centres.keys() == set(map(str, tree.parent))
        assert parent == {str(v): str(up) for v, up in tree.parent.items() if up is not None}


def test_the_keys_of_a_binary_tree_run_from_left_to_right():
    centres, _ = read_svg(BinaryTrees(12)[100_000].right)
    assert sorted(centres, key=centres.get) == [str(key) for key in range(2, 13)]


def test_control_characters_do_not_break_the_xml():
    centres, _ = read_svg(Forest.from_ordering([("a\0", "b\n")], ["a\0", "b\n"]))
    assert list(centres) == ['"a\\u0000"', '"b\\n"']


def test_an_empty_or_huge_tree_leaves_the_notebook_to_its_repr():
    assert BinaryTree()._repr_svg_() is None
    assert BinaryTree("()" * 501)._repr_svg_() is None
    assert len(read_svg(BinaryTree("()" * 500))[0]) == 500


def test_a_forest_prints_as_an_outline():
    forest = Forest.from_ordering([(1, "1"), ("1", 2), (2, 3), (4, 5)], ["1", 1, 2, 3, 5, 4])
    assert forest.pretty().splitlines() == ['"1"', "├── 1", "└── 2", "    └── 3", "5", "└── 4"]


def test_a_binary_tree_prints_a_line_for_each_level():
    assert BinaryTree("(()())(())").pretty().splitlines() == [
        "┌───3───┐",
        "1─┐   ┌─5",
        "  2   4",
    ]
    assert BinaryTree().pretty() == ""


def test_a_deep_forest_prints():
    lines = Forest.from_ordering(path(1500), range(1, 1501)).pretty().splitlines()
    assert (len(lines), lines[-1].strip()) == (1500, "└── 1500")
