"""The nested text of a forest, `2(1,3) 4`, and the bracket word of a binary tree, `(())()`.

Users store both, so whatever was once written must stay readable.
"""

import re
from collections.abc import Sequence

from gray.forests.parents import ROOT, ParentArray, children_of, preorder
from gray.graphs.numbered import BARE_NAME, NumberedGraph

# A quoted name, a bare name, or any other single character.
_LEXEME = rf'"(?:[^"\\]|\\.)*"|{BARE_NAME}|\S'


def write_nested(parents: Sequence[int], names: Sequence[str], order: Sequence[int]) -> str:
    """Each vertex by name, followed by its children in brackets; siblings come in `order`."""
    text, last_depth = [], -1
    for v, depth in preorder(children_of(parents, order)):
        separator = "," if depth else " "
        before = "(" if depth > last_depth else ")" * (last_depth - depth) + separator
        text.append(before + names[v])
        last_depth = depth
    return "".join(text)[1:] + ")" * last_depth  # the first root needs no bracket before it


def read_nested(graph: NumberedGraph, text: str) -> ParentArray:
    """The parent array that the text spells; siblings may come in any order."""
    import json

    by_name = {name: v for v, name in enumerate(graph.names)}
    by_string = {str(label): v for v, label in enumerate(graph.labels)}
    listed: list[int] = []
    parents = [ROOT] * len(graph)
    above = [ROOT]  # the vertices whose brackets are open
    after_vertex = False
    for lexeme in re.findall(_LEXEME, text):
        if lexeme == "(" and after_vertex:
            above.append(listed[-1])
        elif lexeme == ")" and len(above) > 1:
            above.pop()
        elif lexeme in '()"':
            raise ValueError(f"misplaced {lexeme} in {text!r}")
        elif lexeme != ",":
            unquoted = json.loads(lexeme) if lexeme[0] == '"' else lexeme
            v = by_name.get(lexeme, by_string.get(unquoted))
            if v is None:
                raise ValueError(f"{lexeme} is not a vertex of the graph")
            listed.append(v)
            parents[v] = above[-1]
        after_vertex = lexeme not in "(),"
    if len(above) > 1:
        raise ValueError(f"a bracket is not closed in {text!r}")
    graph.numbers_of((graph.labels[v] for v in listed), "forest")  # raises unless each came once
    return tuple(parents)


def write_brackets(parents: Sequence[int]) -> str:
    """`(` left `)` right, for a binary search tree on 0..n-1."""
    # Vertex v closes a bracket, which opened just before the first vertex of its subtree.
    first = list(range(len(parents)))  # of each subtree
    opened = [0] * len(parents)  # the brackets that open just before each vertex
    for v, parent in enumerate(parents):
        opened[first[v]] += 1
        if parent > v:
            first[parent] = first[v]
    return "".join("(" * count + ")" for count in opened)


def read_brackets(word: str) -> ParentArray:
    """The binary search tree on 0..n-1 that a balanced word spells."""
    parents: list[int] = []
    # The pairs of brackets that follow each other at one depth are a vertex, its right child, the
    # right child of that, and so on. This holds such a chain for each bracket that is open.
    chains: list[list[int]] = [[]]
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
