"""Trees drawn with box characters."""

from itertools import accumulate

from gray.forests.display.markers import labels_of
from gray.forests.parents import ROOT, ParentArray, children_of, depths_of
from gray.graphs.numbered import NumberedGraph


def outline(graph: NumberedGraph, parents: ParentArray) -> str:
    """A line for each vertex, indented below its parent, as folders are shown."""
    labels, children = labels_of(graph), children_of(parents, graph.display_order)
    lines = []
    # Each vertex waits with the text before its own label, and the text before its descendants.
    todo = [(root, "", "") for root in reversed(children[ROOT])]
    while todo:
        v, prefix, indent = todo.pop()
        lines.append(prefix + labels[v])
        for child in reversed(children[v]):
            is_last = child == children[v][-1]
            connector, margin = ("└── ", "    ") if is_last else ("├── ", "│   ")
            todo.append((child, indent + connector, indent + margin))
    return "\n".join(lines)


def search_tree(keys: range, parents: ParentArray) -> str:
    """A line for each level, with the keys in order from left to right."""
    labels = [str(key) for key in keys]
    starts = list(accumulate((len(label) + 1 for label in labels), initial=0))
    children, depths = children_of(parents), depths_of(parents)
    lines = [""] * (max(depths, default=-1) + 1)
    for v, label in enumerate(labels):
        left, text = starts[v], label  # the text grows a line to each child's column
        for child in children[v]:
            middle = starts[child] + (len(labels[child]) - 1) // 2
            if child < v:
                left, text = middle, "┌".ljust(left - middle, "─") + text
            else:
                text = text.ljust(middle - left, "─") + "┐"
        lines[depths[v]] = lines[depths[v]].ljust(left) + text
    return "\n".join(lines)
