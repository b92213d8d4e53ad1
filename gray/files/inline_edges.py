"""Edges typed in place on a command line."""

import re
from itertools import pairwise

from gray.files.builder import GraphBuilder
from gray.files.errors import excerpt

_DASH = r"->|--|[-\N{EN DASH}\N{EM DASH}]"
_ADVICE = "type edges as 1-2,2-3 or as 1,2; 2,3"


def read(text: str) -> GraphBuilder:
    if not isinstance(text, str):
        raise TypeError(f"edges are typed as a str, not {type(text).__name__}")
    groups = [" ".join(group.split()).strip(",") for group in re.split(r"[;\n]", text)]
    groups = [group for group in groups if group]
    if not groups:
        raise ValueError(f"no edges are given; {_ADVICE}")
    if not "".join(groups).isprintable():
        raise ValueError(f"{excerpt(text)} holds a character that is not printable")
    if bracket := re.search(r"[][(){}]", text):
        raise ValueError(f"edges take no brackets, such as {bracket[0]!r}; {_ADVICE}")
    split = _chains if re.search(_DASH, text) else _pairs
    builder = GraphBuilder(directed="->" in text)
    for group in groups:
        for chain in split(group):
            if not all(chain):
                raise ValueError(f"a vertex is missing in {excerpt(group)}; {_ADVICE}")
            builder.add_vertex(chain[0])
            for u, v in pairwise(chain):
                builder.add_edge(u, v)
    return builder


def _chains(group: str) -> list[list[str]]:
    """The chains in `1-2-3,4` or in `1-2 2-3`."""
    joined = re.sub(rf" ?(?:{_DASH}) ?", "-", group)
    if "," in joined and "-" not in joined:
        raise ValueError(f"{excerpt(group)} is a pair among edges with dashes; {_ADVICE}")
    chains = []
    for item in joined.split(","):
        words = item.split() or [""]
        if len(words) > 1 and not all("-" in word for word in words):
            raise ValueError(f"a comma or a dash is missing in {excerpt(item)}; {_ADVICE}")
        chains += [word.split("-") for word in words]
    return chains


def _pairs(group: str) -> list[list[str]]:
    """The edges in `1,2`, `1 2`, `1,2 2,3` or `1 2, 2 3`, or a lone vertex."""
    group = re.sub(" ?, ?", ",", group)
    for between, within in " ,", ", ":
        pairs = [item.split(within) for item in group.split(between)]
        if all(len(pair) == 2 for pair in pairs):
            return pairs
    if re.search("[ ,]", group):
        raise ValueError(f"{excerpt(group)} is not a pair of vertices; {_ADVICE}")
    return [[group]]
