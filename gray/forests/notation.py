"""The nested text of a forest, `2(1,3) 4`, and the bracket word of a binary tree, `(())()`.

Users store both, so whatever was once written must stay readable.
"""

import re
from collections.abc import Sequence

from gray.forests.parents import ROOT, ParentArray, children_of, preorder
from gray.graphs.numbered import BARE_NAME, NumberedGraph

_TOKEN = rf'"(?:[^"\\]|\\.)*"|{BARE_NAME}|\S'


def write_nested(parents: Sequence[int], names: Sequence[str], order: Sequence[int]) -> str:
    """Each vertex by name, followed by its children in brackets; siblings come in `order`."""
    text, last = [], -1
    for v, depth in preorder(children_of(parents, order)):
        gap = "(" if depth > last else ")" * (last - depth) + ("," if depth else " ")
        text.append(gap + names[v])
        last = depth
    return "".join(text)[1:] + ")" * last


def read_nested(graph: NumberedGraph, text: str) -> ParentArray:
    """The parent array that the text spells; siblings may come in any order."""
    import json

    by_name = {name: v for v, name in enumerate(graph.names)}
    by_string = {str(label): v for v, label in enumerate(graph.labels)}
    listed: list[int] = []
    parents = [ROOT] * len(graph)
    above = [ROOT]
    after_vertex = False
    for token in re.findall(_TOKEN, text):
        if token == "(" and after_vertex:
            above.append(listed[-1])
        elif token == ")" and len(above) > 1:
            above.pop()
        elif token in '()"':
            raise ValueError(f"misplaced {token} in {text!r}")
        elif token != ",":
            v = by_name.get(token, by_string.get(json.loads(token) if token[0] == '"' else token))
            if v is None:
                raise ValueError(f"{token} is not a vertex of the graph")
            listed.append(v)
            parents[v] = above[-1]
        after_vertex = token not in "(),"
    if len(above) > 1:
        raise ValueError(f"a bracket is not closed in {text!r}")
    graph.numbers_of((graph.labels[v] for v in listed), "forest")
    return tuple(parents)


def write_brackets(parents: Sequence[int]) -> str:
    """`(` left `)` right, for a binary search tree on 0..n-1."""
    # Vertex v closes a bracket, which opened just before the first vertex of its subtree.
    first = list(range(len(parents)))
    opened = [0] * len(parents)
    for v, parent in enumerate(parents):
        opened[first[v]] += 1
        if parent > v:
            first[parent] = first[v]
    return "".join("(" * count + ")" for count in opened)


def read_brackets(word: str) -> ParentArray:
    """The binary search tree on 0..n-1 that a balanced word spells."""
    parents: list[int] = []
    chains: list[list[int]] = [[]]  # for each open bracket, the chain of right children within
    for symbol in word:
        if symbol == "(":
            chains.append([])
        elif symbol == ")" and len(chains) > 1:
            left, v = chains.pop(), len(parents)
            parents.append(chains[-1][-1] if chains[-1] else ROOT)
            chains[-1].append(v)
            if left:
                parents[left[0]] = v
        else:
            break
    if len(chains) > 1 or 2 * len(parents) != len(word):
        raise ValueError(f"{word!r} is not a word of balanced brackets")
    return tuple(parents)
